//! What the targets in `fuzz/` need beyond the public API. Only a fuzzer's build has it.

use crate::diagnostic::{Diagnostic, Error};
use crate::format::format;
use crate::limits::Limits;
use crate::load::{decode, encode_like};
use crate::report::{self, Palette, json};
use crate::source::Source;
use crate::spec::Spec;
pub use crate::syntax::meaning::meaning;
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
    encode_like(bytes, &format(&Source::new("", decoded(bytes)?), &Limits::default()).ok()?)
}

/// The failure that `rcsc test` would report for a snapshot file, if any.
pub fn compare(bytes: &[u8], spec: &Spec, current: &Snapshot) -> Result<Option<Diagnostic>, Error> {
    Stored::read("spec.rcs.snap", bytes.to_vec(), current)?.compare(current, &Facts::new(spec, 0))
}
