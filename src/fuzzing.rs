//! What the targets in `fuzz/` need beyond the public API. Only a fuzzer's build has it.

use crate::diagnostic::{Diagnostic, Error};
use crate::format::format;
use crate::load::{decode, encode_like};
use crate::report::{self, Palette, json};
use crate::source::Source;
use crate::spec::Spec;
use crate::syntax::parse_file;
use crate::testing::{Facts, Snapshot, Stored};

/// A diagnostic in every format but the plain one, which is its `Display`.
pub fn drawings(diagnostic: &Diagnostic) -> [String; 4] {
    [
        report::drawn(diagnostic, Palette { has_colour: true }),
        report::short(diagnostic, ""),
        report::annotation(diagnostic),
        json::line(&json::diagnostics(std::slice::from_ref(diagnostic))),
    ]
}

/// The text of a spec's file, unless it cannot be decoded.
pub fn decoded(bytes: &[u8]) -> Option<String> {
    decode("", bytes.to_vec(), &|_| false, &mut Vec::new()).map(|source| source.text().to_owned())
}

/// The bytes that `rcsc fmt` would write, unless it refuses.
pub fn formatted(bytes: &[u8]) -> Option<Vec<u8>> {
    encode_like(bytes, &format(&Source::new("", decoded(bytes)?)).ok()?)
}

/// The AST without its places. A number is only a place, so that is replaced by its text.
pub fn meaning(text: &str) -> String {
    let source = Source::new("<place>", text);
    let tree = format!("{:?}", parse_file(&source, &mut Vec::new()));
    let mut pieces = tree.split("<place>:");
    let mut meaning = pieces.next().unwrap().to_owned();
    for piece in pieces {
        let (range, rest) = piece.split_at(piece.find([' ', ',', ')']).unwrap());
        let (start, end) = range.split_once("..").unwrap();
        let spanned = &source.text()[start.parse().unwrap()..end.parse().unwrap()];
        meaning.extend([if spanned.parse::<f64>().is_ok() { spanned } else { "" }, rest]);
    }
    meaning
}

/// The failure that `rcsc test` would report for a snapshot file, if any.
pub fn compare(bytes: &[u8], spec: &Spec, current: &Snapshot) -> Result<Option<Diagnostic>, Error> {
    Stored::read("spec.rcs.snap", bytes.to_vec(), current)?.compare(current, &Facts::new(spec, 0))
}
