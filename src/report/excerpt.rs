//! The lines of a source that a diagnostic shows, made fit for a terminal.
//!
//! codespan-reporting prints whole lines as they are. It is given these excerpts instead, which
//! cut long lines short and show control characters, yet report the true lines and columns.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use codespan_reporting::files::{Error, Files};

use super::direction::Pinning;
use super::terminal::harmless;
use crate::source::{Source, Span};

/// A line with more characters than this is shown only around its labels.
const LONG_LINE: usize = 160;

/// How many characters of a long line are shown on each side of a label's ends.
const CONTEXT: usize = 36;

/// A label over more lines than this is shown on its first alone.
const TALL_LABEL: usize = 6;

pub(super) struct Excerpt {
    source: Arc<Source>,
    text: String,
    /// The number in the source of each line, and where it starts in `text`.
    lines: Vec<(usize, usize)>,
    /// For each character shown and each line's end, its offsets in the source and in `text`.
    offsets: Vec<(usize, usize)>,
    pins_words: bool,
}

impl Excerpt {
    /// The spans must all be in this source.
    pub fn new(source: &Arc<Source>, spans: &[&Span], pins_words: bool) -> Self {
        let mut marks: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        for range in spans.iter().map(|span| shown_range(span)) {
            let (first, last) = (source.line_index(range.start), source.line_index(range.end));
            (first..=last).for_each(|line| _ = marks.entry(line).or_default());
            marks.entry(first).or_default().push(range.start);
            marks.entry(last).or_default().push(range.end);
        }
        let mut excerpt = Self {
            source: Arc::clone(source),
            text: String::new(),
            lines: Vec::new(),
            offsets: Vec::new(),
            pins_words,
        };
        let mut previous = None;
        for (&line, marks) in &marks {
            // One line between two labels is shown, and two or more are drawn as a break.
            let between = previous.replace(line).map_or(0..0, |previous| previous + 1..line);
            between.take(2).for_each(|line| excerpt.add_line(line, &[]));
            excerpt.add_line(line, marks);
        }
        excerpt
    }

    fn add_line(&mut self, line: usize, marks: &[usize]) {
        let range = self.source.line_range(line);
        let text = self.source.text();
        self.lines.push((line + 1, self.text.len()));
        let around = |mark: usize| {
            let start = text[range.start..mark].char_indices().nth_back(CONTEXT).map_or(0, |(at, _)| at);
            let end =
                text[mark..range.end].char_indices().nth(CONTEXT).map_or(range.end, |(at, _)| mark + at);
            range.start + start..end
        };
        let mut windows: Vec<Range<usize>> = match marks {
            _ if text[range.clone()].chars().nth(LONG_LINE).is_none() => vec![range.clone()],
            [] => vec![around(range.start)],
            _ => marks.iter().map(|&mark| around(mark)).collect(),
        };
        windows.sort_by_key(|window| window.start);
        let (mut shown_to, mut pinning) = (range.start, Pinning::default());
        for window in windows {
            if window.start > shown_to {
                self.text.push('…');
            }
            let start = window.start.max(shown_to);
            shown_to = window.end.max(shown_to);
            for (at, character) in text[start..shown_to].char_indices() {
                self.text.extend(pinning.before(character).filter(|_| self.pins_words));
                self.offsets.push((start + at, self.text.len()));
                self.text.push_str(&harmless(character.encode_utf8(&mut [0; 4])));
            }
        }
        if shown_to < range.end {
            self.text.push('…');
        }
        self.offsets.push((range.end, self.text.len()));
        self.text.push('\n');
    }

    /// Where a span lies in the excerpt.
    pub fn range_of(&self, span: &Span) -> Range<usize> {
        let shown = |byte: usize| self.offsets[self.offsets.partition_point(|&(source, _)| source < byte)].1;
        let range = shown_range(span);
        shown(range.start)..shown(range.end)
    }
}

fn shown_range(span: &Span) -> Range<usize> {
    let first = span.source.line_index(span.range.start);
    let is_tall = span.source.line_index(span.range.end) - first >= TALL_LABEL;
    span.range.start..if is_tall { span.source.line_range(first).end } else { span.range.end }
}

pub(super) struct Excerpts(pub Vec<Excerpt>);

impl<'a> Files<'a> for Excerpts {
    type FileId = usize;
    type Name = std::borrow::Cow<'a, str>;
    type Source = &'a str;

    fn name(&'a self, file: usize) -> Result<Self::Name, Error> {
        Ok(harmless(self.0[file].source.name()))
    }

    fn source(&'a self, file: usize) -> Result<&'a str, Error> {
        Ok(&self.0[file].text)
    }

    fn line_index(&'a self, file: usize, byte: usize) -> Result<usize, Error> {
        Ok(self.0[file].lines.partition_point(|&(_, start)| start <= byte) - 1)
    }

    fn line_number(&'a self, file: usize, index: usize) -> Result<usize, Error> {
        Ok(self.0[file].lines[index].0)
    }

    fn column_number(&'a self, file: usize, _line: usize, byte: usize) -> Result<usize, Error> {
        let Excerpt { source, offsets, .. } = &self.0[file];
        Ok(source.column(offsets[offsets.partition_point(|&(_, shown)| shown < byte)].0))
    }

    fn line_range(&'a self, file: usize, index: usize) -> Result<Range<usize>, Error> {
        let Excerpt { lines, text, .. } = &self.0[file];
        let &(_, start) =
            lines.get(index).ok_or(Error::LineTooLarge { given: index, max: lines.len() - 1 })?;
        Ok(start..lines.get(index + 1).map_or(text.len(), |&(_, next)| next))
    }
}
