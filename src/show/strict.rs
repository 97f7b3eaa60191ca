//! Takes the empty and unit rules out of the chart's grammar.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use crate::dictionary::Category;
use crate::grammar::{Body, Cnf, Symbol};

/// What a symbol derives in one step of the strict form.
#[derive(Default)]
pub(super) struct Expansion {
    pub pairs: Vec<(Symbol, Symbol)>,
    pub categories: BTreeSet<Category>,
    /// How many symbols it took to find these.
    pub work: usize,
}

pub(super) struct Strict<'a> {
    cnf: &'a Cnf,
    can_be_empty: Vec<bool>,
    can_have_words: Vec<bool>,
}

impl<'a> Strict<'a> {
    pub fn new(cnf: &'a Cnf) -> Self {
        let (mut users, mut pending) = (vec![Vec::new(); cnf.symbol_count()], Vec::new());
        for rule in &cnf.rules {
            rule.body.symbols().for_each(|symbol| users[symbol].push(rule.head));
            pending.extend(matches!(rule.body, Body::Words(_)).then_some(rule.head));
        }
        let mut can_have_words = vec![false; cnf.symbol_count()];
        while let Some(symbol) = pending.pop() {
            can_have_words[symbol] = true;
            pending.append(&mut users[symbol]);
        }
        Self {
            cnf,
            can_be_empty: cnf.cheapest(|_| None).iter().map(Option::is_some).collect(),
            can_have_words,
        }
    }

    pub fn has_empty_sentence(&self) -> bool {
        self.can_be_empty[self.cnf.start]
    }

    /// Gathers the rules of every symbol that can be the whole of this one.
    pub fn expand(&self, symbol: Symbol) -> Expansion {
        let mut expansion = Expansion::default();
        let (mut wholes, mut seen, mut seen_pairs) =
            (vec![symbol], FxHashSet::default(), FxHashSet::default());
        seen.insert(symbol);
        while let Some(&whole) = wholes.get(expansion.work) {
            expansion.work += 1;
            for (_, rule) in self.cnf.rules_of(whole) {
                let alone = match rule.body {
                    Body::Empty => continue,
                    Body::Words(category) => {
                        expansion.categories.insert(category);
                        continue;
                    }
                    Body::Unit(only) => [Some(only), None],
                    Body::Pair(left, right) => {
                        if self.can_have_words[left]
                            && self.can_have_words[right]
                            && seen_pairs.insert((left, right))
                        {
                            expansion.pairs.push((left, right));
                        }
                        [self.can_be_empty[right].then_some(left), self.can_be_empty[left].then_some(right)]
                    }
                };
                wholes.extend(alone.into_iter().flatten().filter(|&symbol| seen.insert(symbol)));
            }
        }
        expansion
    }
}
