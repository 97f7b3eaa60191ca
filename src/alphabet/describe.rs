//! Writes text and sets of letters as a spec would.

use std::collections::BTreeSet;

use super::{Alphabet, is_direction_control};

impl Alphabet {
    /// Whole classes go by their names, and other letters in brackets. `letters` are sorted.
    pub(crate) fn describe(&self, letters: &[char], negated: bool) -> String {
        if negated {
            return if letters.is_empty() { ".".into() } else { format!("[^{}]", ranges(letters)) };
        }
        let mut rest: BTreeSet<char> = letters.iter().copied().collect();
        let missing: Vec<char> = self
            .listed
            .keys()
            .copied()
            .filter(|&letter| self.class_of(letter).is_some() && !rest.contains(&letter))
            .collect();
        if missing.is_empty() && self.classes.len() > 1 {
            return ".".into();
        }
        let mut parts = Vec::new();
        for class in &self.classes {
            if class.letters.iter().all(|letter| rest.contains(letter)) {
                class.letters.iter().for_each(|letter| _ = rest.remove(letter));
                parts.push(class.name.clone());
            }
        }
        if !missing.is_empty() && 2 * missing.len() < rest.len() {
            return format!("[^{}]", ranges(&missing));
        }
        parts.extend((!rest.is_empty()).then(|| format!("[{}]", ranges(&Vec::from_iter(rest)))));
        parts.join(" | ")
    }
}

fn ranges(letters: &[char]) -> String {
    let range = |run: &[char]| match run {
        [first, _, _, .., last] => format!("{}-{}", in_set(*first), in_set(*last)),
        _ => run.iter().copied().map(in_set).collect(),
    };
    letters.chunk_by(|&a, &b| u32::from(a) + 1 == u32::from(b)).map(range).collect()
}

/// A letter as it is written between `[` and `]`.
pub(crate) fn in_set(letter: char) -> String {
    if "]-^\\".contains(letter) { format!("\\{letter}") } else { letter.into() }
}

/// The text as a spec quotes it.
pub(crate) fn string(text: &str) -> String {
    let mut quoted = String::from('"');
    for character in text.chars() {
        match character {
            '"' | '\\' => quoted.extend(['\\', character]),
            '\u{2028}' | '\u{2029}' => quoted.extend(character.escape_unicode()),
            _ if character.is_control() || is_direction_control(character) => {
                quoted.extend(character.escape_unicode())
            }
            _ => quoted.push(character),
        }
    }
    quoted + "\""
}
