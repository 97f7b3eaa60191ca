//! The grammar indexed from the bottom up: what a new phrase of each symbol can be part of.

use super::Chart;
use crate::grammar::{Body, Symbol};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Pair {
    pub head: Symbol,
    pub left: Symbol,
    pub right: Symbol,
}

pub(super) struct Relations {
    pub pairs: Vec<Pair>,
    /// For each symbol, the indexes of the pairs that it ends.
    pub as_right: Vec<Vec<usize>>,
    /// For each symbol, the heads that it can be the whole of: by a unit rule, or beside a
    /// symbol that can have no letters.
    pub as_whole: Vec<Vec<Symbol>>,
}

impl Relations {
    pub fn new(chart: &Chart) -> Self {
        let count = chart.cnf.symbol_count();
        let mut relations =
            Self { pairs: Vec::new(), as_right: vec![Vec::new(); count], as_whole: vec![Vec::new(); count] };
        for rule in &chart.cnf.rules {
            for (whole, _) in chart.wholes(rule.body) {
                relations.as_whole[whole].push(rule.head);
            }
            if let Body::Pair(left, right) = rule.body {
                relations.as_right[right].push(relations.pairs.len());
                relations.pairs.push(Pair { head: rule.head, left, right });
            }
        }
        relations
    }
}

/// The symbol that has no letters when its sibling is the whole of a phrase.
#[derive(Clone, Copy)]
pub(super) enum Sibling {
    None,
    Before(Symbol),
    After(Symbol),
}

impl Chart<'_> {
    /// The symbols of a body that can hold all of its letters.
    pub(super) fn wholes(&self, body: Body) -> impl Iterator<Item = (Symbol, Sibling)> + use<> {
        let wholes = match body {
            Body::Empty | Body::Words(_) => [None, None],
            Body::Unit(only) => [Some((only, Sibling::None)), None],
            Body::Pair(left, right) => [
                self.letterless[right].map(|_| (left, Sibling::After(right))),
                self.letterless[left].map(|_| (right, Sibling::Before(left))),
            ],
        };
        wholes.into_iter().flatten()
    }
}
