//! The fewest edits that make a pattern take the letters of one sentence.

use std::collections::VecDeque;

use crate::explain::budget::{Budget, Spent};
use crate::explain::letters::{Letters, Slot, flagged};

/// The most pairs of a letter and a state that an alignment has a table for.
const MOST_CELLS: usize = 1 << 25;

/// A letter of the sentence, a slot of the pattern, or one in the other.
#[derive(Clone, Copy)]
pub(super) struct Pairing<'a> {
    /// With whether it ends its word.
    pub letter: Option<(char, bool)>,
    pub slot: Option<Slot<'a>>,
}

impl Pairing<'_> {
    pub fn is_edit(&self) -> bool {
        !self.letter.zip(self.slot).is_some_and(|((letter, ends_word), slot)| slot.takes(letter, ends_word))
    }
}

pub(super) struct Alignment<'a> {
    pub pairings: Vec<Pairing<'a>>,
    pub edits: usize,
}

impl<'a> Alignment<'a> {
    /// If the best alignment costs too much to find, letters are paired with slots in order.
    pub fn new(letters: &Letters<'a>, spellings: &[String], budget: &mut Budget) -> Self {
        let text: Vec<_> = flagged(spellings.iter().map(String::as_str)).collect();
        let pairings = best(letters, &text, budget).unwrap_or_else(|Spent| {
            let path = letters.way_out(0);
            let pairing =
                |index| Pairing { letter: text.get(index).copied(), slot: path.get(index).copied() };
            (0..text.len().max(path.len())).map(pairing).collect()
        });
        Self { edits: pairings.iter().filter(|pairing| pairing.is_edit()).count(), pairings }
    }
}

/// A breadth-first search in which a letter that fits costs nothing.
fn best<'a>(
    letters: &Letters<'a>,
    text: &[(char, bool)],
    budget: &mut Budget,
) -> Result<Vec<Pairing<'a>>, Spent> {
    let states = letters.state_count();
    let cells = (text.len() + 1).checked_mul(states).filter(|&cells| cells <= MOST_CELLS).ok_or(Spent)?;
    // One more than the edits that reach each cell, so that pages which are never reached stay untouched.
    let mut costs = vec![0u32; cells];
    let cell = |read: usize, state: usize| read * states + state;
    let mut pending = VecDeque::from([(0, 0, 1)]);
    let mut at = loop {
        let (read, state, cost) = pending.pop_front().ok_or(Spent)?;
        if costs[cell(read, state)] != 0 {
            continue;
        }
        costs[cell(read, state)] = cost;
        if read == text.len() && letters.to_end(state) == 0 {
            break (read, state);
        }
        budget.spend(20 + 20 * letters.exits(state).len())?;
        for pairing in pairings(text.get(read).copied(), letters.exits(state)) {
            let (read, state) =
                (read + usize::from(pairing.letter.is_some()), pairing.slot.map_or(state, |slot| slot.to));
            if pairing.is_edit() {
                pending.push_back((read, state, cost + 1))
            } else {
                pending.push_front((read, state, cost))
            }
        }
    };

    let mut entrances = vec![Vec::new(); states];
    letters.slots().for_each(|slot| entrances[slot.to].push(*slot));
    let mut path = Vec::new();
    while at != (0, 0) {
        let (read, state) = at;
        let before = |pairing: &Pairing| {
            (read - usize::from(pairing.letter.is_some()), pairing.slot.map_or(state, |slot| slot.from))
        };
        let leads_here = |pairing: &Pairing| {
            let cost = costs[cell(before(pairing).0, before(pairing).1)];
            cost != 0 && cost + u32::from(pairing.is_edit()) == costs[cell(read, state)]
        };
        let letter = read.checked_sub(1).map(|last| text[last]);
        // Among equals, an edit at the end of the pattern is the easiest to follow.
        let steps = pairings(letter, &entrances[state]).filter(leads_here);
        let pairing = steps.min_by_key(|pairing| !pairing.is_edit()).ok_or(Spent)?;
        at = before(&pairing);
        path.push(pairing);
    }
    path.reverse();
    Ok(path)
}

/// The letter in each slot, then the letter alone, then each slot alone.
fn pairings<'a>(letter: Option<(char, bool)>, slots: &[Slot<'a>]) -> impl Iterator<Item = Pairing<'a>> {
    let slots = || slots.iter().copied().map(Some);
    let with_letter =
        slots().chain([None]).filter(move |_| letter.is_some()).map(move |slot| Pairing { letter, slot });
    with_letter.chain(slots().map(|slot| Pairing { letter: None, slot }))
}
