//! A regular approximation of the grammar: which categories can start a phrase, and which can
//! come after it. It lets through every sentence, so what it rules out needs no parsing.

use std::collections::{BinaryHeap, VecDeque};

use petgraph::Direction;
use petgraph::graph::NodeIndex;
use petgraph::visit::EdgeRef;

use super::Chart;
use crate::grammar::{Body, Symbol};

/// A set of categories of words with letters. If there are many they share bits, which only lets
/// more through.
pub(super) type Kinds = u128;

/// Stands for the end of the sentence.
pub(super) const END: Kinds = 1;

/// Each table is by symbol.
pub(super) struct Neighbours {
    /// The bit of its own words, if it has any.
    pub own: Vec<Kinds>,
    /// What its phrases can start with.
    pub first: Vec<Kinds>,
    /// What can come straight after its phrases.
    pub next: Vec<Kinds>,
}

impl Neighbours {
    pub fn new(chart: &Chart) -> Self {
        let own = kinds(chart);
        let first = first(chart, own.clone());
        Self { next: next(chart, &first), own, first }
    }
}

/// Whether every path through the lattice starts wrongly, ends wrongly, or has two words that
/// cannot be neighbours.
pub(super) fn refute(chart: &Chart) -> bool {
    let Neighbours { own, first, next } = Neighbours::new(chart);
    !chart.has_letterless_solution() && first[chart.cnf.start] & ahead(chart, &own, &next)[0] == 0
}

/// A bit for each category that has words.
fn kinds(chart: &Chart) -> Vec<Kinds> {
    let mut kinds = vec![0; chart.cnf.symbol_count()];
    let with_words = chart.cnf.rules.iter().filter(|rule| matches!(rule.body, Body::Words(_)));
    for (rule, bit) in with_words.zip((1..Kinds::BITS).cycle()) {
        kinds[rule.head] = 1 << bit;
    }
    kinds
}

fn first(chart: &Chart, kinds: Vec<Kinds>) -> Vec<Kinds> {
    let mut heirs = vec![Vec::new(); kinds.len()];
    for rule in &chart.cnf.rules {
        for symbol in rule.body.symbols() {
            heirs[symbol].push(rule.head);
            if chart.letterless[symbol].is_none() {
                break;
            }
        }
    }
    spread(kinds, &heirs)
}

fn next(chart: &Chart, first: &[Kinds]) -> Vec<Kinds> {
    let (mut next, mut heirs) = (vec![0; first.len()], vec![Vec::new(); first.len()]);
    next[chart.cnf.start] = END;
    for rule in &chart.cnf.rules {
        if let Body::Pair(left, right) = rule.body {
            next[left] |= first[right.index()];
        }
        for symbol in rule.body.symbols().rev() {
            heirs[rule.head].push(symbol);
            if chart.letterless[symbol].is_none() {
                break;
            }
        }
    }
    spread(next, &heirs)
}

/// Grows the sets until each symbol's heirs have all that it has.
fn spread(mut sets: Vec<Kinds>, heirs: &[Vec<Symbol>]) -> Vec<Kinds> {
    let mut pending: VecDeque<Symbol> = (0..sets.len()).map(Symbol::new).collect();
    let mut is_pending = vec![true; sets.len()];
    while let Some(symbol) = pending.pop_front() {
        is_pending[symbol] = false;
        for &heir in &heirs[symbol.index()] {
            if sets[symbol] & !sets[heir] != 0 {
                sets[heir] |= sets[symbol];
                pending.extend((!std::mem::replace(&mut is_pending[heir], true)).then_some(heir));
            }
        }
    }
    sets
}

/// For each state, what can come there on the way to acceptance. This works back from the highest
/// state, so only a loop has one visited twice.
fn ahead(chart: &Chart, kinds: &[Kinds], next: &[Kinds]) -> Vec<Kinds> {
    let graph = &chart.lattice.graph;
    let mut is_pending: Vec<bool> = graph.node_weights().map(|state| state.is_accepting).collect();
    let mut ahead: Vec<Kinds> = is_pending.iter().map(|&accepts| if accepts { END } else { 0 }).collect();
    let mut pending: BinaryHeap<usize> = (0..ahead.len()).filter(|&state| is_pending[state]).collect();
    while let Some(to) = pending.pop() {
        is_pending[to] = false;
        let there = ahead[to];
        for edge in graph.edges_directed(NodeIndex::new(to), Direction::Incoming) {
            let (from, category) = (edge.source().index(), edge.weight().category.index());
            if next[category] & there != 0 && ahead[from] & kinds[category] == 0 {
                ahead[from] |= kinds[category];
                if !std::mem::replace(&mut is_pending[from], true) {
                    pending.push(from);
                }
            }
        }
    }
    ahead
}
