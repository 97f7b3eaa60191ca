//! The cap on nesting, checked before the recursive parser runs.

use std::sync::Arc;

use crate::diagnostic::{Code, Diagnostic};
use crate::limits::NESTING;
use crate::source::{Source, Span};

pub(super) fn too_deep(span: &Span) -> Diagnostic {
    Diagnostic::new(Code::Limit, format!("this nests deeper than the limit of {NESTING} levels")).at(span, "")
}

pub(super) fn check_brackets(source: &Arc<Source>) -> Result<(), Diagnostic> {
    let mut depth = 0;
    for (at, byte) in code_bytes(source.text()) {
        match byte {
            b'(' if depth == NESTING => return Err(too_deep(&source.span(at..at + 1))),
            b'(' => depth += 1,
            b')' => depth = depth.saturating_sub(1),
            b';' => depth = 0,
            _ => {}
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
