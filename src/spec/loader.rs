//! Runs the stages that turn text into a [`Spec`].

use std::io;
use std::path::Path;
use std::sync::Arc;

use super::features::{Features, parse_term};
use super::names::Names;
use super::warnings::{self, Written};
use super::words::Lexicon;
use super::{Spec, alphabet, patterns, rules};
use crate::alphabet::string;
use crate::diagnostic::Code;
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Diagnostic, Error, thin_out};
use crate::dictionary::Dictionary;
use crate::grammar::Grammar;
use crate::limits::{Limit, Limits};
use crate::load::is_nltk;
use crate::load::{Files, Modules, Reader, decode};
use crate::source::Source;
use crate::syntax::literal::composed;
use crate::syntax::parse_pattern;

/// Roughly the memory that searching and explaining take for each letter of a word.
const LETTER_BYTES: usize = 256;

/// Loads specs from files, with the same options as the command line.
///
/// ```
/// let spec = rcsc::Loader::new(&rcsc::Disk).pattern("runs(2, 4, 2)").file("specs/paper/we-burden.rcs")?;
/// assert!(spec.check()?.sentence().is_some());
/// # Ok::<(), rcsc::Error>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct Loader<'a> {
    files: &'a dyn Files,
    pattern: Option<String>,
    start: Option<String>,
    like: Option<String>,
    limits: Limits,
}

impl<'a> Loader<'a> {
    /// A loader that finds specs and word files in `files`.
    pub fn new(files: &'a dyn Files) -> Self {
        Self { files, pattern: None, start: None, like: None, limits: Limits::default() }
    }

    /// Replaces the spec's patterns.
    pub fn pattern(self, pattern: impl Into<String>) -> Self {
        Self { pattern: Some(pattern.into()), ..self }
    }

    /// Replaces the spec's start symbol. It may have values, as in `Phrase[sg]`.
    pub fn start(self, name: impl Into<String>) -> Self {
        Self { start: Some(name.into()), ..self }
    }

    /// Keeps only sentences of a shape such as `the _ ... ship`: `_` is any one word, and `...` any
    /// number of words.
    pub fn like(self, shape: impl Into<String>) -> Self {
        Self { like: Some(shape.into()), ..self }
    }

    /// Sets the limits, for loading and for every question asked of the spec.
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Loads the spec at a path.
    ///
    /// # Errors
    ///
    /// With every independent error in the spec, its imports and its word files.
    pub fn file(&self, path: impl AsRef<Path>) -> Result<Spec, Error> {
        let path = path.as_ref();
        let name = path.to_string_lossy();
        self.bytes(&name, self.reader().read(path, None)?, Some(path)).map_err(|mut error| {
            if is_nltk(path) && error.diagnostics.first().is_some_and(|it| it.code() == Code::Syntax.name()) {
                let advice = format!(
                    "an NLTK grammar is not a spec, but a spec can import it: `use {};`",
                    string(&name)
                );
                error.diagnostics = vec![error.diagnostics.swap_remove(0).note(advice)];
            }
            error
        })
    }

    /// Loads a spec from text. Messages call it `name`, and paths in it start at the current folder.
    ///
    /// # Errors
    ///
    /// With every independent error in the spec, its imports and its word files.
    pub fn text(&self, name: &str, text: &str) -> Result<Spec, Error> {
        self.resolve(Source::new(name, text), None, Vec::new())
    }

    /// Loads a spec from what reading a stream gave.
    pub(crate) fn stream(&self, name: &str, read: io::Result<Vec<u8>>) -> Result<Spec, Error> {
        self.bytes(name, self.reader().checked(read, Path::new(name), None)?, None)
    }

    fn reader(&self) -> Reader<'_> {
        Reader { files: self.files, limits: &self.limits }
    }

    fn bytes(&self, name: &str, bytes: Vec<u8>, path: Option<&Path>) -> Result<Spec, Error> {
        let mut diagnostics = Vec::new();
        match decode(name, bytes, &|_| false, &mut diagnostics) {
            Some(source) => self.resolve(source, path, diagnostics),
            None => Err(Error { diagnostics }),
        }
    }

    fn resolve(
        &self,
        source: Arc<Source>,
        path: Option<&Path>,
        mut found: Vec<Diagnostic>,
    ) -> Result<Spec, Error> {
        let diagnostics = &mut found;
        let modules = Modules::load(&source, path, self.reader(), diagnostics);
        let (alphabet, is_complete) = alphabet::resolve(&modules, diagnostics);

        let replacement = self.pattern.as_ref().map(|text| {
            Vec::from_iter(parse_pattern(&Source::new("<--pattern>", text), &self.limits, diagnostics))
        });
        let written = replacement.as_ref().unwrap_or(&modules.root().patterns);
        let patterns = patterns::resolve(written, &alphabet, is_complete, &self.limits, diagnostics);

        let argument = |flag, text: &str| Source::new(flag, composed(text.trim())).whole();
        let like = self.like.as_ref().map(|shape| argument("<--like>", shape));
        let start = self.start.as_ref().map(|name| argument("<--start>", name));
        let start = start.map(|span| parse_term(span.text(), &span));
        let names = Names::new(&modules, Features::new(&modules, diagnostics), start.as_ref());
        let mut lexicon = Lexicon::new(names, &alphabet);
        lexicon.add_dictionaries(&modules, self.reader(), diagnostics);
        let rules = rules::resolve(&modules, start.as_ref(), &source, &mut lexicon, diagnostics);
        let is_weighted = lexicon.is_weighted;
        let model = super::model::resolve(&modules, self.reader(), diagnostics);
        let finished =
            lexicon.finish(rules.start, &self.limits, diagnostics).filter(|(dictionary, grammar, _)| {
                check_word_lengths(dictionary, grammar, &self.limits)
                    .map_err(|error| diagnostics.push(error))
                    .is_ok()
            });
        let Some((dictionary, grammar, outline)) = finished else {
            sort_by_place(&mut found);
            thin_out(&mut found);
            return Err(Error { diagnostics: found });
        };
        let expectations = modules.root().expectations.clone();
        let spec = Spec {
            source,
            alphabet: alphabet.into(),
            patterns,
            like,
            dictionary: dictionary.into(),
            grammar: grammar.into(),
            model,
            expectations,
            is_weighted,
            limits: self.limits,
            diagnostics: Vec::new(),
        };
        let written = Written {
            modules: &modules,
            outline,
            start: rules.own_start,
            repeats: rules.repeats,
            ruleless: rules.ruleless,
            has_own_patterns: self.pattern.is_none(),
        };
        found.extend(warnings::find(&spec, written));
        sort_by_place(&mut found);
        thin_out(&mut found);
        Ok(Spec { diagnostics: found, ..spec })
    }
}

fn check_word_lengths(dictionary: &Dictionary, grammar: &Grammar, limits: &Limits) -> Result<(), Diagnostic> {
    let most = limits.memory_bytes() / LETTER_BYTES;
    let Some((id, entry)) = dictionary.entries().find(|&(id, _)| dictionary.letters(id).len() > most) else {
        return Ok(());
    };
    let blame = format!("the word {} is too long for that", quoted(dictionary.word(id)));
    Err(Limit::Memory.refusal(limits).at(&grammar.names[entry.category].span, blame))
}

/// Errors first; then file by file, in the order that they were met; then top to bottom.
fn sort_by_place(diagnostics: &mut [Diagnostic]) {
    let mut files: Vec<String> = Vec::new();
    diagnostics.sort_by_cached_key(|diagnostic| {
        let place = diagnostic.labels().first().map(|label| {
            let file = files.iter().position(|file| file == label.file()).unwrap_or_else(|| {
                files.push(label.file().to_owned());
                files.len() - 1
            });
            (file, label.span.range.start)
        });
        (!diagnostic.is_error(), place)
    });
}
