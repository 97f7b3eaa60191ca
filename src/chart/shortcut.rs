//! Adds rules that take a left recursion any number of steps at once.
//!
//! With `A -> A x`, the chart grows a row of `A` one `x` at a time, afresh at every start state.
//! But where steps of `x` lead does not depend on where the `A` began. So `A -> A T` is added, with
//! `T -> () | x T`: rows of `T` are made once for each state, from those of later states.
//! The sentences stay the same, but not their numbers of parses.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;

use crate::grammar::{Body, Cnf, Origin, Rule, Symbol};

impl Cnf {
    /// The sets of symbols whose phrases can begin with each other's.
    pub fn left_recursions(&self) -> Vec<Vec<Symbol>> {
        let firsts = self.rules.iter().filter_map(|rule| Some((rule.head, rule.body.symbols().next()?)));
        let graph = DiGraph::<(), ()>::from_edges(
            firsts.map(|(head, first)| (head.index() as u32, first.index() as u32)),
        );
        let is_cycle = |nodes: &Vec<NodeIndex>| nodes.len() > 1 || graph.contains_edge(nodes[0], nodes[0]);
        let cycles = kosaraju_scc(&graph).into_iter().filter(is_cycle);
        cycles.map(|nodes| nodes.into_iter().map(|node| Symbol::new(node.index())).collect()).collect()
    }

    /// The same language, with a shortcut for `target`, which is one of `recursion`.
    pub fn with_shortcut(&self, target: Symbol, recursion: &[Symbol]) -> Self {
        let (mut origins, mut rules) = (self.origins.clone(), self.rules.clone());
        let Some((_, Rule { span, .. })) = self.rules_of(target).next() else {
            return Self::from_rules(origins, rules, self.start);
        };
        let mut add = |head, body| rules.push(Rule { head, body, weight: 1.0, span: span.clone() });
        // A symbol's tail derives what can follow a phrase of it to make a phrase of the target.
        let tails: FxHashMap<Symbol, Symbol> = recursion
            .iter()
            .zip(origins.len()..)
            .map(|(&symbol, tail)| (symbol, Symbol::new(tail)))
            .collect();
        origins.resize(origins.len() + recursion.len(), Origin::Part);
        add(target, Body::Pair(target, tails[&target]));
        add(tails[&target], Body::Empty);
        for (_, rule) in recursion.iter().flat_map(|&head| self.rules_of(head)) {
            let Some(&tail) = rule.body.symbols().next().and_then(|first| tails.get(&first)) else {
                continue;
            };
            match rule.body {
                Body::Pair(_, next) => add(tail, Body::Pair(next, tails[&rule.head])),
                _ => add(tail, Body::Unit(tails[&rule.head])),
            }
        }
        Self::from_rules(origins, rules, self.start)
    }
}
