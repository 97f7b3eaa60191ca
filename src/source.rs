//! Texts that were read, and places in them.

use std::fmt;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

/// One decoded file, or a piece of spec given on the command line. Its lines end in `\n`.
pub(crate) struct Source {
    name: String,
    text: String,
    /// Most sources never have a diagnostic, so this waits for the first.
    line_starts: OnceLock<Vec<usize>>,
}

impl Source {
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Arc<Self> {
        let mut text: String = text.into();
        if memchr::memchr(b'\r', text.as_bytes()).is_some() {
            text = text.replace("\r\n", "\n").replace('\r', "\n");
        }
        Arc::new(Self { name: name.into(), text, line_starts: OnceLock::new() })
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn span(self: &Arc<Self>, range: Range<usize>) -> Span {
        Span { source: Arc::clone(self), range }
    }

    pub fn whole(self: &Arc<Self>) -> Span {
        self.span(0..self.text.len())
    }

    fn line_starts(&self) -> &[usize] {
        self.line_starts.get_or_init(|| {
            let breaks = memchr::memchr_iter(b'\n', self.text.as_bytes());
            std::iter::once(0).chain(breaks.map(|at| at + 1)).collect()
        })
    }

    /// The line that holds a byte, counted from 0.
    pub fn line_index(&self, byte: usize) -> usize {
        self.line_starts().partition_point(|&start| start <= byte) - 1
    }

    /// The bytes of a line, without its line break.
    pub fn line_range(&self, index: usize) -> Range<usize> {
        let starts = self.line_starts();
        starts[index]..starts.get(index + 1).map_or(self.text.len(), |next| next - 1)
    }

    /// The column of a byte in code points, counted from 1.
    pub fn column(&self, byte: usize) -> usize {
        let line = self.line_range(self.line_index(byte));
        self.text[line.start..byte].chars().count() + 1
    }
}

/// A stretch of a source. It holds its source, so a diagnostic can be shown with nothing else.
#[derive(Clone)]
pub(crate) struct Span {
    pub source: Arc<Source>,
    pub range: Range<usize>,
}

impl Span {
    pub fn text(&self) -> &str {
        &self.source.text[self.range.clone()]
    }

    pub fn is_same(&self, other: &Span) -> bool {
        Arc::ptr_eq(&self.source, &other.source) && self.range == other.range
    }

    /// From the start of this span to the end of `last`.
    pub fn to(&self, last: &Span) -> Span {
        self.source.span(self.range.start..last.range.end)
    }

    /// The part of this span at these offsets from its start.
    pub fn part(&self, offsets: Range<usize>) -> Span {
        self.source.span(self.range.start + offsets.start..self.range.start + offsets.end)
    }

    /// The empty span just past this one.
    pub fn after(&self) -> Span {
        self.source.span(self.range.end..self.range.end)
    }

    /// The first line, counted from 1.
    pub fn line(&self) -> usize {
        self.source.line_index(self.range.start) + 1
    }
}

impl fmt::Debug for Span {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}:{:?}", self.source.name, self.range)
    }
}

/// A value, and where it was written.
#[derive(Clone, Debug)]
pub(crate) struct Spanned<T> {
    pub value: T,
    pub span: Span,
}

impl<T> Spanned<T> {
    pub fn new(value: T, span: Span) -> Self {
        Self { value, span }
    }
}
