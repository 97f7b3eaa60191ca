//! Works out how a word file is laid out: its separator, its header and its columns.

use std::sync::Arc;

use super::Context;
use super::cells::{Cell, Rows};
use super::weights::is_numeric;
use crate::diagnostic::wording::{nearest, quoted};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Source;

/// Most telling first: a comma is often part of a word or a number, and a tab almost never.
const DELIMITERS: [u8; 3] = [b'\t', b';', b','];

/// How many rows may stand above the header.
const TITLE_ROWS: usize = 20;

/// How many rows are looked at to tell a table from a list.
const SAMPLE_ROWS: usize = 400;

const WORD: &[&str] = &["word"];
const CATEGORY: &[&str] = &["category", "tag", "pos"];
const WEIGHT: &[&str] = &["weight", "count", "frequency"];
const SPELLING: &[&str] = &["spelling"];

#[derive(Default)]
pub(super) struct Columns {
    pub word: usize,
    pub category: Option<usize>,
    pub weight: Option<usize>,
    pub spelling: Option<usize>,
}

pub(super) struct Layout {
    /// `None` for a plain list.
    pub delimiter: Option<u8>,
    pub columns: Columns,
    /// How many cells a row may fill.
    pub width: usize,
    /// Where the first row of words starts.
    pub body: usize,
    header: Vec<String>,
}

impl Layout {
    pub fn detect(source: &Arc<Source>, context: &Context) -> Result<Self, Diagnostic> {
        let (declared, start) = declared_delimiter(source.text());
        let delimiters = declared.as_ref().map_or(&DELIMITERS[..], std::slice::from_ref);
        let samples: Vec<Sample> =
            delimiters.iter().map(|&delimiter| Sample::take(source, context, start, delimiter)).collect();
        let headers = samples.iter().filter_map(|sample| Some((sample.header_row()?, sample)));
        if let Some((row, sample)) = headers.min_by_key(|&(row, _)| row) {
            return sample.with_header(row);
        }
        let mut doubt = None;
        for sample in &samples {
            match sample.is_table() {
                Ok(is_table) if is_table || declared.is_some() => return sample.without_header(),
                verdict => doubt = doubt.or(verdict.err()),
            }
        }
        let list =
            Self { delimiter: None, columns: Columns::default(), width: 1, body: start, header: Vec::new() };
        doubt.map_or(Ok(list), Err)
    }

    #[inline]
    pub fn is_header(&self, cells: &[Cell]) -> bool {
        cells.get(self.columns.word).is_some_and(|cell| cell.text.eq_ignore_ascii_case("word"))
            && self.header.iter().map(String::as_str).eq(cells.iter().map(|cell| &*cell.text))
    }
}

/// The separator that a first line such as `sep=;` declares, and where the rest starts.
fn declared_delimiter(text: &str) -> (Option<u8>, usize) {
    let rest = text.trim_start();
    let line = rest.split('\n').next().unwrap_or_default();
    match line.trim_matches(['"', ' ']).as_bytes() {
        [s, e, p, b'=', delimiter, padding @ ..]
            if [*s, *e, *p].eq_ignore_ascii_case(b"sep") && padding.iter().all(|byte| byte == delimiter) =>
        {
            (Some(*delimiter), text.len() - rest.len() + line.len())
        }
        _ => (None, 0),
    }
}

fn names(cell: &Cell, headings: &[&str]) -> bool {
    headings.iter().any(|heading| cell.text.eq_ignore_ascii_case(heading))
}

fn names_other_column(cell: &Cell) -> bool {
    [CATEGORY, WEIGHT, SPELLING].iter().any(|headings| names(cell, headings))
}

fn filled(row: &[Cell]) -> usize {
    row.iter().filter(|cell| !cell.text.is_empty()).count()
}

/// The first rows of a file, split at one separator.
struct Sample<'a> {
    source: &'a Arc<Source>,
    context: &'a Context<'a>,
    delimiter: u8,
    rows: Vec<Vec<Cell<'a>>>,
    /// Where each row starts, and then where the last one ends.
    starts: Vec<usize>,
}

impl<'a> Sample<'a> {
    fn take(source: &'a Arc<Source>, context: &'a Context, start: usize, delimiter: u8) -> Self {
        let mut sample = Self { source, context, delimiter, rows: Vec::new(), starts: vec![start] };
        if memchr::memchr(delimiter, source.text().as_bytes()).is_none() {
            return sample;
        }
        let mut rows = Rows::new(source.text(), start, Some(delimiter));
        while sample.rows.len() < SAMPLE_ROWS
            && let Some(cells) = rows.next_row()
        {
            sample.rows.push(cells.to_vec());
            sample.starts.push(rows.position());
        }
        sample
    }

    /// Whether a cell is a value, like a category or a weight, and so not a heading.
    fn is_value(&self, row: usize, column: usize) -> bool {
        let text = &self.rows[row][column].text;
        let recurs = |other: &Vec<Cell>| {
            other.get(column).is_some_and(|cell| cell.text == *text)
                && other[0].text != self.rows[row][0].text
        };
        is_numeric(text) || (self.context.is_name)(text) || self.rows.iter().any(recurs)
    }

    fn header_row(&self) -> Option<usize> {
        let candidates = || {
            self.rows
                .iter()
                .enumerate()
                .take(TITLE_ROWS)
                .filter(|(_, row)| row.iter().any(|cell| names(cell, WORD)))
        };
        let certain = candidates().find(|(_, row)| row.iter().any(names_other_column));
        // `word` beside unknown headings could also be the entry for the word "word".
        let likely = || {
            candidates().find(|&(index, row)| {
                let mut others = (0..row.len())
                    .filter(|&column| !row[column].text.is_empty() && !names(&row[column], WORD));
                let splits_below = self.rows[index..].iter().filter(|below| below.len() > 1).count() * 2
                    > self.rows.len() - index;
                let is_first_full_row = self.rows[..index].iter().all(|above| filled(above) < filled(row));
                row.len() > 1
                    && splits_below
                    && is_first_full_row
                    && others.all(|column| !self.is_value(index, column))
            })
        };
        certain.or_else(likely).map(|(index, _)| index)
    }

    fn with_header(&self, row: usize) -> Result<Layout, Diagnostic> {
        let header = &self.rows[row];
        let columns = Columns {
            word: self.column(header, WORD)?.unwrap_or_default(),
            category: self.column(header, CATEGORY)?,
            weight: self.column(header, WEIGHT)?,
            spelling: self.column(header, SPELLING)?,
        };
        // A cell past the header shows that a separator in a word shifted the row. Words hold no tabs.
        let width = if self.delimiter == b'\t' { usize::MAX } else { header.len() };
        let header = header.iter().map(|cell| cell.text.to_string()).collect();
        Ok(Layout { delimiter: Some(self.delimiter), columns, width, body: self.starts[row + 1], header })
    }

    /// The column with one of these headings. The first heading outranks its synonyms.
    fn column(&self, header: &[Cell], headings: &[&str]) -> Result<Option<usize>, Diagnostic> {
        let find = |headings: &[&str]| {
            (0..header.len()).filter(|&column| names(&header[column], headings)).collect::<Vec<_>>()
        };
        let found =
            Some(find(&headings[..1])).filter(|found| !found.is_empty()).unwrap_or_else(|| find(headings));
        let is_needed = headings != CATEGORY || self.context.uses_categories;
        match found[..] {
            [first, second, ..] if is_needed => Err(Diagnostic::new(
                Code::AmbiguousWordFile,
                format!("two columns could hold the {}", headings[0]),
            )
            .at(&self.source.span(header[second].place.clone()), "this one")
            .at(&self.source.span(header[first].place.clone()), "or this one")
            .note(format!("name the right one `{}`, and no other", headings[0]))),
            _ => Ok(found.first().copied()),
        }
    }

    /// Whether the separator makes columns, or is only part of some words.
    fn is_table(&self) -> Result<bool, Diagnostic> {
        let split: Vec<usize> = (0..self.rows.len()).filter(|&row| filled(&self.rows[row]) > 1).collect();
        let Some(&first) = split.first() else {
            // A spreadsheet with one column in use may still end every row with separators.
            return Ok(self.rows.len() > 1 && self.rows.iter().all(|row| row.len() > 1));
        };
        let second = |row: usize| &*self.rows[row][1].text;
        let is_name = |&row: &usize| (self.context.is_name)(second(row));
        let is_thousands = |&row: &usize| {
            let has_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
            self.delimiter == b','
                && has_digits(&self.rows[row][0].text)
                && has_digits(second(row))
                && second(row).len() == 3
        };
        let is_value = |row: &usize| is_name(row) || is_numeric(second(*row)) && !is_thousands(row);
        if self.delimiter == b'\t' || self.context.uses_categories && split.iter().all(is_name) {
            return Ok(true);
        }
        if split.len() * 2 <= self.rows.len() {
            return Ok(false);
        }
        // In running text a comma has a space after it, and then a small letter.
        let is_prose = |&row: &usize| {
            let cell = &self.rows[row][1];
            self.source.text()[..cell.place.start].ends_with(' ')
                && !cell.text.starts_with(char::is_uppercase)
        };
        let all_split = self.rows.iter().all(|row| row.len() > 1);
        if split.iter().any(is_value)
            || all_split && !split.iter().all(|row| is_prose(row) || is_thousands(row))
        {
            return Ok(true);
        }
        let row = &self.rows[first];
        Err(Diagnostic::new(
            Code::AmbiguousWordFile,
            format!("this could be a table, or a list of entries that hold `{}`", char::from(self.delimiter)),
        )
        .at(&self.source.span(row[0].place.start..row[1].place.end), "one entry, or a word and its category?")
        .note("for a table, add a header that names the columns `word` and `category`")
        .note("for a list, put such entries in double quotes"))
    }

    fn without_header(&self) -> Result<Layout, Diagnostic> {
        self.refuse_header_without_word()?;
        let in_use = |column: usize| {
            self.rows.iter().filter_map(move |row| row.get(column)).filter(|cell| !cell.text.is_empty())
        };
        let word = (0..self.rows.first().map_or(0, Vec::len))
            .find(|&column| in_use(column).next().is_some())
            .unwrap_or(0);
        let used = |column: usize| in_use(column).next().map(|_| column);
        let numbers = in_use(word + 1).filter(|cell| is_numeric(&cell.text)).count();
        let (columns, width) = if numbers > 0 && numbers * 2 >= in_use(word + 1).count() {
            (Columns { word, weight: Some(word + 1), ..Columns::default() }, word + 2)
        } else {
            (
                Columns {
                    word,
                    category: used(word + 1),
                    weight: used(word + 2).or_else(|| self.late_column(word + 2)),
                    spelling: None,
                },
                word + 3,
            )
        };
        Ok(Layout {
            delimiter: Some(self.delimiter),
            columns,
            width,
            body: self.starts[0],
            header: Vec::new(),
        })
    }

    /// The column, if a row past the sample fills it.
    fn late_column(&self, column: usize) -> Option<usize> {
        let mut rows = Rows::new(self.source.text(), self.starts[self.rows.len()], Some(self.delimiter));
        while let Some(cells) = rows.next_row() {
            if cells.get(column).is_some_and(|cell| !cell.text.is_empty()) {
                return Some(column);
            }
        }
        None
    }

    fn refuse_header_without_word(&self) -> Result<(), Diagnostic> {
        let Some(index) = self.rows.iter().take(TITLE_ROWS).position(|row| filled(row) > 1) else {
            return Ok(());
        };
        let row = &self.rows[index];
        if !(1..row.len()).any(|column| names_other_column(&row[column]) && !self.is_value(index, column)) {
            return Ok(());
        }
        let slip = row.iter().find(|cell| nearest(&cell.text, ["word"]).is_some());
        let cell = slip.or_else(|| row.iter().find(|cell| !names_other_column(cell))).unwrap_or(&row[0]);
        Err(Diagnostic::new(Code::BadWordFile, "this header has no `word` column")
            .at(&self.source.span(cell.place.clone()), "")
            .note(format!("if {} holds the words, rename it `word`", quoted(&cell.text))))
    }
}
