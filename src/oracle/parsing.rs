//! Parses one sentence with a model's grammar, straight from the definitions.

use super::model::{Alternative, Item, Model, Token};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Part {
    Name(usize),
    Word(Token),
}

/// The model's grammar with a new name for each group and repetition. Name 0 is the start.
pub(crate) struct Plain {
    /// For each name, its alternatives with their normalised weights.
    pub rules: Vec<Vec<(Vec<Part>, f64)>>,
    /// The usable words, each once.
    pub tokens: Vec<Token>,
}

impl Plain {
    pub fn new(model: &Model) -> Self {
        let mut plain = Self { rules: vec![Vec::new(); model.rules.len()], tokens: Vec::new() };
        for (name, (rules, words)) in model.rules.iter().zip(&model.words).enumerate() {
            let entries = words
                .iter()
                .map(|token| Alternative { items: vec![Item::Word(token.clone())], weight: None });
            let is_foreign_entry = |alternative: &Alternative| matches!(&alternative.items[..], [Item::Word(token)] if !model.is_usable(token));
            let all: Vec<_> = rules
                .iter()
                .cloned()
                .chain(entries)
                .filter(|alternative| !is_foreign_entry(alternative))
                .collect();
            plain.rules[name] = plain.alternatives(&all);
        }
        plain.tokens.retain(|token| model.is_usable(token));
        plain.tokens.sort();
        plain.tokens.dedup();
        plain
    }

    fn alternatives(&mut self, written: &[Alternative]) -> Vec<(Vec<Part>, f64)> {
        let merged = merged(written);
        let total: f64 = merged.iter().map(weight).sum();
        merged
            .iter()
            .map(|alternative| {
                (alternative.items.iter().map(|item| self.part(item)).collect(), weight(alternative) / total)
            })
            .collect()
    }

    fn part(&mut self, item: &Item) -> Part {
        let rules = match item {
            Item::Name(name) => return Part::Name(*name),
            Item::Word(token) => {
                self.tokens.push(token.clone());
                return Part::Word(token.clone());
            }
            Item::Group(alternatives) => self.alternatives(alternatives),
            Item::Repeat(inner, min, max) => {
                let inner = self.part(inner);
                match max {
                    Some(max) => (*min..=*max).map(|count| (vec![inner.clone(); count], 1.0)).collect(),
                    None => vec![
                        (vec![inner.clone(); *min], 1.0),
                        (vec![Part::Name(self.rules.len()), inner], 1.0),
                    ],
                }
            }
        };
        self.rules.push(rules);
        Part::Name(self.rules.len() - 1)
    }

    pub fn parse<'a>(&'a self, sentence: &'a [Token]) -> Parse<'a> {
        let places = sentence.len() + 1;
        let mut parse = Parse { sentence, best: vec![vec![vec![None; places]; places]; self.rules.len()] };
        for (from, to) in (0..places).rev().flat_map(|from| (from..places).map(move |to| (from, to))) {
            let mut is_changing = true;
            while std::mem::take(&mut is_changing) {
                for (name, rules) in self.rules.iter().enumerate() {
                    let scores = rules
                        .iter()
                        .filter_map(|(parts, weight)| Some(parse.best_of(parts, from, to)? + weight.ln()));
                    let best = scores.reduce(f64::max);
                    is_changing |= std::mem::replace(&mut parse.best[name][from][to], best) != best;
                }
            }
        }
        parse
    }
}

/// Stands for infinitely many parses. Sums and products saturate at it.
pub(crate) const ENDLESS: u128 = u128::MAX;

impl Plain {
    /// The number of derivations of a sentence.
    pub fn parse_count(&self, sentence: &[Token]) -> u128 {
        let places = sentence.len() + 1;
        let mut counts = vec![vec![vec![0; places]; places]; self.rules.len()];
        for (from, to) in (0..places).rev().flat_map(|from| (from..places).map(move |to| (from, to))) {
            let (mut round, mut is_changing) = (0, true);
            while std::mem::take(&mut is_changing) {
                round += 1;
                for (name, rules) in self.rules.iter().enumerate() {
                    let each = rules.iter().map(|(parts, _)| count_of(parts, from, to, sentence, &counts));
                    let count = each.fold(0, u128::saturating_add);
                    if count > counts[name][from][to] {
                        // A finite count has settled once each name has had its turn.
                        counts[name][from][to] = if round > self.rules.len() { ENDLESS } else { count };
                        is_changing = true;
                    }
                }
            }
        }
        counts[0][0][sentence.len()]
    }
}

fn count_of(parts: &[Part], from: usize, to: usize, sentence: &[Token], counts: &[Vec<Vec<u128>>]) -> u128 {
    let Some((first, rest)) = parts.split_first() else { return u128::from(from == to) };
    let split_at = |split: usize| {
        let left = match first {
            Part::Name(name) => counts[*name][from][split],
            Part::Word(token) => u128::from(split == from + 1 && sentence[from] == *token),
        };
        if left == 0 { 0 } else { left.saturating_mul(count_of(rest, split, to, sentence, counts)) }
    };
    (from..=to).map(split_at).fold(0, u128::saturating_add)
}

fn weight(alternative: &Alternative) -> f64 {
    alternative.weight.map_or(1.0, f64::from)
}

/// Alternatives that are written alike count once, and their weights add up.
fn merged(written: &[Alternative]) -> Vec<Alternative> {
    fn tidied(item: &Item) -> Item {
        match item {
            Item::Group(alternatives) => Item::Group(merged(alternatives)),
            Item::Repeat(inner, min, max) => Item::Repeat(tidied(inner).into(), *min, *max),
            _ => item.clone(),
        }
    }
    let mut kept: Vec<Alternative> = Vec::new();
    for alternative in written {
        let (items, weight) =
            (alternative.items.iter().map(tidied).collect(), alternative.weight.unwrap_or(1));
        match kept.iter_mut().find(|other| other.items == items) {
            Some(other) => other.weight = other.weight.map(|before| before + weight),
            None => kept.push(Alternative { items, weight: Some(weight) }),
        }
    }
    kept
}

pub(crate) struct Parse<'a> {
    sentence: &'a [Token],
    /// The logarithm of the heaviest derivation, by name, start and end.
    best: Vec<Vec<Vec<Option<f64>>>>,
}

impl Parse<'_> {
    /// `None` if the sentence is not grammatical.
    pub fn score(&self) -> Option<f64> {
        self.best[0][0][self.sentence.len()]
    }

    fn best_of_part(&self, part: &Part, from: usize, to: usize) -> Option<f64> {
        match part {
            Part::Name(name) => self.best[*name][from][to],
            Part::Word(token) => (to == from + 1 && self.sentence[from] == *token).then_some(0.0),
        }
    }

    fn best_of(&self, parts: &[Part], from: usize, to: usize) -> Option<f64> {
        match parts {
            [] => (from == to).then_some(0.0),
            [only] => self.best_of_part(only, from, to),
            [first, rest @ ..] => {
                let split_at =
                    |split| Some(self.best_of_part(first, from, split)? + self.best_of(rest, split, to)?);
                (from..=to).filter_map(split_at).reduce(f64::max)
            }
        }
    }
}
