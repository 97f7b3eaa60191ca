//! From runs back to the steps that give them.

use num_integer::Integer;

use super::{Elimination, Fate, check_size, check_step, impossible};
use crate::diagnostic::Error;

/// A search ends early once it has tried this many removals, or found this many steps.
const MOST_REMOVALS: usize = 20_000_000;
const MOST_FOUND: usize = 100_000;

/// One way of counting out that gives the runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// How many are counted for each one removed.
    pub step: u64,
    /// How many are removed.
    pub remove: usize,
    /// What becomes of the first run.
    pub first: Fate,
}

/// The steps that give some runs, up to a bound.
///
/// ```
/// let steps = rcsc::Steps::search(&[4, 5, 2, 1, 3, 1, 1, 2, 2, 3, 1, 2, 2, 1], 2000)?;
/// let [only] = steps.found() else { panic!() };
/// assert_eq!((only.step, only.remove, only.first), (9, 15, rcsc::Fate::Kept));
/// # Ok::<(), rcsc::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Steps {
    found: Vec<Step>,
    bound: u64,
    period: Option<u64>,
}

impl Steps {
    /// Tries each step from 1 to `max_step`, with the first run kept and with it removed.
    ///
    /// # Errors
    ///
    /// If a run or `max_step` is 0, or the runs add up to nothing or to over ten million.
    pub fn search(runs: &[usize], max_step: u64) -> Result<Self, Error> {
        if runs.contains(&0) {
            return Err(impossible("a run has one position or more").into());
        }
        let size = runs.iter().copied().fold(0, usize::saturating_add);
        check_size(size)?;
        check_step(max_step)?;
        let is_like_first: Vec<bool> = runs
            .iter()
            .enumerate()
            .flat_map(|(index, &length)| std::iter::repeat_n(index % 2 == 0, length))
            .collect();
        let like_first: usize = runs.iter().step_by(2).sum();
        let ways = [(Fate::Kept, size - like_first), (Fate::Removed, like_first)];

        let mut steps =
            Self { found: Vec::new(), bound: 0, period: period(size, like_first.max(size - like_first)) };
        let (mut elimination, mut removed, mut work) = (Elimination::new(size as u32, 1), Vec::new(), 0);
        while steps.bound < max_step && work < MOST_REMOVALS && steps.found.len() < MOST_FOUND {
            steps.bound += 1;
            for (first, remove) in ways {
                elimination.restart(steps.bound, removed.drain(..));
                let mut order = elimination.by_ref().take(remove).inspect(|&position| removed.push(position));
                if order.all(|position| is_like_first[position] == (first == Fate::Removed)) {
                    steps.found.push(Step { step: steps.bound, remove, first });
                }
                work += removed.len();
            }
        }
        Ok(steps)
    }

    /// Each step that gives the runs, the smallest first.
    pub fn found(&self) -> &[Step] {
        &self.found
    }

    /// Every step up to this one was tried. It is less than was asked for if the search grew too long.
    pub fn bound(&self) -> u64 {
        self.bound
    }

    /// A number that can be added to any step without changing who is removed, if the search went
    /// that far. Then larger steps give nothing new.
    pub fn period(&self) -> Option<u64> {
        self.period.filter(|&period| period <= self.bound)
    }
}

/// Each removal sees the step only modulo the number that remain.
fn period(size: usize, remove: usize) -> Option<u64> {
    (size - remove + 1..=size)
        .map(|remaining| remaining as u64)
        .try_fold(1, |period: u64, remaining| period.checked_mul(remaining / period.gcd(&remaining)))
}
