//! Warns of a word file that can be read, but most likely not as its maker meant.

use std::sync::Arc;

use super::Context;
use super::cells::{Cell, Rows};
use super::layout::Layout;
use super::weights::is_numeric;
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Source;

/// How many rows are looked at.
const SAMPLE_ROWS: usize = 100;

/// Formats that are text but not tables, by how they start.
const MARKUP: [(&str, &str); 3] =
    [("<!doctype html", "a web page"), ("<html xmlns", "a web page"), ("<?xml ", "XML")];

pub(super) fn find(source: &Arc<Source>, layout: &Layout, context: &Context) -> Option<Diagnostic> {
    let mut reader = Rows::new(source.text(), layout.body, layout.delimiter);
    let rows = std::iter::from_fn(|| reader.next_row().map(<[Cell]>::to_vec)).take(SAMPLE_ROWS);
    let rows = rows.filter(|row| row.len() > layout.columns.word).collect();
    let sample = Sample { source, layout, rows };
    sample.rows.first()?;
    (sample.other_format())
        .or_else(|| sample.counts_after_spaces())
        .or_else(|| sample.numbers_for_words(context))
        .or_else(|| sample.lost_letters())
        .or_else(|| sample.ignored_column(context))
        .or_else(|| failed_formula(source))
}

fn warning(message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Code::SuspectWordFile, message)
}

/// The first rows of words. There is at least one.
struct Sample<'a> {
    source: &'a Arc<Source>,
    layout: &'a Layout,
    rows: Vec<Vec<Cell<'a>>>,
}

impl Sample<'_> {
    fn words(&self) -> impl Iterator<Item = &Cell<'_>> {
        self.rows.iter().map(|row| &row[self.layout.columns.word])
    }

    fn at_first_word(&self, message: impl Into<String>) -> Diagnostic {
        let place = self.rows[0][self.layout.columns.word].place.clone();
        warning(message).at(&self.source.span(place), "this is read as a word")
    }

    /// Quotes show that a cell is meant as it stands.
    fn is_quoted(&self, cell: &Cell) -> bool {
        let written = &self.source.text()[cell.place.clone()];
        written.starts_with('"') && written.ends_with('"')
    }

    fn other_format(&self) -> Option<Diagnostic> {
        let text = self.source.text().trim();
        let starts_with =
            |start: &str| text.get(..start.len()).is_some_and(|it| it.eq_ignore_ascii_case(start));
        let is_rule = |line: &str| line.contains("---") && line.chars().all(|it| "|-: ".contains(it));
        let opens_json = text.strip_prefix(['[', '{']).is_some_and(|rest| {
            let mut rest =
                rest.trim_start_matches(|it: char| it.is_whitespace() || "[{".contains(it)).chars();
            rest.next() == Some('"') && rest.next().is_some_and(|next| !next.is_whitespace())
        });
        let format = match MARKUP.iter().find(|(start, _)| starts_with(start)) {
            Some((_, format)) => format,
            None if opens_json && text.ends_with([']', '}']) => "JSON",
            None if text.lines().nth(1).is_some_and(|line| line.contains('|') && is_rule(line)) => "Markdown",
            None => return None,
        };
        Some(
            self.at_first_word(format!("this file seems to be {format}, not a list or a table"))
                .note("save it with a word to a line, or as CSV"),
        )
    }

    /// As `uniq -c` writes, and many lists of frequencies.
    fn counts_after_spaces(&self) -> Option<Diagnostic> {
        let all = |number: fn(&str) -> Option<&str>| {
            self.words().skip(1).all(|word| number(&word.text).is_some_and(is_numeric))
        };
        // The first row may be a header.
        let has_counts = self.layout.delimiter.is_none()
            && self.rows.len() > 2
            && self.rows[0][0].text.contains(' ')
            && !self.words().any(|word| self.is_quoted(word) && !word.text.contains('"'))
            && (all(|text| Some(text.rsplit_once(' ')?.1)) || all(|text| Some(text.split_once(' ')?.0)));
        has_counts.then(|| {
            self.at_first_word("the words of this list have a space and a number in them")
                .note(
                    "for weights, put a tab in place of the space, and name the columns `word` and `weight`",
                )
                .note("if the numbers belong to the words, put the first word in double quotes")
        })
    }

    /// Ranks, counts or the row numbers of a data frame, with the words in the next column.
    fn numbers_for_words(&self, context: &Context) -> Option<Diagnostic> {
        let (next, headings) = (self.layout.columns.word + 1, self.header().len());
        let is_word =
            |cell: &Cell| !cell.text.is_empty() && !is_numeric(&cell.text) && !(context.is_name)(&cell.text);
        let is_shifted = self.rows.len() > 1
            && self.words().all(|word| is_numeric(&word.text))
            && self.rows.iter().all(|row| row.len() > headings && row.get(next).is_some_and(is_word))
            && self.rows[0][next].text != self.rows[1][next].text;
        is_shifted.then(|| {
            self.at_first_word("the words of this table are all numbers")
                .note("give it a header with a heading for every column, and `word` above the words")
        })
    }

    /// Saving in a code page puts `?` for each letter that it lacks.
    fn lost_letters(&self) -> Option<Diagnostic> {
        let is_lost =
            |word: &&Cell| word.text.contains("??") && word.text.chars().all(|it| "? ".contains(it));
        let lost: Vec<_> = self.words().filter(is_lost).collect();
        (lost.len() > 1 && lost.len() * 2 > self.rows.len()).then(|| {
            warning("most words of this file are only question marks")
                .at(&self.source.span(lost[0].place.clone()), "")
                .note("saving in an encoding that lacks their letters does this; save the original in UTF-8")
        })
    }

    fn header(&self) -> Vec<Cell<'_>> {
        let mut rows = Rows::new(self.source.text(), 0, self.layout.delimiter);
        while rows.position() < self.layout.body
            && let Some(row) = rows.next_row()
        {
            if self.layout.is_header(row) {
                return row.to_vec();
            }
        }
        Vec::new()
    }

    fn ignored_column(&self, context: &Context) -> Option<Diagnostic> {
        let columns = &self.layout.columns;
        let absent: [(bool, &str, &[&str]); 3] = [
            (columns.weight.is_none(), "weight", &["weights", "counts", "freq", "frequencies"]),
            (columns.category.is_none() && context.uses_categories, "category", &["categories", "tags"]),
            (columns.spelling.is_none(), "spelling", &["spellings"]),
        ];
        self.header().iter().find_map(|cell| {
            let is_near = |near: &[&str]| near.iter().any(|near| cell.text.eq_ignore_ascii_case(near));
            let (_, heading, _) = absent.iter().find(|(is_absent, _, near)| *is_absent && is_near(near))?;
            Some(
                warning(format!("the column {} is ignored", quoted(&cell.text)))
                    .at(&self.source.span(cell.place.clone()), "")
                    .note(format!("to use it, rename it `{heading}`")),
            )
        })
    }
}

/// A spreadsheet takes `-ing` for a formula, and saves its error: `#NAME?`, or `#NOM?` in French.
fn failed_formula(source: &Arc<Source>) -> Option<Diagnostic> {
    const ERRORS: [&str; 5] = ["#NAME?", "#NOM?", "#NOME?", "#¿NOMBRE?", "#ИМЯ?"];
    let text = source.text();
    let span = memchr::memchr_iter(b'#', text.as_bytes()).find_map(|at| {
        let error = ERRORS.iter().find(|error| text[at..].starts_with(**error))?;
        Some(source.span(at..at + error.len()))
    })?;
    Some(
        warning(format!("{} is a spreadsheet's error", quoted(span.text()))).at(&span, "").note(
            "a cell that starts with `-`, `+` or `=` is taken for a formula, unless its column is text",
        ),
    )
}
