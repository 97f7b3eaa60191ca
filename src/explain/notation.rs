//! Writes sets of letters back in the language of patterns, and words for use in messages.

use std::fmt::Write;
use std::ops::Range;

use crate::alphabet::{self, Alphabet, in_set};
use crate::diagnostic::wording::grouped;
use crate::dictionary::{Dictionary, EntryId};
use crate::pattern::LetterSet;

/// A sequence of more words than this is shown by its two ends.
const MOST_WORDS: usize = 12;

/// One position of a pattern, as text.
#[derive(Clone, PartialEq, Eq)]
pub(super) enum Atom {
    Any,
    Class(String),
    Letter(char),
    Set(String),
}

impl Atom {
    pub fn of(set: &LetterSet, alphabet: &Alphabet) -> Self {
        let (inside, outside): (Vec<char>, Vec<char>) = match alphabet.letters() {
            Some(letters) => letters.partition(|&letter| set.contains(letter)),
            None if set.is_negated() => (Vec::new(), set.listed().0.to_vec()),
            None => (set.listed().0.to_vec(), Vec::new()),
        };
        let is_open = alphabet.classes().is_empty();
        if let Some(class) = alphabet.classes().iter().find(|class| class.letters == inside) {
            Self::Class(class.name.clone())
        } else if let [letter] = inside[..] {
            Self::Letter(letter)
        } else if if is_open { set.is_negated() } else { outside.len() < inside.len() } {
            if outside.is_empty() { Self::Any } else { Self::set(&outside, "^") }
        } else {
            Self::set(&inside, "")
        }
    }

    pub fn set(letters: &[char], prefix: &str) -> Self {
        let letters: String = letters.iter().copied().map(in_set).collect();
        Self::Set(format!("[{prefix}{letters}]"))
    }
}

/// The atoms one after the other, with repeats counted and letters joined into text.
pub(super) fn sequence(atoms: &[Atom]) -> String {
    let is_joined = |a: &Atom, b: &Atom| a == b || matches!((a, b), (Atom::Letter(_), Atom::Letter(_)));
    let part = |run: &[Atom]| {
        let is_repeat = run.len() > 1 && run.iter().all(|atom| *atom == run[0]);
        let mut text = match &run[0] {
            Atom::Any => ".".to_owned(),
            Atom::Class(text) | Atom::Set(text) => text.clone(),
            Atom::Letter(_) => string(if is_repeat { &run[..1] } else { run }),
        };
        if is_repeat {
            _ = write!(text, "{{{}}}", run.len());
        }
        text
    };
    if atoms.is_empty() {
        "()".into()
    } else {
        atoms.chunk_by(is_joined).map(part).collect::<Vec<_>>().join(" ")
    }
}

fn string(atoms: &[Atom]) -> String {
    let letters =
        atoms.iter().filter_map(|atom| if let Atom::Letter(letter) = atom { Some(*letter) } else { None });
    alphabet::string(&String::from_iter(letters))
}

/// Words in backticks, with the middle of a long sequence left out.
pub(super) fn phrase(words: &[impl AsRef<str>]) -> String {
    let mut shown: Vec<&str> = words.iter().map(AsRef::as_ref).collect();
    if shown.len() > MOST_WORDS {
        shown.splice(MOST_WORDS / 3..shown.len() - MOST_WORDS / 2, ["…"]);
    }
    if shown.is_empty() { "the empty sentence".into() } else { format!("`{}`", shown.join(" ")) }
}

pub(super) fn phrase_of(entries: &[EntryId], dictionary: &Dictionary) -> String {
    phrase(&entries.iter().map(|&entry| dictionary.word(entry)).collect::<Vec<_>>())
}

/// "letter 4" or "letters 4 to 6", for a stretch counted from 0.
pub(super) fn numbered(stretch: &Range<usize>) -> String {
    let (first, last) = (grouped(stretch.start as u64 + 1), grouped(stretch.end as u64));
    match stretch.len() {
        1 => format!("letter {first}"),
        2 => format!("letters {first} and {last}"),
        _ => format!("letters {first} to {last}"),
    }
}
