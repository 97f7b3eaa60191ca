//! A spec with its imports merged and its names resolved. Every part keeps its span.

mod alphabet;
mod arguments;
mod calls;
mod inherit;
mod loader;
mod names;
mod patterns;
mod rules;
mod words;

use std::sync::Arc;

pub use loader::Loader;

use crate::alphabet::Alphabet;
use crate::diagnostic::{Diagnostic, Error};
use crate::dictionary::Dictionary;
use crate::grammar::Grammar;
use crate::limits::{Limit, Limits};
use crate::pattern::Pattern;
use crate::source::{Source, Span, Spanned};
use crate::syntax::ast::Expectation;

/// A valid spec, ready to be asked questions.
///
/// [`Spec::parse`] makes one from text, and a [`Loader`] from files.
pub struct Spec {
    pub(crate) source: Arc<Source>,
    pub(crate) alphabet: Alphabet,
    pub(crate) patterns: Vec<Pattern>,
    /// The shape that sentences must have, as in `the _ ... ship`. The span is the whole of it.
    pub(crate) like: Option<Span>,
    pub(crate) dictionary: Dictionary,
    pub(crate) grammar: Grammar,
    pub(crate) expectations: Vec<Spanned<Expectation>>,
    /// Whether any weight was written.
    pub(crate) is_weighted: bool,
    pub(crate) limits: Limits,
    diagnostics: Vec<Diagnostic>,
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
