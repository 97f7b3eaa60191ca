//! The edits that make a repair.

use std::ops::Range;

use serde_json::{Value, json};

use crate::alphabet::string;
use crate::diagnostic::wording::quoted;
use crate::explain::Repair;
use crate::lsp::places::{Edit, Places, edited};
use crate::lsp::reading::View;
use crate::report::explanation::solution;
use crate::report::harmless;
use crate::source::Source;

/// A code action that settles `diagnostic`.
pub(super) fn repair_action(view: &View, repair: &Repair, diagnostic: &Value) -> Option<Value> {
    let (title, sentence, edits) = match repair {
        Repair::AddWord { category, shape, example, sentence } => {
            let word = string(example);
            let title = format!("Add a word that matches {} to `{category}`, such as {word}", quoted(shape));
            (title, sentence, vec![new_entry(view, &format!("{category} = {word};"))])
        }
        Repair::Pattern { pattern, description, sentence, .. } => {
            (format!("Change the pattern: {description}"), sentence, new_pattern(view, pattern))
        }
    };
    // A category from a word file or an NLTK grammar may have a name that a spec cannot write.
    let mut errors = Vec::new();
    view.workspace.parse(&Source::new("", edited(&view.source, &edits)), &mut errors);
    errors.is_empty().then(|| {
        json!({
            "title": harmless(&format!("{title} (gives: {})", solution(sentence))),
            "kind": "quickfix",
            "diagnostics": [diagnostic],
            "edit": Places::new(view.workspace).changes(&edits),
        })
    })
}

fn edit(view: &View, range: Range<usize>, text: String) -> Edit {
    Edit::new(text, view.source.span(range))
}

/// At the end of the last dictionary, or else in a new one.
fn new_entry(view: &View, entry: &str) -> Edit {
    let (text, layout) = (view.source.text(), view.layout());
    let Some(block) = layout.statements_of("dictionary").last() else {
        let gap = if text.ends_with('\n') { "\n" } else { "\n\n" };
        return edit(view, text.len()..text.len(), format!("{gap}dictionary {{\n  {entry}\n}}\n"));
    };
    let brace = block.range().end - 1;
    let line = line_start(text, brace);
    if !text[line..brace].trim().is_empty() {
        return edit(view, brace..brace, format!("{entry} "));
    }
    let last = block.items().last().map(|item| &text[line_start(text, item[0].start)..item[0].start]);
    let indent = last.filter(|before| before.trim().is_empty()).unwrap_or("  ");
    edit(view, line..line, format!("{indent}{entry}\n"))
}

/// The one new pattern stands for all that there were.
fn new_pattern(view: &View, pattern: &str) -> Vec<Edit> {
    let (text, layout) = (view.source.text(), view.layout());
    let mut statements = layout.statements_of("pattern").map(|statement| statement.range());
    let (first, gap) = statements.next().map_or((text.len()..text.len(), "\n"), |first| (first, ""));
    let removal = |range: Range<usize>| {
        let fills_line = line_start(text, range.start) == range.start && text[range.end..].starts_with('\n');
        edit(view, range.start..range.end + usize::from(fills_line), String::new())
    };
    [edit(view, first, format!("{gap}pattern {pattern};{gap}"))]
        .into_iter()
        .chain(statements.map(removal))
        .collect()
}

fn line_start(text: &str, at: usize) -> usize {
    text[..at].rfind('\n').map_or(0, |end| end + 1)
}
