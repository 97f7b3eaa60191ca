//! What `verify` found.

use serde_json::{Value, json};

use super::layout::table;
use crate::alphabet::Alphabet;
use crate::diagnostic::Diagnostic;
use crate::report::{Palette, harmless, json, sentence};
use crate::verify::Verification;

/// `diagnostics` are the verification's own, after any about the spec.
pub(crate) fn json(verification: &Verification, diagnostics: &[Diagnostic]) -> Value {
    json!({
        "text": verification.text(),
        "fits": verification.fits(),
        "grammatical": verification.is_grammatical(),
        "parses": verification.parses().map(ToString::to_string),
        "unknown": verification.unknown(),
        "solution": verification.is_solution(),
        "sentence": verification.sentence().map(json::sentence),
        "diagnostics": json::diagnostics(diagnostics),
    })
}

fn verdict(verification: &Verification, palette: Palette) -> String {
    if verification.is_solution() { palette.yes("accepted") } else { palette.no("rejected") }
}

fn parses(verification: &Verification) -> Option<String> {
    verification.parses().filter(|parses| !parses.is_zero()).map(|parses| match parses.to_u64() {
        Some(1) => "1 parse".into(),
        _ if parses.is_infinite() => "infinitely many parses".into(),
        _ => format!("{parses} parses"),
    })
}

/// The verdict on a text that was given alone.
pub(crate) fn text(verification: &Verification, name: &str, alphabet: &Alphabet, palette: Palette) -> String {
    let grammatical = match (verification.is_grammatical(), parses(verification)) {
        (None, _) => "not checked, as the spec has no words".into(),
        (_, None) => "no".into(),
        (_, Some(parses)) if verification.fits() && !verification.is_solution() => {
            format!("yes, with {parses}, but not in a reading that fits")
        }
        (_, Some(parses)) => format!("yes, with {parses}"),
    };
    let fits = if verification.fits() { "yes" } else { "no" };
    let facts = table([["fits".into(), fits.into()], ["grammatical".into(), grammatical]]);
    let drawing = verification.sentence().map(|found| sentence::drawn(found, alphabet, palette) + "\n");
    format!(
        "{}: {}\n\n{}{facts}",
        harmless(name),
        verdict(verification, palette),
        drawing.unwrap_or_default()
    )
}

/// The verdict on one text among many.
pub(crate) fn line(verification: &Verification, palette: Palette) -> String {
    let grammar = match verification.is_grammatical() {
        _ if !verification.unknown().is_empty() => Some("unknown words".into()),
        Some(false) => Some("not grammatical".into()),
        _ => parses(verification),
    };
    let is_misfit =
        !verification.fits() || !verification.is_solution() && verification.is_grammatical() == Some(true);
    let facts: Vec<String> = is_misfit.then(|| "does not fit".into()).into_iter().chain(grammar).collect();
    let facts = if facts.is_empty() { String::new() } else { format!(" ({})", facts.join(", ")) };
    format!("{}{facts}: {}\n", verdict(verification, palette), harmless(verification.text()))
}
