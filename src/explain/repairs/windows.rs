//! The parts of a long pattern where edits are most likely to help.

use crate::explain::budget::{Budget, Spent};
use crate::explain::case::Case;

/// How many letters a window reaches to each side: a word or two.
const RADIUS: usize = 12;

/// For each state, whether it is near a place where words or the grammar get stuck; and the same
/// with the two ends of the pattern, where a sentence can often be opened or closed another way.
pub(super) fn windows(case: &Case, budget: &mut Budget) -> Result<[Vec<bool>; 2], Spent> {
    let letters = &case.letters;
    let mut sites = gaps(case, budget)?;
    sites.extend(case.impasse.get());
    let ends = (0..letters.state_count()).filter(|&state| state == 0 || letters.to_end(state) == 0);
    let with_ends = sites.iter().copied().chain(ends).collect();
    let mut neighbours = vec![Vec::new(); letters.state_count()];
    for slot in letters.slots() {
        neighbours[slot.from].push(slot.to);
        neighbours[slot.to].push(slot.from);
    }
    Ok([sites, with_ends].map(|mut rim: Vec<usize>| {
        let mut is_near = vec![false; letters.state_count()];
        for _ in 0..=RADIUS {
            rim.retain(|&state| !std::mem::replace(&mut is_near[state], true));
            rim = rim.iter().flat_map(|&state| &neighbours[state]).copied().collect();
        }
        is_near
    }))
}

/// The states at which words get stuck, if they start again one letter further on each time.
fn gaps(case: &Case, budget: &mut Budget) -> Result<Vec<usize>, Spent> {
    let letters = &case.letters;
    let mut is_reached = vec![false; letters.state_count()];
    let (mut gaps, mut pending, mut furthest) = (Vec::new(), vec![0], 0);
    loop {
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut is_reached[state], true) {
                furthest = std::cmp::min_by_key(furthest, state, |&state| letters.to_end(state));
                pending.extend(case.moves(state, budget)?.iter().map(|step| step.to));
            }
        }
        let Some(slot) = letters.nearer(furthest) else { return Ok(gaps) };
        gaps.push(furthest);
        pending.push(slot.to);
    }
}
