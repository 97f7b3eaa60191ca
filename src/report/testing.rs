//! The results of `rcsc test`.

use serde_json::{Value, json};

use super::{Palette, harmless, json};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::wording::{counted, grouped};

/// How one file fared.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Outcome {
    Passed,
    Failed,
    Error,
    /// It has no tests of its own, and another spec of the run imports it.
    Imported,
}

/// What became of a spec's snapshot.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum SnapshotState {
    Matches,
    Differs,
    Created,
    Updated,
    /// `--update` wrote nothing, because an `expect` failed.
    Withheld,
}

impl SnapshotState {
    fn name(self) -> &'static str {
        match self {
            Self::Matches => "matches",
            Self::Differs => "differs",
            Self::Created => "created",
            Self::Updated => "updated",
            Self::Withheld => "withheld",
        }
    }
}

pub(crate) struct Tested {
    pub file: String,
    pub outcome: Outcome,
    pub expects: usize,
    /// Unknown if an error stopped the expects from being decided.
    pub failed_expects: Option<usize>,
    pub snapshot: Option<SnapshotState>,
    pub diagnostics: Vec<Diagnostic>,
}

impl Tested {
    pub fn new(file: String, outcome: Outcome) -> Self {
        Self { file, outcome, expects: 0, failed_expects: None, snapshot: None, diagnostics: Vec::new() }
    }

    pub fn line(&self, palette: Palette) -> String {
        let word = match self.outcome {
            Outcome::Passed => palette.yes("passed"),
            Outcome::Failed => palette.no("failed"),
            Outcome::Error => palette.no("error"),
            Outcome::Imported => "skipped (only imported)".to_owned(),
        };
        let expects = self.failed_expects.filter(|_| self.expects > 0).map(|failed| match failed {
            0 => format!(
                "{} {}",
                counted(self.expects, "expect"),
                if self.expects == 1 { "holds" } else { "hold" }
            ),
            _ => format!("{} of {} failed", grouped(failed as u64), counted(self.expects, "expect")),
        });
        let snapshot = self.snapshot.map(|state| match state {
            SnapshotState::Withheld => "snapshot not written".to_owned(),
            _ => format!("snapshot {}", state.name()),
        });
        let details = Vec::from_iter(expects.into_iter().chain(snapshot)).join(", ");
        let details = if details.is_empty() { details } else { format!(" ({details})") };
        format!("{}: {word}{details}\n", harmless(&self.file))
    }

    pub fn json(&self) -> Value {
        json!({
            "file": self.file,
            "passed": matches!(self.outcome, Outcome::Passed | Outcome::Imported),
            "status": match self.outcome {
                Outcome::Passed => "passed",
                Outcome::Failed => "failed",
                Outcome::Error => "error",
                Outcome::Imported => "skipped",
            },
            "expects": self.failed_expects.map(|failed| json!({"total": self.expects, "failed": failed})),
            "snapshot": self.snapshot.map(SnapshotState::name),
            "diagnostics": json::diagnostics(&self.diagnostics),
        })
    }
}

/// The last line of a run of several files.
pub(crate) fn summary(outcomes: &[Outcome]) -> String {
    let count = |wanted| outcomes.iter().filter(|&&outcome| outcome == wanted).count() as u64;
    let rare = [(Outcome::Error, "with errors"), (Outcome::Imported, "skipped")];
    let kinds = [(Outcome::Passed, "passed"), (Outcome::Failed, "failed")]
        .into_iter()
        .chain(rare.into_iter().filter(|&(outcome, _)| count(outcome) > 0));
    let parts: Vec<_> = kinds.map(|(outcome, name)| format!("{} {name}", grouped(count(outcome)))).collect();
    format!("\n{}: {}\n", counted(outcomes.len(), "spec"), parts.join(", "))
}
