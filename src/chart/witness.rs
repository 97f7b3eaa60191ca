//! Rebuilds one solution from the filled chart, so that filling stores no back-pointers.

use rustc_hash::FxHashSet;

use super::Chart;
use super::relations::Sibling;
use crate::dictionary::EntryId;
use crate::grammar::{Body, Symbol};
use crate::limits::{Limit, Limits};

/// A part of the sentence that is still to be written out.
#[derive(Clone, Copy)]
pub(super) enum Part<P = Bit> {
    Word(EntryId),
    Phrase(P),
    Letterless(Symbol),
}

/// A phrase that the chart has.
#[derive(Clone, Copy)]
pub(super) struct Bit {
    symbol: Symbol,
    from: usize,
    to: usize,
}

impl Chart<'_> {
    /// The entries of one solution, if there is any.
    pub fn witness(&self, limits: &Limits) -> Result<Option<Vec<EntryId>>, Limit> {
        let symbol = self.cnf.start;
        let whole = match self.solution_ends().next() {
            Some(to) => Part::Phrase(Bit { symbol, from: 0, to }),
            None if self.has_letterless_solution() => Part::Letterless(symbol),
            None => return Ok(None),
        };
        self.words_of(whole, |phrase| self.parts_of(phrase).into_iter(), limits).map(Some)
    }

    /// Writes a part out, given how each phrase divides.
    pub(super) fn words_of<P, I: DoubleEndedIterator<Item = Part<P>>>(
        &self,
        whole: Part<P>,
        parts_of: impl Fn(P) -> I,
        limits: &Limits,
    ) -> Result<Vec<EntryId>, Limit> {
        let (mut words, mut pending) = (Vec::new(), vec![whole]);
        while let Some(part) = pending.pop() {
            match part {
                Part::Word(_) if words.len() == limits.words => return Err(Limit::Words),
                Part::Word(entry) => words.push(entry),
                Part::Phrase(phrase) => pending.extend(parts_of(phrase).rev()),
                Part::Letterless(symbol) => self.push_letterless(symbol, &mut pending),
            }
        }
        Ok(words)
    }

    fn push_letterless<P>(&self, symbol: Symbol, pending: &mut Vec<Part<P>>) {
        // A tree of empty rules can be huge, and adds nothing.
        let Some(cheapest) = self.letterless[symbol].filter(|cheapest| cheapest.cost > 0) else { return };
        match self.cnf.rules[cheapest.rule].body {
            Body::Words(category) => {
                pending.extend(self.lattice.letterless_choice(category).map(|choice| Part::Word(choice.best)))
            }
            body => pending.extend(body.symbols().rev().map(Part::Letterless)),
        }
    }

    /// Searches down through the symbols that span the whole phrase, for one that is a word or splits.
    fn parts_of(&self, Bit { symbol, from, to }: Bit) -> Vec<Part> {
        let deadline = self.history.as_ref().and_then(|history| history.time(symbol, from, to));
        // Each symbol found, with the index of the one above it.
        let mut found = vec![(symbol, 0, Sibling::None)];
        let mut seen = FxHashSet::default();
        let mut index = 0;
        loop {
            let &(symbol, ..) = found.get(index).expect("every bit of the chart has a derivation");
            if let Some(parts) =
                self.cnf.rules_of(symbol).find_map(|(_, rule)| self.divide(rule.body, from, to, deadline))
            {
                return with_siblings(parts, &found, index);
            }
            let wholes = self.cnf.rules_of(symbol).flat_map(|(_, rule)| self.wholes(rule.body));
            let wholes =
                wholes.filter(|&(whole, _)| self.row(whole, from).contains(to) && seen.insert(whole));
            found.extend(wholes.map(|(whole, sibling)| (whole, index, sibling)));
            index += 1;
        }
    }

    /// The phrase as one word, or as two phrases that were found before the deadline.
    fn divide(&self, body: Body, from: usize, to: usize, deadline: Option<u64>) -> Option<Vec<Part>> {
        let is_earlier = |symbol, from, to| {
            self.history.as_ref().is_none_or(|history| history.time(symbol, from, to) < deadline)
        };
        match body {
            Body::Words(category) => {
                let (_, choice) = self
                    .lattice
                    .edges_from(from)
                    .find(|(end, choice)| *end == to && choice.category == category)?;
                Some(vec![Part::Word(choice.best)])
            }
            Body::Pair(left, right) => {
                let mut splits =
                    self.row(left, from).iter().take_while(|&split| split < to || self.history.is_some());
                let split = splits.find(|&split| {
                    self.row(right, split).contains(to)
                        && is_earlier(left, from, split)
                        && is_earlier(right, split, to)
                })?;
                Some(vec![
                    Part::Phrase(Bit { symbol: left, from, to: split }),
                    Part::Phrase(Bit { symbol: right, from: split, to }),
                ])
            }
            Body::Empty | Body::Unit(_) => None,
        }
    }
}

/// Puts the letterless siblings on the way down to `found[index]` around its parts.
fn with_siblings(parts: Vec<Part>, found: &[(Symbol, usize, Sibling)], mut index: usize) -> Vec<Part> {
    let mut parts = std::collections::VecDeque::from(parts);
    while index > 0 {
        let (_, above, sibling) = found[index];
        match sibling {
            Sibling::Before(symbol) => parts.push_front(Part::Letterless(symbol)),
            Sibling::After(symbol) => parts.push_back(Part::Letterless(symbol)),
            Sibling::None => {}
        }
        index = above;
    }
    parts.into()
}
