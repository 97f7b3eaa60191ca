//! Alternatives that are written twice.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{each_or_summary, is_bundled};
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Diagnostic};
use crate::load::Modules;
use crate::source::{Span, Spanned};
use crate::spec::Spec;
use crate::syntax::ast::{self, ItemKind, WordsFrom};

pub(in crate::spec) struct Repeat {
    pub first: Span,
    pub again: Span,
}

pub(super) fn warnings(spec: &Spec, modules: &Modules, mut repeats: Vec<Repeat>) -> Vec<Diagnostic> {
    repeats.extend(modules.files().flat_map(repeated_words));
    // Repeating an imported alternative is the way to give it more weight.
    repeats.retain(|Repeat { first, again }| {
        Arc::ptr_eq(&first.source, &again.source) && !is_bundled(spec, again)
    });
    let summary = "alternatives are written twice";
    let text =
        |repeat: &Repeat| quoted(&repeat.again.text().split_whitespace().collect::<Vec<_>>().join(" "));
    let warning = |repeat: &Repeat| {
        Diagnostic::new(
            Code::DuplicateAlternative,
            format!("the alternative {} is written twice", text(repeat)),
        )
        .at(&repeat.again, "here again")
        .at(&repeat.first, "first here")
        .note("it counts once, with both weights added; remove one, or correct it")
    };
    each_or_summary(
        &repeats,
        Code::DuplicateAlternative,
        summary,
        |repeat| (text(repeat), &repeat.again),
        warning,
    )
}

/// Words that stand alone are entries of the dictionary, so the rules never see them twice.
fn repeated_words(file: &ast::File) -> Vec<Repeat> {
    let in_dictionary = file.words.iter().filter_map(|words| match &words.from {
        WordsFrom::Inline(word) => Some((words.category.as_ref()?, word)),
        WordsFrom::File(_) => None,
    });
    let in_rules = file.productions.iter().flat_map(|production| {
        production.alternatives.iter().filter_map(|alternative| match &alternative.items[..] {
            [Spanned { value: ItemKind::Word(word), .. }] => Some((&production.head, word)),
            _ => None,
        })
    });
    let mut words: Vec<_> = in_dictionary.chain(in_rules).collect();
    words.sort_by_key(|(_, word)| word.text.span.range.start);
    let mut seen = FxHashMap::default();
    let mut repeats = Vec::new();
    for (name, word) in words {
        let key = (
            &name.name.value,
            name.sorted_values(),
            &word.text.value,
            word.spelling.as_ref().map(|text| &text.value),
        );
        let first = *seen.entry(key).or_insert(&word.text.span);
        if first.range != word.text.span.range {
            repeats.push(Repeat { first: first.clone(), again: word.text.span.clone() });
        }
    }
    repeats
}
