//! The place where a parse failed, and the text around it.

use super::recovery::code_length;
use super::{Rule, nesting};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Span;

pub(super) fn syntax(message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Code::Syntax, message)
}

pub(super) fn is_name_part(character: char) -> bool {
    character.is_alphanumeric()
        || character == '_'
        || unicode_normalization::char::is_combining_mark(character)
}

pub(super) fn leading_name(text: &str) -> &str {
    text.split(|character| !is_name_part(character)).next().unwrap_or_default()
}

pub(super) fn trailing_name(text: &str) -> &str {
    text.trim_end().rsplit(|character| !is_name_part(character)).next().unwrap_or_default()
}

/// How far a parse got, and what it wanted there.
pub(super) struct Failure<'a> {
    pub piece: &'a Span,
    pub strict: Rule,
    pub at: usize,
    pub expected: &'a [Rule],
}

impl Failure<'_> {
    pub fn rest(&self) -> &str {
        &self.piece.text()[self.at..]
    }

    /// The text that did parse, up to its last token.
    pub fn parsed(&self) -> Span {
        self.piece.part(0..code_length(&self.piece.text()[..self.at]).unwrap_or(0))
    }

    pub fn ahead(&self, length: usize) -> Span {
        self.piece.part(self.at..self.at + length)
    }

    /// The token that did not parse, or the place just past the last one.
    pub fn found(&self) -> Span {
        let rest = self.rest();
        let Some(first) = rest.chars().next() else {
            return self.parsed().after();
        };
        self.ahead(match first {
            '"' => nesting::code_bytes(rest).next().map_or(1, |(last, _)| last + 1),
            _ if rest.starts_with("->") => 2,
            _ => leading_name(rest).len().max(first.len_utf8()),
        })
    }

    pub fn wants(&self, rule: Rule) -> bool {
        self.expected.contains(&rule)
    }
}
