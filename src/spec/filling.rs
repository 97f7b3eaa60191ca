//! Joins the dictionary to the grammar, with the values of features filled in.

use crate::diagnostic::Diagnostic;
use crate::dictionary;
use crate::grammar::{self, Grammar, Terms};
use crate::limits::Limits;

/// A grammar as if it had no brackets, for warnings to speak of each name once.
pub(super) struct Outline {
    pub grammar: Grammar,
    /// For each name, whether it has a word, usable or not.
    pub has_words: Vec<bool>,
}

/// The words move to the names of the filled grammar.
pub(super) fn fill(
    written: Grammar,
    terms: &Terms,
    words: &mut dictionary::Builder,
    limits: &Limits,
) -> Result<(Grammar, Outline), Diagnostic> {
    let word_bytes = words.bytes_by_category(written.names.len());
    let filled = grammar::fill(&written, terms, &word_bytes, limits)?;
    words.move_to(&filled.homes, filled.grammar.names.len());
    let mut has_words = vec![false; written.names.len()];
    for name in written.categories().filter(|&name| word_bytes[name] > 0) {
        let bare = terms.get(&name).map_or(name, |term| term.name);
        has_words[bare] = true;
    }
    Ok((filled.grammar, Outline { grammar: grammar::without_values(written, terms), has_words }))
}
