//! Balanced partitions of a circle: Theorem 2.1 of the paper.

use std::fmt;

use super::{check_size, check_step, impossible, non_removal, removal};
use crate::diagnostic::wording::counted;
use crate::diagnostic::{Diagnostic, Error};

/// Which of the paper's two constructions makes a [`Partition`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Objects leave the circle as they are counted out, and fill one group after another.
    Removal,
    /// Objects stay, and each cycle that the step traces is a group.
    NonRemoval,
}

impl Method {
    pub(crate) fn named(name: &str) -> Option<Self> {
        match name {
            "removal" => Some(Self::Removal),
            "non-removal" | "non_removal" => Some(Self::NonRemoval),
            _ => None,
        }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Removal => "removal",
            Self::NonRemoval => "non-removal",
        })
    }
}

/// What is asked for. Positions from `size` on, counted from 0, are dummies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Task {
    pub size: usize,
    pub groups: usize,
    pub step: u64,
    pub method: Method,
}

impl Task {
    pub fn largest_group(&self) -> usize {
        self.size.div_ceil(self.groups)
    }
}

/// A real object that changes groups. All three count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Move {
    pub object: usize,
    pub from: usize,
    pub to: usize,
}

/// What a construction did with the real objects, counted from 0.
#[derive(Default)]
pub(super) struct Outcome {
    pub groups: Vec<Vec<usize>>,
    pub order: Vec<usize>,
    pub moves: Vec<Move>,
}

/// The numbers from 1 to a size, in groups whose sizes differ by at most one.
///
/// ```
/// use rcsc::{Method, Partition};
///
/// let partition = Partition::new(10, 3, 4, Method::Removal)?;
/// assert_eq!(partition.groups(), [vec![4, 5, 8], vec![3, 7, 10], vec![1, 2, 6, 9]]);
/// # Ok::<(), rcsc::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Partition {
    pub(crate) task: Task,
    groups: Vec<Vec<usize>>,
    /// The real objects, from 0, in the order that they are visited.
    pub(crate) order: Vec<usize>,
    pub(super) moves: Vec<Move>,
}

impl Partition {
    /// Splits `size` objects into `groups` groups, by stepping round the circle.
    ///
    /// # Errors
    ///
    /// If a number is 0, the size is over ten million, or there are more groups than objects.
    pub fn new(size: usize, groups: usize, step: u64, method: Method) -> Result<Self, Error> {
        Ok(Self::checked(size, groups, step, method)?)
    }

    pub(crate) fn checked(size: usize, groups: usize, step: u64, method: Method) -> Result<Self, Diagnostic> {
        check_size(size)?;
        check_step(step)?;
        if groups == 0 {
            return Err(impossible("a partition has one group or more"));
        }
        if groups > size {
            let message =
                format!("cannot split {} into {}", counted(size, "object"), counted(groups, "group"));
            return Err(impossible(message).note("each group needs at least one"));
        }
        let task = Task { size, groups, step, method };
        let Outcome { mut groups, order, moves } = match method {
            Method::Removal => removal::construct(task, |_, _| {}),
            Method::NonRemoval => non_removal::construct(task),
        };
        for group in &mut groups {
            group.iter_mut().for_each(|object| *object += 1);
            group.sort_unstable();
        }
        Ok(Self { task, groups, order, moves })
    }

    /// The objects of each group, in ascending order.
    pub fn groups(&self) -> &[Vec<usize>] {
        &self.groups
    }

    /// The group of each object in turn. Groups count from 1.
    pub fn arrangement(&self) -> Vec<usize> {
        let mut arrangement = vec![0; self.task.size];
        for (index, group) in self.groups.iter().enumerate() {
            group.iter().for_each(|object| arrangement[object - 1] = index + 1);
        }
        arrangement
    }
}
