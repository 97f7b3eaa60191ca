//! `verify` and `show` against brute force.

use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet};

use super::brute_force::{is_solution, sequences};
use super::model::{Alternative, Item, Model, NAMES, Token};
use super::parsing::Plain;
use super::{for_all, random};
use crate::grammar::{ItemKind, NameKind};
use crate::{Diagnostic, Loader, Spec, TreeNode, Verification};

/// Each short text, with the sequences of entries that are written so.
fn texts(plain: &Plain) -> BTreeMap<String, Vec<Vec<Token>>> {
    let mut texts: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for sentence in sequences(&plain.tokens, 3) {
        let words: Vec<&str> = sentence.iter().map(|token| token.word).collect();
        texts.entry(words.join(" ")).or_default().push(sentence);
    }
    texts
}

/// The model's grammar alone, over the sentences of one shape.
fn shaped(model: &Model, shape: &str) -> Spec {
    Loader::new(&BTreeMap::new()).pattern(".*").like(shape).text("model", &model.to_string()).unwrap()
}

fn note<'a>(found: &'a Verification, code: &str) -> Option<&'a Diagnostic> {
    found.diagnostics().iter().find(|diagnostic| diagnostic.code() == code)
}

#[test]
fn verdicts_agree_with_brute_force() {
    let solutions = Cell::new(0);
    for_all(600, random::model(), |model| {
        let (spec, plain) = (model.spec(), Plain::new(&model));
        let verifier = spec.verifier().unwrap();
        for (text, readings) in texts(&plain).into_iter().filter(|_| !plain.tokens.is_empty()) {
            let found = verifier.verify(&text).unwrap();
            let is_grammatical = readings.iter().any(|reading| plain.parse(reading).score().is_some());
            let is_solved = readings.iter().any(|reading| is_solution(&model, &plain, reading));
            assert_eq!(found.fits(), readings.iter().any(|reading| model.fits(reading)), "{text}");
            assert_eq!(found.is_grammatical(), Some(is_grammatical), "{text}");
            assert_eq!(found.is_solution(), is_solved, "{text}");
            assert_eq!(found.diagnostics().is_empty(), is_solved, "{text}");
            assert_eq!(note(&found, "not-grammatical").is_none(), is_grammatical, "{text}");
            assert!(found.fits() || note(&found, "does-not-fit").is_some(), "{text}");
            solutions.set(solutions.get() + usize::from(is_solved));
        }
    });
    assert!(solutions.get() > 0);
}

#[test]
fn parses_and_the_first_wrong_word_agree_with_a_search_for_that_shape() {
    for_all(150, random::model(), |model| {
        let spec = model.spec();
        let can_start =
            |words: &str| shaped(&model, &format!("{words} ...")).check().unwrap().sentence().is_some();
        for text in texts(&Plain::new(&model)).into_keys().skip(1).step_by(3) {
            let found = spec.verify(&text).unwrap();
            assert_eq!(found.parses(), Some(&shaped(&model, &text).count_parses().unwrap()), "{text}");
            let place = note(&found, "not-grammatical").map(|note| &note.labels()[0].span);
            if let Some(place) = place.filter(|place| place.source.name() == "<text>") {
                assert!(can_start(&text[..place.range.start]), "{text}: {place:?} is late");
                assert!(
                    place.range.is_empty() || !can_start(&text[..place.range.end]),
                    "{text}: {place:?} is early"
                );
            }
        }
    });
}

#[test]
fn no_text_fits_that_goes_on_from_the_first_wrong_letter() {
    for_all(400, random::model(), |model| {
        let (spec, texts) = (model.spec(), texts(&Plain::new(&model)));
        let verifier = spec.verifier().unwrap();
        let fitting: Vec<_> =
            texts.iter().filter(|(_, readings)| readings.iter().any(|reading| model.fits(reading))).collect();
        for text in texts.keys() {
            let found = verifier.verify(text).unwrap();
            let wrong = note(&found, "does-not-fit")
                .filter(|note| !found.fits() && note.message().starts_with("letter"));
            if let Some(wrong) = wrong {
                let words = text[..wrong.labels()[0].span.range.end].split(' ').count();
                let is_alike = |other: &str| other.split(' ').take(words).eq(text.split(' ').take(words));
                assert!(!fitting.iter().any(|(other, _)| is_alike(other)), "{text}");
                assert_eq!(wrong.labels()[1].file(), "<spec>");
            }
        }
    });
}

#[test]
fn the_paths_of_the_word_automaton_are_the_texts_that_fit() {
    for_all(600, random::model(), |model| {
        let spec = model.spec();
        let lattice = spec.lattice().unwrap();
        let edges: Vec<_> = lattice.edges().collect();
        assert!(edges.is_sorted_by(|a, b| (a.from, a.to, a.word) < (b.from, b.to, b.word)));
        for (text, readings) in texts(&Plain::new(&model)) {
            let ends = text.split_whitespace().fold(BTreeSet::from([0]), |states, word| {
                edges
                    .iter()
                    .filter(|edge| edge.word == word && states.contains(&edge.from))
                    .map(|edge| edge.to)
                    .collect()
            });
            let is_path = lattice.letters().accepting().iter().any(|state| ends.contains(state));
            assert_eq!(is_path, readings.iter().any(|reading| model.fits(reading)), "{text}");
        }
    });
}

#[test]
fn the_normal_form_is_a_strict_spec_with_the_same_solutions() {
    for_all(800, random::model(), |model| {
        let (spec, plain) = (model.spec(), Plain::new(&model));
        let source = spec.cnf().unwrap().to_string();
        let strict = Spec::parse(&source).unwrap_or_else(|error| panic!("{source}{error}"));
        let grammar = &strict.grammar;
        for (index, name) in grammar.names.iter().enumerate() {
            assert_eq!(name.kind, NameKind::Written, "{source}");
            for alternative in &name.alternatives {
                match &alternative.items.iter().map(|item| &item.value).collect::<Vec<_>>()[..] {
                    [ItemKind::Name(left), ItemKind::Name(right)] => {
                        assert!(![left, right].contains(&&grammar.start))
                    }
                    [ItemKind::Group(none)] => assert!(none.is_empty() && index == grammar.start.index()),
                    _ => panic!("{source}"),
                }
            }
        }
        assert_eq!(strict.check().unwrap().sentence().is_some(), spec.check().unwrap().sentence().is_some());
        let verifier = strict.verifier().unwrap();
        for (text, readings) in texts(&plain) {
            // A word that no sentence uses is gone, so its text may be read as another's.
            let found = verifier.verify(&text).unwrap();
            let is_solved = readings.iter().any(|reading| is_solution(&model, &plain, reading));
            if found.is_grammatical().is_some() {
                assert_eq!(
                    found.sentence().is_some_and(|sentence| sentence.text() == text),
                    is_solved,
                    "{text}\n{source}"
                );
            }
        }
    });
}

/// Where in a node's children the items can end, if they start at one of the places.
fn ends(items: &[Item], children: &[TreeNode], places: BTreeSet<usize>) -> BTreeSet<usize> {
    items.iter().fold(places, |places, item| {
        let one = |text: &str, is_word| {
            let is_there = |at: &&usize| {
                children.get(**at).is_some_and(|child| (child.text, child.is_word) == (text, is_word))
            };
            places.iter().filter(is_there).map(|at| at + 1).collect()
        };
        match item {
            Item::Name(name) => one(NAMES[*name], false),
            Item::Word(token) => one(token.word, true),
            Item::Group(alternatives) => {
                alternatives.iter().flat_map(|inner| ends(&inner.items, children, places.clone())).collect()
            }
            Item::Repeat(inner, min, max) => {
                let again = |places: &BTreeSet<usize>| {
                    Some(ends(std::slice::from_ref(inner), children, places.clone()))
                };
                let rounds = std::iter::successors(Some(places.clone()), again);
                rounds.take(max.unwrap_or(min + children.len()) + 1).skip(*min).flatten().collect()
            }
        }
    })
}

#[test]
fn a_tree_has_the_words_of_the_solution_and_only_rules_as_written() {
    for_all(1500, random::model(), |model| {
        let spec = model.spec();
        let tree = spec.tree().unwrap();
        let nodes = tree.as_ref().map_or(&[][..], |tree| tree.nodes());
        let words = nodes.iter().filter(|node| node.is_word).map(|node| node.text.to_owned());
        assert_eq!(
            tree.as_ref().map(|_| words.collect()),
            spec.check().unwrap().sentence().map(|found| found.words().to_vec())
        );
        assert!(nodes.first().is_none_or(|root| root.text == NAMES[0]));
        for (index, node) in nodes.iter().enumerate().filter(|(_, node)| !node.is_word) {
            let under = nodes[index + 1..].iter().take_while(|other| other.depth > node.depth);
            let children: Vec<_> = under.filter(|other| other.depth == node.depth + 1).copied().collect();
            let name = NAMES.iter().position(|&name| name == node.text).expect("a name of the model");
            let entries = model.words[name]
                .iter()
                .map(|token| Alternative { items: vec![Item::Word(token.clone())], weight: None });
            let rules = Item::Group(model.rules[name].iter().cloned().chain(entries).collect());
            assert!(ends(&[rules], &children, [0].into()).contains(&children.len()), "{nodes:?}");
        }
    });
}
