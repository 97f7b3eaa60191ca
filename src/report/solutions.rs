//! Counts, lists and next words, as text and as JSON.

use serde_json::{Value, json};

use super::{harmless, json};
use crate::answers::{Continuations, Count, Counts, Sentence};

/// A number with more digits is given in powers of ten as well.
const READABLE_DIGITS: usize = 15;

/// A number with more digits is not grouped in thousands.
const GROUPED_DIGITS: usize = 48;

pub(crate) fn counts(counts: &Counts) -> String {
    let sentences = match counts.estimate() {
        None => counts.sentences().map(exact).unwrap_or_default(),
        Some(estimate) => format!(
            "about {} (an estimate: {} to {}, at 95% confidence)",
            rounded(estimate.value(), Rounding::Nearest),
            rounded(estimate.low(), Rounding::Down),
            rounded(estimate.high(), Rounding::Up),
        ),
    };
    format!("sentences  {sentences}\n{}", parses(counts.parses()))
}

pub(crate) fn parses(parses: &Count) -> String {
    format!("parses     {}\n", exact(parses))
}

pub(crate) fn counts_json(counts: &Counts) -> Value {
    let mut object =
        json!({"sentences": counts.sentences().map(Count::to_string), "parses": counts.parses().to_string()});
    if let Some(estimate) = counts.estimate() {
        let [value, low, high] = [estimate.value(), estimate.low(), estimate.high()].map(Count::to_string);
        object["estimate"] = json!({"value": value, "low": low, "high": high});
    }
    object
}

fn exact(count: &Count) -> String {
    let digits = count.to_string();
    if count.is_infinite() {
        return digits;
    }
    let shown = if digits.len() <= GROUPED_DIGITS {
        let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
        groups.join(",")
    } else {
        digits.clone()
    };
    if digits.len() <= READABLE_DIGITS {
        shown
    } else {
        format!("{shown} ({})", rounded(count, Rounding::Nearest))
    }
}

enum Rounding {
    Down,
    Nearest,
    Up,
}

/// To three figures, as in `1.23e45`. A small number is left whole.
fn rounded(count: &Count, rounding: Rounding) -> String {
    let digits = count.to_string();
    if count.is_infinite() || digits.len() <= 6 {
        return exact(count);
    }
    let (first, rest) = digits.split_at(3);
    let goes_up = match rounding {
        Rounding::Down => false,
        Rounding::Nearest => rest >= "5",
        Rounding::Up => rest.contains(|digit| digit != '0'),
    };
    let figures = (first.parse::<u32>().unwrap_or(0) + u32::from(goes_up)).to_string();
    format!("{}.{}e{}", &figures[..1], &figures[1..3], rest.len() + figures.len() - 1)
}

pub(crate) fn line(sentence: &Sentence, shows_score: bool) -> String {
    let text =
        if sentence.words().is_empty() { "(the empty sentence)".into() } else { harmless(sentence.text()) };
    match sentence.score().filter(|_| shows_score) {
        Some(score) => format!("{score:8.3}  {text}\n"),
        None => format!("{text}\n"),
    }
}

pub(crate) fn scored_json(sentence: &Sentence) -> Value {
    let mut object = json::sentence(sentence);
    object["score"] = json!(sentence.score());
    object
}

/// A word a line, after a line for the end if the text may stop here.
pub(crate) fn continuations(next: &Continuations, most_words: usize) -> String {
    let end = next.is_complete().then(|| "(the sentence can end here)\n".to_owned());
    end.into_iter()
        .chain(next.words().iter().take(most_words).map(|word| format!("{}\n", harmless(word))))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_interval_is_rounded_outwards() {
        let all = |number: u64| {
            [Rounding::Down, Rounding::Nearest, Rounding::Up].map(|way| rounded(&number.into(), way))
        };
        assert_eq!(all(12_345_678), ["1.23e7", "1.23e7", "1.24e7"]);
        assert_eq!(all(9_995_000), ["9.99e6", "1.00e7", "1.00e7"]);
        assert_eq!(all(5_000_000), ["5.00e6"; 3]);
        assert_eq!(all(123_456), ["123,456"; 3]);
    }
}
