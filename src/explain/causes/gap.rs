//! The stretch of the pattern that no words cross.

use super::pointing::{numbered, places, spelled_out};
use super::reach::Reach;
use crate::diagnostic::wording::{counted, grouped};
use crate::diagnostic::{Code, Diagnostic};
use crate::dictionary::EntryId;
use crate::explain::budget::Budget;
use crate::explain::case::Case;
use crate::explain::letters::Slot;
use crate::explain::notation::phrase_of;
use crate::pattern::Place;

/// A wider stretch between the two sides may hold several gaps, so only its first is shown.
const WIDEST: usize = 12;

/// `left` are the words that get furthest from the start.
pub(super) fn evidence(case: &Case, left: &[EntryId], budget: &mut Budget) -> Diagnostic {
    let spec = case.spec;
    let mut path = case.path_of(left);
    let reached = path.len();
    path.extend(case.letters.way_out(path.last().map_or(0, |slot| slot.to)));
    let right = budget.attempt(|budget| Reach::from_end(case, budget)).map(|reach| {
        let start = path.iter().position(|slot| reach.contains(slot.from)).unwrap_or(path.len());
        (start, path.get(start).map_or(Vec::new(), |slot| reach.words_back(slot.from)))
    });
    let end = match right {
        Some((start, _)) if start > reached && start - reached <= WIDEST => start,
        _ => path.len().min(reached + longest_beginning(case, &path[reached..]) + 1),
    };
    let stretch = reached..end;
    let asked = format!("no words cross {}, {}", numbered(&stretch), spelled_out(spec, &path[stretch.clone()]));
    let mut diagnostic = Diagnostic::new(Code::Gap, "no sequence of words spells this pattern");
    for (index, place) in places(spec, &spec.patterns, &path, stretch).iter().enumerate() {
        diagnostic = diagnostic.at(place, if index == 0 { &asked } else { "this constrains them too" });
    }

    let words = |entries: &[EntryId]| phrase_of(entries, &spec.dictionary);
    let from_left = match reached {
        0 => "from the left, no word fits at all".to_owned(),
        _ => format!("from the left, words reach as far as letter {}: {}", grouped(reached as u64), words(left)),
    };
    let from_right = right.iter().flat_map(|(start, right)| {
        let reach = match right[..] {
            [] => "from the right, no word fits at all".to_owned(),
            _ => format!("from the right, words reach back to letter {}: {}", grouped(*start as u64 + 1), words(right)),
        };
        let overlap = (*start < reached).then(|| "the two sides overlap, but never break at the same letter".to_owned());
        [reach].into_iter().chain(overlap)
    });
    let word_end = path[reached..].iter().position(|slot| slot.place == Place::Last).map(|last| {
        format!("on this reading of the pattern, the next word has {}", counted(last + 1, "letter"))
    });
    diagnostic.note(from_left).notes_from(from_right).notes_from(word_end)
}

/// How many of the slots the beginning of some word fills.
fn longest_beginning(case: &Case, slots: &[Slot]) -> usize {
    let dictionary = &case.spec.dictionary;
    let filled = |entry| {
        let pairs = dictionary.letters(entry).chars().zip(slots);
        pairs.take_while(|(letter, slot)| slot.set.contains(*letter)).count()
    };
    let word_end = slots.iter().position(|slot| slot.place == Place::Last).unwrap_or(usize::MAX);
    dictionary.entries().map(|(entry, _)| filled(entry)).max().unwrap_or(0).min(word_end)
}
