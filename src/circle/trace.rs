//! Every move that led to a partition, dummies included.

use std::collections::VecDeque;

use super::non_removal::Layout;
use super::{Method, Partition, removal};
use crate::diagnostic::Error;
use crate::limits::{TRACED_POSITIONS, fixed_refusal};

/// A position that is reached, and the group that it joins at first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Visit {
    /// It is a dummy if it is greater than the size.
    pub position: usize,
    /// It is a dummy group if it is greater than the number of groups.
    pub group: usize,
}

/// A real object that gives its place to a dummy.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Swap {
    /// The real object.
    pub object: usize,
    /// The dummy that takes its place.
    pub dummy: usize,
    /// The group that the object leaves.
    pub from: usize,
    /// The group that the object joins.
    pub to: usize,
}

/// How a [`Partition`] came about. Positions and groups count from 1.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Trace {
    /// The case of the non-removal method, from `"1.1"` to `"2.3"`.
    pub case: Option<&'static str>,
    /// The circles that the first pass of Algorithm B makes, if it is used.
    pub circles: Vec<Vec<usize>>,
    /// Each position of the padded circle, in the order that it is reached.
    pub visits: Vec<Visit>,
    /// In the order that they are made.
    pub swaps: Vec<Swap>,
    /// The groups after the swaps, before dummies and dummy groups are dropped.
    pub padded_groups: Vec<Vec<usize>>,
}

impl Partition {
    /// Retraces the construction.
    ///
    /// ```
    /// let trace = rcsc::Partition::new(12, 3, 4, rcsc::Method::NonRemoval)?.trace()?;
    /// assert_eq!(trace.case, Some("1.2"));
    /// assert_eq!(trace.padded_groups[3], [13, 14, 15, 16]);
    /// # Ok::<(), rcsc::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the circle has over 100,000 positions with its dummies.
    pub fn trace(&self) -> Result<Trace, Error> {
        let layout = (self.task.method == Method::NonRemoval).then(|| Layout::new(self.task));
        let positions =
            layout.as_ref().map_or(removal::padded_size(self.task) as u128, |layout| layout.positions);
        if positions > TRACED_POSITIONS as u128 {
            let refusal = fixed_refusal(
                "with its dummies, the circle is past",
                TRACED_POSITIONS,
                "positions for a trace",
            );
            return Err(refusal.note("the groups alone need no trace").into());
        }
        let mut visits = Vec::new();
        let mut visit = |position, group| visits.push(Visit { position: position + 1, group: group + 1 });
        match &layout {
            Some(layout) => {
                layout.visits(positions as usize).for_each(|(position, group)| visit(position, group))
            }
            None => _ = removal::construct(self.task, visit),
        }
        let mut circles = layout.as_ref().map(Layout::circles).unwrap_or_default();
        circles.iter_mut().flatten().for_each(|position| *position += 1);
        let (swaps, padded_groups) = self.replay(&visits);
        Ok(Trace { case: layout.map(|layout| layout.case()), circles, visits, swaps, padded_groups })
    }

    /// Pairs each move with its dummy, and gives the groups that result.
    fn replay(&self, visits: &[Visit]) -> (Vec<Swap>, Vec<Vec<usize>>) {
        let count = visits.iter().map(|visit| visit.group).fold(self.task.groups, usize::max);
        let (mut groups, mut dummies) = (vec![Vec::new(); count], vec![VecDeque::new(); count]);
        let mut slots = vec![0; visits.len() + 1];
        for &Visit { position, group } in visits {
            slots[position] = groups[group - 1].len();
            groups[group - 1].push(position);
            dummies[group - 1].extend((position > self.task.size).then_some(position));
        }
        let mut swaps = Vec::new();
        for moved in &self.moves {
            let (object, from, to) = (moved.object + 1, moved.from, moved.to);
            // In removal the dummy has just arrived and pushes the object out. Otherwise they trade.
            let holder = if self.task.method == Method::Removal { from } else { to };
            let dummy = dummies[holder].pop_front().expect("a group has room only where it has a dummy");
            if holder == from {
                groups[from].retain(|&position| position != object);
                groups[to].push(object);
            } else {
                groups[from][slots[object]] = dummy;
                groups[to][slots[dummy]] = object;
                slots.swap(object, dummy);
                dummies[from].push_back(dummy);
            }
            swaps.push(Swap { object, dummy, from: from + 1, to: to + 1 });
        }
        (swaps, groups)
    }
}
