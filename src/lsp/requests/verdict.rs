//! The verdict, above the pattern or after it.

use lsp_types::Range;
use serde_json::{Value, json};

use super::{Answer, Question};
use crate::diagnostic::wording::clipped;

/// The longest text that is put among the lines of a spec.
const LONGEST: usize = 120;

/// Where the verdict goes and what it says. An old one is never shown for new text.
fn shown(question: &Question) -> Option<(Range, String)> {
    let view = &question.view;
    let Some(report) = &question.known.report else {
        return view.asks_a_question().then(|| (view.lines.range(&view.verdict_place()), "checking…".into()));
    };
    let verdict = report.verdict.as_ref()?;
    Some((verdict.range, clipped(&verdict.summary, LONGEST).into_owned()))
}

pub(super) fn lenses(question: &Question) -> Answer {
    let lens = |(range, title)| json!({"range": range, "command": {"title": title, "command": ""}});
    Ok(Value::from_iter(shown(question).map(lens)))
}

pub(super) fn hints(question: &Question) -> Answer {
    let visible: Range = question.param("range")?;
    let shown = shown(question).filter(|(range, _)| (visible.start..=visible.end).contains(&range.end));
    let hint =
        |(range, label): (Range, _)| json!({"position": range.end, "label": label, "paddingLeft": true});
    Ok(Value::from_iter(shown.map(hint)))
}
