//! The rules that never end, or the categories with no usable word.

use rustc_hash::FxHashSet;

use crate::diagnostic::wording::{listed, quoted};
use crate::diagnostic::{Code, Diagnostic};
use crate::dictionary::Category;
use crate::grammar::{Barren, NameKind};
use crate::source::Span;
use crate::spec::{Spec, endless_rules};

const MOST_ROOTS: usize = 3;

pub(super) fn evidence(spec: &Spec) -> Diagnostic {
    let grammar = &spec.grammar;
    let barren = Barren::new(grammar, &spec.categories_with_words());
    let needed_at = needs(spec, &barren);
    let mut roots = barren.roots();
    roots.retain(|root| root[0] == grammar.start || needed_at[root[0]].is_some());
    let is_knot = |root: &[Category]| !grammar.names[root[0]].alternatives.is_empty();
    let reason = |root: &Vec<Category>| {
        let name = &grammar.names[root[0]];
        let written =
            root.iter().map(|&name| &grammar.names[name]).filter(|name| name.kind != NameKind::AnyOf);
        let names = listed(written.clone().map(|name| quoted(&name.text)), "and");
        match (written.count(), is_knot(root), name.kind) {
            (1, true, _) => format!("{names} never ends"),
            (_, true, _) => format!("{names} never end"),
            (_, _, NameKind::Quoted) => format!("the word {names} cannot be used"),
            (_, _, NameKind::Implicit) => "the dictionary has no usable word".to_owned(),
            _ if is_left_out(spec, root[0]) => format!("{names} is never defined"),
            _ => format!("{names} has no usable word"),
        }
    };
    let (foreign, usable) = (spec.dictionary.foreign(), spec.dictionary.entries().len());
    let message = if roots.len() > MOST_ROOTS && foreign.len() > usable {
        let with_foreign: FxHashSet<Category> = foreign.iter().map(|entry| entry.category).collect();
        roots.sort_by_key(|root| !root.iter().any(|name| with_foreign.contains(name)));
        "the grammar has no sentence, as most words have letters that the alphabet lacks".to_owned()
    } else {
        format!("the grammar has no sentence, as {}", listed(roots.iter().map(reason), "and"))
    };
    let mut diagnostic = Diagnostic::new(Code::GrammarEmpty, message);
    for root in roots.iter().take(MOST_ROOTS) {
        if is_knot(root) {
            diagnostic = endless_rules(diagnostic, grammar, &barren, root);
        }
        diagnostic = foreign_words(diagnostic, spec, root, is_knot(root));
        let entry = root.iter().filter_map(|&name| needed_at[name]).find(|(user, _)| !root.contains(user));
        let is_written =
            |place: &Span| !place.range.is_empty() && place.range != grammar.names[root[0]].span.range;
        if let Some((user, place)) = entry.filter(|(_, place)| is_written(place)) {
            diagnostic = diagnostic.at(place, format!("{} needs it here", quoted(&grammar.names[user].text)));
        }
    }
    diagnostic
}

/// Whether the name is a combination of values that nothing is written for.
fn is_left_out(spec: &Spec, name: Category) -> bool {
    spec.grammar.family_of(name).is_some()
        && spec.dictionary.foreign().iter().all(|entry| entry.category != name)
}

/// For each barren name that the start symbol waits for, the first rule found to need it, and where.
fn needs<'a>(spec: &Spec, barren: &Barren<'a>) -> Vec<Option<(Category, &'a Span)>> {
    let mut needed_at = vec![None; spec.grammar.names.len()];
    let mut pending = vec![spec.grammar.start];
    while let Some(user) = pending.pop() {
        for (name, place) in barren.blockers(user) {
            if needed_at[name].is_none() {
                needed_at[name] = Some((user, place));
                pending.push(name);
            }
        }
    }
    needed_at
}

fn foreign_words(diagnostic: Diagnostic, spec: &Spec, root: &[Category], is_knot: bool) -> Diagnostic {
    let foreign = spec.dictionary.foreign().iter();
    let foreign: Vec<_> = foreign.filter(|entry| root.binary_search(&entry.category).is_ok()).collect();
    if foreign.is_empty() {
        let place = &spec.grammar.names[root[0]].span;
        return if is_knot {
            diagnostic
        } else if is_left_out(spec, root[0]) {
            let name = quoted(&spec.grammar.names[root[0]].text);
            diagnostic.at(place, format!("nothing is written for {name}"))
        } else {
            diagnostic
                .at(place, "there are no words")
                .note("add some, as in `dictionary { Noun = \"ship\"; }`")
        };
    }
    let mut letters: Vec<char> = foreign.iter().flat_map(|entry| entry.missing.iter().copied()).collect();
    letters.sort_unstable();
    letters.dedup();
    let letters = listed(letters.iter().map(|letter| format!("`{letter}`")), "and");
    let labelled = foreign.iter().take(MOST_ROOTS).fold(diagnostic, |diagnostic, entry| {
        diagnostic.at(&entry.span, format!("`{}` is not in the alphabet", entry.letter))
    });
    labelled.note(format!("to use such words, add {letters} to a class or to `silent`"))
}
