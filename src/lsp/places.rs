//! Where a span is, as the editor counts.

use std::path::{Component, Path};

use lsp_types::{Range, TextEdit};
use rustc_hash::FxHashMap;
use serde::Serialize;

use super::lines::Lines;
use super::workspace::Workspace;
use super::{bundled, uri};
use crate::load::Files;
use crate::load::RARE_LINE_ENDS;
use crate::source::{Source, Span, Spanned};

#[derive(Clone, PartialEq, Eq, Serialize)]
pub(super) struct Location {
    pub uri: String,
    pub range: Range,
}

/// New text for a span.
pub(super) type Edit = Spanned<String>;

/// The text of a source after edits that are all in it, and do not overlap.
pub(super) fn edited<'a>(source: &Source, edits: impl IntoIterator<Item = &'a Edit>) -> String {
    let mut edits = Vec::from_iter(edits);
    edits.sort_by_key(|edit| edit.span.range.start);
    let (mut text, mut done) = (String::new(), 0);
    for edit in edits {
        text.extend([&source.text()[done..edit.span.range.start.max(done)], &edit.value]);
        done = done.max(edit.span.range.end);
    }
    text + &source.text()[done..]
}

/// What a message calls a file: the editor shows the whole path elsewhere.
pub(super) fn file_name(source: &Source) -> String {
    let own = || Path::new(source.name()).file_name().unwrap_or_default().into();
    bundled::path_in_bundle(source).unwrap_or_else(own).display().to_string()
}

pub(super) struct Places<'a> {
    workspace: &'a Workspace,
    /// The URI and the lines of each source, by its name.
    files: FxHashMap<String, Option<(String, Lines)>>,
}

impl<'a> Places<'a> {
    pub fn new(workspace: &'a Workspace) -> Self {
        Self { workspace, files: FxHashMap::default() }
    }

    /// `None` for a bundled file, if there is nowhere to put its copy.
    pub fn location(&mut self, span: &Span) -> Option<Location> {
        let (uri, lines) = self.file(&span.source)?;
        Some(Location { uri: uri.clone(), range: lines.range(&span.range) })
    }

    pub fn text_edit(&mut self, edit: &Edit) -> Option<(String, TextEdit)> {
        let (uri, lines) = self.file(&edit.span.source)?;
        Some((
            uri.clone(),
            TextEdit::new(lines.range(&edit.span.range), lines.with_own_line_ends(&edit.value)),
        ))
    }

    /// A `WorkspaceEdit`.
    pub fn changes(&mut self, edits: &[Edit]) -> serde_json::Value {
        let mut changes = std::collections::BTreeMap::<_, Vec<_>>::new();
        for (uri, edit) in edits.iter().filter_map(|edit| self.text_edit(edit)) {
            changes.entry(uri).or_default().push(edit);
        }
        serde_json::json!({ "changes": changes })
    }

    fn file(&mut self, source: &Source) -> Option<&(String, Lines)> {
        self.files.entry(source.name().to_owned()).or_insert_with(|| find(self.workspace, source)).as_ref()
    }
}

fn find(workspace: &Workspace, source: &Source) -> Option<(String, Lines)> {
    let path = match bundled::path_in_bundle(source) {
        Some(_) => bundled::copy_of(source)?,
        None => source.name().into(),
    };
    // A source's name has lost any bytes of its path that are not UTF-8.
    let named = workspace.documents.values().find(|open| open.path.to_string_lossy() == source.name());
    if let Some(document) = named.or_else(|| workspace.document_at(&path)) {
        return Some((document.buffer.uri.clone(), Lines::new(&document.buffer.text)));
    }
    // An editor keeps the line ends of a file that it opens, but not its byte-order mark.
    let bytes = workspace.read(&path, workspace.limits.file_bytes()).unwrap_or_default();
    let text = str::from_utf8(&bytes).ok().filter(|text| text.contains(RARE_LINE_ENDS));
    let lines = Lines::new(text.map_or(source.text(), |text| text.trim_start_matches('\u{FEFF}')));
    Some((uri_for(workspace, &path), lines))
}

/// Links are resolved only to get rid of `..`, so that a file keeps the path that the user knows.
fn uri_for(workspace: &Workspace, path: &Path) -> String {
    if path.components().any(|part| part == Component::ParentDir) {
        uri::uri_of(&workspace.identity(path))
    } else {
        uri::uri_of(&std::path::PathBuf::from_iter(path.components()))
    }
}
