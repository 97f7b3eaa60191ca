//! Trims the chart, from the top down, to the phrases that are part of some solution.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::Letterless;
use crate::chart::{Chart, Kernel, Row};
use crate::grammar::{Body, Symbol};
use crate::limits::Limit;

type Cell = (usize, Symbol);

/// The ends of the useful phrases, in the order of their start states and symbols.
pub(super) fn rows(chart: &Chart, most_phrases: usize) -> Result<Vec<(Cell, Row)>, Limit> {
    let kernel = Kernel::best();
    let mut found = Found { kernel, rows: FxHashMap::default(), fresh: BTreeMap::new() };
    let (mut ends, mut splits, mut phrases) = (Row::default(), Row::default(), 0);
    chart.solution_ends().for_each(|end| ends.insert(end));
    found.add((0, chart.cnf.start), &mut ends);
    while let Some(((from, head), fresh)) = found.fresh.pop_first() {
        phrases += fresh.len();
        if phrases > most_phrases {
            return Err(Limit::Memory);
        }
        for (_, rule) in chart.cnf.rules_of(head) {
            let mut keep = |symbol, from| {
                ends.set_to_common(chart.row(symbol, from), &fresh, kernel);
                let is_useful = !ends.is_empty();
                found.add((from, symbol), &mut ends);
                is_useful
            };
            match rule.body {
                Body::Empty | Body::Words(_) => {}
                Body::Unit(only) => _ = keep(only, from),
                Body::Pair(left, right) => {
                    for (whole, sibling) in [(left, right), (right, left)] {
                        if chart.letterless[sibling].is_some() {
                            keep(whole, from);
                        }
                    }
                    splits.clear();
                    let tried = chart.row(left, from).iter();
                    tried.filter(|&split| keep(right, split)).for_each(|split| splits.insert(split));
                    found.add((from, left), &mut splits);
                }
            }
        }
    }
    let mut rows: Vec<_> = found.rows.into_iter().collect();
    rows.sort_unstable_by_key(|&(cell, _)| cell);
    Ok(rows)
}

struct Found {
    kernel: Kernel,
    rows: FxHashMap<Cell, Row>,
    /// The ends whose parts have not been looked for yet.
    fresh: BTreeMap<Cell, Row>,
}

impl Found {
    fn add(&mut self, cell: Cell, ends: &mut Row) {
        if ends.is_empty() {
            return;
        }
        let row = self.rows.entry(cell).or_default();
        ends.remove(row, self.kernel);
        if !ends.is_empty() {
            row.add(ends, self.kernel);
            self.fresh.entry(cell).or_default().add(ends, self.kernel);
        }
    }
}

pub(super) fn letterless(chart: &Chart) -> Vec<Letterless> {
    let is_empty = |symbol: usize| chart.letterless[symbol].is_some_and(|fewest| fewest.cost == 0);
    let mut found: Vec<_> = (0..chart.cnf.symbol_count())
        .map(|symbol| Letterless { nothing: is_empty(symbol), words: false })
        .collect();
    let mut users = vec![Vec::new(); found.len()];
    let mut pending = Vec::new();
    for rule in &chart.cnf.rules {
        match rule.body {
            Body::Words(category) => {
                pending.extend(chart.lattice.letterless_choice(category).map(|_| rule.head))
            }
            body if body.symbols().all(|symbol| chart.letterless[symbol].is_some()) => {
                body.symbols().for_each(|symbol| users[symbol].push(rule.head));
            }
            _ => {}
        }
    }
    while let Some(symbol) = pending.pop() {
        if !std::mem::replace(&mut found[symbol].words, true) {
            pending.append(&mut users[symbol]);
        }
    }
    found
}
