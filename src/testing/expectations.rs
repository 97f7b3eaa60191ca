//! Do a spec's `expect` lines hold?

use std::fmt;

use rustc_hash::FxHashSet;

use super::Facts;
use crate::answers::{Count, Sentence};
use crate::diagnostic::wording::{counted, grouped, listed, quoted};
use crate::diagnostic::{Code, Diagnostic, Error};
use crate::source::Span;
use crate::spec::Spec;
use crate::syntax::ast::Expectation;
use crate::verify::{Verification, text_span};

/// A wrong number of sentences is shown with this many of them.
const SHOWN: usize = 5;

/// How a spec's `expect` lines fared. [`Spec::test`] makes it.
///
/// `Display` draws the failures as the command line does, without colour.
#[derive(Clone, Debug)]
pub struct TestReport {
    expectations: usize,
    failures: usize,
    diagnostics: Vec<Diagnostic>,
}

impl TestReport {
    /// Whether there is an `expect`, and every one holds.
    pub fn passed(&self) -> bool {
        self.expectations > 0 && self.failures == 0
    }

    /// The number of `expect` lines.
    pub fn expectations(&self) -> usize {
        self.expectations
    }

    /// The number of them that do not hold.
    pub fn failures(&self) -> usize {
        self.failures
    }

    /// An error at each `expect` that does not hold, followed by any notes that say why.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}

impl fmt::Display for TestReport {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.diagnostics.iter().try_for_each(|diagnostic| diagnostic.fmt(formatter))?;
        write!(formatter, "{}, {} failed", counted(self.expectations, "expect"), self.failures)
    }
}

impl Spec {
    /// Checks the spec's `expect` lines.
    ///
    /// ```
    /// let spec = rcsc::Spec::parse(
    ///     r#"pattern .{4}; grammar { Cheer -> ("go" | "ho")+; }
    ///        expect accepts "Ho, ho!";
    ///        expect sentences 3;"#,
    /// )?;
    /// let report = spec.test()?;
    /// assert_eq!((report.passed(), report.failures()), (false, 1));
    /// assert_eq!(report.diagnostics()[0].message(), "expected 3 sentences, found 4");
    /// # Ok::<(), rcsc::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If an `expect` cannot be decided, because the work passes one of the
    /// [`Limits`](crate::Limits) or the sentences can only be estimated. The error holds the
    /// failures of the other lines too.
    pub fn test(&self) -> Result<TestReport, Error> {
        self.test_within(Self::DEFAULT_BUDGET)
    }

    /// As [`Spec::test`], with another budget for counting sentences.
    ///
    /// # Errors
    ///
    /// As [`Spec::test`].
    pub fn test_within(&self, budget: u64) -> Result<TestReport, Error> {
        Facts::new(self, budget).test()
    }
}

impl Facts<'_> {
    pub fn test(&self) -> Result<TestReport, Error> {
        let (mut failures, mut diagnostics) = (0, Vec::new());
        let mut refusals = FxHashSet::default();
        for expectation in &self.spec.expectations {
            match self.judge(&expectation.value, &expectation.span) {
                Ok(found) => {
                    failures += usize::from(!found.is_empty());
                    diagnostics.extend(found);
                }
                // One limit can stop every line, and is worth saying once.
                Err(error) => diagnostics.extend(error.diagnostics.into_iter().filter(|refusal| {
                    refusals.insert(format!("{} {:?}", refusal.message(), refusal.labels()))
                })),
            }
        }
        if !refusals.is_empty() {
            return Err(Error { diagnostics });
        }
        Ok(TestReport { expectations: self.spec.expectations.len(), failures, diagnostics })
    }

    /// Nothing if the expectation holds.
    fn judge(&self, expectation: &Expectation, span: &Span) -> Result<Vec<Diagnostic>, Error> {
        Ok(match expectation {
            Expectation::Sat if self.solution()?.is_some() => Vec::new(),
            Expectation::Sat => vec![
                failure("expected a solution, but there is none", span, "the spec is unsat"),
                self.explanation()?.diagnostic().clone(),
            ],
            Expectation::Unsat => Vec::from_iter(self.solution()?.map(|sentence| {
                let message = format!("expected no solution, found {}", shown(sentence));
                failure(&message, span, "the spec is sat")
            })),
            Expectation::Sentences(digits) => Vec::from_iter(self.sentences(&count(digits), span)?),
            Expectation::Parses(digits) => {
                Vec::from_iter(miscount("parse", &count(digits), self.parses()?, span))
            }
            Expectation::Accepts(text) => not_accepted(&self.verify(text, span)?, span),
            Expectation::Rejects(text) => Vec::from_iter(not_rejected(&self.verify(text, span)?, span)),
        })
    }

    fn sentences(&self, expected: &Count, span: &Span) -> Result<Option<Diagnostic>, Error> {
        let counts = self.counts()?;
        if let Some(found) = counts.sentences() {
            let failure = miscount("sentence", expected, found, span);
            return Ok(failure.map(|failure| failure.notes_from(self.examples(found))));
        }
        // Only a finite set that is not empty is estimated, and each sentence has a parse.
        let is_possible = !expected.is_zero()
            && expected.0.as_ref().is_some_and(|n| counts.parses().0.as_ref().is_none_or(|most| n <= most));
        let estimate = counts.estimate().map(|estimate| {
            format!("the estimate is {} to {}, at 95% confidence", estimate.low(), estimate.high())
        });
        if !is_possible {
            let found = match counts.parses() {
                parses if parses.is_infinite() => "a finite number above 0".to_owned(),
                parses => format!("between 1 and {parses}"),
            };
            let message = format!("expected {}, found {found}", amount(expected, "sentence"));
            return Ok(Some(failure(&message, span, "").notes_from(estimate)));
        }
        Err(self
            .over_budget(span)
            .notes_from(estimate)
            .note("`expect parses` is always decided exactly")
            .into())
    }

    /// The error for a number of sentences that could not be checked.
    pub(super) fn over_budget(&self, claim: &Span) -> Diagnostic {
        let steps = grouped(self.budget);
        let message = format!("counting the sentences exactly needs more than the budget of {steps} steps");
        Diagnostic::new(Code::Limit, message)
            .at(claim, "this is neither confirmed nor refuted")
            .note("`--budget` raises the limit")
    }

    fn examples(&self, total: &Count) -> Option<String> {
        let first = self.first_sentences(SHOWN).ok()?;
        let names = listed(first.iter().map(shown), "and");
        Some(match (first.len(), total.to_u64()) {
            (0, _) => "`rcsc check` says why there are none".to_owned(),
            (1, _) => format!("it is {names}"),
            (shown, Some(total)) if shown as u64 == total => format!("they are {names}"),
            _ => format!("the first are {names}; `rcsc list` shows more"),
        })
    }

    /// Diagnostics point into the string in the spec, unless escapes make it differ from the text.
    fn verify(&self, text: &str, expect: &Span) -> Result<Verification, Error> {
        let before =
            expect.text().strip_suffix(&format!("{text}\"")).filter(|_| !expect.text().contains('\\'));
        let written = before.map(|before| expect.part(before.len()..before.len() + text.len()));
        self.verifier()?.verify_at(&written.unwrap_or_else(|| text_span(text)))
    }
}

fn failure(message: &str, span: &Span, label: &str) -> Diagnostic {
    Diagnostic::new(Code::FailedExpect, message).at(span, label)
}

fn count(digits: &Option<String>) -> Count {
    Count(digits.as_ref().and_then(|digits| digits.parse().ok()))
}

fn amount(count: &Count, noun: &str) -> String {
    match count.to_u64() {
        _ if count.is_infinite() => format!("infinitely many {noun}s"),
        Some(1) => format!("1 {noun}"),
        _ => format!("{count} {noun}s"),
    }
}

/// Numbers are not grouped in thousands, so that they can be pasted into the spec.
fn miscount(noun: &str, expected: &Count, found: &Count, span: &Span) -> Option<Diagnostic> {
    (expected != found).then(|| {
        let number = if found.is_infinite() { "infinitely many".to_owned() } else { found.to_string() };
        let message = format!("expected {}, found {number}", amount(expected, noun));
        failure(&message, span, &format!("the spec has {}", amount(found, noun)))
    })
}

fn shown(sentence: &Sentence) -> String {
    if sentence.words().is_empty() { "the empty sentence".to_owned() } else { quoted(sentence.text()) }
}

fn not_accepted(verification: &Verification, span: &Span) -> Vec<Diagnostic> {
    if verification.is_solution() {
        return Vec::new();
    }
    let reason = match (verification.unknown(), verification.fits(), verification.is_grammatical()) {
        (unknown @ [_, ..], ..) => {
            format!("the dictionary lacks {}", listed(unknown.iter().map(|word| quoted(word)), "and"))
        }
        (_, false, Some(false)) => "it neither fits the pattern nor is grammatical".to_owned(),
        (_, false, _) => "it does not fit the pattern".to_owned(),
        (_, true, Some(false)) => "it is not grammatical".to_owned(),
        (_, true, _) => "no reading of it both fits and is grammatical".to_owned(),
    };
    let message = format!("expected {} to be accepted, but {reason}", quoted(verification.text()));
    let evidence = verification.diagnostics().iter().cloned();
    [failure(&message, span, "this is not a solution")].into_iter().chain(evidence).collect()
}

fn not_rejected(verification: &Verification, span: &Span) -> Option<Diagnostic> {
    verification.is_solution().then(|| {
        let message =
            format!("expected {} to be rejected, but it is a solution", quoted(verification.text()));
        let label = match verification.parses() {
            Some(parses) => format!("it fits the pattern, and has {}", amount(parses, "parse")),
            None => "it fits the pattern, and the spec has no words to check it against".to_owned(),
        };
        let reading = verification.sentence().filter(|sentence| sentence.text() != verification.text());
        failure(&message, span, &label)
            .notes_from(reading.map(|sentence| format!("it is read as {}", shown(sentence))))
            .notes_from(
                verification.parses().map(|_| "`rcsc show SPEC tree --text TEXT` draws a parse".to_owned()),
            )
    })
}
