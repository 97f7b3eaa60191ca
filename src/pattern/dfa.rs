//! Deterministic automata as plain tables, and the operations that combine them.

use std::hash::Hash;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::inputs::{Input, Inputs};
use crate::limits::Limits;

pub(super) type State = u32;

/// An automaton outgrew the limit on states.
#[derive(Debug)]
pub(super) struct TooLarge;

/// How large an automaton may grow.
#[derive(Clone, Copy)]
pub(super) struct Budget {
    pub states: usize,
    /// Transitions, and members of subsets: few states can still have very many of these.
    pub work: usize,
}

impl Budget {
    pub fn new(limits: &Limits) -> Self {
        // A pattern of exactly as many letters as the limit has one state more.
        let states = limits.states.saturating_add(1).min(State::MAX as usize / 8);
        Self { states, work: states.saturating_mul(128).min(State::MAX as usize) }
    }
}

/// State 0 is the start. A missing transition rejects.
#[derive(Debug)]
pub(super) struct Dfa {
    pub accepting: Vec<bool>,
    /// State by state, each in the order of its inputs.
    transitions: Vec<(Input, State)>,
    rows: Vec<Range<usize>>,
}

impl Dfa {
    /// Builds the automaton whose states are the keys reachable from `start`. `expand` lists the
    /// transitions of a key in the order of their inputs, and says whether it accepts.
    pub fn explore<K: Clone + Eq + Hash>(
        start: K,
        budget: Budget,
        mut expand: impl FnMut(&K, &mut Vec<(Input, K)>) -> Result<bool, TooLarge>,
    ) -> Result<Self, TooLarge> {
        let mut dfa = Self { accepting: Vec::new(), transitions: Vec::new(), rows: Vec::new() };
        let mut numbers = FxHashMap::from_iter([(start.clone(), 0)]);
        let mut keys = vec![start];
        let mut steps = Vec::new();
        while let Some(key) = keys.get(dfa.len()) {
            dfa.accepting.push(expand(key, &mut steps)?);
            let row_start = dfa.transitions.len();
            for (input, key) in steps.drain(..) {
                let target = *numbers.entry(key).or_insert_with_key(|key| {
                    keys.push(key.clone());
                    keys.len() as State - 1
                });
                dfa.transitions.push((input, target));
            }
            dfa.rows.push(row_start..dfa.transitions.len());
            if keys.len() > budget.states || dfa.transitions.len() > budget.work {
                return Err(TooLarge);
            }
        }
        Ok(dfa)
    }

    /// Accepts every string.
    pub fn anything(inputs: &Inputs) -> Self {
        let transitions: Vec<_> = (0..inputs.count()).map(|input| (input, 0)).collect();
        Self { accepting: vec![true], rows: std::iter::once(0..transitions.len()).collect(), transitions }
    }

    pub fn len(&self) -> usize {
        self.accepting.len()
    }

    pub fn row(&self, state: State) -> &[(Input, State)] {
        &self.transitions[self.rows[state as usize].clone()]
    }

    pub fn accepts(&self, state: State) -> bool {
        self.accepting[state as usize]
    }

    fn step(&self, state: State, input: Input) -> Option<State> {
        let row = self.row(state);
        row.binary_search_by_key(&input, |&(input, _)| input).ok().map(|index| row[index].1)
    }

    pub fn intersection(&self, other: &Self, budget: Budget) -> Result<Self, TooLarge> {
        Self::explore((0, 0), budget, |&(mine, theirs), steps| {
            let both =
                |&(input, target): &(Input, State)| Some((input, (target, other.step(theirs, input)?)));
            steps.extend(self.row(mine).iter().filter_map(both));
            Ok(self.accepts(mine) && other.accepts(theirs))
        })
    }

    pub fn complement(&self, inputs: &Inputs, budget: Budget) -> Result<Self, TooLarge> {
        Self::explore(Some(0), budget, |&state, steps| {
            steps.extend(
                (0..inputs.count()).map(|input| (input, state.and_then(|state| self.step(state, input)))),
            );
            Ok(!state.is_some_and(|state| self.accepts(state)))
        })
    }

    /// Keeps the strings that are exactly one word.
    pub fn as_one_word(&self, budget: Budget) -> Result<Self, TooLarge> {
        Self::explore((0, false, false), budget, |&(state, has_started, has_ended), steps| {
            let fits = self
                .row(state)
                .iter()
                .filter(|&&(input, _)| !has_ended && Inputs::is_first(input) != has_started);
            steps.extend(fits.map(|&(input, target)| (input, (target, true, Inputs::is_last(input)))));
            Ok(has_ended && self.accepts(state))
        })
    }

    /// Keeps the strings whose flags mark out whole words. The state then knows whether a letter
    /// is the first of its word, so that flag is dropped.
    pub fn as_whole_words(&self, budget: Budget) -> Result<Self, TooLarge> {
        Self::explore((0, true), budget, |&(state, is_between_words), steps| {
            let fits =
                self.row(state).iter().filter(|&&(input, _)| Inputs::is_first(input) == is_between_words);
            steps.extend(
                fits.map(|&(input, target)| (Inputs::without_first(input), (target, Inputs::is_last(input)))),
            );
            Ok(is_between_words && self.accepts(state))
        })
    }
}
