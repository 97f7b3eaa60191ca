//! A spec with its imports merged and its names resolved. Every part keeps its span.

mod alphabet;
mod arguments;
mod calls;
mod features;
mod filling;
mod inherit;
mod loader;
mod model;
mod names;
mod patterns;
mod print;
mod rules;
mod warnings;
mod words;

use std::sync::Arc;

pub(crate) use alphabet::resolve as resolve_alphabet;
pub(crate) use features::parse_term;
pub use loader::Loader;
pub(crate) use warnings::endless_rules;

use crate::alphabet::Alphabet;
use crate::diagnostic::wording::counted;
use crate::diagnostic::{Code, Diagnostic, Error, Severity};
use crate::dictionary::Dictionary;
use crate::grammar::Grammar;
use crate::limits::{Limit, Limits};
use crate::load::ModelFile;
use crate::pattern::Pattern;
use crate::source::{Source, Span, Spanned};
use crate::syntax::ast::Expectation;
use crate::syntax::parse_pattern;

/// A valid spec, ready to be asked questions.
///
/// [`Spec::parse`] makes one from text, and a [`Loader`] from files.
#[derive(Clone)]
pub struct Spec {
    pub(crate) source: Arc<Source>,
    pub(crate) alphabet: Arc<Alphabet>,
    pub(crate) patterns: Vec<Pattern>,
    /// The shape that sentences must have, as in `the _ ... ship`. The span is the whole of it.
    pub(crate) like: Option<Span>,
    pub(crate) dictionary: Arc<Dictionary>,
    pub(crate) grammar: Arc<Grammar>,
    pub(crate) model: Option<Arc<ModelFile>>,
    pub(crate) expectations: Vec<Spanned<Expectation>>,
    /// Whether any weight was written.
    pub(crate) is_weighted: bool,
    pub(crate) limits: Limits,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

impl Spec {
    /// Reads a spec that names no files.
    ///
    /// # Errors
    ///
    /// With every independent error in the text.
    pub fn parse(text: &str) -> Result<Self, Error> {
        Loader::new(&std::collections::BTreeMap::new()).text("<spec>", text)
    }

    /// The warnings and notes from loading.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Fails if loading gave any warning, for `--deny-warnings`.
    pub(crate) fn deny_warnings(&self) -> Result<(), Error> {
        let warnings = self.diagnostics.iter().filter(|found| found.severity() == Severity::Warning).count();
        if warnings == 0 {
            return Ok(());
        }
        let message = format!("`--deny-warnings` is set, and the spec has {}", counted(warnings, "warning"));
        let denial = Diagnostic::new(Code::DeniedWarnings, message);
        Err(Error { diagnostics: self.diagnostics.iter().cloned().chain([denial]).collect() })
    }

    /// This spec with another pattern, as `--pattern` would give it, if that is valid.
    pub(crate) fn with_pattern(&self, text: &str) -> Option<Self> {
        let mut found = Vec::new();
        let written = parse_pattern(&Source::new("<--pattern>", text), &self.limits, &mut found)?;
        let patterns = patterns::resolve(&[written], &self.alphabet, true, &self.limits, &mut found);
        (!found.iter().any(Diagnostic::is_error)).then(|| Self { patterns, ..self.clone() })
    }

    /// For each name, whether it has a usable word.
    pub(crate) fn categories_with_words(&self) -> Vec<bool> {
        let mut has_words = vec![false; self.grammar.names.len()];
        self.dictionary.entries().for_each(|(_, entry)| has_words[entry.category] = true);
        has_words
    }

    pub(crate) fn pattern_spans(&self) -> impl Iterator<Item = &Span> {
        self.patterns.iter().map(|pattern| &pattern.span)
    }

    pub(crate) fn start_span(&self) -> &Span {
        &self.grammar.names[self.grammar.start].span
    }

    /// The error for a limit that a question ran into.
    pub(crate) fn refusal(&self, limit: Limit) -> Error {
        let refusal = limit.refusal(&self.limits);
        let blames_grammar = limit == Limit::Words || self.patterns.is_empty();
        if blames_grammar {
            refusal.at(self.start_span(), "")
        } else {
            refusal.at_each(self.pattern_spans(), "")
        }
        .into()
    }
}

impl std::fmt::Debug for Spec {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_struct("Spec").field("name", &self.source.name()).finish_non_exhaustive()
    }
}
