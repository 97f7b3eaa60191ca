//! The solutions in the exact order of their weights, each once.
//!
//! This is a best-first search over the beginnings of sentences. The parser knows the exact cost of
//! the best way to finish each, so the search walks straight from one solution to the next.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::prefix::Prefix;
use super::ranking::{Breadth, ColumnId, Cost, Followers, Parser};
use super::{Sentence, Stages};

use crate::dictionary::WordId;
use crate::limits::Limit;
use crate::spec::Spec;

pub(super) struct ByWeight<'a> {
    parser: Parser<'a>,
    breadth: Breadth,
    branches: FxHashMap<ColumnId, Branch<'a>>,
    /// The best turn of each branch that has one left.
    turns: BinaryHeap<Reverse<Turn<'a>>>,
    /// The branches that the latest sentence took a turn from.
    taken: Vec<ColumnId>,
}

/// A beginning that more solutions may share.
struct Branch<'a> {
    prefix: Prefix<'a>,
    parent: Option<ColumnId>,
    followers: Followers<'a>,
    next_word: Option<(Cost, WordId)>,
    end: Option<Cost>,
    /// Its children, and itself while it has turns left.
    users: usize,
}

/// One more word, or the end of the sentence.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Turn<'a> {
    cost: Cost,
    prefix: Prefix<'a>,
    from: ColumnId,
    word: Option<WordId>,
}

impl<'a> ByWeight<'a> {
    pub fn of_stages(stages: Stages<'a>) -> Result<Self, Limit> {
        Self::new(Parser::new(stages)?, Breadth::AllWords)
    }

    pub fn new(parser: Parser<'a>, breadth: Breadth) -> Result<Self, Limit> {
        let (branches, turns) = Default::default();
        let mut solutions = Self { parser, breadth, branches, turns, taken: Vec::new() };
        solutions.add_branch(Parser::START, Prefix::default(), None)?;
        Ok(solutions)
    }

    pub fn is_infinite(&self) -> bool {
        self.parser.is_endless
    }

    pub fn next_sentence(&mut self) -> Result<Option<Sentence>, Limit> {
        // Only the best parse of a doubling grammar can be too long for its cost to be held.
        if self.parser.best_cost() == Some(Cost::NEVER) {
            return Err(Limit::Words);
        }
        while let Some(column) = self.taken.pop() {
            match self.next_turn(column)? {
                Some(turn) => self.turns.push(Reverse(turn)),
                None => self.leave(column),
            }
        }
        let Some(Reverse(mut turn)) = self.turns.pop() else { return Ok(None) };
        if !turn.cost.is_within(self.spec().limits.words) {
            return Err(Limit::Words);
        }
        self.taken.push(turn.from);
        while let Some(word) = turn.word {
            let column = self.parser.advance(&[(turn.from, word)])?;
            self.branch(turn.from).users += 1;
            self.add_branch(column, turn.prefix, Some(turn.from))?;
            turn = self.next_turn(column)?.expect("the parser follows no dead end");
        }
        Ok(Some(self.parser.sentence(&turn.prefix.words(), turn.from)))
    }

    fn spec(&self) -> &'a Spec {
        self.parser.vocabulary.stages.spec
    }

    fn branch(&mut self, column: ColumnId) -> &mut Branch<'a> {
        self.branches.get_mut(&column).expect("a branch is kept while it has users")
    }

    fn add_branch(
        &mut self,
        column: ColumnId,
        prefix: Prefix<'a>,
        parent: Option<ColumnId>,
    ) -> Result<(), Limit> {
        let followers = Followers::new(&mut self.parser, column, self.breadth)?;
        let end = self.parser.end(column);
        self.branches.insert(column, Branch { prefix, parent, followers, next_word: None, end, users: 1 });
        self.taken.push(column);
        Ok(())
    }

    fn next_turn(&mut self, from: ColumnId) -> Result<Option<Turn<'a>>, Limit> {
        let dictionary = &self.spec().dictionary;
        let Some(branch) = self.branches.get_mut(&from) else { return Ok(None) };
        if branch.next_word.is_none() {
            branch.next_word = branch.followers.next(&mut self.parser)?;
        }
        if let Some(cost) = branch.end.take_if(|end| branch.next_word.is_none_or(|(cost, _)| *end < cost)) {
            return Ok(Some(Turn { cost, prefix: branch.prefix.clone(), from, word: None }));
        }
        Ok(branch.next_word.take().map(|(cost, word)| Turn {
            cost,
            prefix: branch.prefix.with(word, dictionary.text(word)),
            from,
            word: Some(word),
        }))
    }

    /// Frees a branch that has no turns left, and those before it that only it was using.
    fn leave(&mut self, column: ColumnId) {
        let mut next = Some(column);
        while let Some(column) = next {
            self.branch(column).users -= 1;
            if self.branch(column).users > 0 {
                break;
            }
            self.parser.release(column);
            next = self.branches.remove(&column).and_then(|branch| branch.parent);
        }
    }
}
