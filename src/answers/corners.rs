//! The grammar as a parser that reads from the left sees it: what each phrase can be the start of.

use std::borrow::Cow;
use std::collections::BTreeSet;

use crate::grammar::{Body, Cnf, RuleId, Symbol};

/// Searching for one head costs about as much as looking at this many corners.
const SEARCH_COST: usize = 16;

/// How a rule goes on after the first of its symbols that has any words.
#[derive(Clone, Copy)]
pub(super) enum Then {
    /// It is complete, once any other symbol derives nothing.
    Done { empty: Option<Symbol> },
    /// This symbol must follow, with one word or more.
    Need(Symbol),
}

#[derive(Clone, Copy)]
pub(super) struct Corner {
    pub rule: RuleId,
    pub head: Symbol,
    pub first: Symbol,
    pub then: Then,
}

pub(super) struct Corners {
    /// Sorted by head, as the rules are.
    pub by_first: Vec<Vec<Corner>>,
    pub by_head: Vec<Vec<Corner>>,
}

impl Corners {
    pub fn new(cnf: &Cnf, is_nullable: impl Fn(Symbol) -> bool) -> Self {
        let none = vec![Vec::new(); cnf.symbol_count()];
        let mut corners = Self { by_first: none.clone(), by_head: none };
        for (index, rule) in cnf.rules.iter().enumerate() {
            let mut add = |first: Symbol, then| {
                let corner = Corner { rule: RuleId::new(index), head: rule.head, first, then };
                corners.by_first[first].push(corner);
                corners.by_head[rule.head].push(corner);
            };
            match rule.body {
                Body::Empty | Body::Words(_) => {}
                Body::Unit(only) => add(only, Then::Done { empty: None }),
                Body::Pair(left, right) => {
                    add(left, Then::Need(right));
                    for (whole, other) in [(left, right), (right, left)] {
                        if is_nullable(other) {
                            add(whole, Then::Done { empty: Some(other) });
                        }
                    }
                }
            }
        }
        corners
    }

    /// The corners of `first` in their order, perhaps without those that have none of these heads.
    /// One word may start every rule of a long chain, and must not cost that much each time it is read.
    pub fn of_first(&self, first: Symbol, heads: impl ExactSizeIterator<Item = Symbol>) -> Cow<'_, [Corner]> {
        let all = &self.by_first[first];
        if all.len() <= SEARCH_COST * heads.len() {
            return all.into();
        }
        let with_head = |head: Symbol| {
            let later = &all[all.partition_point(|corner| corner.head < head)..];
            later.iter().copied().take_while(move |corner| corner.head == head)
        };
        heads.collect::<BTreeSet<_>>().into_iter().flat_map(with_head).collect()
    }
}
