//! How far words get from each end of the pattern, grammar aside.

use std::cmp::Reverse;
use std::collections::VecDeque;

use crate::dictionary::EntryId;
use crate::explain::budget::{Budget, Spent};
use crate::explain::case::Case;

/// The states that words join to one end, each by the fewest words.
pub(super) struct Reach {
    /// In the order found.
    states: Vec<usize>,
    /// For each state, the word that joins it to one found earlier.
    links: Vec<Option<(usize, EntryId)>>,
    is_reached: Vec<bool>,
}

impl Reach {
    pub fn from_start(case: &Case, budget: &mut Budget) -> Result<Self, Spent> {
        Self::search(case, [0], |state| {
            Ok(case.moves(state, budget)?.iter().map(|step| (step.to, step.choice.best)).collect())
        })
    }

    pub fn from_end(case: &Case, budget: &mut Budget) -> Result<Self, Spent> {
        let states = 0..case.letters.state_count();
        let mut sources = vec![Vec::new(); states.len()];
        for from in states.clone() {
            case.moves(from, budget)?.iter().for_each(|step| sources[step.to].push((from, step.choice.best)));
        }
        let ends = states.filter(|&state| case.letters.to_end(state) == 0);
        Self::search(case, ends, |state| Ok(std::mem::take(&mut sources[state])))
    }

    fn search(
        case: &Case,
        roots: impl IntoIterator<Item = usize>,
        mut neighbours: impl FnMut(usize) -> Result<Vec<(usize, EntryId)>, Spent>,
    ) -> Result<Self, Spent> {
        let count = case.letters.state_count();
        let mut reach = Self { states: Vec::new(), links: vec![None; count], is_reached: vec![false; count] };
        let mut pending = VecDeque::from_iter(roots);
        pending.iter().for_each(|&root| reach.is_reached[root] = true);
        while let Some(state) = pending.pop_front() {
            reach.states.push(state);
            for (next, word) in neighbours(state)? {
                if !std::mem::replace(&mut reach.is_reached[next], true) {
                    reach.links[next] = Some((state, word));
                    pending.push_back(next);
                }
            }
        }
        Ok(reach)
    }

    pub fn contains(&self, state: usize) -> bool {
        self.is_reached[state]
    }

    /// The state with the fewest letters to go, and among those the one furthest into the pattern.
    pub fn nearest_to_end(&self, case: &Case) -> usize {
        let states = self.states.iter().copied();
        states.min_by_key(|&state| (case.letters.to_end(state), Reverse(state))).unwrap_or(0)
    }

    /// The words from the start to a state.
    pub fn words(&self, state: usize) -> Vec<EntryId> {
        let mut words = self.words_back(state);
        words.reverse();
        words
    }

    /// The words from a state to the end that the search began at.
    pub fn words_back(&self, state: usize) -> Vec<EntryId> {
        std::iter::successors(self.links[state], |&(state, _)| self.links[state])
            .map(|(_, word)| word)
            .collect()
    }

    /// The fewest words that spell the pattern, and no words only if there is no other way.
    pub fn fitting_words(&self, case: &Case) -> Vec<EntryId> {
        let end = self.states[1..].iter().find(|&&state| case.letters.to_end(state) == 0);
        self.words(end.copied().unwrap_or(0))
    }
}
