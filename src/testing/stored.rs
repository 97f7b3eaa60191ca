//! Reads a snapshot file, and compares it with the spec's answers of today.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use similar::{Algorithm, ChangeTag, capture_diff_slices};
use unicode_normalization::UnicodeNormalization;

use super::snapshot::{HEADER, UNKNOWN, VERSION};
use super::{Facts, Snapshot};
use crate::diagnostic::wording::clipped;
use crate::diagnostic::wording::{listed, quoted};
use crate::diagnostic::{Code, Diagnostic, Error};
use crate::load::decode;
use crate::source::{Source, Span, Spanned};

/// No more lines than this are read. Even a merge conflict between two snapshots has fewer.
const MOST_LINES: usize = 60;

/// A diff shows this many characters of a line.
const LONGEST: usize = 500;

/// The lines of a snapshot file, without what editors change: encoding, line ends, blank lines and
/// the space around a line.
pub(crate) struct Stored {
    source: Arc<Source>,
    lines: Vec<Spanned<String>>,
}

impl Stored {
    /// Fails on what must not be overwritten unseen: a file that is not text, or another version.
    /// The letters of `current` help to tell a legacy encoding.
    pub fn read(name: &str, bytes: Vec<u8>, current: &Snapshot) -> Result<Self, Error> {
        let mut diagnostics = Vec::new();
        let letters: FxHashSet<char> = current.lines.iter().flat_map(|line| line.chars()).collect();
        let is_foreign = |letter: char| !letter.is_ascii() && !letters.contains(&letter);
        let Some(source) = decode(name, bytes, &is_foreign, &mut diagnostics) else {
            return Err(Error { diagnostics });
        };
        let mut end = 0;
        let spans = source.text().split_inclusive('\n').filter_map(|line| {
            end += line.len();
            let (start, length) = (end - line.trim_start().len(), line.trim().len());
            (length > 0).then(|| source.span(start..start + length))
        });
        let lines = spans.take(MOST_LINES).map(|span| Spanned::new(span.text().nfc().collect(), span));
        let stored = Self { lines: lines.collect(), source };
        let other = stored.versions().find(|(version, _)| *version != VERSION).map(other_version);
        other.map_or(Ok(stored), |error| Err(error.into()))
    }

    /// A merge conflict can have several.
    fn versions(&self) -> impl Iterator<Item = (&str, &Span)> {
        self.lines.iter().filter_map(|line| Some((line.value.strip_prefix(HEADER)?.trim(), &line.span)))
    }

    pub fn is_snapshot(&self) -> bool {
        self.versions().next().is_some()
    }

    /// Whether writing `current` would say nothing new.
    pub fn says(&self, current: &Snapshot) -> bool {
        self.lines.iter().map(|line| line.value.as_str()).eq(current.lines.iter().map(|line| line.trim()))
    }

    /// The failure, if the answers have changed. A value that is unknown on either side is no
    /// change, but one that is stored and cannot be worked out now is an error.
    pub fn compare(&self, current: &Snapshot, facts: &Facts) -> Result<Option<Diagnostic>, Error> {
        if !self.is_snapshot() {
            let message = format!("`{}` is not a snapshot", self.source.name());
            let failure = Diagnostic::new(Code::ChangedSnapshot, message)
                .note(format!("a snapshot starts with the line `{HEADER}{VERSION}`"))
                .note("`rcsc test --update` replaces the file");
            return Ok(Some(failure));
        }
        let old: Vec<&str> = self.lines.iter().map(|line| line.value.as_str()).collect();
        let mut new: Vec<&str> = current.lines.iter().map(|line| line.trim()).collect();
        let mut unchecked = None;
        for line in &mut new {
            let Some((key, value)) = field(line) else { continue };
            let Some(at) = old.iter().position(|old| field(old).is_some_and(|old| old.0 == key)) else {
                continue;
            };
            let was_unknown = field(old[at]) == Some((key, UNKNOWN));
            if was_unknown != (value == UNKNOWN) {
                unchecked = unchecked.or((!was_unknown).then_some((key, &self.lines[at].span)));
                *line = old[at];
            }
        }
        match unchecked {
            _ if old != new => Ok(Some(self.difference(&old, &new))),
            None => Ok(None),
            Some(("sentences", span)) => Err(facts.over_budget(span).into()),
            Some((_, span)) => Err(Diagnostic::new(Code::Limit, "the budget for explaining ran out")
                .at(span, "this is neither confirmed nor refuted")
                .note("`rcsc test --update` records that the cause is unknown")
                .into()),
        }
    }

    fn difference(&self, old: &[&str], new: &[&str]) -> Diagnostic {
        let operations = capture_diff_slices(Algorithm::Myers, old, new);
        let changes = || operations.iter().flat_map(|operation| operation.iter_changes(old, new));
        let diff: String = changes()
            .map(|change| {
                let line: &str = change.value();
                let indent = if line.starts_with('"') { "  " } else { "" };
                format!("\n{} {indent}{}", change.tag(), clipped(line, LONGEST))
            })
            .collect();
        let changed = |part: &str| {
            changes().any(|change| change.tag() != ChangeTag::Equal && change.value().starts_with(part))
        };
        let parts = PARTS.iter().filter(|(start, _)| changed(start)).map(|(_, name)| (*name).to_owned());
        let message = match listed(parts, "and") {
            parts if parts.is_empty() => "the snapshot has been edited".to_owned(),
            parts => format!("the spec differs from its snapshot in {parts}"),
        };
        let same = old.iter().zip(new).take_while(|(old, new)| old == new).count();
        let (line, label) = match self.lines.get(same) {
            Some(line) => (Some(line), "the first difference"),
            None => (self.lines.last(), "there is more after this"),
        };
        Diagnostic::new(Code::ChangedSnapshot, message)
            .at_each(line.map(|line| &line.span), label)
            .note(format!("`-` is the snapshot, and `+` the spec as it is now:{diff}"))
            .note("if the change is meant, `rcsc test --update` records it")
    }
}

/// How each kind of line starts, and what a message calls it.
const PARTS: [(&str, &str); 6] = [
    ("verdict:", "the verdict"),
    ("cause:", "the cause"),
    ("sentences:", "the number of sentences"),
    ("parses:", "the number of parses"),
    ("warnings:", "the warnings"),
    ("\"", "the first sentences"),
];

/// The key and value of a line whose value may be unknown.
fn field(line: &str) -> Option<(&str, &str)> {
    line.split_once(": ").filter(|(key, _)| matches!(*key, "sentences" | "cause"))
}

fn other_version((version, span): (&str, &Span)) -> Diagnostic {
    let message =
        format!("this snapshot has version {}, and this rcsc reads version {VERSION}", quoted(version));
    Diagnostic::new(Code::SnapshotVersion, message)
        .at(span, "")
        .note("install a newer rcsc, or delete the file and run `rcsc test --update`")
}
