//! The cost of the best way to build each phrase.

use super::cost::{Cost, Prices};
use crate::answers::forest::{Forest, Node, Order, Way};

/// For each node.
pub(super) fn best(forest: &Forest, order: &Order, prices: &Prices) -> Vec<Cost> {
    relaxed(forest, order, prices, forest.len(), true)
}

/// For each symbol, by deriving no words at all.
pub(super) fn empty(forest: &Forest, order: &Order, prices: &Prices) -> Vec<Cost> {
    relaxed(forest, order, prices, forest.letterless.len(), false)
}

fn relaxed(forest: &Forest, order: &Order, prices: &Prices, nodes: usize, allows_words: bool) -> Vec<Cost> {
    let mut costs = vec![Cost::NEVER; nodes];
    let mut improves = |node: Node| {
        let mut best = costs[node];
        forest.ways(node, |rule, way| {
            let parts = match way {
                Way::Empty => Cost::FREE,
                Way::Word(choice) if allows_words => prices.entry(choice.best),
                Way::Word(_) => Cost::NEVER,
                Way::One(only) => costs[only],
                Way::Two(left, right) => costs[left] + costs[right],
            };
            best = best.min(parts + prices.rule(rule));
        });
        std::mem::replace(&mut costs[node], best) != best
    };
    for (group, is_loop) in order.groups().filter(|(group, _)| group[0].index() < nodes) {
        // Sweeping to and fro carries a gain along a chain in either direction at once.
        while group.iter().filter(|&&node| improves(node)).count() > 0
            && is_loop
            && group.iter().rev().filter(|&&node| improves(node)).count() > 0
        {}
    }
    costs
}
