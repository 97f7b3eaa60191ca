//! Finds one solution, giving a left recursion a shortcut when it turns out to need one.

use super::fill::{Stop, fill};
use super::neighbours;
use super::{Chart, Goal, Tuning};
use crate::dictionary::EntryId;
use crate::grammar::{Cnf, Symbol};
use crate::lattice::Lattice;
use crate::limits::{Limit, Limits};

/// Each shortcut starts the chart again, and adds rules.
const MOST_SHORTCUTS: usize = 12;

/// The entries of one solution, if there is any.
pub(crate) fn solve(
    cnf: &Cnf,
    lattice: &Lattice,
    tuning: Tuning,
    limits: &Limits,
) -> Result<Option<Vec<EntryId>>, Limit> {
    if lattice.state_count() >= tuning.refutes_from && neighbours::refute(&Chart::empty(cnf, lattice)) {
        return Ok(None);
    }
    let recursions = cnf.left_recursions();
    let mut watched: Vec<Symbol> = recursions.concat();
    let mut extended: Option<Cnf> = None;
    let mut shortcuts = 0;
    loop {
        let cnf = extended.as_ref().unwrap_or(cnf);
        let mut chart = Chart::empty(cnf, lattice);
        let slow = match fill(&mut chart, Goal::OneSolution, tuning, &watched, limits) {
            Ok(()) | Err(Stop::Solved) => return chart.witness(limits),
            Err(Stop::OutOfMemory) => return Err(Limit::Memory),
            Err(Stop::Crawls(symbol)) => symbol,
        };
        shortcuts += 1;
        watched.retain(|&symbol| symbol != slow && shortcuts < MOST_SHORTCUTS);
        extended = recursions
            .iter()
            .find(|recursion| recursion.contains(&slow))
            .map(|recursion| cnf.with_shortcut(slow, recursion));
    }
}
