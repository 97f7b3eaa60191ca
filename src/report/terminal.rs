//! What is safe to send to a terminal, and how it is coloured.

use std::borrow::Cow;

use anstyle::{AnsiColor, Style};

use crate::alphabet::is_direction_control;

/// Whether a character could move the cursor, recolour the screen or reorder the line.
pub(super) fn can_steer(character: char) -> bool {
    character.is_control() && character != '\t'
        || is_direction_control(character)
        || matches!(character, '\u{2028}' | '\u{2029}')
}

/// The text with its control characters made visible, so that a spec cannot steer the terminal.
pub(crate) fn harmless(text: &str) -> Cow<'_, str> {
    if !text.contains(can_steer) {
        return text.into();
    }
    text.chars()
        .map(
            |character| {
                if can_steer(character) { character.escape_unicode().to_string() } else { character.into() }
            },
        )
        .collect()
}

/// Colours text, or leaves it plain.
#[derive(Clone, Copy)]
pub(crate) struct Palette {
    pub has_colour: bool,
}

impl Palette {
    pub const PLAIN: Self = Self { has_colour: false };

    fn paint(self, style: Style, text: &str) -> String {
        if self.has_colour && !text.trim().is_empty() {
            format!("{style}{text}{style:#}")
        } else {
            text.to_owned()
        }
    }

    pub fn yes(self, text: &str) -> String {
        self.paint(AnsiColor::Green.on_default().bold(), text)
    }

    pub fn no(self, text: &str) -> String {
        self.paint(AnsiColor::Red.on_default().bold(), text)
    }

    pub fn class(self, class: usize, text: &str) -> String {
        const COLOURS: [AnsiColor; 6] = [
            AnsiColor::Cyan,
            AnsiColor::Yellow,
            AnsiColor::Magenta,
            AnsiColor::Green,
            AnsiColor::Blue,
            AnsiColor::Red,
        ];
        self.paint(COLOURS[class % COLOURS.len()].on_default(), text)
    }
}
