//! Finds what is valid in a spec but probably not meant.

mod cycles;
mod repeats;
mod ruleless;
mod unused;

use std::sync::Arc;

pub(crate) use cycles::endless_rules;
pub(super) use repeats::Repeat;
pub(super) use ruleless::Ruleless;

use super::Spec;
use super::filling::Outline;
use crate::diagnostic::wording::{grouped, listed};
use crate::diagnostic::{Code, Diagnostic};
use crate::dictionary::Category;
use crate::load::Modules;
use crate::source::Span;

/// Up to this many findings of one kind get a warning each. More get one summary.
const SHOWN: usize = 3;

/// What the warnings need to know that a finished spec has forgotten.
pub(super) struct Written<'a> {
    pub modules: &'a Modules,
    /// If the grammar has features. `start` is then one of its names.
    pub outline: Option<Outline>,
    /// The spec's own start symbol, whatever `--start` says.
    pub start: Option<Category>,
    pub repeats: Vec<Repeat>,
    pub ruleless: Vec<Ruleless>,
    pub has_own_patterns: bool,
}

pub(super) fn find(spec: &Spec, written: Written) -> Vec<Diagnostic> {
    let (grammar, has_words) = match &written.outline {
        Some(outline) => (&outline.grammar, outline.has_words.clone()),
        None => {
            let mut has_words = spec.categories_with_words();
            // Foreign words and empty files have warnings of their own.
            spec.dictionary.foreign().iter().for_each(|entry| has_words[entry.category] = true);
            (&*spec.grammar, has_words)
        }
    };
    let mut warnings = unused::names(spec, grammar, written.start, &has_words);
    warnings.extend(written.has_own_patterns.then(|| unused::classes(spec)).flatten());
    warnings.extend(cycles::endless(spec, grammar, &has_words));
    let mut rules = written.modules.files().flat_map(|file| &file.productions);
    // With no rules at all, the start symbol is made up, and repeats only words.
    if rules.any(|rule| !is_bundled(spec, &rule.head.span)) {
        warnings.extend(cycles::infinite_parses(spec));
    }
    warnings.extend(ruleless::warnings(&written.ruleless));
    warnings.extend(repeats::warnings(spec, written.modules, written.repeats));
    warnings
}

/// Whether the text is built into the program, where nobody can act on a warning.
fn is_bundled(spec: &Spec, span: &Span) -> bool {
    !Arc::ptr_eq(&span.source, &spec.source) && Modules::is_bundled(&span.source)
}

/// A warning for each finding, or one for them all. `summary` ends the sentence that starts with
/// their number, and `brief` gives the name and the place of one.
fn each_or_summary<'a, T>(
    findings: &'a [T],
    code: Code,
    summary: &str,
    brief: impl Fn(&'a T) -> (String, &'a Span),
    warning: impl Fn(&'a T) -> Diagnostic,
) -> Vec<Diagnostic> {
    if findings.len() <= SHOWN {
        return findings.iter().map(warning).collect();
    }
    let (names, places): (Vec<String>, Vec<&Span>) = findings.iter().map(brief).unzip();
    let warning = Diagnostic::new(code, format!("{} {summary}", grouped(findings.len() as u64)))
        .at_each(places.into_iter().take(SHOWN), "")
        .note(format!("they are {}", listed(names, "and")));
    vec![warning]
}
