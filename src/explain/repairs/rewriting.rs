//! Writes the edited pattern, in the style of the original, and says what the edits are.

use super::alignment::{Alignment, Pairing};
use crate::alphabet::Alphabet;
use crate::diagnostic::wording::{counted, grouped, listed};
use crate::explain::case::Case;
use crate::explain::notation::{Atom, sequence};
use crate::pattern::Form;

/// More edits than this are counted, not listed.
const MOST_LISTED: usize = 3;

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
        let (mut edits, mut tally, mut number) = (Vec::new(), [0; 3], 0);
        for (pairing, atom) in self.pairings.iter().zip(&self.atoms) {
            number += u64::from(pairing.slot.is_some());
            if !pairing.is_edit() {
                continue;
            }
            let (place, atom) = (format!("letter {}", grouped(number)), sequence(atom.as_slice()));
            let (kind, edit) = match (pairing.letter, pairing.slot) {
                (None, _) => (2, format!("{place} is dropped")),
                (_, None) if number == 0 => (1, format!("`{atom}` is added at the start")),
                (_, None) => (1, format!("`{atom}` is added after {place}")),
                (Some((letter, _)), Some(slot)) if !slot.set.contains(letter) => {
                    (0, format!("{place} becomes `{atom}`"))
                }
                (Some((_, true)), _) => (0, format!("a word ends at {place}")),
                (Some((_, false)), _) => (0, format!("no word ends at {place}")),
            };
            tally[kind] += 1;
            edits.push(edit);
        }
        if edits.len() > MOST_LISTED {
            let kinds =
                tally.into_iter().zip(["changed", "added", "dropped"]).filter(|&(count, _)| count > 0);
            edits = kinds.map(|(count, kind)| format!("{} {kind}", counted(count, "letter"))).collect();
        }
        listed(edits, "and")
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
