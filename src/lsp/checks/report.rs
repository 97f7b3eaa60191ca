//! What a check's process tells the server, a line of JSON at each stage.

use std::collections::BTreeMap;

use lsp_types::{DiagnosticSeverity, Range};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::watch::FileRead;
use crate::lsp::workspace::Document;

#[derive(Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(in crate::lsp) enum Stage {
    /// Only the syntax errors of the spec itself are known.
    Parsed,
    #[default]
    Loaded,
    /// It is unsat, and the cause is being looked for.
    Decided,
    Done,
}

#[derive(Clone, Serialize, Deserialize)]
pub(in crate::lsp) struct Verdict {
    /// The pattern, or what stands in for it in a spec with none.
    pub range: Range,
    pub summary: String,
    /// As `rcsc check` draws it.
    pub detail: String,
}

/// Each replaces the one before.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(in crate::lsp) struct Report {
    pub stage: Stage,
    pub is_valid: bool,
    /// By URI. The spec itself is always here.
    pub diagnostics: BTreeMap<String, Vec<Value>>,
    pub verdict: Option<Verdict>,
    /// Code actions, each with the diagnostic of the verdict.
    pub repairs: Vec<Value>,
    pub(super) files: Vec<FileRead>,
}

impl Report {
    /// Sets the verdict, and gives the diagnostic that shows it in editors that have no lenses.
    pub(super) fn decide(&mut self, verdict: Verdict, severity: DiagnosticSeverity, code: &str) -> Value {
        let diagnostic = json!({
            "range": verdict.range,
            "severity": severity,
            "code": code,
            "source": "rcsc",
            "message": verdict.summary,
        });
        self.verdict = Some(verdict);
        diagnostic
    }

    pub(super) fn add(&mut self, uri: &str, diagnostic: Value) {
        self.diagnostics.entry(uri.to_owned()).or_default().push(diagnostic);
    }

    /// The last report of a process that died.
    pub(super) fn cut_short(latest: Option<&Self>, uri: &str, reason: &str) -> Self {
        let mut report = latest.cloned().unwrap_or_default();
        let known = report.verdict.take();
        let summary = match report.stage {
            Stage::Decided => format!("unsat, with no cause: {reason}"),
            _ => format!("no verdict: {reason}"),
        };
        let range = known.map(|verdict| verdict.range).unwrap_or_default();
        let verdict = Verdict { range, summary, detail: String::new() };
        let diagnostic = report.decide(verdict, DiagnosticSeverity::ERROR, "limit");
        report.add(uri, diagnostic);
        Self { stage: Stage::Done, ..report }
    }

    pub(super) fn has_read(&self, document: &Document) -> bool {
        self.files.iter().any(|file| file.is(document))
    }

    pub(super) fn has_changed_files(&self) -> bool {
        self.files.iter().any(FileRead::has_changed)
    }
}
