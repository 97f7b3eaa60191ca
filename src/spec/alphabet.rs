//! Chooses the spec's alphabet, and checks its classes.

use std::collections::{BTreeMap, BTreeSet};

use super::inherit::settle;
use crate::alphabet::{Alphabet, Class, is_direction_control, normalised};
use crate::diagnostic::wording::{listed, quoted};
use crate::diagnostic::{Code, Diagnostic};
use crate::load::Modules;
use crate::syntax::ast::{self, Text};

/// The alphabet, and whether it is complete: an earlier error may have hidden part of it.
pub(crate) fn resolve(modules: &Modules, diagnostics: &mut Vec<Diagnostic>) -> (Alphabet, bool) {
    let mut is_complete = !modules.files().any(|file| file.damage.hides_classes);
    for file in modules.files() {
        if let [first, second, ..] = &file.alphabets[..] {
            is_complete = false;
            diagnostics.push(
                Diagnostic::new(Code::DuplicateDefinition, "a file has at most one alphabet")
                    .at(&second.keyword, "this is the second")
                    .at(&first.keyword, "put all the classes in this one"),
            );
        }
    }
    let alphabet = match settle(
        modules,
        |module| module.file.alphabets.first(),
        |_| None,
        |a, b| meaning(a) == meaning(b),
    ) {
        None => Alphabet::new(Vec::new(), &[], false),
        Some(Ok(claim)) => build(claim.value, diagnostics),
        Some(Err([first, second])) => {
            is_complete = false;
            diagnostics.push(
                Diagnostic::new(Code::ImportConflict, "two imports have different alphabets")
                    .at_each(second.import, "this has another")
                    .at_each(first.import, "this has one")
                    .note("import only one of them, or give this file an `alphabet` of its own"),
            );
            Alphabet::new(Vec::new(), &[], false)
        }
    };
    (alphabet, is_complete)
}

fn letters(text: &str, case_sensitive: bool) -> BTreeSet<char> {
    normalised(text, case_sensitive)
        .filter(|&character| !character.is_whitespace() && !is_direction_control(character))
        .collect()
}

fn silent_letters(written: &ast::Alphabet) -> BTreeSet<char> {
    written.silent.iter().flat_map(|text| letters(&text.value, written.case_sensitive)).collect()
}

/// What an alphabet says, however it is laid out.
fn meaning(written: &ast::Alphabet) -> impl PartialEq {
    let classes = written
        .classes
        .iter()
        .map(|(name, text)| (&name.value, letters(&text.value, written.case_sensitive)));
    (classes.collect::<BTreeMap<_, _>>(), silent_letters(written), written.case_sensitive)
}

fn build(written: &ast::Alphabet, diagnostics: &mut Vec<Diagnostic>) -> Alphabet {
    let mut classes: Vec<Class> = Vec::new();
    let mut owners: BTreeMap<char, usize> = BTreeMap::new();
    let mut defined = BTreeMap::new();
    for (index, (name, text)) in written.classes.iter().enumerate() {
        let first = *defined.entry(&name.value).or_insert(index);
        if first != index {
            diagnostics.push(
                Diagnostic::new(
                    Code::DuplicateDefinition,
                    format!("the class {} is defined twice", quoted(&name.value)),
                )
                .at(&name.span, "here again")
                .at(&written.classes[first].0.span, "put all its letters here"),
            );
        }
        let letters = letters(&text.value, written.case_sensitive);
        if letters.is_empty() {
            diagnostics.push(
                Diagnostic::new(
                    Code::EmptyClass,
                    format!("the class {} has no letters", quoted(&name.value)),
                )
                .at(&text.span, ""),
            );
        }
        let mut shared: BTreeMap<usize, Vec<char>> = BTreeMap::new();
        for &letter in &letters {
            shared.entry(*owners.entry(letter).or_insert(first)).or_default().push(letter);
        }
        shared.remove(&first);
        diagnostics.extend(shared.iter().map(|(&other, letters)| overlap(written, [index, other], letters)));
        classes.push(Class {
            name: name.value.clone(),
            letters: letters.into_iter().collect(),
            span: name.span.clone(),
        });
    }
    Alphabet::new(classes, &Vec::from_iter(silent_letters(written)), written.case_sensitive)
}

fn overlap(written: &ast::Alphabet, classes: [usize; 2], shared: &[char]) -> Diagnostic {
    let [(later, later_text), (earlier, earlier_text)] = classes.map(|index| &written.classes[index]);
    let place = |text: &Text| {
        text.place_of(|character| {
            letters(&character.to_string(), written.case_sensitive).contains(&shared[0])
        })
    };
    let (here, there) = (place(later_text), place(earlier_text));
    let names = listed(shared.iter().map(|letter| quoted(&letter.to_string())), "and");
    let message = format!("{names} {} in two classes", if shared.len() == 1 { "is" } else { "are" });
    let note = if here.text() != there.text() && here.text().to_lowercase() == there.text().to_lowercase() {
        "case is folded unless the alphabet says `case sensitive;`"
    } else if shared == [','] {
        "a class lists its letters with no commas between them"
    } else {
        "a letter belongs to one class; remove it from the other"
    };
    Diagnostic::new(Code::OverlappingClasses, message)
        .at(&here, format!("in {}", quoted(&later.value)))
        .at(&there, format!("in {}", quoted(&earlier.value)))
        .note(note)
}
