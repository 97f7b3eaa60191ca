//! Decides the cause, and gathers the evidence for it.

mod beginning;
mod gap;
mod grammar;
mod grammar_empty;
mod length;
mod pattern_empty;
mod pointing;
mod reach;

use super::budget::Budget;
use super::case::Case;
use super::lengths::Lengths;
use super::{Cause, unexplained};
use crate::diagnostic::Diagnostic;
use reach::Reach;

pub(super) fn find(case: &Case, budget: &mut Budget) -> (Option<Cause>, Diagnostic) {
    let spec = case.spec;
    if case.is_grammar_empty() {
        return (Some(Cause::GrammarEmpty), grammar_empty::evidence(spec));
    }
    if case.letters.is_empty() {
        return (Some(Cause::PatternEmpty), pattern_empty::evidence(spec, budget));
    }
    let Some(lengths) =
        budget.attempt(|budget| Lengths::new(&case.letters, &case.cnf, &spec.dictionary, budget))
    else {
        return (None, unexplained(spec, "`length`, `gap` or `grammar`"));
    };
    let lengths = case.lengths.get_or_init(|| lengths);
    if !lengths.overlap() {
        return (Some(Cause::Length), length::evidence(case, lengths, budget));
    }
    let Some(reach) = budget.attempt(|budget| Reach::from_start(case, budget)) else {
        return (None, unexplained(spec, "`gap` or `grammar`"));
    };
    let furthest = reach.nearest_to_end(case);
    if case.letters.to_end(furthest) > 0 {
        (Some(Cause::Gap), gap::evidence(case, &reach.words(furthest), budget))
    } else {
        (Some(Cause::Grammar), grammar::evidence(case, &reach.fitting_words(case), budget))
    }
}
