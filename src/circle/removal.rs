//! The removal method: Proof 1 of the paper, with no dummy groups.

use super::Elimination;
use super::partition::{Move, Outcome, Task};

/// How many positions the circle has with its dummies.
pub(super) fn padded_size(task: Task) -> usize {
    task.largest_group() * task.groups
}

/// `visit` sees each position, dummies included, with the group that it first joins.
pub(super) fn construct(task: Task, mut visit: impl FnMut(usize, usize)) -> Outcome {
    let mut outcome = Outcome { groups: vec![Vec::new(); task.groups], ..Outcome::default() };
    let groups = &mut outcome.groups;
    // The first groups have one dummy each.
    let (mut dummies, mut open) = (0, 0);
    for position in Elimination::new(padded_size(task) as u32, task.step) {
        let is_full =
            |group: usize| groups[group].len() + usize::from(group < dummies) == task.largest_group();
        while is_full(open) {
            open += 1;
        }
        if position < task.size {
            visit(position, open);
            groups[open].push(position);
            outcome.order.push(position);
            continue;
        }
        visit(position, dummies);
        if is_full(dummies)
            && let Some(object) = groups[dummies].pop()
        {
            groups[open].push(object);
            outcome.moves.push(Move { object, from: dummies, to: open });
        }
        dummies += 1;
    }
    outcome
}
