//! Run-length encoding of letters by their classes.

use super::Alphabet;
use crate::diagnostic::wording::{listed, quoted};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Span;

/// A longest run of letters from one class.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Block {
    class: String,
    letters: String,
}

impl Block {
    /// The name of the class.
    pub fn class(&self) -> &str {
        &self.class
    }

    /// The letters in order, as they count: folded, and without accents that the alphabet lacks.
    pub fn letters(&self) -> &str {
        &self.letters
    }

    /// How many letters there are.
    pub fn length(&self) -> usize {
        self.letters.chars().count()
    }
}

impl Alphabet {
    /// The letters of a text. An error names each one that is in no class.
    pub(crate) fn letters_in(&self, text: &Span) -> Result<String, Diagnostic> {
        let mut letters = String::new();
        let Err(first) = self.spell(text.text(), &mut letters) else { return Ok(letters) };
        let mut seen = rustc_hash::FxHashSet::default();
        let foreign: Vec<(Span, char)> = text
            .text()
            .char_indices()
            .filter_map(|(at, character)| {
                let letter = self.foreign_in(character).filter(|&letter| seen.insert(letter))?;
                Some((text.part(at..at + character.len_utf8()), letter))
            })
            .collect();
        let message = match foreign.len() {
            0 | 1 => format!("`{first}` is in no class"),
            _ => {
                let names = foreign.iter().map(|(_, letter)| quoted(&letter.to_string()));
                format!("{} are in no class", listed(names, "and"))
            }
        };
        Err(Diagnostic::new(Code::ForeignLetter, message)
            .at_each(foreign.iter().take(8).map(|(place, _)| place), "")
            .note(
                "the alphabet is incomplete for this text: add the letter to a class, or list it as `silent`",
            ))
    }

    /// The blocks of letters that are already spelled. With no classes there are none.
    pub(crate) fn blocks(&self, letters: impl IntoIterator<Item = char>) -> Vec<Block> {
        let mut blocks: Vec<Block> = Vec::new();
        for letter in letters {
            let Some(class) = self.class_of(letter) else { continue };
            let class = &self.classes[class].name;
            match blocks.last_mut() {
                Some(block) if block.class == *class => block.letters.push(letter),
                _ => blocks.push(Block { class: class.clone(), letters: letter.into() }),
            }
        }
        blocks
    }
}
