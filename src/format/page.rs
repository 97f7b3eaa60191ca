//! The lines written so far. Trailing comments are lined up once all are known.

use unicode_width::UnicodeWidthStr;

use super::WIDTH;

/// The least space before a trailing comment.
const COMMENT_GAP: usize = 2;

#[derive(Default)]
struct Line<'a> {
    code: String,
    width: usize,
    comment: Option<&'a str>,
}

#[derive(Default)]
pub(super) struct Page<'a> {
    finished: Vec<Line<'a>>,
    line: Line<'a>,
}

impl<'a> Page<'a> {
    pub fn column(&self) -> usize {
        self.line.width
    }

    pub fn write(&mut self, text: &str) {
        self.line.code.push_str(text);
        self.line.width += text.width();
    }

    pub fn pad_to(&mut self, column: usize) {
        self.write(&" ".repeat(column.saturating_sub(self.column())));
    }

    /// Ends the line, if anything is on it.
    pub fn end_line(&mut self, comment: Option<&'a str>) {
        if !self.line.code.is_empty() {
            self.finished.push(Line { comment, ..std::mem::take(&mut self.line) });
        }
    }

    /// There are never two in a row, and none at the top.
    pub fn blank_line(&mut self) {
        if self.finished.last().is_some_and(|line| !line.code.is_empty()) {
            self.finished.push(Line::default());
        }
    }

    pub fn finish(mut self) -> String {
        self.finished.pop_if(|line| line.code.is_empty());
        let mut text = String::new();
        let mut rest = &self.finished[..];
        while !rest.is_empty() {
            let (count, column) = aligned(rest);
            for line in rest.split_off(..count).unwrap_or_default() {
                text.push_str(&line.code);
                if let Some(comment) = line.comment {
                    text.push_str(&" ".repeat(column - line.width));
                    text.push_str(comment);
                }
                text.push('\n');
            }
        }
        text
    }
}

/// How many lines share a column for their comments, and that column. Neighbours share one as long
/// as it pushes none of them past the width.
fn aligned(lines: &[Line]) -> (usize, usize) {
    let (mut count, mut column, mut longest) = (0, 0, 0);
    for line in lines {
        let Some(comment) = line.comment else { break };
        let (wider, longer) = (column.max(line.width + COMMENT_GAP), longest.max(comment.width()));
        if count > 0 && wider + longer > WIDTH {
            break;
        }
        (count, column, longest) = (count + 1, wider, longer);
    }
    (count.max(1), column)
}
