//! Word files: a plain list, or a table as a spreadsheet saves it.

mod cells;
mod layout;
mod weights;

use std::ops::Range;
use std::sync::Arc;

use crate::diagnostic::wording::{counted, quoted};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Source;
use cells::{Cell, Rows};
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
}

/// What the spec knows that helps to read a file.
pub(crate) struct Context<'a> {
    /// Whether the words go in the file's own categories.
    pub uses_categories: bool,
    /// Whether the spec mentions a name, which tells a category from a heading or a second word.
    pub is_name: &'a dyn Fn(&str) -> bool,
}

/// Hands each good row to `add`, and gives a diagnostic for each bad one.
pub(crate) fn read(source: &Arc<Source>, context: &Context, mut add: impl FnMut(Row)) -> Vec<Diagnostic> {
    let layout = match Layout::detect(source, context) {
        Ok(layout) => layout,
        Err(error) => return vec![error],
    };
    let table = Table { source, notation: Notation::detect(source.text(), &layout), layout, context };
    let mut errors: Vec<Diagnostic> = Vec::new();
    let mut unreported = 0;
    let mut rows = Rows::new(source.text(), table.layout.body, table.layout.delimiter);
    while let Some(cells) = rows.next_row() {
        match table.row(cells) {
            Ok(Some(row)) => add(row),
            Ok(None) => {}
            Err(error) if errors.len() < REPORTED_ROWS => errors.push(error),
            Err(_) => unreported += 1,
        }
    }
    if unreported > 0 {
        let last = errors.pop().map(|last| {
            last.note(format!("and {} with errors in this file", counted(unreported, "more row")))
        });
        errors.extend(last);
    }
    errors
}

struct Table<'a> {
    source: &'a Arc<Source>,
    layout: Layout,
    notation: Notation,
    context: &'a Context<'a>,
}

impl Table<'_> {
    /// `None` for a header that is repeated, as in files that were joined or printed by the page.
    fn row<'a>(&self, cells: &'a [Cell]) -> Result<Option<Row<'a>>, Diagnostic> {
        let columns = &self.layout.columns;
        let filled = |column: Option<usize>| cells.get(column?).filter(|cell| !cell.text.is_empty());
        let whole_row = || self.source.span(cells[0].place.start..cells[cells.len() - 1].place.end);
        if let Some(cell) = cells.iter().find(|cell| cell.is_unclosed) {
            return Err(self
                .error("this quote is never closed", cell)
                .note("a quote that is part of a word is written twice, inside quotes"));
        }
        if self.layout.is_header(cells) {
            return Ok(None);
        }
        let Some(word) = filled(Some(columns.word)) else {
            return Err(Diagnostic::new(Code::BadWordFile, "this row has no word").at(&whole_row(), ""));
        };
        if word.text.contains('\n') {
            return Err(self
                .error("this word runs over several lines", word)
                .note("is a closing quote missing?"));
        }
        if let Some(extra) = cells.iter().skip(self.layout.width).find(|cell| !cell.text.is_empty()) {
            return Err(self
                .error(format!("this row has more than {}", counted(self.layout.width, "cell")), extra)
                .note(
                    "a cell that holds the separator goes in double quotes; further columns need a header",
                ));
        }
        let category = filled(columns.category).map(|cell| &*cell.text);
        if category.is_none() && columns.category.is_some() && self.context.uses_categories {
            return Err(Diagnostic::new(
                Code::BadWordFile,
                format!("{} has no category", quoted(&word.text)),
            )
            .at(&whole_row(), "")
            .note("the other rows of this file have one"));
        }
        let weight = match filled(columns.weight) {
            Some(cell) => Some(
                self.notation
                    .weight(&cell.text)
                    .map_err(|fault| fault.at(&self.source.span(cell.place.clone()), ""))?,
            ),
            None => columns.weight.map(|_| 0.0),
        };
        let spelling = filled(columns.spelling).map(|cell| &*cell.text);
        Ok(Some(Row { word: &word.text, category, weight, spelling, place: word.place.clone() }))
    }

    fn error(&self, message: impl Into<String>, cell: &Cell) -> Diagnostic {
        Diagnostic::new(Code::BadWordFile, message).at(&self.source.span(cell.place.clone()), "")
    }
}
