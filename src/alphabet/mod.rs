//! Classes of letters, and how text is spelled in them.

mod blocks;
mod counts;
mod describe;
#[cfg(test)]
mod tests;
mod unicode;
mod vector;

use std::collections::BTreeMap;

pub use blocks::Block;
pub use counts::VectorCounts;
pub(crate) use describe::{in_set, string};
pub(crate) use unicode::{folded, is_direction_control, is_letter_or_digit, is_padding, normalised};
pub use vector::RunVector;

use crate::source::Span;

/// What one character counts as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reading {
    Letter(char),
    Nothing,
    /// A letter or digit that the alphabet lacks.
    Foreign(char),
}

#[derive(Debug)]
pub(crate) struct Class {
    pub name: String,
    /// Sorted.
    pub letters: Vec<char>,
    pub span: Span,
}

#[derive(Debug)]
pub(crate) struct Alphabet {
    classes: Vec<Class>,
    /// The class of each listed character, or `None` if it is silent.
    listed: BTreeMap<char, Option<usize>>,
    case_sensitive: bool,
    /// Most words are ASCII, and need no normalising.
    ascii: [Reading; 128],
}

impl Alphabet {
    /// The letters must be normalised already. With no classes, every letter and digit counts.
    pub fn new(classes: Vec<Class>, silent: &[char], case_sensitive: bool) -> Self {
        let mut listed: BTreeMap<_, _> = silent.iter().map(|&letter| (letter, None)).collect();
        for (index, class) in classes.iter().enumerate() {
            listed.extend(class.letters.iter().map(|&letter| (letter, Some(index))));
        }
        let mut alphabet = Self { classes, listed, case_sensitive, ascii: [Reading::Nothing; 128] };
        for byte in 0..128u8 {
            alphabet.ascii[usize::from(byte)] = alphabet.reading(alphabet.folded(byte.into()));
        }
        alphabet
    }

    pub fn classes(&self) -> &[Class] {
        &self.classes
    }

    pub fn class_named(&self, name: &str) -> Option<usize> {
        self.classes.iter().position(|class| class.name == name)
    }

    pub fn class_of(&self, letter: char) -> Option<usize> {
        self.listed.get(&letter).copied().flatten()
    }

    /// Every letter, or `None` if there are no classes and so any letter counts.
    pub fn letters(&self) -> Option<impl Iterator<Item = char>> {
        (!self.classes.is_empty())
            .then(|| self.classes.iter().flat_map(|class| class.letters.iter().copied()))
    }

    pub fn silent(&self) -> Vec<char> {
        self.listed.iter().filter(|(_, class)| class.is_none()).map(|(&letter, _)| letter).collect()
    }

    pub fn is_case_sensitive(&self) -> bool {
        self.case_sensitive
    }

    pub fn folded(&self, character: char) -> char {
        if self.case_sensitive { character } else { unicode::folded(character) }
    }

    /// What each character of the text counts as, once it is normalised.
    pub fn readings(&self, text: &str) -> impl Iterator<Item = Reading> {
        normalised(text, self.case_sensitive).map(|character| self.reading(character))
    }

    /// The first foreign letter that a character stands for.
    pub fn foreign_in(&self, character: char) -> Option<char> {
        self.spell(character.encode_utf8(&mut [0; 4]), &mut String::new()).err()
    }

    /// Appends the letters of the text, or stops at the first that is foreign.
    pub fn spell(&self, text: &str, letters: &mut String) -> Result<(), char> {
        let add = |reading| {
            match reading {
                Reading::Letter(letter) => letters.push(letter),
                Reading::Nothing => {}
                Reading::Foreign(letter) => return Err(letter),
            }
            Ok(())
        };
        if text.is_ascii() {
            text.bytes().map(|byte| self.ascii[usize::from(byte)]).try_for_each(add)
        } else {
            self.readings(text).try_for_each(add)
        }
    }

    /// The spelling table, row by row, for a normalised character.
    fn reading(&self, character: char) -> Reading {
        let as_listed = |letter: char| {
            self.listed.get(&letter).map(|class| class.map_or(Reading::Nothing, |_| Reading::Letter(letter)))
        };
        if let Some(reading) = as_listed(character) {
            return reading;
        }
        let base = unicode::base_letter(character).map(|base| self.folded(base));
        match base.and_then(as_listed) {
            Some(reading) => reading,
            None if !unicode::is_letter_or_digit(character) => Reading::Nothing,
            None if self.classes.is_empty() => Reading::Letter(base.unwrap_or(character)),
            None => Reading::Foreign(character),
        }
    }
}
