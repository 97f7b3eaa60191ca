//! The non-removal method: Proof 2 of the paper, with its padding repaired.
//!
//! A large step can call for far more dummies than objects. So the circle is never walked: where
//! Algorithms A and B put an object is worked out from its position.

use std::collections::BTreeSet;

use num_integer::Integer;

use super::partition::{Move, Outcome, Task};
use crate::limits::POSITIONS;

enum Algorithm {
    /// Case 2.3.
    Consecutive,
    /// `inverse` undoes the step along a cycle.
    A {
        inverse: u128,
    },
    B,
}

/// The padded circle, and how it is split.
pub(super) struct Layout {
    task: Task,
    algorithm: Algorithm,
    /// Real and dummy.
    pub groups: u128,
    pub positions: u128,
}

impl Layout {
    pub fn new(task: Task) -> Self {
        let [size, wanted, largest] =
            [task.size, task.groups, task.largest_group()].map(|number| number as u128);
        let step = u128::from(task.step);
        if step == 1 {
            return Self { task, algorithm: Algorithm::Consecutive, groups: wanted, positions: size };
        }
        let groups = if step < wanted { wanted.next_multiple_of(step) } else { least_divisor(task).into() };
        let mut length = (size + (groups - wanted) * largest).div_ceil(groups);
        if step < wanted {
            return Self { task, algorithm: Algorithm::B, groups, positions: groups * length };
        }
        let stride = step / groups;
        while length.gcd(&stride) != 1 {
            length += 1;
        }
        let inverse = (stride as i128).extended_gcd(&(length as i128)).x.rem_euclid(length as i128) as u128;
        Self { task, algorithm: Algorithm::A { inverse }, groups, positions: groups * length }
    }

    /// The paper's name for the case.
    pub fn case(&self) -> &'static str {
        match (&self.algorithm, self.groups == self.task.groups as u128) {
            (Algorithm::A { .. }, true) => "1.1",
            (Algorithm::A { .. }, false) => "1.2",
            (Algorithm::B, true) => "2.1",
            (Algorithm::B, false) => "2.2",
            (Algorithm::Consecutive, _) => "2.3",
        }
    }

    /// The circles that the first pass of Algorithm B makes.
    pub fn circles(&self) -> Vec<Vec<usize>> {
        let step = self.task.step as usize;
        let circle = |start| (start..self.positions as usize).step_by(step).collect();
        if matches!(self.algorithm, Algorithm::B) { (0..step).map(circle).collect() } else { Vec::new() }
    }

    /// The first `count` positions, each with its group, in the order that they are visited.
    pub fn visits(&self, count: usize) -> impl Iterator<Item = (usize, usize)> + use<> {
        let mut visits: Vec<_> = (0..count).map(|position| (self.place(position), position)).collect();
        visits.sort_unstable();
        visits.into_iter().map(|((group, _), position)| (position, group))
    }

    /// A position's group, and its turn within the group.
    fn place(&self, position: usize) -> (usize, usize) {
        let Task { size, groups, step, .. } = self.task;
        let (lap, offset) = (position as u128).div_rem(&self.groups);
        match self.algorithm {
            Algorithm::Consecutive => {
                let (smaller, larger_groups) = size.div_rem(&groups);
                match position.checked_sub(larger_groups * (smaller + 1)) {
                    Some(beyond) => (larger_groups + beyond / smaller, position),
                    None => (position / (smaller + 1), position),
                }
            }
            Algorithm::A { inverse } => {
                (offset as usize, (lap * inverse % (self.positions / self.groups)) as usize)
            }
            Algorithm::B => {
                let (child, parent) = offset.div_rem(&step.into());
                ((parent * (self.groups / u128::from(step)) + child) as usize, lap as usize)
            }
        }
    }
}

/// The least divisor of the step that is at least the number of groups. Past the largest size each
/// object is alone in its cycle, so all divisors give the same groups, and the step itself will do.
fn least_divisor(task: Task) -> u64 {
    (task.groups as u64..=POSITIONS as u64)
        .find(|&divisor| task.step.is_multiple_of(divisor))
        .unwrap_or(task.step)
}

pub(super) fn construct(task: Task) -> Outcome {
    let mut outcome = Outcome { groups: vec![Vec::new(); task.groups], ..Outcome::default() };
    let mut strays = Vec::new();
    for (object, group) in Layout::new(task).visits(task.size) {
        outcome.order.push(object);
        match outcome.groups.get_mut(group) {
            Some(real) => real.push(object),
            None => strays.push((object, group)),
        }
    }
    let mut sizes: BTreeSet<_> = outcome.groups.iter().map(Vec::len).zip(0..).collect();
    let mut strays = strays.into_iter();
    while let Some((object, from)) = strays.next().or_else(|| take_surplus(&mut outcome.groups, &mut sizes)) {
        let (size, to) = sizes.pop_first().expect("there is a group");
        sizes.insert((size + 1, to));
        outcome.groups[to].push(object);
        outcome.moves.push(Move { object, from, to });
    }
    outcome
}

/// Takes the latest object of the fullest group, unless the groups are balanced.
fn take_surplus(groups: &mut [Vec<usize>], sizes: &mut BTreeSet<(usize, usize)>) -> Option<(usize, usize)> {
    let (&(fewest, _), &(most, _)) = (sizes.first()?, sizes.last()?);
    let &(_, fullest) = sizes.range((most, 0)..).next().filter(|_| most > fewest + 1)?;
    sizes.remove(&(most, fullest));
    sizes.insert((most - 1, fullest));
    Some((groups[fullest].pop()?, fullest))
}
