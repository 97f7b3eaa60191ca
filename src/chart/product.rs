//! The chart's inner step: for a rule `head -> left right`, the union of the rows of `right` at
//! the states where `left` ends.
//!
//! Done plainly, that is a row for each split point, and cubic time in all. But in an ambiguous
//! grammar, rows at nearby states differ only near their starts. So each rule remembers the split
//! points that it has met, and the union of their rows. Only a remembered split that the present
//! row lacks can put an end of that union in doubt, and only ends in doubt are looked up.

use super::Tuning;
use super::row::Row;
use super::table::Table;

/// A pattern with alternatives has tracks of states whose rows differ all the way, and a rule
/// needs a memo for each.
const MOST_MEMOS: usize = 12;

/// A memo that differs by fewer splits than this is taken without looking for a nearer one.
const NEAR_ENOUGH: usize = 24;

#[derive(Default)]
struct Memo {
    splits: Row,
    /// The union of the rows at `splits`.
    ends: Row,
    /// How many rows have been read to settle doubts.
    lookups: usize,
}

/// What one rule remembers, the latest used first.
#[derive(Default)]
pub(super) struct Memos(Vec<Memo>);

impl Memos {
    /// Takes in that the rows at some states have grown.
    pub fn refresh(&mut self, grown: &Row, right: &Table, tuning: Tuning) {
        for memo in &mut self.0 {
            for split in grown.iter().filter(|&split| memo.splits.contains(split)) {
                memo.ends.add(right.row(split), tuning.kernel);
            }
        }
    }

    /// The memo with the splits most like these, or a new one if that is less work.
    fn nearest(&mut self, splits: &Row, tuning: Tuning) -> &mut Memo {
        let mut best: Option<(usize, usize)> = None;
        for (index, memo) in self.0.iter().enumerate() {
            let distance = memo.splits.distance(splits, tuning.kernel);
            best = best.filter(|&(least, _)| least <= distance).or(Some((distance, index)));
            if distance < NEAR_ENOUGH {
                break;
            }
        }
        let mut pays = |&(distance, index): &(usize, usize)| {
            // Once doubts have cost as much as starting afresh would, the memo is out of date.
            let is_worn = self.0[index].lookups > splits.width();
            if is_worn {
                self.0[index].lookups = 0;
            }
            !is_worn && splits.has_at_least(distance)
        };
        match best.filter(&mut pays) {
            Some((_, index)) => self.0[..=index].rotate_right(1),
            None => {
                self.0.truncate(MOST_MEMOS - 1);
                self.0.insert(0, Memo::default());
            }
        }
        &mut self.0[0]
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
    tried: Row,
    splits: Row,
    others: Row,
    cast_in_doubt: Row,
    doubtful: Row,
}

impl Multiplier {
    pub fn new(tuning: Tuning, floors: Vec<usize>) -> Self {
        let row = Row::default;
        Self {
            tuning,
            floors,
            tried: row(),
            splits: row(),
            others: row(),
            cast_in_doubt: row(),
            doubtful: row(),
        }
    }

    /// Sets `found` to new ends of the head, among them all those from the tried splits.
    pub fn multiply(&mut self, operands: &Operands, memos: &mut Memos, found: &mut Row) {
        let (kernel, right) = (self.tuning.kernel, operands.right);
        self.tried.set_to_common(operands.tried, &right.starts, kernel);
        if !self.tried.has_at_least(self.tuning.reuse_from) {
            found.clear();
            self.tried.iter().for_each(|split| found.add(right.row(split), kernel));
            return found.remove(operands.known, kernel);
        }
        self.splits.set_to_common(operands.left_ends, &right.starts, kernel);
        let memo = memos.nearest(&self.splits, self.tuning);
        self.others.set_to(&self.splits);
        self.others.remove(&memo.splits, kernel);
        self.others.iter().for_each(|split| memo.ends.add(right.row(split), kernel));
        memo.splits.add(&self.others, kernel);

        found.set_to(&memo.ends);
        found.remove(operands.known, kernel);
        if !found.is_empty() {
            self.drop_unfounded(right, memo, found);
        }
    }

    /// Drops the ends that come from remembered splits which this row lacks, and from no tried one.
    fn drop_unfounded(&mut self, right: &Table, memo: &mut Memo, found: &mut Row) {
        let kernel = self.tuning.kernel;
        self.others.set_to(&memo.splits);
        self.others.remove(&self.splits, kernel);
        self.cast_in_doubt.clear();
        for split in self.others.iter() {
            self.cast_in_doubt.add(right.row(split), kernel);
            memo.lookups += 1;
        }
        self.doubtful.set_to_common(found, &self.cast_in_doubt, kernel);
        for split in self.tried.iter() {
            if self.doubtful.last().is_none_or(|last| last < self.floors[split]) {
                break;
            }
            self.doubtful.remove(right.row(split), kernel);
            memo.lookups += 1;
        }
        found.remove(&self.doubtful, kernel);
    }
}
