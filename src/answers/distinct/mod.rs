//! Counts and numbers distinct sentences, however many parses each has.

mod classes;
mod interner;
mod ranks;
mod reach;
mod stacks;
mod walk;

use num_bigint::BigUint;

pub(super) use ranks::Ranks;

use super::corners::Corners;
use super::forest::Forest;
use super::random::Random;
use super::vocabulary::Vocabulary;
use crate::limits::Limit;
use classes::Classes;
use walk::Manner;

/// The questions about a finite set of solutions. Those with a budget give `None` past it.
pub(super) struct Distinct<'a, 'b> {
    vocabulary: &'a mut Vocabulary<'b>,
    forest: &'a Forest,
    corners: Corners,
    classes: Classes,
}

/// One unbiased guess at the number of sentences.
pub(super) struct Guess {
    pub value: BigUint,
    pub is_exact: bool,
    pub steps: u64,
}

impl<'a, 'b> Distinct<'a, 'b> {
    pub fn new(vocabulary: &'a mut Vocabulary<'b>, forest: &'a Forest) -> Self {
        let corners = Corners::new(&vocabulary.stages.cnf, |symbol| forest.letterless[symbol].nothing);
        Self { vocabulary, forest, corners, classes: Classes::default() }
    }

    pub fn count(&mut self, budget: u64) -> Result<Option<BigUint>, Limit> {
        Ok(self.walk(Manner::Count, budget)?.map(|outcome| outcome.ranks.total))
    }

    pub fn ranks(mut self, budget: u64) -> Result<Option<Ranks>, Limit> {
        let outcome = self.walk(Manner::Record, budget)?;
        Ok(outcome.map(|mut outcome| {
            outcome.ranks.classes = self.classes.all;
            outcome.ranks
        }))
    }

    /// A greater width costs more steps and guesses better.
    pub fn guess(&mut self, width: usize, random: &mut Random) -> Result<Guess, Limit> {
        let outcome = self.walk(Manner::Thin { width, random }, u64::MAX)?.ok_or(Limit::Memory)?;
        Ok(Guess { value: outcome.ranks.total, is_exact: !outcome.was_thinned, steps: outcome.steps })
    }
}
