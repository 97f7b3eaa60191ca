//! Features against the same grammar with every value written out.

use std::collections::BTreeSet;

use proptest::collection::vec;
use proptest::prelude::*;

use super::for_all;
use crate::spec::Spec;

const FEATURES: [(&str, &[&str]); 2] = [("F", &["f", "g"]), ("K", &["k", "l", "m"])];
const NAMES: [&str; 3] = ["S", "A", "B"];

#[derive(Clone, Copy, Debug, PartialEq)]
enum Slot {
    LeftOut,
    Named,
    Value(usize),
}

#[derive(Clone, Debug)]
struct Term(usize, [Slot; 2]);

#[derive(Clone, Debug)]
enum Item {
    Term(Term),
    Word(&'static str),
    Repeat(Term, &'static str),
    Group(Vec<(Vec<Item>, u8)>),
}

#[derive(Clone, Debug)]
struct Rule(Term, Vec<Item>, u8);

fn term() -> impl Strategy<Value = Term> + Clone {
    let slot = |feature: usize, left_out: u32| {
        let value = (0..FEATURES[feature].1.len()).prop_map(Slot::Value);
        prop_oneof![left_out => Just(Slot::LeftOut), 1 => Just(Slot::Named), 1 => value]
    };
    (0..NAMES.len(), slot(0, 2), slot(1, 8)).prop_map(|(name, first, second)| Term(name, [first, second]))
}

fn rule() -> impl Strategy<Value = Rule> {
    let word = proptest::sample::select(&["a", "b"][..]).prop_map(Item::Word);
    let repeat = (term(), proptest::sample::select(&["?", "*", "{2}"][..]))
        .prop_map(|(term, how)| Item::Repeat(term, how));
    let simple = prop_oneof![4 => term().prop_map(Item::Term), 4 => word, 1 => repeat];
    let group = vec((vec(simple.clone(), 1..3), 1..4u8), 1..3).prop_map(Item::Group);
    (term(), vec(prop_oneof![6 => simple, 1 => group], 1..3), 1..4u8)
        .prop_map(|(head, items, weight)| Rule(head, items, weight))
}

fn written_term(Term(name, slots): &Term) -> String {
    let shown = slots.iter().zip(FEATURES).filter_map(|(slot, (feature, values))| match slot {
        Slot::LeftOut => None,
        Slot::Named => Some(feature),
        Slot::Value(value) => Some(values[*value]),
    });
    format!("{}[{}]", NAMES[*name], shown.rev().collect::<Vec<_>>().join(", ")).replace("[]", "")
}

fn written(items: &[Item], weight: u8) -> String {
    let item = |item: &Item| match item {
        Item::Term(term) => written_term(term),
        Item::Word(word) => format!("\"{word}\""),
        Item::Repeat(term, how) => written_term(term) + how,
        Item::Group(group) => {
            format!(
                "({})",
                group.iter().map(|(items, weight)| written(items, *weight)).collect::<Vec<_>>().join(" | ")
            )
        }
    };
    format!("{} @ {weight}", items.iter().map(item).collect::<Vec<_>>().join(" "))
}

fn terms<'a>(items: &'a [Item], found: &mut Vec<&'a Term>) {
    for item in items {
        match item {
            Item::Term(term) | Item::Repeat(term, _) => found.push(term),
            Item::Group(group) => group.iter().for_each(|(items, _)| terms(items, found)),
            Item::Word(_) => {}
        }
    }
}

impl Rule {
    fn terms(&self) -> Vec<&Term> {
        let mut found = vec![&self.0];
        terms(&self.1, &mut found);
        found
    }
}

/// Each way to take one text from every list, joined.
fn product(lists: impl IntoIterator<Item = Vec<String>>) -> Vec<String> {
    lists.into_iter().fold(vec![String::new()], |starts, list| {
        starts.iter().flat_map(|start| list.iter().map(move |text| format!("{start}{text}"))).collect()
    })
}

/// Writes a grammar out, with a value for each feature's name.
struct Filling<'a> {
    rules: &'a [Rule],
    values: [usize; 2],
}

impl Filling<'_> {
    fn names(&self, Term(name, slots): &Term) -> Vec<String> {
        let has = |feature: &usize| {
            let mut all = self.rules.iter().flat_map(Rule::terms);
            all.any(|term| term.0 == *name && term.1[*feature] != Slot::LeftOut)
        };
        let values = (0..2).filter(has).map(|feature| {
            let all = FEATURES[feature].1;
            let some = match slots[feature] {
                Slot::LeftOut => all,
                Slot::Named => &all[self.values[feature]..=self.values[feature]],
                Slot::Value(value) => &all[value..=value],
            };
            some.iter().map(|value| format!("_{value}")).collect()
        });
        product([vec![NAMES[*name].to_owned()]].into_iter().chain(values))
    }

    fn alternatives(&self, items: &[Item], weight: u8) -> Vec<String> {
        let item = |item: &Item| match item {
            Item::Term(term) => self.names(term),
            Item::Word(word) => vec![format!("\"{word}\"")],
            Item::Repeat(term, how) => match &self.names(term)[..] {
                [only] => vec![format!("{only}{how}")],
                names => vec![format!("({}){how}", names.join(" | "))],
            },
            Item::Group(group) => {
                let all: Vec<_> =
                    group.iter().flat_map(|(items, weight)| self.alternatives(items, *weight)).collect();
                vec![format!("({})", all.join(" | "))]
            }
        };
        product(
            items
                .iter()
                .flat_map(|one| [item(one), vec![" ".to_owned()]])
                .chain([vec![format!("@ {weight}")]]),
        )
    }
}

fn filled(rules: &[Rule]) -> String {
    let any = |name| Filling { rules, values: [0, 0] }.names(&Term(name, [Slot::LeftOut; 2]));
    let (mut text, mut defined) = (format!("Start -> {};\n", any(rules[0].0.0).join(" | ")), BTreeSet::new());
    for rule in rules {
        let count = |feature: usize| {
            let is_named = rule.terms().iter().any(|term| term.1[feature] == Slot::Named);
            if is_named { FEATURES[feature].1.len() } else { 1 }
        };
        for values in (0..count(0)).flat_map(|first| (0..count(1)).map(move |second| [first, second])) {
            let filling = Filling { rules, values };
            for head in filling.names(&rule.0) {
                text += &format!("{head} -> {};\n", filling.alternatives(&rule.1, rule.2).join(" | "));
                defined.insert(head);
            }
        }
    }
    for dead in (0..NAMES.len()).flat_map(any).filter(|name| !defined.contains(name)) {
        text += &format!("{dead} -> {dead} {dead};\n");
    }
    text
}

/// Each sentence of up to three letters, with its parses and its score.
fn answers(text: &str) -> Vec<(String, String, f64)> {
    let spec = Spec::parse(&format!("pattern .{{0,3}};\n{text}")).unwrap_or_else(|error| panic!("{error}"));
    let verifier = spec.verifier().unwrap();
    let mut found = Vec::new();
    for sentence in spec.list().unwrap().map(Result::unwrap) {
        let parses = verifier.verify(sentence.text()).unwrap().parses().unwrap().to_string();
        found.push((sentence.text().to_owned(), parses, sentence.score().unwrap()));
    }
    found.sort_by(|one, other| one.0.cmp(&other.0));
    found
}

#[test]
fn parses_and_weights_are_those_of_the_grammar_written_out() {
    // Every name has a rule, so that none is an error.
    let words = (0..NAMES.len()).map(|name| {
        (term(), proptest::sample::select(&["a", "b"][..]))
            .prop_map(move |(term, word)| Rule(Term(name, term.1), vec![Item::Word(word)], 1))
    });
    for_all(500, (vec(rule(), 1..7), words.collect::<Vec<_>>()), |(mut rules, words)| {
        rules.extend(words);
        let features =
            FEATURES.map(|(name, values)| format!("feature {name} = {};\n", values.join(" | "))).concat();
        let lines =
            rules.iter().map(|rule| format!("{} -> {};\n", written_term(&rule.0), written(&rule.1, rule.2)));
        let text = format!("{features}grammar {{\n{}}}", lines.collect::<String>());
        let plain = format!("grammar {{\n{}}}", filled(&rules));
        let (found, expected) = (answers(&text), answers(&plain));
        let agree = |(one, other): (&(String, String, f64), &(String, String, f64))| {
            (&one.0, &one.1) == (&other.0, &other.1) && (one.2 - other.2).abs() < 1e-5
        };
        let is_same = found.len() == expected.len() && found.iter().zip(&expected).all(agree);
        assert!(is_same, "{text}\n{plain}\n{found:?}\n{expected:?}");
    });
}
