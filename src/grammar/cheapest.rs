//! The cheapest thing that each symbol derives, by Knuth's generalisation of Dijkstra's algorithm.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Body, Cnf, RuleId};
use crate::dictionary::Category;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Cheapest {
    /// Saturates rather than overflows.
    pub cost: u64,
    /// The first rule of that derivation. Following these never leads in a circle.
    pub rule: RuleId,
}

impl Cnf {
    /// For each symbol, its cheapest derivation from the categories that `word_cost` allows.
    pub fn cheapest(&self, word_cost: impl Fn(Category) -> Option<u64>) -> Vec<Option<Cheapest>> {
        self.cheapest_by(|_| 0, word_cost)
    }

    /// As [`Self::cheapest`], where rules of symbols have a cost too.
    pub fn cheapest_by(
        &self,
        rule_cost: impl Fn(RuleId) -> u64,
        word_cost: impl Fn(Category) -> Option<u64>,
    ) -> Vec<Option<Cheapest>> {
        let mut best: Vec<Option<Cheapest>> = vec![None; self.symbol_count()];
        let mut users: Vec<Vec<RuleId>> = vec![Vec::new(); self.symbol_count()];
        let mut ready = BinaryHeap::new();
        for (index, rule) in self.rules.iter().enumerate() {
            let id = RuleId::new(index);
            match rule.body {
                Body::Empty => ready.push(Reverse((rule_cost(id), id))),
                Body::Words(category) => ready.extend(word_cost(category).map(|cost| Reverse((cost, id)))),
                body => body.symbols().for_each(|symbol| users[symbol].push(id)),
            }
        }
        while let Some(Reverse((cost, rule))) = ready.pop() {
            let head = self.rules[rule].head;
            if best[head].is_some() {
                continue;
            }
            best[head] = Some(Cheapest { cost, rule });
            for &user in &users[head] {
                let total =
                    self.rules[user].body.symbols().try_fold(rule_cost(user), |total: u64, symbol| {
                        Some(total.saturating_add(best[symbol]?.cost))
                    });
                ready.extend(total.map(|total| Reverse((total, user))));
            }
        }
        best
    }
}
