//! The lengths that the pattern allows, against those that the grammar has.

use crate::diagnostic::wording::counted;
use crate::diagnostic::{Code, Diagnostic};
use crate::explain::budget::Budget;
use crate::explain::case::Case;
use crate::explain::lengths::Lengths;
use crate::explain::notation::phrase;

pub(super) fn evidence(case: &Case, lengths: &Lengths, budget: &mut Budget) -> Diagnostic {
    let spec = case.spec;
    let subject = if spec.patterns.len() > 1 { "together the patterns allow" } else { "this allows" };
    let mut diagnostic =
        Diagnostic::new(Code::Length, "no sentence has a number of letters that the pattern allows");
    for (index, span) in spec.pattern_spans().enumerate() {
        let allowed = (index == 0).then(|| format!("{subject} {}", lengths.allowed.described()));
        diagnostic = diagnostic.at(span, allowed.unwrap_or_default());
    }
    let sentences = format!("sentences have {}", lengths.sentences_described());
    // A spec with no rules has no start symbol to point at.
    diagnostic = match spec.start_span() {
        span if span.range.is_empty() => diagnostic.note(sentences),
        span => diagnostic.at(span, sentences),
    };
    let mut nearest = lengths.nearest();
    // So long a length was too large to count.
    nearest.retain(|&(length, _)| length < u64::MAX);
    nearest.sort_unstable();
    let sides: &[&str] = if nearest.len() == 2 { &[" shorter", " longer"] } else { &[""] };
    diagnostic.notes_from(nearest.into_iter().zip(sides).map(|((length, _), side)| {
        let example = budget.attempt(|budget| case.sentence_of(length, budget)).flatten();
        let example = example.map(|sentence| format!(": {}", phrase(sentence.words())));
        format!(
            "the nearest{side} sentence has {}{}",
            counted(length as usize, "letter"),
            example.unwrap_or_default()
        )
    }))
}
