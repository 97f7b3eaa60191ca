//! Reads weights as spreadsheets in different countries write them.

use std::cell::OnceCell;

use unicode_normalization::UnicodeNormalization;

use super::cells::Rows;
use super::layout::Layout;
use crate::alphabet::is_padding;
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Diagnostic};
use crate::limits::WEIGHT;
use crate::syntax::literal::too_heavy;

/// Which of `.` and `,` is the decimal mark in a file. It settles numbers such as `1,250`.
pub(super) struct Notation<'a> {
    text: &'a str,
    layout: &'a Layout,
    /// Finding it can take a pass over the file, which one of whole numbers is spared.
    decimal_mark: OnceCell<Option<char>>,
}

impl<'a> Notation<'a> {
    pub fn new(text: &'a str, layout: &'a Layout) -> Self {
        Self { text, layout, decimal_mark: OnceCell::new() }
    }

    /// Takes the mark from the first weight in the file that can only be read one way.
    fn detect(&self) -> Option<char> {
        let column = self.layout.columns.weight?;
        let mut rows = Rows::new(self.text, self.layout.body, self.layout.delimiter);
        loop {
            let cell = rows.next_row()?.get(column).filter(|cell| cell.text.contains(['.', ',']));
            if let Some(mark) = cell.and_then(|cell| evident_mark(&plain(&cell.text))) {
                return Some(mark);
            }
        }
    }

    pub fn weight(&self, cell: &str) -> Result<f64, Diagnostic> {
        if let Ok(count) = cell.parse::<u32>() {
            return Ok(count.into());
        }
        let decimal_mark = *self.decimal_mark.get_or_init(|| self.detect());
        if decimal_mark == Some('.')
            && cell.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.')
            && let Ok(weight @ ..=WEIGHT) = cell.parse::<f64>()
        {
            return Ok(weight);
        }
        let text = plain(cell);
        // Spreadsheets separate cells with semicolons where the decimal mark is a comma.
        let usual = if self.layout.delimiter == Some(b';') { ',' } else { '.' };
        let mark = evident_mark(&text).or(decimal_mark);
        match (value(&text, mark.unwrap_or(usual)), mark) {
            (None, _) => {
                Err(Diagnostic::new(Code::BadWeight, format!("the weight {} is not a number", quoted(cell))))
            }
            (Some(value), _) if value < 0.0 => {
                Err(Diagnostic::new(Code::BadWeight, "a weight cannot be negative")
                    .note("weights are counts or probabilities, not their logarithms"))
            }
            (Some(value), _) if value > WEIGHT => Err(too_heavy()),
            (Some(_), None) if text.contains(other_mark(usual)) => Err(Diagnostic::new(
                Code::AmbiguousWordFile,
                format!("the `{}` in {} could mark decimals or thousands", other_mark(usual), quoted(cell)),
            )
            .note(format!(
                "write `{}` or `{}`",
                text.replace(['.', ','], ""),
                text.replace(['.', ','], &usual.to_string())
            ))),
            (Some(value), _) => Ok(value),
        }
    }
}

pub(super) fn is_numeric(cell: &str) -> bool {
    let text = plain(cell);
    value(&text, '.').or_else(|| value(&text, ',')).is_some()
}

fn other_mark(mark: char) -> char {
    if mark == '.' { ',' } else { '.' }
}

/// The number in ASCII, without the spaces and apostrophes that can only group digits.
fn plain(cell: &str) -> String {
    let digit = |character: char, zero: char| char::from_digit(u32::from(character) - u32::from(zero), 10);
    cell.nfkc()
        .filter_map(|character| match character {
            '٠'..='٩' => digit(character, '٠'),
            '۰'..='۹' => digit(character, '۰'),
            '०'..='९' => digit(character, '०'),
            '٫' => Some('.'),
            '٪' => Some('%'),
            '−' => Some('-'),
            '\'' | '’' | '٬' => None,
            _ if is_padding(character) => None,
            _ => Some(character),
        })
        .collect()
}

/// The decimal mark, if the number makes sense with only one of the two.
fn evident_mark(text: &str) -> Option<char> {
    match (value(text, '.'), value(text, ',')) {
        (Some(_), None) => Some('.'),
        (None, Some(_)) => Some(','),
        _ => None,
    }
}

fn value(text: &str, decimal_mark: char) -> Option<f64> {
    let (text, scale) = text.strip_suffix('%').map_or((text, 1.0), |number| (number, 0.01));
    let (whole, fraction) =
        text.split_once(decimal_mark).map_or((text, None), |(whole, fraction)| (whole, Some(fraction)));
    let mut groups = whole.split(other_mark(decimal_mark)).peekable();
    let mut number = groups.next()?.to_owned();
    let leads_groups =
        (1..=3).contains(&number.trim_start_matches(['-', '+']).len()) && !number.starts_with('0');
    while let Some(group) = groups.next() {
        // In India, all groups but the last have two digits: 1,20,000.
        let is_indian = group.len() == 2 && decimal_mark == '.' && groups.peek().is_some();
        if !leads_groups || group.len() != 3 && !is_indian {
            return None;
        }
        number.push_str(group);
    }
    if let Some(fraction) = fraction {
        number = format!("{number}.{fraction}");
    }
    number.parse::<f64>().ok().filter(|value| value.is_finite()).map(|value| value * scale)
}
