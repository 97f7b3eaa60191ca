//! The stretch of the pattern that no words cross.

use super::pointing::{places, spelled_out};
use super::reach::Reach;
use crate::diagnostic::wording::{counted, grouped};
use crate::diagnostic::{Code, Diagnostic};
use crate::dictionary::EntryId;
use crate::explain::budget::{Budget, Spent};
use crate::explain::case::Case;
use crate::explain::letters::{Slot, some_letters};
use crate::explain::notation::{numbered, phrase_of};

/// A wider stretch between the two sides may hold several gaps, so only its first is shown.
const WIDEST: usize = 12;

/// `left` are the words that get furthest from the start.
pub(super) fn evidence(case: &Case, left: &[EntryId], budget: &mut Budget) -> Diagnostic {
    let spec = case.spec;
    let mut path = case.path_of(left);
    let reached = path.len();
    path.extend(case.letters.way_out(path.last().map_or(0, |slot| slot.to)));
    let right = budget.attempt(|budget| from_the_right(case, &path, budget));
    let word_length = forced_length(case, &path[reached..]);
    let width = match (word_length, &right) {
        (Some(length), _) => length,
        (_, &Some((start, _))) if start > reached && start - reached <= WIDEST => start - reached,
        _ => longest_beginning(case, &path[reached..]) + 1,
    };
    let stretch = reached..path.len().min(reached + width);
    let (letters, asked) = (numbered(&stretch), spelled_out(spec, &path[stretch.clone()]));
    let label = match word_length {
        Some(length) => format!("no word of {} fits {letters}, {asked}", counted(length, "letter")),
        None => format!("no words cross {letters}, {asked}"),
    };
    let mut diagnostic = Diagnostic::new(Code::Gap, "no sequence of words spells this pattern");
    for (index, place) in places(spec, &spec.patterns, &path, stretch).iter().enumerate() {
        diagnostic = diagnostic.at(place, if index == 0 { &label } else { "and this applies there too" });
    }

    let side = |side: &str, reach: &str, letter: usize, words: &[EntryId]| match words {
        [] => format!("from the {side}, no word fits at all"),
        _ => format!(
            "from the {side}, words reach {reach} letter {}: {}",
            grouped(letter as u64),
            phrase_of(words, &spec.dictionary)
        ),
    };
    let overlaps = right.as_ref().is_some_and(|&(start, _)| start < reached);
    diagnostic
        .note(side("left", "as far as", reached, left))
        .notes_from(right.map(|(start, words)| side("right", "back to", start + 1, &words)))
        .notes_from(overlaps.then(|| "the two sides overlap, but never break at the same letter".to_owned()))
}

/// The first letter of the path from which words lead to the end, and those words.
fn from_the_right(case: &Case, path: &[Slot], budget: &mut Budget) -> Result<(usize, Vec<EntryId>), Spent> {
    let reach = Reach::from_end(case, budget)?;
    // The path is only one way to divide its letters into words, so all are followed.
    let mut states = vec![0];
    for (index, slot) in path.iter().enumerate() {
        let letter = some_letters(slot.set).next().unwrap_or_default();
        let exits = states.iter().flat_map(|&state| case.letters.exits(state));
        let exits: Vec<&Slot> = exits.filter(|exit| exit.set.contains(letter)).collect();
        budget.spend(100 + 20 * exits.len())?;
        if let Some(exit) = exits.iter().find(|exit| exit.allows_place(true) && reach.contains(exit.to)) {
            return Ok((index + 1, reach.words_back(exit.to)));
        }
        states = exits.iter().map(|exit| exit.to).collect();
        states.sort_unstable();
        states.dedup();
    }
    Ok((path.len(), Vec::new()))
}

/// The length of the next word, if the pattern leaves no choice.
fn forced_length(case: &Case, slots: &[Slot]) -> Option<usize> {
    let may = |slot: &Slot, ends_word| {
        case.letters.exits(slot.from).iter().any(|exit| exit.allows_place(ends_word))
    };
    let last = slots.iter().position(|slot| may(slot, true))?;
    (case.letters.sees_words() && !may(&slots[last], false)).then_some(last + 1)
}

/// How many of the slots the beginning of some word fills.
fn longest_beginning(case: &Case, slots: &[Slot]) -> usize {
    let dictionary = &case.spec.dictionary;
    let filled = |entry| {
        let pairs = dictionary.letters(entry).chars().zip(slots);
        pairs.take_while(|(letter, slot)| slot.set.contains(*letter)).count()
    };
    dictionary.entries().map(|(entry, _)| filled(entry)).max().unwrap_or(0)
}
