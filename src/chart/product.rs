//! The chart's inner step: for a rule `head -> left right`, the union of the rows of `right` at
//! the states where `left` ends.
//!
//! Done plainly, that is a row for each split point, and cubic time in all. But in an ambiguous
//! grammar, rows at nearby states differ only near their starts. So each rule remembers every
//! split point that it has met, and the union of their rows. Only a remembered split that the
//! present row lacks can put an end of that union in doubt, and only ends in doubt are looked up.

use super::Tuning;
use super::row::Row;
use super::table::Table;

/// What one rule remembers.
#[derive(Default)]
pub(super) struct Memo {
    splits: Row,
    /// The union of the rows at `splits`.
    ends: Row,
    /// How many rows have been read to settle doubts.
    lookups: usize,
}

impl Memo {
    /// Takes in that the rows at some states have grown.
    pub fn refresh(&mut self, grown: &Row, right: &Table, tuning: Tuning) {
        for split in grown.iter().filter(|&split| self.splits.contains(split)) {
            self.ends.add(right.row(split), tuning.kernel);
        }
    }
}

/// The rows that one step reads.
pub(super) struct Operands<'a> {
    /// The ends of `left` that are to be tried. They are among `left_ends`.
    pub tried: &'a Row,
    pub left_ends: &'a Row,
    pub right: &'a Table,
    /// The ends that the head has already.
    pub known: &'a Row,
}

pub(super) struct Multiplier {
    tuning: Tuning,
    /// For each state, the lowest state at which a phrase that starts there can end.
    floors: Vec<usize>,
    splits: Row,
    others: Row,
    cast_in_doubt: Row,
    doubtful: Row,
}

impl Multiplier {
    pub fn new(tuning: Tuning, floors: Vec<usize>) -> Self {
        Self {
            tuning,
            floors,
            splits: Row::default(),
            others: Row::default(),
            cast_in_doubt: Row::default(),
            doubtful: Row::default(),
        }
    }

    /// Sets `found` to new ends of the head, among them all those from the tried splits.
    pub fn multiply(&mut self, operands: &Operands, memo: &mut Memo, found: &mut Row) {
        let kernel = self.tuning.kernel;
        let right = operands.right;
        self.splits.set_to_common(operands.tried, &right.starts, kernel);
        found.clear();
        if !self.splits.has_at_least(self.tuning.reuse_from) {
            self.splits.iter().for_each(|split| found.add(right.row(split), kernel));
            return found.remove(operands.known, kernel);
        }
        // Once doubts have cost more than starting afresh would, the memo is out of date.
        if memo.lookups > operands.left_ends.width() {
            *memo = Memo::default();
        }
        self.others.set_to(&self.splits);
        self.others.remove(&memo.splits, kernel);
        self.others.iter().for_each(|split| memo.ends.add(right.row(split), kernel));
        memo.splits.add(&self.others, kernel);

        found.set_to(&memo.ends);
        found.remove(operands.known, kernel);
        if found.is_empty() {
            return;
        }
        self.find_doubtful(operands, memo, found);
        for split in self.splits.iter() {
            if self.doubtful.last().is_none_or(|last| last < self.floors[split]) {
                break;
            }
            self.doubtful.remove(right.row(split), kernel);
            memo.lookups += 1;
        }
        found.remove(&self.doubtful, kernel);
    }

    /// The candidates that might come only from splits which this row lacks.
    fn find_doubtful(&mut self, operands: &Operands, memo: &mut Memo, candidates: &Row) {
        let kernel = self.tuning.kernel;
        self.others.set_to(&memo.splits);
        self.others.remove(operands.left_ends, kernel);
        // With more splits lacking than tried, it is less work to doubt everything.
        if !self.splits.has_at_least(self.others.len()) {
            return self.doubtful.set_to(candidates);
        }
        self.cast_in_doubt.clear();
        for split in self.others.iter() {
            self.cast_in_doubt.add(operands.right.row(split), kernel);
            memo.lookups += 1;
        }
        self.doubtful.set_to_common(candidates, &self.cast_in_doubt, kernel);
    }
}
