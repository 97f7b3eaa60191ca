//! Causes and repairs.

use std::fmt;

use serde_json::{Value, json};

use super::terminal::{Palette, harmless};
use crate::alphabet::string;
use crate::answers::Sentence;
use crate::diagnostic::wording::counted;
use crate::explain::{Explanation, Repair};

/// A pattern or a sentence with more characters than this is shown by its two ends.
const LONGEST: usize = 240;

pub(crate) fn repair_json(repair: &Repair) -> Value {
    match repair {
        Repair::AddWord { category, shape, example, sentence } => json!({
            "kind": "add-word",
            "category": category,
            "example": example,
            "shape": shape,
            "sentence": super::json::sentence(sentence),
        }),
        Repair::Pattern { pattern, edits, description, is_nearest, sentence } => json!({
            "kind": "pattern",
            "pattern": pattern,
            "edits": edits,
            "sentence": super::json::sentence(sentence),
            "description": description,
            "nearest": is_nearest,
        }),
    }
}

/// One line that says what to do.
pub(crate) fn advice(repair: &Repair) -> String {
    match repair {
        Repair::AddWord { category, shape, .. } => {
            format!("add a word that matches `{shape}` to `{category}`")
        }
        Repair::Pattern { edits, description, .. } => {
            format!("make {} to the pattern: {description}", counted(*edits, "edit"))
        }
    }
}

/// Each repair with the text to paste into the spec, and the solution that it gives.
pub(crate) fn repairs(repairs: &[Repair], palette: Palette) -> String {
    let heading = match repairs.len() {
        0 => return String::new(),
        1 => "This would give it a solution:",
        _ => "Any one of these would give it a solution:",
    };
    let drawn = |repair: &Repair| {
        let (change, sentence) = match repair {
            Repair::AddWord { category, example, sentence, .. } => {
                (format!("dictionary {{ {category} = {}; }}", string(example)), sentence)
            }
            Repair::Pattern { pattern, sentence, .. } => (format!("pattern {pattern};"), sentence),
        };
        let is_cut = [&change, sentence.text()].iter().any(|text| text.chars().count() > LONGEST);
        format!(
            "\n  {} {}\n      {}\n      gives: {}\n{}",
            palette.yes("•"),
            harmless(&advice(repair)),
            harmless(&shortened(&change)),
            harmless(&solution(sentence)),
            if is_cut { "      (`--format json` has the whole)\n" } else { "" }
        )
    };
    format!("\n{heading}\n{}", repairs.iter().map(drawn).collect::<String>())
}

/// The text of a sentence, cut short if it is long.
pub(crate) fn solution(sentence: &Sentence) -> String {
    if sentence.words().is_empty() { "(the empty sentence)".into() } else { shortened(sentence.text()) }
}

fn shortened(text: &str) -> String {
    const END: usize = 36;
    let characters: Vec<char> = text.chars().collect();
    if characters.len() <= LONGEST {
        return text.to_owned();
    }
    let (start, end) =
        (String::from_iter(&characters[..END]), String::from_iter(&characters[characters.len() - END..]));
    let start = start.rsplit_once(' ').map_or(&start[..], |(whole_words, _)| whole_words);
    format!("{start} … {}", end.split_once(' ').map_or(&end[..], |(_, whole_words)| whole_words))
}

impl fmt::Display for Explanation {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let repairs = repairs(self.repairs(), Palette::PLAIN);
        write!(formatter, "{}{}", self.diagnostic(), repairs.trim_start())
    }
}
