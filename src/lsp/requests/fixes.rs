//! Quick fixes: the suggestions of errors, and the repairs of an unsat spec.

use lsp_types::Range;
use serde_json::{Value, json};

use super::suggestions::{Fix, fix_for};
use super::{Answer, Question, errors_of};
use crate::diagnostic::Diagnostic;
use crate::lsp::checks::Findings;
use crate::lsp::places::{Places, edited};
use crate::lsp::reading::View;
use crate::lsp::workspace::Role;

/// Each fix is tried by loading the changed spec, so one request gets no more than this.
const MOST_TRIED: usize = 10;

pub(super) fn actions(question: &Question) -> Answer {
    let (view, asked) = (&question.view, question.param::<Range>("range")?);
    let kinds = question.params["context"]["only"].as_array();
    if view.document.role != Role::Spec || kinds.is_some_and(|kinds| !kinds.contains(&"quickfix".into())) {
        return Ok(json!([]));
    }
    // By lines, since nobody can put a cursor on a missing `;`.
    let is_asked = |range: Range| range.start.line <= asked.end.line && asked.start.line <= range.end.line;
    if let Some(report) = question.known.report.as_ref().filter(|report| report.is_valid) {
        let is_at_verdict = report.verdict.as_ref().is_some_and(|verdict| is_asked(verdict.range));
        return Ok(json!(if is_at_verdict { &report.repairs[..] } else { &[] }));
    }
    let errors = errors_of(view.load(&view.workspace.loader()));
    let is_near = |error: &&Diagnostic| {
        let mut own = error.labels().iter().filter(|label| label.file() == view.source.name());
        own.any(|label| is_asked(view.lines.range(&label.span.range)))
    };
    let fixes = errors.iter().filter(is_near).filter_map(|error| Some((error, fix_for(error, view)?)));
    let action = |(error, fix): (&Diagnostic, Fix)| {
        json!({
            "title": fix.title,
            "kind": "quickfix",
            "isPreferred": true,
            "diagnostics": [Findings::new(view).convert(error).1],
            "edit": Places::new(view.workspace).changes(&fix.edits),
        })
    };
    Ok(Value::from_iter(fixes.take(MOST_TRIED).filter(|(_, fix)| works(view, fix, errors.len())).map(action)))
}

/// Whether there are fewer errors after it. One error can hide others, so it also does if the
/// lines that it changes are left with none.
fn works(view: &View, fix: &Fix, errors_before: usize) -> bool {
    let Some(first) = fix.edits.first() else { return false };
    let fixed = view.workspace.with_text(&view.document.path, edited(&first.span.source, &fix.edits));
    let errors = errors_of(view.load(&fixed.loader()));
    let is_on_changed_line = |error: &Diagnostic| {
        let mut own = error.labels().iter().filter(|label| label.file() == view.source.name());
        own.any(|label| fix.edits.iter().any(|edit| edit.span.line() == label.line()))
    };
    let is_hidden_kind = |error: &Diagnostic| error.code() != "syntax" && !is_on_changed_line(error);
    errors.len() < errors_before || errors.iter().all(is_hidden_kind)
}
