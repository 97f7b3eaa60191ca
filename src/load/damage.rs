//! Finds what other programs leave in a text that they have spoilt.

use std::ops::Range;
use std::sync::Arc;

use encoding_rs::{Encoding, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252, WINDOWS_1256};
use memchr::memmem;

use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Source;

/// How many stretches of characters beyond ASCII are looked at.
const SAMPLE: usize = 40;

/// What a spreadsheet takes UTF-8 for, when it has no byte-order mark.
const CODE_PAGES: [&Encoding; 4] = [WINDOWS_1252, WINDOWS_1256, WINDOWS_1250, WINDOWS_1251];

pub(super) fn find(source: &Arc<Source>) -> Option<Diagnostic> {
    conflict(source).or_else(|| spoilt_letters(source))
}

fn warning(message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Code::DamagedFile, message)
}

fn conflict(source: &Arc<Source>) -> Option<Diagnostic> {
    const MARKER: &str = "<<<<<<< ";
    let text = source.text();
    let at = memmem::find_iter(text.as_bytes(), MARKER).find(|&at| at == 0 || text[..at].ends_with('\n'))?;
    text[at..].contains("\n>>>>>>> ").then(|| {
        warning("this file has a merge conflict")
            .at(&source.span(at..at + MARKER.len()), "it starts here")
            .note("keep the right lines, and delete the three markers")
    })
}

/// A wrong encoding spoils every letter beyond ASCII. A few odd ones are only the noise of a corpus.
fn spoilt_letters(source: &Arc<Source>) -> Option<Diagnostic> {
    let sample: Vec<_> = stretches(source.text()).take(SAMPLE).map(|range| source.span(range)).collect();
    let most = |test: &dyn Fn(&str) -> bool| {
        let found: Vec<_> = sample.iter().filter(|span| test(span.text())).collect();
        (found.len() * 2 > sample.len()).then(|| found[0])
    };
    if let Some(first) = most(&|stretch| stretch.contains(char::REPLACEMENT_CHARACTER)) {
        return Some(
            warning("letters of this file were lost when it was saved")
                .at(first, "this stands for a letter that could not be read")
                .note("open the original in its own encoding, and save it in UTF-8"),
        );
    }
    CODE_PAGES.into_iter().find_map(|page| {
        let first = most(&|stretch| restored(stretch, page).is_some())?;
        let original = match restored(first.text(), page)?.trim_start_matches('\u{FEFF}') {
            "" => "a byte-order mark".to_owned(),
            letters => quoted(letters),
        };
        let page = page.name();
        Some(
            warning(format!("this file seems to be UTF-8 that was opened as {page} and saved again"))
                .at(first, format!("this was {original}"))
                .note(format!("to undo that, save it in {page}, and from then on open it as UTF-8")),
        )
    })
}

fn stretches(text: &str) -> impl Iterator<Item = Range<usize>> {
    let mut rest = if text.is_ascii() { "" } else { text };
    std::iter::from_fn(move || {
        rest = &rest[rest.bytes().position(|byte| !byte.is_ascii())?..];
        let start = text.len() - rest.len();
        let length = rest.bytes().position(|byte| byte.is_ascii()).unwrap_or(rest.len());
        rest = &rest[length..];
        Some(start..start + length)
    })
}

/// What the stretch was, if its bytes in this code page are UTF-8 for characters in common use.
fn restored(stretch: &str, page: &'static Encoding) -> Option<String> {
    let is_common =
        |it| matches!(it, '\u{A0}'..='\u{17F}' | '\u{386}'..='\u{45F}' | '\u{5D0}'..='\u{669}' | '\u{900}'..);
    let (bytes, _, is_lossy) = page.encode(stretch);
    String::from_utf8(bytes.into_owned()).ok().filter(|text| !is_lossy && text.chars().all(is_common))
}
