//! A spec's answers as a few lines of text.
//!
//! People commit these lines, so any change to what is written here needs a new [`VERSION`].

use std::collections::BTreeSet;
use std::fmt;

use unicode_normalization::UnicodeNormalization;

use super::Facts;
use crate::alphabet::is_direction_control;
use crate::diagnostic::{Code, Diagnostic, Error, Severity};
use crate::spec::Spec;

/// The first line is this and the version.
pub(super) const HEADER: &str = "rcsc snapshot ";
pub(super) const VERSION: &str = "1";

/// The value of a line whose budget ran out. An estimate would change with the engine.
pub(super) const UNKNOWN: &str = "unknown";

/// These are newer than the format, and would fail the snapshot of a spec that has not changed.
const UNSTORED_WARNINGS: [Code; 2] = [Code::DamagedFile, Code::SuspectWordFile];

const FIRST_SENTENCES: usize = 10;

/// A spec's verdict, cause, counts, warning codes and first ten sentences. [`Spec::snapshot`] makes it.
///
/// `Display` gives the text that `rcsc test --update` writes. It is the same on every machine.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Snapshot {
    pub(super) lines: Vec<String>,
}

impl fmt::Display for Snapshot {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.lines.iter().try_for_each(|line| writeln!(formatter, "{line}"))
    }
}

impl Spec {
    /// Sums up the spec's answers, to be compared with an earlier summary.
    ///
    /// Here [insta](https://insta.rs) keeps the earlier one:
    ///
    /// ```
    /// let spec = rcsc::Spec::parse(r#"pattern .{4}; grammar { Cheer -> "go" ("go" | "on" | "home"); }"#)?;
    /// insta::assert_snapshot!(spec.snapshot()?, @r#"
    /// rcsc snapshot 1
    /// verdict: sat
    /// sentences: 2
    /// parses: 2
    /// warnings: none
    /// first:
    ///   "go go"
    ///   "go on"
    /// "#);
    /// # Ok::<(), rcsc::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the work passes one of the [`Limits`](crate::Limits).
    pub fn snapshot(&self) -> Result<Snapshot, Error> {
        self.snapshot_within(Self::DEFAULT_BUDGET)
    }

    /// As [`Spec::snapshot`], with another budget for counting sentences. Past it, their number is
    /// given as `unknown`.
    ///
    /// # Errors
    ///
    /// If the work passes one of the [`Limits`](crate::Limits).
    pub fn snapshot_within(&self, budget: u64) -> Result<Snapshot, Error> {
        Facts::new(self, budget).snapshot()
    }
}

impl Facts<'_> {
    pub fn snapshot(&self) -> Result<Snapshot, Error> {
        let counts = self.counts()?;
        let is_sat = !counts.parses().is_zero();
        let mut lines =
            vec![format!("{HEADER}{VERSION}"), format!("verdict: {}", if is_sat { "sat" } else { "unsat" })];
        if !is_sat {
            lines.push(format!("cause: {}", or_unknown(self.explanation()?.cause())));
        }
        lines.push(format!("sentences: {}", or_unknown(counts.sentences())));
        lines.push(format!("parses: {}", counts.parses()));
        lines.push(format!("warnings: {}", warning_codes(self.spec.diagnostics())));
        if is_sat {
            let first = self.first_sentences(FIRST_SENTENCES)?;
            lines.push("first:".to_owned());
            lines.extend(first.iter().map(|sentence| format!("  \"{}\"", escaped(sentence.text()))));
        }
        Ok(Snapshot { lines })
    }
}

fn or_unknown(value: Option<impl ToString>) -> String {
    value.map_or_else(|| UNKNOWN.to_owned(), |value| value.to_string())
}

fn warning_codes(diagnostics: &[Diagnostic]) -> String {
    let warnings = diagnostics.iter().filter(|found| found.severity() == Severity::Warning);
    let is_stored = |code: &&str| UNSTORED_WARNINGS.iter().all(|unstored| unstored.name() != *code);
    let codes: BTreeSet<_> = warnings.map(Diagnostic::code).filter(is_stored).collect();
    if codes.is_empty() { "none".to_owned() } else { Vec::from_iter(codes).join(", ") }
}

/// As in a spec's strings, with an escape for all that could break a line or that an editor may alter.
fn escaped(text: &str) -> String {
    let is_fragile = |character: char| {
        character.is_control()
            || character.is_whitespace() && character != ' '
            || is_direction_control(character)
            || matches!(character, '\u{FEFF}' | '\u{FFFD}')
    };
    text.nfc()
        .map(|character| match character {
            '"' | '\\' => format!("\\{character}"),
            _ if is_fragile(character) => character.escape_unicode().to_string(),
            _ => character.into(),
        })
        .collect()
}
