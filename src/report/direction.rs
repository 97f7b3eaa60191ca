//! Keeps right-to-left words above their labels.
//!
//! A terminal that orders text by direction swaps neighbouring Arabic words, though labels count
//! columns from the left. A mark of no width after each one keeps it in its own columns.

use super::sentence::runs_right_to_left;

const LEFT_TO_RIGHT_MARK: char = '\u{200E}';

/// Reads one line, a character at a time.
#[derive(Default)]
pub(super) struct Pinning {
    is_after_right_to_left: bool,
    is_quoted: bool,
}

impl Pinning {
    /// The mark that must come before this character, if any. A quoted phrase stays in one piece.
    pub fn before(&mut self, character: char) -> Option<char> {
        let is_quote = matches!(character, '"' | '`');
        self.is_quoted ^= is_quote;
        if runs_right_to_left(character) {
            self.is_after_right_to_left = true;
            return None;
        }
        let ends_piece = is_quote || !self.is_quoted && !character.is_alphanumeric() && character != '_';
        (ends_piece && std::mem::take(&mut self.is_after_right_to_left)).then_some(LEFT_TO_RIGHT_MARK)
    }
}

pub(super) fn pinned(line: &str) -> String {
    let mut pinning = Pinning::default();
    line.chars().flat_map(|character| pinning.before(character).into_iter().chain([character])).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_pinned_one_by_one_and_phrases_whole() {
        let line = pinned(r#"جملة -> اسم فعل "لا بأس" | "go on";"#).replace(LEFT_TO_RIGHT_MARK, "¦");
        assert_eq!(line, r#"جملة¦ -> اسم¦ فعل¦ "لا بأس¦" | "go on";"#);
    }
}
