//! What ranks sentences: their weight, and then their number of words.

use std::cell::RefCell;
use std::ops::Add;

use rustc_hash::FxHashMap;

use super::logarithm::{ONE, exact_ln};
use crate::answers::Stages;
use crate::dictionary::{Dictionary, EntryId};
use crate::grammar::{Body, RuleId};

/// Lower is better. Sums saturate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Cost {
    /// Minus the logarithm of the weight, in fixed point.
    loss: u64,
    pub words: u64,
}

impl Cost {
    pub const FREE: Self = Self { loss: 0, words: 0 };
    pub const NEVER: Self = Self { loss: u64::MAX, words: u64::MAX };

    /// Whether the sentence is within the limit on words, and short enough for its score to be held.
    pub fn is_within(self, most_words: usize) -> bool {
        self.words <= most_words as u64 && self.loss < u64::MAX
    }

    pub fn score(self) -> f64 {
        // Subtracting gives 0 where negating would give −0.
        0.0 - self.loss as f64 / ONE
    }
}

impl Add for Cost {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self { loss: self.loss.saturating_add(other.loss), words: self.words.saturating_add(other.words) }
    }
}

/// The cost of each rule and entry. A rule for words is free, and its entries bear its weight.
pub(crate) struct Prices<'a> {
    dictionary: &'a Dictionary,
    rules: Vec<Cost>,
    /// The logarithm of the weight of each category's rule. A spec with no weights has none.
    categories: Option<Vec<i64>>,
    logarithms: RefCell<FxHashMap<u64, i64>>,
}

impl<'a> Prices<'a> {
    pub fn new(stages: &Stages<'a>) -> Self {
        let mut prices = Self {
            dictionary: stages.dictionary(),
            rules: vec![Cost::FREE; stages.cnf.rules.len()],
            categories: None,
            logarithms: RefCell::default(),
        };
        if stages.spec.is_weighted {
            let mut categories = vec![0; stages.cnf.symbol_count()];
            for (index, rule) in stages.cnf.rules.iter().enumerate() {
                let logarithm = prices.logarithm(rule.weight);
                match rule.body {
                    Body::Words(category) => categories[category] = logarithm,
                    _ => prices.rules[index].loss = loss(logarithm),
                }
            }
            prices.categories = Some(categories);
        }
        prices
    }

    #[inline]
    pub fn rule(&self, rule: RuleId) -> Cost {
        self.rules[rule]
    }

    pub fn entry(&self, entry: EntryId) -> Cost {
        let entry = self.dictionary.entry(entry);
        let weighed = |categories: &Vec<i64>| loss(categories[entry.category] + self.logarithm(entry.weight));
        Cost { loss: self.categories.as_ref().map_or(0, weighed), words: 1 }
    }

    fn logarithm(&self, weight: f64) -> i64 {
        // The low bits of a round number are all zero, and the hash needs them mixed.
        *self.logarithms.borrow_mut().entry(weight.to_bits().swap_bytes()).or_insert_with(|| exact_ln(weight))
    }
}

/// Rounding can take a weight of nearly 1 just over it.
fn loss(logarithm: i64) -> u64 {
    logarithm.min(0).unsigned_abs()
}
