//! The grammar as a parser that reads from the left sees it: what each phrase can be the start of.

use crate::grammar::{Body, Cnf, RuleId, Symbol};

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
}
