//! Splits an NLTK grammar into tokens.

use crate::alphabet::is_padding;
use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Name,
    /// With its quotes. There are no escapes.
    Word,
    /// With its square brackets.
    Bracketed,
    Arrow,
    Bar,
    Percent,
    /// A quote or a bracket that its line does not close.
    Unclosed,
    Other,
}

pub(super) struct Token {
    pub kind: Kind,
    pub span: Span,
}

/// The tokens of each line that has any. A line goes on after a final `\`, and if the next starts with `|`.
/// The error is the place of the token that is one more than there is `room` for.
pub(super) fn lines(text: &Span, mut room: usize) -> Result<Vec<Vec<Token>>, Span> {
    let mut lines: Vec<Vec<Token>> = Vec::new();
    let (mut start, mut goes_on) = (0, false);
    for line in text.text().split_inclusive('\n') {
        let mut tokens = tokens(&text.part(start..start + line.len()), &mut room)?;
        start += line.len();
        let Some(first) = tokens.first() else { continue };
        let is_continued = goes_on || first.kind == Kind::Bar;
        goes_on = tokens.pop_if(|last| last.span.text() == "\\").is_some();
        match lines.last_mut().filter(|_| is_continued) {
            Some(last) => last.append(&mut tokens),
            None => lines.push(tokens),
        }
    }
    Ok(lines)
}

fn tokens(line: &Span, room: &mut usize) -> Result<Vec<Token>, Span> {
    let (text, mut tokens) = (line.text().trim_end(), Vec::<Token>::new());
    let mut rest = text.trim_start_matches(is_padding);
    while let Some(first) = rest.chars().next().filter(|&first| first != '#') {
        let through =
            |closer: char, kind| rest[1..].find(closer).map_or((Kind::Unclosed, 1), |at| (kind, at + 2));
        let (kind, length) = match first {
            '"' | '\'' => through(first, Kind::Word),
            '[' => through(']', Kind::Bracketed),
            '|' => (Kind::Bar, 1),
            '%' => (Kind::Percent, 1),
            _ if rest.starts_with("->") => (Kind::Arrow, 2),
            _ if starts_name(first) => (Kind::Name, name_length(rest, tokens.is_empty())),
            _ => (Kind::Other, first.len_utf8()),
        };
        let at = text.len() - rest.len();
        let span = line.part(at..at + length);
        *room = room.checked_sub(1).ok_or_else(|| span.clone())?;
        tokens.push(Token { kind, span });
        rest = if kind == Kind::Unclosed { "" } else { rest[length..].trim_start_matches(is_padding) };
    }
    Ok(tokens)
}

fn starts_name(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '/')
}

/// A name can hold `-` and `>`, so only the first of a line ends at an arrow, as in `S->NP VP`.
fn name_length(text: &str, is_first: bool) -> usize {
    let is_part =
        |part: char| starts_name(part) || "^<>-$".contains(part) || pest::unicode::XID_CONTINUE(part);
    let length = text.find(|part| !is_part(part)).unwrap_or(text.len());
    let has_own_arrow = text[length..].trim_start_matches(is_padding).starts_with("->");
    text[..length].find("->").filter(|_| is_first && !has_own_arrow).unwrap_or(length)
}
