//! The order of work in filling a chart.

use std::collections::VecDeque;
use std::ops::Range;

use super::row::Row;
use crate::grammar::Symbol;
use crate::lattice::Lattice;

/// States that may reach each other.
pub(super) struct Component {
    pub states: Range<usize>,
    pub has_loop: bool,
}

pub(super) fn components(lattice: &Lattice, has_loops: bool) -> Vec<Component> {
    if !has_loops {
        let alone = |state| Component { states: state..state + 1, has_loop: false };
        return (0..lattice.state_count()).map(alone).collect();
    }
    let component = |states: Range<usize>| Component {
        has_loop: states.len() > 1 || lattice.edges_from(states.start).any(|(to, _)| to == states.start),
        states,
    };
    lattice.components().map(component).collect()
}

/// The cells with ends that have not been passed on yet.
#[derive(Default)]
pub(super) struct Agenda {
    pub cells: VecDeque<(Symbol, usize)>,
    /// Each cell's fresh ends. The rows are reused, to spare allocations.
    pub rows: Vec<Row>,
    pub free_rows: Vec<u32>,
}

impl Agenda {
    pub fn push(&mut self, symbol: Symbol, state: usize) -> u32 {
        self.cells.push_back((symbol, state));
        self.free_rows.pop().unwrap_or_else(|| {
            self.rows.push(Row::default());
            self.rows.len() as u32 - 1
        })
    }
}
