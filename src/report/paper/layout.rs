//! Tables and wrapped lists.

use std::fmt::{Display, Write};

use serde_json::Value;
use unicode_width::UnicodeWidthStr;

use crate::report::json;

/// Fixed rather than the terminal's, so that the same input always gives the same output.
const WIDTH: usize = 80;

/// Indented rows whose columns line up.
pub(super) fn table<const N: usize>(rows: impl IntoIterator<Item = [String; N]>) -> String {
    let rows: Vec<[String; N]> = rows.into_iter().collect();
    let widths: [usize; N] =
        std::array::from_fn(|column| rows.iter().map(|row| row[column].width()).max().unwrap_or(0));
    let mut text = String::new();
    for row in &rows {
        let mut padding = 0;
        for (cell, width) in row.iter().zip(widths) {
            if !cell.is_empty() {
                text.extend([&" ".repeat(padding + 2), cell.as_str()]);
                padding = 0;
            } else {
                padding += 2;
            }
            padding += width - cell.width();
        }
        text.push('\n');
    }
    text
}

/// An indented label and its items, which go on under the first when a line is full.
pub(super) fn wrapped(label: &str, items: impl IntoIterator<Item = impl Display>) -> String {
    let mut text = format!("  {label} ");
    let margin = text.width();
    let (mut column, mut shown) = (margin, String::new());
    for item in items {
        shown.clear();
        _ = write!(shown, " {item}");
        if column > margin && column + shown.width() > WIDTH {
            text.push('\n');
            text.extend(std::iter::repeat_n(' ', margin));
            column = margin;
        }
        text.push_str(&shown);
        column += shown.width();
    }
    if column == margin { text + " (none)\n" } else { text + "\n" }
}

pub(super) fn joined(items: impl IntoIterator<Item = impl Display>, separator: &str) -> String {
    let mut text = String::new();
    for (index, item) in items.into_iter().enumerate() {
        _ = write!(text, "{}{item}", if index == 0 { "" } else { separator });
    }
    text
}

/// An object with one more key, as the pieces of a line. The list is never held whole.
pub(super) fn json_list(
    mut object: Value,
    key: &str,
    items: impl Iterator<Item = Value>,
) -> impl Iterator<Item = String> {
    const END: &str = "]}\n";
    object[key] = Value::Array(Vec::new());
    let mut head = json::line(&object);
    head.truncate(head.len() - END.len());
    let items = items
        .enumerate()
        .map(|(index, item)| [if index == 0 { "" } else { "," }, json::line(&item).trim_end()].concat());
    [head].into_iter().chain(items).chain([END.to_owned()])
}
