//! Messages about a spec. Every stage makes them; only `report` draws them.

mod code;
pub(crate) mod wording;

use std::collections::BTreeMap;
use std::fmt;

pub(crate) use code::Code;

use crate::source::Span;
use wording::{grouped, with_short_quotes};

/// Nobody reads more diagnostics of one code than this, or more labels with one message.
const MOST_ALIKE: usize = 100;

/// How much a [`Diagnostic`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Severity {
    /// Worth knowing; nothing is wrong.
    Note,
    /// The spec is valid, but probably not what was meant.
    Warning,
    /// There is no answer until this is fixed.
    Error,
}

impl fmt::Display for Severity {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Note => "note",
            Self::Warning => "warning",
            Self::Error => "error",
        })
    }
}

/// A place that a [`Diagnostic`] points at.
#[derive(Clone, Debug)]
pub struct Label {
    pub(crate) span: Span,
    message: String,
}

impl Label {
    /// The name of the spec or word file.
    pub fn file(&self) -> &str {
        self.span.source.name()
    }

    /// The line, counted from 1.
    pub fn line(&self) -> usize {
        self.span.line()
    }

    /// The column in code points, counted from 1.
    pub fn column(&self) -> usize {
        self.span.source.column(self.span.range.start)
    }

    /// What is said about this place. It may be empty.
    pub fn message(&self) -> &str {
        &self.message
    }
}

/// An error, warning or note, with the places it concerns.
///
/// `Display` draws it as the command line does, without colour.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    severity: Severity,
    code: Code,
    message: String,
    labels: Vec<Label>,
    notes: Vec<String>,
}

impl Diagnostic {
    pub(crate) fn new(code: Code, message: impl Into<String>) -> Self {
        let message = with_short_quotes(message.into());
        Self { severity: code.severity(), code, message, labels: Vec::new(), notes: Vec::new() }
    }

    /// Adds a label. The first is the primary one.
    pub(crate) fn at(mut self, span: &Span, message: impl Into<String>) -> Self {
        self.labels.push(Label { span: span.clone(), message: with_short_quotes(message.into()) });
        self
    }

    pub(crate) fn at_each<'a>(self, spans: impl IntoIterator<Item = &'a Span>, message: &str) -> Self {
        spans.into_iter().take(MOST_ALIKE).fold(self, |diagnostic, span| diagnostic.at(span, message))
    }

    pub(crate) fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(with_short_quotes(note.into()));
        self
    }

    pub(crate) fn notes_from(mut self, notes: impl IntoIterator<Item = String>) -> Self {
        self.notes.extend(notes.into_iter().map(with_short_quotes));
        self
    }

    pub(crate) fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// Whether this is an error, a warning or a note.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// The stable name of this kind of diagnostic, such as `undefined-name`.
    pub fn code(&self) -> &'static str {
        self.code.name()
    }

    /// One line that says what is the matter.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The places concerned. The first is the primary one.
    pub fn labels(&self) -> &[Label] {
        &self.labels
    }

    /// Suggestions and background.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }
}

/// Keeps the first diagnostics of each code. The last that is kept says how many more there were.
pub(crate) fn thin_out(diagnostics: &mut Vec<Diagnostic>) {
    let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
    diagnostics.retain(|diagnostic| {
        let count = counts.entry(diagnostic.code()).or_default();
        *count += 1;
        *count <= MOST_ALIKE
    });
    for diagnostic in diagnostics.iter_mut().rev() {
        if let Some(count) = counts.remove(diagnostic.code()).filter(|&count| count > MOST_ALIKE) {
            diagnostic.notes.push(format!("and {} more of this kind", grouped((count - MOST_ALIKE) as u64)));
        }
    }
}

/// Why there is no answer: one error or more, with any warnings and notes found on the way.
#[derive(Clone, Debug)]
pub struct Error {
    pub(crate) diagnostics: Vec<Diagnostic>,
}

impl Error {
    /// Everything that was found, file by file and top to bottom.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}

impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Self {
        Self { diagnostics: vec![diagnostic] }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.diagnostics.iter().try_for_each(|diagnostic| diagnostic.fmt(formatter))
    }
}

impl std::error::Error for Error {}
