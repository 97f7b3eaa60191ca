//! `rcsc fmt` on a buffer.

use serde_json::{Value, json};

use super::{Answer, Question};
use crate::format::format;
use crate::lsp::places::{Edit, Places};

/// One edit, from the first line that differs to the last. A file with syntax errors gets none.
pub(super) fn edits(Question { view, .. }: &Question) -> Answer {
    let Ok(new) = format(&view.source, &view.workspace.limits) else { return Ok(Value::Null) };
    let old = view.source.text();
    if old == new {
        return Ok(json!([]));
    }
    let head = common(old.split_inclusive('\n'), new.split_inclusive('\n'));
    let tail = common(old[head..].split_inclusive('\n').rev(), new[head..].split_inclusive('\n').rev());
    let edit = Edit::new(new[head..new.len() - tail].to_owned(), view.source.span(head..old.len() - tail));
    Ok(json!(Vec::from_iter(Places::new(view.workspace).text_edit(&edit).map(|(_, edit)| edit))))
}

/// The bytes of the lines that both start with.
fn common<'a>(one: impl Iterator<Item = &'a str>, other: impl Iterator<Item = &'a str>) -> usize {
    one.zip(other).take_while(|(one, other)| one == other).map(|(line, _)| line.len()).sum()
}
