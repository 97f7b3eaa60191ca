//! Splits a word file into rows of cells, each with its place in the file.
//!
//! `csv_core` reads the quoted cells. It does not read whole rows, because it has no places for
//! cells, keeps a quote that follows padding, and lets one stray quote swallow the file.

use std::borrow::Cow;
use std::ops::Range;

use csv_core::{ReadFieldResult, ReaderBuilder};

use super::stops::Stops;
use crate::alphabet::is_padding;
use crate::syntax::literal::{NO_BREAK_SPACES, composed};

#[derive(Clone)]
pub(super) struct Cell<'a> {
    /// Unquoted, trimmed and in NFC.
    pub text: Cow<'a, str>,
    pub place: Range<usize>,
    /// It opens a quote that does not close, in a file where quotes cannot be words.
    pub is_unclosed: bool,
    pub has_line_break: bool,
}

/// The most cells of a tidy row.
const TIDY_CELLS: usize = 7;

/// A row that needs no trimming, normalising or unquoting, as most do not.
#[derive(Default)]
pub(super) struct TidyRow {
    /// Where each cell starts, and then where the next row does.
    starts: [usize; TIDY_CELLS + 1],
    pub cells: usize,
}

impl TidyRow {
    /// Where a cell is, if it is not empty.
    #[inline(always)]
    pub fn filled(&self, column: usize) -> Option<Range<usize>> {
        let place = (column < self.cells).then(|| self.starts[column]..self.starts[column + 1] - 1);
        place.filter(|place| !place.is_empty())
    }
}

pub(super) struct Rows<'a> {
    text: &'a str,
    at: usize,
    /// A line break stands in for the delimiter of a plain list.
    delimiter: u8,
    stops: Stops<'a>,
    cells: Vec<Cell<'a>>,
    unquoter: Option<Box<csv_core::Reader>>,
}

impl<'a> Rows<'a> {
    pub fn new(text: &'a str, start: usize, delimiter: Option<u8>) -> Self {
        let delimiter = delimiter.unwrap_or(b'\n');
        Self {
            text,
            at: start,
            delimiter,
            stops: Stops::new(text, delimiter),
            cells: Vec::new(),
            unquoter: None,
        }
    }

    /// Where the next row starts.
    pub fn position(&self) -> usize {
        self.at.min(self.text.len())
    }

    /// Gives the next row to `read` if it is tidy, and moves past it if that makes something of it.
    #[inline(always)]
    pub fn next_if_tidy<T>(&mut self, read: impl FnOnce(&TidyRow) -> Option<T>) -> Option<T> {
        let mut row = TidyRow::default();
        let mut at = self.at;
        row.starts[0] = at;
        while row.cells < TIDY_CELLS {
            let (end, is_last) = self.tidy_end(at)?;
            (at, row.cells) = (end + 1, row.cells + 1);
            row.starts[row.cells] = at;
            if is_last {
                return read(&row).inspect(|_| self.at = at);
            }
        }
        None
    }

    /// Where a cell ends and whether its row does, if it is tidy and not at the very end of the file.
    #[inline(always)]
    fn tidy_end(&mut self, at: usize) -> Option<(usize, bool)> {
        let end = self.stops.next_from(at);
        let stop = *self.text.as_bytes().get(end)?;
        (stop == self.delimiter || stop == b'\n').then_some((end, stop == b'\n'))
    }

    /// The next row that is not blank.
    pub fn next_row(&mut self) -> Option<&[Cell<'a>]> {
        while self.at < self.text.len() {
            self.cells.clear();
            loop {
                let (cell, end) = self.cell();
                self.cells.push(cell);
                self.at = end + 1;
                if matches!(self.text.as_bytes().get(end), None | Some(b'\n')) {
                    break;
                }
            }
            if self.cells.iter().any(|cell| !cell.text.is_empty()) {
                return Some(&self.cells);
            }
        }
        None
    }

    /// The cell that starts here, and where its delimiter is.
    #[inline(always)]
    fn cell(&mut self) -> (Cell<'a>, usize) {
        let Some((end, _)) = self.tidy_end(self.at) else { return self.untidy_cell() };
        let text = Cow::Borrowed(&self.text[self.at..end]);
        (Cell { text, place: self.at..end, is_unclosed: false, has_line_break: false }, end)
    }

    #[inline(never)]
    fn untidy_cell(&mut self) -> (Cell<'a>, usize) {
        let rest = &self.text.as_bytes()[self.at..];
        let end = self.at + memchr::memchr2(self.delimiter, b'\n', rest).unwrap_or(rest.len());
        let end = self.end_of_values(end).unwrap_or(end);
        let padded = &self.text[self.at..end];
        let start = end - padded.trim_start_matches(is_padding).len();
        let bare = padded.trim_matches(is_padding);
        // Lists and tab-separated files are often written with no quoting, and `"` may be a word.
        let quotes_may_be_words = matches!(self.delimiter, b'\t' | b'\n');
        let is_quoted = bare.starts_with('"') && !(quotes_may_be_words && bare == "\"");
        if is_quoted && let Some(quoted) = self.quoted_cell(start) {
            return quoted;
        }
        let is_unclosed = is_quoted && !quotes_may_be_words && bare.matches('"').count() == 1;
        (
            Cell {
                text: cleaned(bare),
                place: start..start + bare.len(),
                is_unclosed,
                has_line_break: false,
            },
            end,
        )
    }

    /// Where the cell ends, if the comma at `end` only parts the values of `Noun[pl,count]`.
    fn end_of_values(&self, end: usize) -> Option<usize> {
        let rest = self.text[end..].strip_prefix(',').filter(|_| self.delimiter == b',')?;
        let is_value_part = |part: char| pest::unicode::XID_CONTINUE(part) || part == ' ';
        let (name, value) = self.text[self.at..end].rsplit_once('[')?;
        if !name.trim_start_matches(is_padding).starts_with(is_value_part)
            || !value.chars().all(is_value_part)
        {
            return None;
        }
        let after = rest.trim_start_matches(|part| is_value_part(part) || part == ',').strip_prefix(']')?;
        let after = after.trim_start_matches(|part| part != '\n' && is_padding(part));
        (after.is_empty() || after.starts_with([',', '\n'])).then(|| self.text.len() - after.len())
    }

    fn quoted_cell(&mut self, start: usize) -> Option<(Cell<'a>, usize)> {
        let mut rest = &self.text[start..];
        if self.delimiter == b'\n' {
            rest = rest.lines().next()?;
        }
        let unquoter = self
            .unquoter
            .get_or_insert_with(|| Box::new(ReaderBuilder::new().delimiter(self.delimiter).build()));
        unquoter.reset();
        let (mut unquoted, mut length, mut buffer) = (Vec::new(), 0, [0; 64]);
        loop {
            let input = &rest.as_bytes()[length..];
            let (result, read, written) = unquoter.read_field(input, &mut buffer);
            unquoted.extend_from_slice(&buffer[..written]);
            length += read;
            if let ReadFieldResult::Field { .. } | ReadFieldResult::End = result {
                length -= usize::from(!input.is_empty());
                break;
            }
        }
        let written = rest[..length].trim_end_matches(is_padding);
        let inner = written.strip_prefix('"')?.strip_suffix('"')?;
        if inner.replace("\"\"", "").contains('"') {
            return None;
        }
        let text = cleaned(String::from_utf8_lossy(&unquoted).trim_matches(is_padding)).into_owned();
        Some((
            Cell {
                has_line_break: text.contains('\n'),
                text: text.into(),
                place: start..start + written.len(),
                is_unclosed: false,
            },
            start + length,
        ))
    }
}

fn cleaned(text: &str) -> Cow<'_, str> {
    if text.contains(NO_BREAK_SPACES) {
        return composed(&text.replace(NO_BREAK_SPACES, " ")).into_owned().into();
    }
    composed(text)
}
