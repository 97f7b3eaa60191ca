//! The facts about characters that spelling rests on.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::{decompose_compatible, is_combining_mark};
use unicode_properties::{GeneralCategoryGroup, UnicodeGeneralCategory};

/// Stretches the join between two Arabic letters. Unicode calls it a letter.
const TATWEEL: char = '\u{640}';

/// The text in NFKC and, unless case matters, simply case-folded.
pub(crate) fn normalised(text: &str, case_sensitive: bool) -> impl Iterator<Item = char> {
    text.nfkc().map(move |character| if case_sensitive { character } else { folded(character) })
}

pub(crate) fn folded(character: char) -> char {
    unicode_case_mapping::case_folded(character)
        .and_then(|code| char::from_u32(code.get()))
        .unwrap_or(character)
}

/// The one character that NFKD leaves when marks are dropped, if it leaves exactly one.
pub(super) fn base_letter(character: char) -> Option<char> {
    let (mut base, mut count) = (None, 0);
    decompose_compatible(character, |part| {
        if !is_combining_mark(part) {
            base = Some(part);
            count += 1;
        }
    });
    base.filter(|_| count == 1)
}

/// Not `char::is_alphanumeric`, which takes Arabic and Hebrew vowel marks for letters.
pub(crate) fn is_letter_or_digit(character: char) -> bool {
    character != TATWEEL
        && matches!(
            character.general_category_group(),
            GeneralCategoryGroup::Letter | GeneralCategoryGroup::Number
        )
}

pub(crate) fn is_direction_control(character: char) -> bool {
    matches!(character, '\u{61C}' | '\u{200E}' | '\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// White space, and the unseen marks that editors leave around right-to-left words or in joined files.
pub(crate) fn is_padding(character: char) -> bool {
    character.is_whitespace()
        || is_direction_control(character)
        || matches!(character, '\u{FEFF}' | '\u{200B}')
}
