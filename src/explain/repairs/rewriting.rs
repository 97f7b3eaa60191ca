//! Writes the edited pattern, in the style of the original, and says what the edits are.

use super::alignment::{Alignment, Pairing};
use crate::alphabet::Alphabet;
use crate::diagnostic::wording::counted;
use crate::explain::case::Case;
use crate::explain::notation::{Atom, numbered, sequence};
use crate::pattern::Form;

/// Edits in more places than this, or that take more characters to say, are counted and not listed.
const MOST_LISTED: usize = 3;
const LONGEST_LISTED: usize = 70;

pub(super) struct Rewriting<'a, 'b> {
    case: &'a Case<'b>,
    pairings: &'a [Pairing<'a>],
    /// For each pairing that has a letter, what the new pattern asks for.
    atoms: Vec<Option<Atom>>,
}

impl<'a, 'b> Rewriting<'a, 'b> {
    pub fn new(case: &'a Case<'b>, alignment: &'a Alignment<'a>) -> Self {
        let alphabet = &case.spec.alphabet;
        let pairings = &alignment.pairings;
        let old = |pairing: &Pairing| Some(Atom::of(pairing.slot?.set, alphabet));
        let mut model = pairings.iter().find_map(old);
        let atom = |pairing: &Pairing| {
            model = old(pairing).or(model.take());
            let (letter, _) = pairing.letter?;
            let fits = pairing.slot.is_some_and(|slot| slot.set.contains(letter));
            if fits { model.clone() } else { Some(like(model.as_ref(), letter, alphabet)) }
        };
        Self { case, pairings, atoms: pairings.iter().map(atom).collect() }
    }

    /// The pattern, and then the same letter by letter, for classes whose names cannot be written so.
    pub fn patterns(&self) -> [String; 2] {
        let letters: Vec<(char, bool)> = self.pairings.iter().filter_map(|pairing| pairing.letter).collect();
        let atoms: Vec<Atom> = self.atoms.iter().flatten().cloned().collect();
        let literal: Vec<Atom> = letters.iter().map(|&(letter, _)| Atom::set(&[letter], "")).collect();
        [atoms, literal].map(|atoms| match &self.case.spec.patterns[..] {
            _ if atoms.is_empty() => sequence(&atoms),
            _ if self.case.letters.sees_words() => words(&atoms, &letters),
            // Only with two classes do the first and the lengths fix every run.
            [only] if matches!(&only.value, Form::Runs { classes, .. } if classes.len() == 2) => {
                runs(&atoms).unwrap_or_else(|| sequence(&atoms))
            }
            _ => sequence(&atoms),
        })
    }

    /// Letters are numbered as in the original pattern.
    pub fn description(&self) -> String {
        let (mut edits, mut tally, mut read, mut passed) = (Vec::new(), [0; 3], 0, 0);
        for run in self.pairings.chunk_by(|a, b| Edit::of(a) == Edit::of(b)) {
            let old = passed..passed + run.iter().filter(|pairing| pairing.slot.is_some()).count();
            let new = sequence(&Vec::from_iter(self.atoms[read..read + run.len()].iter().flatten().cloned()));
            (read, passed) = (read + run.len(), old.end);
            let Some(edit) = Edit::of(&run[0]) else { continue };
            let (letters, is_one) = (|| numbered(&old), old.len() == 1);
            let (kind, text) = match edit {
                Edit::Change => {
                    (0, format!("{} {} `{new}`", letters(), if is_one { "becomes" } else { "become" }))
                }
                Edit::EndWord => (0, format!("a word ends at {}", letters())),
                Edit::JoinWords => (0, format!("no word ends at {}", letters())),
                Edit::Add if passed == 0 => (1, format!("`{new}` is added at the start")),
                Edit::Add => (1, format!("`{new}` is added after {}", numbered(&(passed - 1..passed)))),
                Edit::Drop => (2, format!("{} {} dropped", letters(), if is_one { "is" } else { "are" })),
            };
            tally[kind] += run.len();
            edits.push(text);
        }
        if edits.len() > MOST_LISTED || edits.iter().any(|edit| edit.chars().count() > LONGEST_LISTED) {
            let kinds =
                tally.into_iter().zip(["changed", "added", "dropped"]).filter(|&(count, _)| count > 0);
            edits = kinds.map(|(count, kind)| format!("{} {kind}", counted(count, "letter"))).collect();
        }
        edits.join("; ")
    }
}

#[derive(PartialEq)]
enum Edit {
    Change,
    EndWord,
    JoinWords,
    Add,
    Drop,
}

impl Edit {
    fn of(pairing: &Pairing) -> Option<Self> {
        pairing.is_edit().then(|| match (pairing.letter, pairing.slot) {
            (None, _) => Self::Drop,
            (_, None) => Self::Add,
            (Some((letter, _)), Some(slot)) if !slot.set.contains(letter) => Self::Change,
            (Some((_, true)), _) => Self::EndWord,
            (Some((_, false)), _) => Self::JoinWords,
        })
    }
}

/// An atom for a letter, of the same kind as its neighbour or the one that it replaces.
fn like(model: Option<&Atom>, letter: char, alphabet: &Alphabet) -> Atom {
    match (model, alphabet.class_of(letter)) {
        (Some(Atom::Any), _) => Atom::Any,
        (Some(Atom::Letter(_)), _) | (_, None) => Atom::Letter(letter),
        (_, Some(class)) => Atom::Class(alphabet.classes()[class].name.clone()),
    }
}

fn words(mut atoms: &[Atom], letters: &[(char, bool)]) -> String {
    let is_lengths = atoms.iter().all(|atom| *atom == Atom::Any);
    let lengths = letters.split_inclusive(|&(_, ends_word)| ends_word).map(<[_]>::len);
    if is_lengths {
        return format!(
            "lengths({})",
            lengths.map(|length| length.to_string()).collect::<Vec<_>>().join(", ")
        );
    }
    let word = |length| format!("word({})", sequence(atoms.split_off(..length).unwrap_or_default()));
    lengths.map(word).collect::<Vec<_>>().join(" ")
}

fn runs(atoms: &[Atom]) -> Option<String> {
    let runs: Vec<&[Atom]> = atoms.chunk_by(|a, b| a == b).collect();
    let are_classes = atoms.iter().all(|atom| matches!(atom, Atom::Class(_)));
    let lengths: Vec<String> = runs.iter().map(|run| run.len().to_string()).collect();
    are_classes.then(|| format!("runs({}, first: {})", lengths.join(", "), sequence(&atoms[..1])))
}
