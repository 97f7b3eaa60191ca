//! What the fuzz targets share: loading within small limits, and drawing all that is reported.

mod agreement;
mod generate;

use std::collections::BTreeMap;
use std::path::PathBuf;

pub use agreement::{cross_examine, first_sentences};
pub use generate::generate;
use rcsc::{Diagnostic, Error, Limits, Loader, Spec, fuzzing};

pub type Files = BTreeMap<PathBuf, Vec<u8>>;

pub fn files(named: &[(&str, &[u8])]) -> Files {
    named.iter().map(|(name, bytes)| (name.into(), bytes.to_vec())).collect()
}

pub fn loader(files: &Files) -> Loader<'_> {
    let mut limits = Limits::default();
    (limits.file_size, limits.memory) = (1, 4);
    (limits.states, limits.words, limits.rules) = (100, 100, 500);
    Loader::new(files).limits(limits)
}

/// Whether a spec may reach a bundled language, which takes too long to load.
pub fn is_slow(text: &str) -> bool {
    ["english", "arabic"].iter().any(|language| text.contains(language))
}

/// Draws the diagnostics in every format. None may pass on a character that steers a terminal.
pub fn draw(diagnostics: &[Diagnostic]) {
    for diagnostic in diagnostics {
        let [_coloured, others @ ..] = fuzzing::drawings(diagnostic);
        others.iter().for_each(|drawing| assert_harmless(drawing));
        assert_harmless(&diagnostic.to_string());
    }
}

fn assert_harmless(text: &str) {
    let steers = |it: char| it.is_control() && !"\t\n".contains(it) || it == '\u{202E}';
    assert!(!text.contains(steers), "a control character is shown raw: {text:?}");
}

/// The answer, or nothing once the error is drawn.
pub fn answer<T>(result: Result<T, Error>) -> Option<T> {
    result.map_err(|error| draw(error.diagnostics())).ok()
}

/// The spec, if it is valid, with its errors or its warnings drawn.
pub fn loaded(result: Result<Spec, Error>) -> Option<Spec> {
    answer(result).inspect(|spec| draw(spec.diagnostics()))
}

/// A UTF-8 file as Notepad saves it in "Unicode": UTF-16 with a mark, and CRLF.
pub fn resaved(bytes: &[u8]) -> Option<Vec<u8>> {
    let text = str::from_utf8(bytes).ok().filter(|text| !text.contains(['\r', '\u{FFFD}']))?;
    // It must be read as UTF-8 in the first place.
    (fuzzing::decoded(bytes)? == text).then_some(())?;
    Some(
        format!("\u{FEFF}{}", text.replace('\n', "\r\n")).encode_utf16().flat_map(u16::to_le_bytes).collect(),
    )
}
