//! When each bit of the chart was set.
//!
//! Where the lattice has loops, a phrase can be split into parts that lead back to itself. The
//! witness avoids that by using only parts that were found earlier than the whole.

use rustc_hash::FxHashMap;

use super::row::Row;
use crate::grammar::Symbol;

#[derive(Default)]
pub(super) struct History {
    gains: FxHashMap<(Symbol, usize), Vec<(u64, Row)>>,
    clock: u64,
}

impl History {
    /// Gives the bytes that the record takes.
    pub fn record(&mut self, symbol: Symbol, state: usize, gained: &Row) -> usize {
        self.clock += 1;
        let gained = gained.clone();
        let bytes = gained.bytes() + 2 * size_of::<(u64, Row)>();
        self.gains.entry((symbol, state)).or_default().push((self.clock, gained));
        bytes
    }

    pub fn time(&self, symbol: Symbol, from: usize, to: usize) -> Option<u64> {
        self.gains.get(&(symbol, from))?.iter().find(|(_, gained)| gained.contains(to)).map(|&(time, _)| time)
    }
}
