//! Decides whether the grammar derives a path through the lattice, and finds one.
//!
//! The chart has a row of bits for each symbol and start state. A bit says that the symbol derives
//! words, with one letter or more among them, that lead from the start state to that one.

mod agenda;
mod dive;
mod fill;
mod history;
mod kernel;
mod neighbours;
mod outlook;
mod prediction;
mod product;
mod relations;
mod row;
mod shortcut;
mod solve;
mod table;
#[cfg(test)]
mod tests;
mod witness;

pub(crate) use dive::{Outcome, dive};
pub(crate) use kernel::Kernel;
pub(crate) use row::Row;
pub(crate) use solve::solve;

use crate::grammar::{Cheapest, Cnf, Symbol};
use crate::lattice::Lattice;
use crate::limits::{Limit, Limits};
use fill::{Stop, fill};
use history::History;
use table::Table;

/// How much of the chart is wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Goal {
    /// Stop at the first solution.
    OneSolution,
    /// Every phrase that is part of a solution.
    AllSolutions,
}

/// The ways of doing less work. None changes a verdict, which the tests check by turning them off.
#[derive(Clone, Copy)]
pub(crate) struct Tuning {
    pub kernel: Kernel,
    /// Skip the states at which a symbol can never be needed.
    pub predicts: bool,
    /// From this many split points, a rule reuses its earlier work instead of trying them all.
    pub reuse_from: usize,
    /// A left recursion gets a shortcut once a few of its rows have each grown this many times.
    pub shortcut_from: u32,
    /// From this many states, `solve` first asks whether the words can be neighbours at all.
    pub refutes_from: usize,
    /// The steps that a dive may take, as a percentage of states times rules.
    pub dive_percent: usize,
}

impl Default for Tuning {
    fn default() -> Self {
        Self {
            kernel: Kernel::best(),
            predicts: true,
            reuse_from: 12,
            shortcut_from: 10,
            refutes_from: 130,
            dive_percent: 50,
        }
    }
}

pub(crate) struct Chart<'a> {
    pub cnf: &'a Cnf,
    pub lattice: &'a Lattice,
    /// For each symbol, its derivation of the fewest words with no letters at all.
    pub letterless: Vec<Option<Cheapest>>,
    tables: Vec<Table>,
    /// Kept only if the lattice has loops.
    history: Option<History>,
}

impl<'a> Chart<'a> {
    pub fn new(
        cnf: &'a Cnf,
        lattice: &'a Lattice,
        goal: Goal,
        tuning: Tuning,
        limits: &Limits,
    ) -> Result<Self, Limit> {
        let mut chart = Self::empty(cnf, lattice);
        match fill(&mut chart, goal, tuning, &[], limits) {
            Err(Stop::OutOfMemory) => Err(Limit::Memory),
            _ => Ok(chart),
        }
    }

    fn empty(cnf: &'a Cnf, lattice: &'a Lattice) -> Self {
        Self {
            cnf,
            lattice,
            letterless: cnf.cheapest(|category| lattice.letterless_choice(category).map(|_| 1)),
            tables: std::iter::repeat_with(Table::default).take(cnf.symbol_count()).collect(),
            history: lattice.has_loops().then(History::default),
        }
    }

    /// Where the symbol's phrases that start at a state can end.
    pub fn row(&self, symbol: Symbol, state: usize) -> &Row {
        self.tables[symbol].row(state)
    }

    /// Whether a sentence with no letters is a solution.
    pub fn has_letterless_solution(&self) -> bool {
        self.lattice.state(0).is_accepting && self.letterless[self.cnf.start].is_some()
    }

    /// The states at which solutions with letters end.
    pub fn solution_ends(&self) -> impl Iterator<Item = usize> {
        self.row(self.cnf.start, 0).iter().filter(|&end| self.lattice.state(end).is_accepting)
    }
}
