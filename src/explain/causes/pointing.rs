//! Labels the parts of a pattern that some of its letters come from.

use std::ops::Range;

use crate::explain::letters::{Slot, some_letters};
use crate::explain::notation::{Atom, sequence};
use crate::pattern::{Pattern, Place, atoms};
use crate::source::Span;
use crate::spec::Spec;

const MOST_PLACES: usize = 3;

/// The most runs of like letters that a message spells out.
const MOST_RUNS: usize = 8;

/// Where a stretch of a complete path is written. Neighbouring atoms make one place.
pub(super) fn places(spec: &Spec, patterns: &[Pattern], path: &[Slot], stretch: Range<usize>) -> Vec<Span> {
    let letter = |slot: &Slot| (some_letters(slot.set).next().unwrap_or('a'), slot.place == Place::Last);
    let letters: Vec<_> = path.iter().map(letter).collect();
    let atoms = atoms(patterns, &letters, &spec.alphabet, &spec.limits);
    let is_wildcard = |span: &&Span| span.text().starts_with('.');
    let mut spans: Vec<&Span> = Vec::new();
    for atoms in &atoms[stretch] {
        // Beside a part that does constrain the letter, a wildcard is not to blame.
        spans.extend(atoms.iter().filter(|atom| !is_wildcard(atom) || atoms.iter().all(is_wildcard)));
    }
    spans.sort_by_key(|span| (span.range.start, span.range.end));
    let mut places: Vec<Span> = Vec::new();
    for span in spans {
        let between = |last: &Span| span.source.text().get(last.range.end..span.range.start).unwrap_or("");
        match places.last_mut() {
            Some(last) if between(last).trim_matches([' ', ',']).is_empty() => {
                last.range.end = last.range.end.max(span.range.end);
            }
            _ => places.push(span.clone()),
        }
    }
    places.truncate(MOST_PLACES);
    places
}

/// The slots as a pattern in backticks, cut short if that is long.
pub(super) fn spelled_out(spec: &Spec, slots: &[Slot]) -> String {
    let shown: usize = slots.chunk_by(|a, b| a.set == b.set).take(MOST_RUNS).map(<[_]>::len).sum();
    let atoms: Vec<Atom> = slots[..shown].iter().map(|slot| Atom::of(slot.set, &spec.alphabet)).collect();
    format!("`{}{}`", sequence(&atoms), if shown < slots.len() { " …" } else { "" })
}
