//! How much work explaining may do. It counts steps and not time, so output is reproducible.
//!
//! A step is about one operation on a machine word. Costlier things are charged as many steps.

use crate::chart::{Chart, Goal, Tuning};
use crate::grammar::Cnf;
use crate::lattice::Lattice;
use crate::limits::{Limit, Limits};

const BASE: usize = 300_000_000;
const PER_STATE: usize = 1_500_000;
const MOST: usize = 1_800_000_000;

/// The steps that keeping one byte costs, which bounds memory too.
pub(super) const BYTE: usize = 4;

/// The budget, or one of the limits, did not allow a search to finish.
#[derive(Debug)]
pub(super) struct Spent;

impl From<Limit> for Spent {
    fn from(_: Limit) -> Self {
        Self
    }
}

pub(super) struct Budget {
    left: usize,
    has_run_out: bool,
}

impl Budget {
    pub fn new(steps: usize) -> Self {
        Self { left: steps, has_run_out: false }
    }

    /// The budget for a pattern whose automaton has this many states.
    pub fn for_states(states: usize) -> Self {
        Self::new(PER_STATE.saturating_mul(states).saturating_add(BASE).min(MOST))
    }

    pub fn left(&self) -> usize {
        self.left
    }

    pub fn has_run_out(&self) -> bool {
        self.has_run_out
    }

    /// A refusal costs nothing, so smaller work can still follow it.
    #[inline]
    pub fn spend(&mut self, steps: usize) -> Result<(), Spent> {
        self.left = self.left.checked_sub(steps).ok_or(Spent)?;
        Ok(())
    }

    /// Gives what a search found, or records that it could not finish.
    pub fn attempt<T>(&mut self, search: impl FnOnce(&mut Self) -> Result<T, Spent>) -> Option<T> {
        let found = search(self).ok();
        self.has_run_out |= found.is_none();
        found
    }

    /// Lets some work use one part in `parts` of what is left. What it does not use comes back.
    pub fn with_share<T>(&mut self, parts: usize, work: impl FnOnce(&mut Self) -> T) -> T {
        let kept = self.left - self.left / parts;
        self.left -= kept;
        let result = work(self);
        self.left += kept;
        result
    }

    /// Pays in advance for a chart of this size.
    pub fn spend_on_chart(&mut self, cnf: &Cnf, states: usize, has_loops: bool) -> Result<(), Spent> {
        // For each rule and state: a fixed cost, and rows whose bits and width grow with the states.
        let per_cell = 12 + (states / 3).saturating_mul(4096 + states) / 4096;
        let steps = (cnf.rules.len().saturating_mul(states)).saturating_mul(per_cell);
        self.spend(steps.saturating_mul(if has_loops { 4 } else { 1 }))
    }

    /// With `Goal::AllSolutions`, the chart has every phrase, whether or not a solution uses it.
    pub fn chart<'a>(
        &mut self,
        cnf: &'a Cnf,
        lattice: &'a Lattice,
        goal: Goal,
        limits: &Limits,
    ) -> Result<Chart<'a>, Spent> {
        // A state that only leads to itself adds little.
        let has_loops = lattice.graph.raw_edges().iter().any(|edge| edge.target() < edge.source());
        self.spend_on_chart(cnf, lattice.state_count(), has_loops)?;
        let tuning = Tuning { predicts: goal == Goal::OneSolution, ..Tuning::default() };
        Ok(Chart::new(cnf, lattice, goal, tuning, limits)?)
    }
}
