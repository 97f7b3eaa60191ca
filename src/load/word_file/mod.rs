//! Word files: a plain list, or a table as a spreadsheet saves it.

mod cells;
mod doubts;
mod layout;
mod stops;
#[cfg(test)]
mod tests;
mod weights;

use std::ops::Range;
use std::sync::Arc;

use crate::diagnostic::wording::{counted, quoted};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Source;
use cells::{Cell, Rows, TidyRow};
use layout::Layout;
use weights::Notation;

/// A file with more bad rows than this has one fault many times over.
const REPORTED_ROWS: usize = 10;

/// One row of a word file.
pub(crate) struct Row<'a> {
    pub word: &'a str,
    pub category: Option<&'a str>,
    /// `None` if the file has no weights. An empty weight is 0.
    pub weight: Option<f64>,
    pub spelling: Option<&'a str>,
    /// Where the word is in the file.
    pub place: Range<usize>,
    /// Where the category is, if there is one.
    pub category_place: Range<usize>,
}

/// What the spec knows that helps to read a file.
pub(crate) struct Context<'a> {
    /// Whether the words go in the file's own categories.
    pub uses_categories: bool,
    /// Whether the spec mentions a name, which tells a category from a heading or a second word.
    pub is_name: &'a dyn Fn(&str) -> bool,
}

/// Hands each good row to `add`, and gives a diagnostic for each bad one, or for the whole file.
pub(crate) fn read(source: &Arc<Source>, context: &Context, mut add: impl FnMut(Row)) -> Vec<Diagnostic> {
    let layout = match Layout::detect(source, context) {
        Ok(layout) => layout,
        Err(error) => return vec![error],
    };
    let table = Table { source, notation: Notation::new(source.text(), &layout), layout: &layout, context };
    let mut errors: Vec<Diagnostic> = Vec::new();
    let mut unreported = 0;
    let mut rows = Rows::new(source.text(), table.layout.body, table.layout.delimiter);
    loop {
        let row = if let Some(row) = rows.next_if_tidy(|cells| table.tidy_row(cells)) {
            row
        } else {
            let Some(cells) = rows.next_row() else { break };
            let Some(row) = table.row(cells) else {
                if errors.len() < REPORTED_ROWS {
                    errors.extend(table.fault(cells));
                } else {
                    unreported += usize::from(!table.layout.is_header(cells));
                }
                continue;
            };
            row
        };
        add(row);
    }
    if unreported > 0 {
        let last = errors.pop().map(|last| {
            last.note(format!("and {} with errors in this file", counted(unreported, "more row")))
        });
        errors.extend(last);
    }
    errors.extend(doubts::find(source, &layout, context));
    errors
}

struct Table<'a> {
    source: &'a Arc<Source>,
    layout: &'a Layout,
    notation: Notation<'a>,
    context: &'a Context<'a>,
}

impl Table<'_> {
    /// What `row` would give, unless there is any doubt about it.
    #[inline(always)]
    fn tidy_row(&self, cells: &TidyRow) -> Option<Row<'_>> {
        let (text, columns) = (self.source.text(), &self.layout.columns);
        let place = cells.filled(columns.word).filter(|_| cells.cells <= self.layout.width)?;
        let word = &text[place.clone()];
        if word.eq_ignore_ascii_case("word") {
            return None;
        }
        let (category, category_place) = match columns.category {
            Some(column) => cells.filled(column).map(|place| (Some(&text[place.clone()]), place))?,
            None => (None, place.clone()),
        };
        let weight = match columns.weight {
            Some(column) => Some(self.notation.weight(&text[cells.filled(column)?]).ok()?),
            None => None,
        };
        let spelling = columns.spelling.and_then(|column| cells.filled(column)).map(|place| &text[place]);
        Some(Row { word, category, weight, spelling, place, category_place })
    }

    /// The row, if nothing is wrong with it and it is not a repeated header.
    fn row<'a>(&self, cells: &'a [Cell]) -> Option<Row<'a>> {
        let columns = &self.layout.columns;
        let word = filled(cells, Some(columns.word))?;
        let category = filled(cells, columns.category);
        let is_sound = !cells.iter().any(|cell| cell.is_unclosed)
            && !word.has_line_break
            && self.extra_cell(cells).is_none()
            && (category.is_some() || !self.needs_category())
            && !self.layout.is_header(cells);
        let weight = match filled(cells, columns.weight) {
            Some(cell) => Some(self.notation.weight(&cell.text).ok()?),
            None => columns.weight.map(|_| 0.0),
        };
        let spelling = filled(cells, columns.spelling).map(|cell| &*cell.text);
        is_sound.then(|| Row {
            word: &word.text,
            category: category.map(|cell| &*cell.text),
            weight,
            spelling,
            place: word.place.clone(),
            category_place: category.unwrap_or(word).place.clone(),
        })
    }

    fn needs_category(&self) -> bool {
        self.layout.columns.category.is_some() && self.context.uses_categories
    }

    fn extra_cell<'a>(&self, cells: &'a [Cell]) -> Option<&'a Cell<'a>> {
        cells.get(self.layout.width..)?.iter().find(|cell| !cell.text.is_empty())
    }

    /// What is wrong with cells that gave no row. Nothing is, if they repeat the header, as in
    /// files that were joined or printed by the page.
    #[cold]
    fn fault(&self, cells: &[Cell]) -> Option<Diagnostic> {
        let columns = &self.layout.columns;
        let whole_row = self.source.span(cells[0].place.start..cells[cells.len() - 1].place.end);
        if self.layout.is_header(cells) {
            return None;
        }
        if let Some(cell) = cells.iter().find(|cell| cell.is_unclosed) {
            return Some(
                self.error("this quote is never closed", cell)
                    .note("a quote that is part of a word is written twice, inside quotes"),
            );
        }
        let Some(word) = filled(cells, Some(columns.word)) else {
            return Some(Diagnostic::new(Code::BadWordFile, "this row has no word").at(&whole_row, ""));
        };
        if word.has_line_break {
            return Some(
                self.error("this word runs over several lines", word).note("is a closing quote missing?"),
            );
        }
        if let Some(extra) = self.extra_cell(cells) {
            return Some(self
                .error(format!("this row has more than {}", counted(self.layout.width, "cell")), extra)
                .note("a cell that holds the separator goes in double quotes; further columns need a header"));
        }
        if self.needs_category() && filled(cells, columns.category).is_none() {
            return Some(
                Diagnostic::new(Code::BadWordFile, format!("{} has no category", quoted(&word.text)))
                    .at(&whole_row, "")
                    .note("give it one, as the other rows have; a title is skipped only above a header"),
            );
        }
        let weight = filled(cells, columns.weight)?;
        let error = self.notation.weight(&weight.text).err()?.at(&self.source.span(weight.place.clone()), "");
        let may_be_header = whole_row.line() == 1 && weight.text.starts_with(char::is_alphabetic);
        let advice = "if this row is a header, name the columns `word` and `weight`";
        Some(error.notes_from(may_be_header.then(|| advice.to_owned())))
    }

    fn error(&self, message: impl Into<String>, cell: &Cell) -> Diagnostic {
        Diagnostic::new(Code::BadWordFile, message).at(&self.source.span(cell.place.clone()), "")
    }
}

fn filled<'a>(cells: &'a [Cell], column: Option<usize>) -> Option<&'a Cell<'a>> {
    cells.get(column?).filter(|cell| !cell.text.is_empty())
}
