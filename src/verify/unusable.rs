//! The words of a text that no sentence can have.

use rustc_hash::FxHashSet;

use super::readings::{Meaning, Readings};
use crate::diagnostic::wording::{counted, quoted, suggestion};
use crate::diagnostic::{Code, Diagnostic};
use crate::dictionary::Index;
use crate::source::Span;
use crate::spec::Spec;

/// A suggestion looks at the whole dictionary, so only this many words get a note of their own.
const WORDS_SHOWN: usize = 5;

/// Each word once, in the order of the text.
#[derive(Default)]
pub(super) struct Unusable {
    pub unknown: Vec<Span>,
    /// With the letter that the alphabet lacks.
    pub foreign: Vec<(Span, char)>,
}

impl Unusable {
    pub fn new(index: &Index, readings: &Readings, text: &Span) -> Self {
        let (mut unusable, mut seen) = (Self::default(), FxHashSet::default());
        for token in readings.tokens().filter(|token| token.entries().is_empty()) {
            if !seen.insert(&text.text()[token.range.clone()]) {
                continue;
            }
            let word = text.part(token.range.clone());
            let letter = match token.meaning {
                Meaning::Foreign(letter) => Some(letter),
                _ => {
                    unusable.unknown.extend((!index.is_empty()).then(|| word.clone()));
                    index.alphabet.spell(word.text(), &mut String::new()).err()
                }
            };
            unusable.foreign.extend(letter.map(|letter| (word, letter)));
        }
        unusable
    }

    pub fn is_empty(&self) -> bool {
        self.unknown.is_empty() && self.foreign.is_empty()
    }

    pub fn diagnostics(&self, spec: &Spec) -> Vec<Diagnostic> {
        let foreign = self.foreign.iter().take(WORDS_SHOWN).map(|(word, letter)| {
            let mut characters = word.text().char_indices();
            let found =
                characters.find(|&(_, character)| spec.alphabet.foreign_in(character) == Some(*letter));
            let place =
                found.map_or(word.clone(), |(at, character)| word.part(at..at + character.len_utf8()));
            Diagnostic::new(
                Code::DoesNotFit,
                format!("`{letter}` is in no class, so {} cannot be used", quoted(word.text())),
            )
            .at(&place, "")
            .note("to use a letter, add it to a class or list it as `silent`")
        });
        let unknown = self.unknown.iter().zip(1..=WORDS_SHOWN).map(|(word, number)| {
            let more = Some(self.unknown.len() - number).filter(|&more| more > 0 && number == WORDS_SHOWN);
            Diagnostic::new(Code::UnknownWord, format!("{} is not in the dictionary", quoted(word.text())))
                .at(word, "")
                .notes_from(likely_slip(spec, word.text()))
                .notes_from(more.map(|more| format!("it also lacks {}", counted(more, "later word"))))
        });
        foreign.chain(unknown).collect()
    }
}

/// Slips seldom change both ends of a word, which spares comparing it with most of the dictionary.
fn likely_slip(spec: &Spec, word: &str) -> Option<String> {
    let lower = word.to_lowercase();
    let (first, last) = (lower.chars().next()?, lower.chars().next_back()?);
    let words = spec.dictionary.entries().map(|(entry, _)| spec.dictionary.word(entry));
    suggestion(word, words.filter(|known| known.starts_with(first) || known.ends_with(last)))
}
