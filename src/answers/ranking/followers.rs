//! The words that can follow a column, best first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use super::{ColumnId, Cost, Parser};
use crate::dictionary::WordId;
use crate::limits::Limit;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Breadth {
    /// The best word of each edge, which is enough for the best sentence and needs no sorting.
    BestWords,
    AllWords,
}

/// The next word of one opening.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Cursor<'a> {
    cost: Cost,
    text: &'a str,
    word: WordId,
    opening: u32,
    index: u32,
}

/// Merges the sorted words of the column's openings.
pub(crate) struct Followers<'a> {
    column: ColumnId,
    breadth: Breadth,
    cursors: BinaryHeap<Reverse<Cursor<'a>>>,
    given: FxHashSet<WordId>,
}

impl<'a> Followers<'a> {
    pub fn new(parser: &mut Parser<'a>, column: ColumnId, breadth: Breadth) -> Result<Self, Limit> {
        let mut followers = Self { column, breadth, cursors: BinaryHeap::new(), given: FxHashSet::default() };
        for opening in 0..parser.columns[column].openings.len() {
            followers.add_cursor(parser, opening as u32, 0)?;
        }
        Ok(followers)
    }

    /// A word not given before, with the cost of the best solution that has it here.
    pub fn next(&mut self, parser: &mut Parser<'a>) -> Result<Option<(Cost, WordId)>, Limit> {
        while let Some(Reverse(cursor)) = self.cursors.pop() {
            self.add_cursor(parser, cursor.opening, cursor.index + 1)?;
            if self.given.insert(cursor.word) {
                return Ok(Some((cursor.cost, cursor.word)));
            }
        }
        Ok(None)
    }

    fn add_cursor(&mut self, parser: &mut Parser<'a>, opening: u32, index: u32) -> Result<(), Limit> {
        let (dictionary, prices) = (parser.vocabulary.stages.dictionary(), &parser.prices);
        let found = &parser.columns[self.column].openings[opening as usize];
        let entry = match self.breadth {
            Breadth::BestWords => (index == 0).then_some(found.best),
            Breadth::AllWords => {
                let rank = |entry| (prices.entry(entry), dictionary.word(entry));
                parser.vocabulary.entries_on(found.edge, rank)?.get(index as usize).copied()
            }
        };
        self.cursors.extend(entry.map(|entry| {
            let (cost, word) = (found.cost + prices.entry(entry), dictionary.entry(entry).word);
            Reverse(Cursor { cost, text: dictionary.text(word), word, opening, index })
        }));
        Ok(())
    }
}
