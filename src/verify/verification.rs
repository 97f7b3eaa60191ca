//! What was found about one text.

use crate::answers::{Count, Sentence};
use crate::diagnostic::Diagnostic;

/// Whether a text is a solution, and why not.
#[derive(Clone, Debug)]
pub struct Verification {
    pub(super) text: String,
    pub(super) is_solution: bool,
    pub(super) fits: bool,
    pub(super) parses: Option<Count>,
    pub(super) unknown: Vec<String>,
    pub(super) sentence: Option<Sentence>,
    pub(super) diagnostics: Vec<Diagnostic>,
}

impl Verification {
    /// The text that was given.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Whether one and the same reading fits and is grammatical. In a spec with no words, fitting
    /// is enough.
    pub fn is_solution(&self) -> bool {
        self.is_solution
    }

    /// Whether some reading matches the pattern, grammar aside.
    pub fn fits(&self) -> bool {
        self.fits
    }

    /// Whether the grammar derives some reading, pattern aside. `None` in a spec with no words.
    pub fn is_grammatical(&self) -> Option<bool> {
        self.parses.as_ref().map(|parses| !parses.is_zero())
    }

    /// The derivations of all readings, pattern aside. `None` in a spec with no words.
    pub fn parses(&self) -> Option<&Count> {
        self.parses.as_ref()
    }

    /// The words that the dictionary lacks, each once.
    pub fn unknown(&self) -> &[String] {
        &self.unknown
    }

    /// A reading that is a solution, in the dictionary's words.
    pub fn sentence(&self) -> Option<&Sentence> {
        self.sentence.as_ref()
    }

    /// Notes that point at what is wrong. A solution has none.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}
