//! The values of single tokens: strings, sets and numbers.

use std::borrow::Cow;

use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::ast::{PatternKind, Text};
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Diagnostic};
use crate::limits::WEIGHT;
use crate::source::{Span, Spanned};

/// The text in NFC.
pub(crate) fn composed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || is_nfc(text) { Cow::Borrowed(text) } else { Cow::Owned(text.nfc().collect()) }
}

/// Word processors and web pages put these where a person typed a space.
pub(crate) const NO_BREAK_SPACES: [char; 3] = ['\u{A0}', '\u{2007}', '\u{202F}'];

/// The characters between a token's first and last, each with its offset in the token.
fn inside(token: &Span) -> impl Iterator<Item = (usize, char)> {
    let text = token.text();
    text[1..text.len() - 1].char_indices().map(|(at, character)| (at + 1, character))
}

/// Each character that a string stands for, with the offsets where it is written.
fn string_characters(
    token: &Span,
) -> impl Iterator<Item = Result<(char, std::ops::Range<usize>), Diagnostic>> {
    let mut characters = inside(token);
    std::iter::from_fn(move || {
        let (at, character) = characters.next()?;
        let (value, length) = match character {
            '\\' => match escape(&token.text()[at..]) {
                Some(escape) => escape,
                None => return Some(Err(bad_escape(token, at))),
            },
            _ if NO_BREAK_SPACES.contains(&character) => (' ', character.len_utf8()),
            _ => (character, character.len_utf8()),
        };
        if character == '\\' {
            characters.nth(length - 2);
        }
        Some(Ok((value, at..at + length)))
    })
}

/// The character and the length of the escape that starts `text`.
fn escape(text: &str) -> Option<(char, usize)> {
    if let Some(rest) = text.strip_prefix("\\u{") {
        let (digits, _) = rest.split_once('}')?;
        let code = u32::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))?;
        return Some((char::from_u32(code)?, digits.len() + 4));
    }
    text[1..].chars().next().filter(|next| matches!(next, '"' | '\\')).map(|next| (next, 2))
}

fn bad_escape(token: &Span, at: usize) -> Diagnostic {
    let next = token.text()[at + 1..].chars().next().unwrap_or_default();
    let place = token.part(at..at + 1 + next.len_utf8());
    if next == 'u' {
        return Diagnostic::new(Code::Syntax, "this escape names no Unicode character")
            .at(&place, "")
            .note("write its code in hexadecimal, as in `\\u{e9}`");
    }
    Diagnostic::new(Code::Syntax, format!("{} is not an escape", quoted(place.text())))
        .at(&place, "")
        .note("the escapes are `\\\"`, `\\\\` and `\\u{…}`; in a path, write `/` between folders")
}

pub(super) fn string(token: Span) -> Result<Text, Diagnostic> {
    let value: Result<String, _> =
        string_characters(&token).map(|read| read.map(|(value, _)| value)).collect();
    Ok(Text { value: value?, span: token })
}

impl Text {
    /// Where the first character that passes the test is written, or else the whole string.
    pub fn place_of(&self, test: impl Fn(char) -> bool) -> Span {
        let found = string_characters(&self.span).map_while(Result::ok).find(|&(value, _)| test(value));
        found.map_or_else(|| self.span.clone(), |(_, offsets)| self.span.part(offsets))
    }
}

/// One character of a set.
struct Member {
    value: char,
    is_escaped: bool,
    span: Span,
}

impl Member {
    fn is(&self, operator: char) -> bool {
        self.value == operator && !self.is_escaped
    }
}

fn set_members(token: &Span) -> Result<Vec<Member>, Diagnostic> {
    let mut members: Vec<Member> = Vec::new();
    let mut characters = inside(token);
    while let Some((start, first)) = characters.next() {
        let is_escaped = first == '\\';
        let (at, value) =
            if is_escaped { characters.next().unwrap_or((start, first)) } else { (start, first) };
        let span = token.part(start..at + value.len_utf8());
        if is_escaped && value.is_alphanumeric() {
            return Err(Diagnostic::new(Code::BadSet, format!("{} is not an escape", quoted(span.text())))
                .at(&span, "")
                .note("in a set, `\\` escapes only `]`, `-`, `^` and itself"));
        }
        // A decomposed accent belongs to the letter before it.
        if let Some(last) = members.last_mut()
            && let Some(whole) = unicode_normalization::char::compose(last.value, value)
        {
            last.value = whole;
            last.span = last.span.to(&span);
        } else {
            members.push(Member { value, is_escaped, span });
        }
    }
    Ok(members)
}

pub(super) fn set(token: &Span) -> Result<PatternKind, Diagnostic> {
    let members = set_members(token)?;
    let negated = members.first().is_some_and(|first| first.is('^'));
    let mut rest = &members[usize::from(negated)..];
    if rest.is_empty() {
        return Err(Diagnostic::new(Code::BadSet, "a set needs at least one letter")
            .at(token, "")
            .note("`.` matches any one letter, and `()` matches no letters"));
    }
    let mut ranges = Vec::new();
    while let [first, after @ ..] = rest {
        let last;
        (last, rest) = match after {
            [dash, last, after @ ..] if dash.is('-') => (last, after),
            _ => (first, after),
        };
        ranges.push(Spanned::new((first.value, last.value), first.span.to(&last.span)));
    }
    Ok(PatternKind::Set { negated, ranges })
}

/// The digits of a number that has no sign or fraction.
pub(super) fn digits(token: &Span) -> Result<&str, Diagnostic> {
    let text = token.text();
    if text.bytes().all(|byte| byte.is_ascii_digit()) {
        return Ok(text);
    }
    Err(Diagnostic::new(Code::BadNumber, format!("expected a whole number, found {}", quoted(text)))
        .at(token, "write digits only"))
}

pub(crate) fn whole_number(token: &Span) -> Result<u64, Diagnostic> {
    digits(token)?.parse().map_err(|_| {
        Diagnostic::new(Code::BadNumber, "this number is too large")
            .at(token, format!("the limit is {}", u64::MAX))
    })
}

pub(super) fn weight(token: &Span) -> Result<f64, Diagnostic> {
    match token.text().parse::<f64>() {
        Ok(weight) if weight > WEIGHT => Err(too_heavy().at(token, "")),
        Ok(weight) if weight > 0.0 => Ok(weight),
        _ => Err(Diagnostic::new(Code::BadWeight, "a weight must be greater than 0")
            .at(token, "")
            .note("a small weight, such as 0.001, ranks a choice last")),
    }
}

pub(crate) fn too_heavy() -> Diagnostic {
    Diagnostic::new(Code::BadWeight, format!("this weight is above the limit of {WEIGHT:e}"))
}
