//! Rules, categories and classes that no sentence can use.

use std::sync::Arc;

use super::{each_or_summary, is_bundled};
use crate::diagnostic::wording::{listed, quoted, suggestion};
use crate::diagnostic::{Code, Diagnostic};
use crate::dictionary::Category;
use crate::grammar::{Grammar, Name, NameKind};
use crate::spec::Spec;

pub(super) fn names(
    spec: &Spec,
    grammar: &Grammar,
    own_start: Option<Category>,
    has_words: &[bool],
) -> Vec<Diagnostic> {
    // With no rules, only `--start` can leave a word out.
    let Some(own_start) = own_start else { return Vec::new() };
    let is_reached = grammar.reached_from([grammar.start, own_start]);
    let any_word = grammar.any_word();
    let takes_any_word = any_word.is_some_and(|any_word| is_reached[any_word]);
    let (rules, mut categories): (Vec<Category>, Vec<Category>) = grammar
        .categories()
        .filter(|&name| !is_reached[name] && Some(name) != any_word)
        .filter(|&name| grammar.names[name].kind != NameKind::Quoted)
        .filter(|&name| !is_bundled(spec, &grammar.names[name].span))
        .partition(|&name| !grammar.names[name].alternatives.is_empty());
    categories.retain(|name| has_words[name.index()] && !takes_any_word);

    let start = &grammar.names[own_start];
    let brief = |&name: &Category| (quoted(&grammar.names[name].text), &grammar.names[name].span);
    let summary = format!("rules cannot be reached from {}", quoted(&start.text));
    let mut warnings = each_or_summary(&rules, Code::UnreachableRule, &summary, brief, |&name| {
        unreachable_rule(&grammar.names[name], start)
    });
    let summary = "categories are in no sentence";
    warnings.extend(each_or_summary(&categories, Code::UnusedCategory, summary, brief, |&name| {
        let reached =
            grammar.categories().filter(|&other| is_reached[other]).map(|other| &grammar.names[other]);
        let written =
            reached.filter(|other| other.kind == NameKind::Written).map(|other| other.text.as_str());
        let name = &grammar.names[name];
        unused_category(name, start).notes_from(suggestion(&name.text, written))
    }));
    warnings
}

fn unreachable_rule(name: &Name, start: &Name) -> Diagnostic {
    let (text, start) = (quoted(&name.text), quoted(&start.text));
    Diagnostic::new(Code::UnreachableRule, format!("the rule {text} cannot be reached from {start}"))
        .at(&name.span, "no sentence uses this")
        .note(format!("use it in a rule, remove it, or start from it with `start {};`", name.text))
}

fn unused_category(name: &Name, start: &Name) -> Diagnostic {
    let (text, start) = (quoted(&name.text), quoted(&start.text));
    if name.kind == NameKind::Implicit {
        return Diagnostic::new(Code::UnusedCategory, format!("words of {text} are in no sentence"))
            .at(&name.span, "they have no category")
            .note("give them one, or use `Word` in a rule to stand for any word");
    }
    Diagnostic::new(Code::UnusedCategory, format!("the category {text} is in no sentence"))
        .at(&name.span, format!("no rule leads here from {start}"))
        .note("use it in a rule, or remove it")
}

/// The classes of the spec's own alphabet that have no letter which a pattern could match.
pub(super) fn classes(spec: &Spec) -> Option<Diagnostic> {
    let patterns = &spec.patterns;
    let unused: Vec<_> = (spec.alphabet.classes().iter())
        .filter(|class| Arc::ptr_eq(&class.span.source, &spec.source))
        .filter(|class| {
            !patterns.is_empty() && !patterns.iter().any(|pattern| pattern.may_use(&class.letters))
        })
        .collect();
    let noun = if unused.len() == 1 { "class" } else { "classes" };
    let names = listed(unused.iter().map(|class| quoted(&class.name)), "and");
    (!unused.is_empty()).then(|| {
        Diagnostic::new(Code::UnusedClass, format!("the pattern does not use the {noun} {names}"))
            .at_each(unused.iter().take(super::SHOWN).map(|class| &class.span), "")
            .note("no word with such a letter can be in a solution; list letters that should not count as `silent`")
    })
}
