//! Why a spec has no solution, and what would give it one.

mod budget;
mod case;
mod causes;
mod explanation;
mod lengths;
mod letters;
mod network;
mod notation;
mod repairs;

pub use explanation::{Cause, Explanation, Repair};

use crate::diagnostic::{Code, Diagnostic, Error};
use crate::pattern::Automaton;
use crate::spec::Spec;
use budget::Budget;
use case::Case;

impl Spec {
    /// Says why there is no solution and what would give one, or `None` if there is a solution.
    ///
    /// ```
    /// use rcsc::{Cause, Repair, Spec};
    ///
    /// let spec = Spec::parse(
    ///     r#"use vowel_consonant; pattern runs(1, 1, 1, 1, 1, first: consonant);
    ///        grammar { Cheer -> "go"+; }"#,
    /// )?;
    /// let explanation = spec.explain()?.expect("every sentence has an even number of letters");
    /// assert_eq!(explanation.cause(), Some(Cause::Length));
    /// assert!(matches!(explanation.repairs(), [Repair::Pattern { edits: 1, .. }]));
    /// # Ok::<(), rcsc::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If [`check`](Self::check) passes one of the [`Limits`](crate::Limits). Explaining has a
    /// budget of its own, and past that the explanation is not [complete](Explanation::is_complete).
    pub fn explain(&self) -> Result<Option<Explanation>, Error> {
        self.check()?.sentence().is_none().then(|| self.explain_unsat()).transpose()
    }

    /// The spec must have no solution.
    pub(crate) fn explain_unsat(&self) -> Result<Explanation, Error> {
        self.explain_within(Budget::for_states)
    }

    /// What is said of a spec with no solution if explaining it ends in this refusal.
    pub(crate) fn explanation_cut_off(&self, refusal: &Diagnostic) -> Explanation {
        let diagnostic = without_cause(self)
            .note(format!("that is certain, but the cause is not known: {}", refusal.message()))
            .notes_from(refusal.notes().last().cloned());
        Explanation { cause: None, diagnostic, repairs: Vec::new(), is_complete: false }
    }

    fn explain_within(&self, allowance: impl Fn(usize) -> Budget) -> Result<Explanation, Error> {
        let automaton = Automaton::new(&self.patterns, &self.alphabet, &self.limits)
            .map_err(|limit| self.refusal(limit))?;
        let mut budget = allowance(automaton.graph.node_count());
        let case = Case::new(self, &automaton);
        let (cause, diagnostic) = budget.with_share(2, |budget| causes::find(&case, budget));
        let cause_is_complete = !budget.has_run_out();
        let repairs = repairs::find(&case, cause, &mut budget);
        let cut_short = (!cause_is_complete && cause.is_some())
            .then(|| "the budget for explaining ran out, so there is less evidence than usual".to_owned());
        Ok(Explanation {
            cause,
            diagnostic: diagnostic.notes_from(cut_short).notes_from(repairs.remarks),
            repairs: repairs.found,
            is_complete: !budget.has_run_out(),
        })
    }
}

/// What is said when the budget runs out before the cause is known.
fn unexplained(spec: &Spec, candidates: &str) -> Diagnostic {
    without_cause(spec).note(format!("the budget for explaining ran out; the cause is {candidates}"))
}

fn without_cause(spec: &Spec) -> Diagnostic {
    Diagnostic::new(Code::Unexplained, "no grammatical sentence spells this pattern")
        .at_each(spec.pattern_spans(), "")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_explanation_that_is_cut_off_is_no_error_and_names_no_cause() {
        let spec = Spec::parse(r#"pattern .{5}; grammar { S -> "go"+; }"#).unwrap();
        let explanation = spec.explanation_cut_off(&Diagnostic::new(Code::Limit, "time ran out"));
        assert_eq!((explanation.cause(), explanation.diagnostic().is_error()), (None, false));
    }

    #[test]
    fn with_no_budget_the_cause_is_not_guessed_and_a_pattern_is_still_found() {
        let spec = Spec::parse(r#"pattern .{5}; grammar { S -> "go"+; }"#).unwrap();
        let explanation = spec.explain_within(|_| Budget::new(0)).unwrap();
        assert_eq!((explanation.cause(), explanation.is_complete()), (None, false));
        assert_eq!(explanation.diagnostic().code(), "unexplained");
        assert!(matches!(explanation.repairs(), [Repair::Pattern { edits: 3, is_nearest: false, .. }]));
    }
}
