//! Who leaves a circle, and who stays.

use std::fmt;

use super::{Elimination, check_size, check_step, impossible};
use crate::diagnostic::Error;

/// What becomes of a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Fate {
    /// It stays on the circle.
    Kept,
    /// It is counted out.
    Removed,
}

impl fmt::Display for Fate {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Kept => "kept",
            Self::Removed => "removed",
        })
    }
}

/// A circle after counting out. Positions count from 1, and so does the counting: the first
/// position removed is the step itself.
///
/// ```
/// let circle = rcsc::Circle::new(8, 6, 4)?;
/// assert_eq!(circle.removed(), [6, 4, 3, 5]);
/// assert_eq!(circle.kept(), [1, 2, 7, 8]);
/// assert_eq!(circle.runs(), [2, 4, 2]);
/// # Ok::<(), rcsc::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Circle {
    step: u64,
    removed: Vec<usize>,
    fates: Vec<Fate>,
}

impl Circle {
    /// Removes every `step`-th of `size` positions until `remove` have gone.
    ///
    /// # Errors
    ///
    /// If the size or the step is 0, the size is over ten million, or more are to go than there are.
    pub fn new(size: usize, step: u64, remove: usize) -> Result<Self, Error> {
        check_size(size)?;
        check_step(step)?;
        if remove > size {
            return Err(impossible(format!("cannot remove {remove} from a circle of {size}")).into());
        }
        let removed: Vec<usize> = Elimination::new(size as u32, step).take(remove).map(|at| at + 1).collect();
        let mut fates = vec![Fate::Kept; size];
        removed.iter().for_each(|position| fates[position - 1] = Fate::Removed);
        Ok(Self { step, removed, fates })
    }

    /// How many positions there were.
    pub fn size(&self) -> usize {
        self.fates.len()
    }

    /// How many are counted for each one removed.
    pub fn step(&self) -> u64 {
        self.step
    }

    /// The positions removed, in the order that they go.
    pub fn removed(&self) -> &[usize] {
        &self.removed
    }

    /// The positions that stay, in ascending order.
    pub fn kept(&self) -> Vec<usize> {
        (1..=self.size()).filter(|position| self.fates[position - 1] == Fate::Kept).collect()
    }

    /// What becomes of each position, from the first.
    pub fn fates(&self) -> &[Fate] {
        &self.fates
    }

    /// The lengths of the stretches that are all kept or all removed, from position 1.
    pub fn runs(&self) -> Vec<usize> {
        self.fates.chunk_by(Fate::eq).map(<[Fate]>::len).collect()
    }
}
