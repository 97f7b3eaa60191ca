//! Works out, from the top down, the states at which each symbol can be needed.
//!
//! An edge's length is the difference of its state numbers. Along any path from the start the
//! lengths add up to the state reached, so bounds on the length before a symbol bound its state.

use std::ops::RangeInclusive;

use petgraph::algo::{dijkstra, kosaraju_scc};
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::EdgeRef;

use super::Chart;
use crate::grammar::{Body, Symbol};

const UNBOUNDED: u64 = u64::MAX;

/// An edge from each head to each symbol of its body, holding the symbol that comes before.
type Uses = DiGraph<(), Option<Symbol>>;

pub(super) fn start_states(chart: &Chart) -> Vec<RangeInclusive<u64>> {
    let cnf = chart.cnf;
    let mut uses = Uses::with_capacity(cnf.symbol_count(), cnf.rules.len());
    (0..cnf.symbol_count()).for_each(|_| _ = uses.add_node(()));
    for rule in &cnf.rules {
        let mut before = None;
        for symbol in rule.body.symbols() {
            uses.add_edge(node(rule.head), node(symbol), before.replace(symbol));
        }
    }
    let lengths = word_lengths(chart);
    let components = kosaraju_scc(&uses);
    let latest = latest_starts(&uses, &components, &longest_phrases(chart, &components, &lengths));
    let shortest = cnf.cheapest(|category| lengths[category].map(|(shortest, _)| shortest));
    let shortest = |symbol: Symbol| {
        shortest[symbol].map_or(u64::from(u32::MAX), |found| found.cost.min(u32::MAX.into()))
    };
    let earliest = dijkstra(&uses, node(cnf.start), None, |edge| edge.weight().map_or(0, shortest));
    uses.node_indices()
        .map(|symbol| earliest.get(&symbol).copied().unwrap_or(UNBOUNDED)..=latest[symbol.index()])
        .collect()
}

fn node(symbol: Symbol) -> NodeIndex {
    NodeIndex::new(symbol.index())
}

/// The shortest and the longest edge of each category.
fn word_lengths(chart: &Chart) -> Vec<Option<(u64, u64)>> {
    let mut lengths = vec![None; chart.cnf.symbol_count()];
    chart.lattice.letterless.iter().for_each(|choice| lengths[choice.category] = Some((0, 0)));
    // A loop can undo any length, so nothing then bounds a start from below.
    let has_loops = chart.history.is_some();
    for edge in chart.lattice.graph.edge_references() {
        let length = edge.target().index().saturating_sub(edge.source().index()) as u64;
        let (shortest, longest) = lengths[edge.weight().category].get_or_insert((length, length));
        *shortest = if has_loops { 0 } else { length.min(*shortest) };
        *longest = length.max(*longest);
    }
    lengths
}

/// The components come with those that are used first. A recursive symbol is unbounded.
fn longest_phrases(chart: &Chart, components: &[Vec<NodeIndex>], lengths: &[Option<(u64, u64)>]) -> Vec<u64> {
    let mut longest = vec![UNBOUNDED; chart.cnf.symbol_count()];
    for head in components.iter().flatten().map(|head| Symbol::new(head.index())) {
        let rules = chart.cnf.rules_of(head).map(|(_, rule)| match rule.body {
            Body::Words(category) => lengths[category.index()].map_or(0, |(_, longest)| longest),
            body => body.symbols().map(|symbol| longest[symbol]).fold(0, u64::saturating_add),
        });
        longest[head] = rules.max().unwrap_or(0);
    }
    longest
}

fn latest_starts(uses: &Uses, components: &[Vec<NodeIndex>], longest: &[u64]) -> Vec<u64> {
    let mut latest = vec![0; uses.node_count()];
    let mut is_settled = vec![false; uses.node_count()];
    for component in components.iter().rev() {
        component.iter().for_each(|symbol| is_settled[symbol.index()] = true);
        let edges = || component.iter().flat_map(|&symbol| uses.edges(symbol));
        // Recursion on the left stays at one state; any other moves on without end.
        let moves_on = edges().any(|edge| is_settled[edge.target().index()] && edge.weight().is_some());
        let here = if moves_on {
            UNBOUNDED
        } else {
            component.iter().map(|symbol| latest[symbol.index()]).max().unwrap_or(0)
        };
        component.iter().for_each(|symbol| latest[symbol.index()] = here);
        for edge in edges() {
            let there = here.saturating_add(edge.weight().map_or(0, |before| longest[before.index()]));
            latest[edge.target().index()] = there.max(latest[edge.target().index()]);
        }
    }
    latest
}
