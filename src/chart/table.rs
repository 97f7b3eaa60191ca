//! One symbol's rows: for each state, where the symbol's phrases that start there can end.

use super::row::Row;

#[derive(Default)]
pub(super) struct Cell {
    pub ends: Row,
    /// While the chart is being filled: where the ends that are still to be passed on are kept.
    pub fresh: Option<u32>,
    /// How many times ends have been passed on.
    pub steps: u32,
}

/// States are filled from the last to the first, so the cells grow downwards from `top`.
#[derive(Default)]
pub(super) struct Table {
    top: usize,
    cells: Vec<Cell>,
    /// The states whose rows are not empty.
    pub starts: Row,
}

impl Table {
    #[inline]
    pub fn row(&self, state: usize) -> &Row {
        self.cells.get(self.top.wrapping_sub(state)).map_or(Row::EMPTY, |cell| &cell.ends)
    }

    /// No later call asks for a state above `highest`.
    #[inline]
    pub fn cell(&mut self, state: usize, highest: usize) -> &mut Cell {
        if self.cells.is_empty() {
            self.top = highest;
        }
        let index = self.top - state;
        if index >= self.cells.len() {
            self.cells.resize_with(index + 1, Cell::default);
        }
        &mut self.cells[index]
    }

    /// Without what the rows themselves hold.
    pub fn bytes(&self) -> usize {
        self.cells.capacity() * size_of::<Cell>()
    }
}
