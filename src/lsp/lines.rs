//! Between the editor's positions, in UTF-16 units, and offsets in a `Source`.
//!
//! A source is not the editor's text: it has no byte-order mark, and all its lines end in `\n`,
//! even those that end in a character at which the protocol breaks no line.

use lsp_types::{Position, Range};

use crate::load::RARE_LINE_ENDS;

/// The bytes between marks. No conversion walks further, however long the line.
const STRIDE: usize = 256;

/// One place, counted in each way.
#[derive(Clone, Copy, Default)]
struct Mark {
    in_text: usize,
    in_source: usize,
    position: Position,
}

pub(super) struct Lines {
    text: String,
    marks: Vec<Mark>,
    /// That of the first line.
    line_end: &'static str,
}

impl Lines {
    pub fn new(text: impl Into<String>) -> Self {
        let text: String = text.into();
        let rest = text.find(['\r', '\n']).map_or("", |at| &text[at..]);
        let line_end = ["\r\n", "\r"].into_iter().find(|end| rest.starts_with(end)).unwrap_or("\n");
        let mut lines = Self { text, marks: Vec::new(), line_end };
        let mut marks = vec![Mark::default()];
        for mark in lines.walk(Mark::default()) {
            if mark.in_text >= marks.len() * STRIDE {
                marks.push(mark);
            }
        }
        lines.marks = marks;
        lines
    }

    pub fn position(&self, offset: usize) -> Position {
        self.last_where(|mark| mark.in_source <= offset).position
    }

    pub fn range(&self, offsets: &std::ops::Range<usize>) -> Range {
        Range::new(self.position(offsets.start), self.position(offsets.end))
    }

    /// A position past the end of its line is at that end.
    pub fn offset(&self, position: Position) -> usize {
        self.last_where(|mark| mark.position <= position).in_source
    }

    /// The text with a range of it replaced.
    pub fn changed(&self, range: Range, new: &str) -> String {
        let [start, end] = [range.start, range.end].map(|at| self.last_where(|mark| mark.position <= at));
        [&self.text[..start.in_text], new, &self.text[end.in_text.max(start.in_text)..]].concat()
    }

    pub fn with_own_line_ends(&self, new: &str) -> String {
        new.replace('\n', self.line_end)
    }

    fn last_where(&self, holds: impl Fn(&Mark) -> bool) -> Mark {
        let from = self.marks[self.marks.partition_point(&holds) - 1];
        self.walk(from).take_while(holds).last().unwrap_or(from)
    }

    fn walk(&self, from: Mark) -> impl Iterator<Item = Mark> {
        std::iter::successors(Some(from), |mark| self.after(mark))
    }

    fn after(&self, mark: &Mark) -> Option<Mark> {
        let rest = &self.text[mark.in_text..];
        let character = rest.chars().next()?;
        let (bytes, Position { line, character: column }) = (character.len_utf8(), mark.position);
        let onward = Position::new(line, column + character.len_utf16() as u32);
        let (in_text, in_source, position) = match character {
            '\r' | '\n' => (if rest.starts_with("\r\n") { 2 } else { 1 }, 1, Position::new(line + 1, 0)),
            '\u{FEFF}' if mark.in_source == 0 => (bytes, 0, onward),
            _ if RARE_LINE_ENDS.contains(&character) => (bytes, 1, onward),
            _ => (bytes, bytes, onward),
        };
        Some(Mark { in_text: mark.in_text + in_text, in_source: mark.in_source + in_source, position })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::load::decode;
    use crate::oracle::for_all;

    #[test]
    fn a_place_in_the_source_is_the_same_place_in_the_editor() {
        for_all(1000, "[a😀س\r\n\u{FEFF}\u{85}\u{2028}]{0,400}", |before| {
            let text = format!("{before}!\r\nb");
            let source = decode("", text.clone().into(), &|_| false, &mut Vec::new()).unwrap();
            let offset = source.text().find('!').unwrap();
            let plain = before.replace("\r\n", "\n").replace('\r', "\n");
            let column = plain.rsplit('\n').next().unwrap().encode_utf16().count();
            let position = Position::new(plain.matches('\n').count() as u32, column as u32);
            let lines = Lines::new(text);
            assert_eq!(lines.position(offset), position);
            assert_eq!(lines.offset(position), offset);
            assert_eq!(lines.offset(Position::new(position.line, u32::MAX)), offset + 1);
        });
    }
}
