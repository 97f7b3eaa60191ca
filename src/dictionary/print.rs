//! How words are joined into a text.

use std::collections::BTreeSet;
use std::ops::Range;

use unicode_properties::{GeneralCategoryGroup, UnicodeGeneralCategory};

use crate::alphabet::{folded, is_letter_or_digit};

/// What a spec's `print` blocks say.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Print {
    pub as_sentence: bool,
    /// Words in NFC that take no space after them.
    pub prefixes: BTreeSet<String>,
    /// Words in NFC that take no space before them.
    pub suffixes: BTreeSet<String>,
}

impl Print {
    pub fn has_affixes(&self) -> bool {
        !self.prefixes.is_empty() || !self.suffixes.is_empty()
    }

    /// Whether words are just joined by spaces.
    pub fn is_plain(&self) -> bool {
        !self.as_sentence && !self.has_affixes()
    }

    /// The text, and the bytes of it that each word takes. A full stop belongs to the last word.
    pub fn text(&self, words: &[String]) -> (String, Vec<Range<usize>>) {
        let (mut text, mut extents) = (String::new(), Vec::with_capacity(words.len()));
        let mut needs_capital = self.as_sentence;
        for (index, word) in words.iter().enumerate() {
            if index > 0 && !self.prefixes.contains(&words[index - 1]) && !self.suffixes.contains(word) {
                text.push(' ');
            }
            let start = text.len();
            if needs_capital && word.contains(is_letter_or_digit) {
                text.push_str(&capitalised(word));
                needs_capital = false;
            } else {
                text.push_str(word);
            }
            if self.as_sentence && index + 1 == words.len() && !word.ends_with(is_punctuation) {
                text.push('.');
            }
            extents.push(start..text.len());
        }
        (text, extents)
    }
}

fn is_punctuation(character: char) -> bool {
    character.general_category_group() == GeneralCategoryGroup::Punctuation
}

/// A letter stays if its capital would not be read back as it, as with `ß` and `ı`.
pub(super) fn capitalised(word: &str) -> String {
    let Some((at, first)) = word.char_indices().find(|&(_, first)| is_letter_or_digit(first)) else {
        return word.to_owned();
    };
    let capital = match unicode_case_mapping::to_titlecase(first) {
        [only, 0, 0] => char::from_u32(only).filter(|&capital| folded(capital) == folded(first)),
        _ => None,
    };
    format!("{}{}{}", &word[..at], capital.unwrap_or(first), &word[at + first.len_utf8()..])
}
