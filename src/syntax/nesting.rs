//! The limits on nesting and on size, checked before the recursive parser runs.

use std::sync::Arc;

use crate::diagnostic::{Code, Diagnostic};
use crate::limits::{Limits, ReadingLimit};
use crate::source::{Source, Span};

/// Roughly the memory that the parser and the tree take for a name, a string or a mark.
const TOKEN_BYTES: usize = 320;

pub(super) fn too_deep(span: &Span, limits: &Limits) -> Diagnostic {
    ReadingLimit::Nesting.refusal(limits).at(span, "")
}

/// The parser gives up by itself before it overflows a stack that is too small for the limit.
pub(super) fn beyond_the_stack(span: &Span) -> Diagnostic {
    Diagnostic::new(Code::Limit, "this nests deeper than the stack allows").at(span, "")
}

pub(super) fn too_large(span: &Span, limits: &Limits) -> Diagnostic {
    ReadingLimit::Memory.refusal(limits).at(span, "the limit is reached here")
}

pub(super) fn check_size(source: &Arc<Source>, limits: &Limits) -> Result<(), Diagnostic> {
    let text = source.text();
    let place = |at: usize| source.span(at..at + text[at..].chars().next().map_or(0, char::len_utf8));
    let (mut depth, mut tokens, mut is_in_name) = (0_usize, 0, false);
    // The parser searches the rest of the line for the end of each set or quote that is left open.
    let mut unclosed = 0;
    for (at, byte) in code_bytes(text) {
        match &text.as_bytes()[at..] {
            [b'(', ..] => depth += 1,
            [b')', ..] => depth = depth.saturating_sub(1),
            [b';', ..] => depth = 0,
            [b'[', ..] | [b'\\', b'"', ..] => unclosed += 1,
            rest if rest.starts_with("“".as_bytes()) => unclosed += 1,
            rest if rest.starts_with("”".as_bytes()) => unclosed = 0,
            [b'\n', ..] => unclosed = 0,
            _ => {}
        }
        if depth.max(unclosed) > limits.most_nesting() {
            return Err(too_deep(&place(at), limits));
        }
        let is_name_part = byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii();
        tokens += usize::from(!(byte.is_ascii_whitespace() || is_name_part && is_in_name));
        is_in_name = is_name_part;
        if tokens > limits.memory_bytes() / TOKEN_BYTES {
            return Err(
                too_large(&place(at), limits).note("a long list of words takes far less in a word file")
            );
        }
    }
    Ok(())
}

/// The offset of the innermost `(` that is still open at the end of the text.
pub(super) fn open_bracket(text: &str) -> Option<usize> {
    let mut open = Vec::new();
    for (at, byte) in code_bytes(text) {
        match byte {
            b'(' => open.push(at),
            b')' => _ = open.pop(),
            _ => {}
        }
    }
    open.pop()
}

/// The bytes outside comments, with their offsets. A string or set gives only its last byte,
/// or its first if its line does not close it.
pub(super) fn code_bytes(text: &str) -> impl Iterator<Item = (usize, u8)> {
    let bytes = text.as_bytes();
    let mut next = 0;
    // Without this, a long line of `[` would be searched once for each.
    let mut unclosed_until = [0, 0];
    std::iter::from_fn(move || {
        if *bytes.get(next)? == b'#' {
            next += memchr::memchr(b'\n', &bytes[next..])?;
        }
        if let Some(kind) = b"\"[".iter().position(|&opener| opener == bytes[next])
            && next >= unclosed_until[kind]
        {
            match closer(bytes, next + 1, b"\"]"[kind]) {
                Ok(at) => next = at,
                Err(line_end) => unclosed_until[kind] = line_end,
            }
        }
        next += 1;
        Some((next - 1, bytes[next - 1]))
    })
}

/// Where `wanted` next stands unescaped on this line, or else where the line ends.
fn closer(bytes: &[u8], mut at: usize, wanted: u8) -> Result<usize, usize> {
    loop {
        match bytes.get(at) {
            None | Some(b'\n') => return Err(at),
            Some(&byte) if byte == wanted => return Ok(at),
            Some(b'\\') if bytes.get(at + 1) != Some(&b'\n') => at += 2,
            Some(_) => at += 1,
        }
    }
}
