//! The changes between two texts, as `patch` reads them.

use similar::TextDiff;

use super::{Palette, harmless};

/// Empty if the texts are the same.
pub(crate) fn unified(name: &str, old: &str, new: &str) -> String {
    TextDiff::from_lines(old, new).unified_diff().header(name, name).to_string()
}

/// A unified diff for a terminal.
pub(crate) fn drawn(diff: &str, palette: Palette) -> String {
    let drawn_line = |(index, line): (usize, &str)| {
        let line = harmless(line);
        match line.chars().next().filter(|_| index >= 2) {
            Some('-') => palette.no(&line) + "\n",
            Some('+') => palette.yes(&line) + "\n",
            _ => format!("{line}\n"),
        }
    };
    diff.lines().enumerate().map(drawn_line).collect()
}
