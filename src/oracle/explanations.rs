//! Causes and repairs against brute force.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::brute_force::sequences;
use super::model::{Model, NAMES, Pattern, Token};
use super::parsing::{Part, Plain};
use super::{for_all, random};
use crate::{Cause, Explanation, Loader, Repair, Spec};

/// Brute force tries texts of up to this many letters.
const MOST_LETTERS: usize = 4;

const CAUSES: [Cause; 5] =
    [Cause::GrammarEmpty, Cause::PatternEmpty, Cause::Length, Cause::Gap, Cause::Grammar];

/// Every text within the bound, in every division into words.
static TEXTS: LazyLock<Vec<Vec<Token>>> = LazyLock::new(|| {
    let mut texts = vec![Vec::new()];
    let mut index = 0;
    while let Some(text) = texts.get(index).filter(|text| spelled(text).len() < MOST_LETTERS).cloned() {
        for letter in ["a", "b", "c", "d"] {
            texts.push([&text[..], &[Token { word: letter, letters: letter }]].concat());
            if let Some((last, before)) = text.split_last() {
                let longer: &str = format!("{}{letter}", last.letters).leak();
                texts.push([before, &[Token { word: longer, letters: longer }]].concat());
            }
        }
        index += 1;
    }
    texts
});

fn spelled(text: &[Token]) -> String {
    text.iter().map(|token| token.letters).collect()
}

fn matches(model: &Model) -> Vec<&'static Vec<Token>> {
    TEXTS.iter().filter(|text| text.iter().all(|token| model.is_usable(token)) && model.fits(text)).collect()
}

/// The lengths of the grammar's sentences. `fold` must keep sums right and leave finitely many.
fn sentence_lengths(plain: &Plain, fold: impl Fn(usize) -> usize) -> BTreeSet<usize> {
    let mut lengths = vec![BTreeSet::new(); plain.rules.len()];
    loop {
        let before = lengths.clone();
        for (name, rules) in plain.rules.iter().enumerate() {
            for (parts, _) in rules {
                let sums = parts.iter().fold(BTreeSet::from([0]), |sums, part| {
                    let own = match part {
                        Part::Name(name) => lengths[*name].clone(),
                        Part::Word(token) => {
                            plain.tokens.contains(token).then_some(token.letters.len()).into_iter().collect()
                        }
                    };
                    sums.iter()
                        .flat_map(|sum| own.iter().map(move |length| sum + length))
                        .map(&fold)
                        .collect()
                });
                lengths[name].extend(sums);
            }
        }
        if lengths == before {
            return lengths.swap_remove(0);
        }
    }
}

/// The cause, if the pattern matched nothing longer than the bound.
fn cause_within_bound(model: &Model, plain: &Plain) -> Cause {
    let lengths = sentence_lengths(plain, |length| length.min(MOST_LETTERS + 1));
    let matches = matches(model);
    let holds = |cause: &Cause| match cause {
        Cause::GrammarEmpty => lengths.is_empty(),
        Cause::PatternEmpty => matches.is_empty(),
        Cause::Length => !matches.iter().any(|text| lengths.contains(&spelled(text).len())),
        Cause::Gap => !sequences(&plain.tokens, MOST_LETTERS as u32).any(|words| model.fits(&words)),
        Cause::Grammar => true,
    };
    CAUSES.into_iter().find(holds).unwrap()
}

/// Patterns of a few classes in a row, which often leave only a gap or the grammar to blame.
fn line() -> impl Strategy<Value = Pattern> {
    vec(prop_oneof![4 => (0..2usize).prop_map(Pattern::Class), 1 => Just(Pattern::Any)], 1..=MOST_LETTERS)
        .prop_map(Pattern::Sequence)
}

fn bounded_model() -> impl Strategy<Value = Model> {
    let bound = Pattern::Repeat(Pattern::Any.into(), 0, Some(MOST_LETTERS));
    let patterns = prop_oneof![random::pattern(), line()];
    random::model_with(patterns.prop_map(move |pattern| vec![pattern, bound.clone()]))
}

fn explained(spec: &Spec) -> Option<Explanation> {
    let explanation = spec.explain().expect("within the limits")?;
    assert!(!explanation.diagnostic().labels().is_empty(), "{explanation}");
    assert_eq!(explanation.cause().expect("a cause").to_string(), explanation.diagnostic().code());
    Some(explanation)
}

#[test]
fn causes_agree_with_brute_force() {
    let seen = RefCell::new(BTreeSet::new());
    for_all(1500, bounded_model(), |model| {
        let Some(explanation) = explained(&model.spec()) else { return };
        assert!(explanation.is_complete(), "{explanation}");
        assert_eq!(explanation.cause(), Some(cause_within_bound(&model, &Plain::new(&model))));
        seen.borrow_mut().insert(explanation.diagnostic().code());
    });
    assert_eq!(seen.borrow().len(), CAUSES.len(), "only {seen:?}");
}

#[test]
fn no_short_text_refutes_the_cause_of_an_unbounded_pattern() {
    let rank = |cause| CAUSES.iter().position(|&other| Some(other) == cause);
    for_all(600, random::model(), |model| {
        let Some(explanation) = explained(&model.spec()) else { return };
        assert!(rank(explanation.cause()) >= rank(Some(cause_within_bound(&model, &Plain::new(&model)))));
    });
}

#[test]
fn lengths_are_exact_for_long_and_looping_patterns() {
    let cases = (random::model_with(Just(Vec::new())), 5..16usize, select(vec![0, 1, 2, 3, 4, 6, 7]));
    for_all(150, cases, |(mut model, tail, period)| {
        let letters = |count| Pattern::Repeat(Pattern::Text("b").into(), count, Some(count));
        model.patterns =
            vec![Pattern::Sequence(vec![letters(tail), Pattern::Repeat(letters(period).into(), 0, None)])];
        let Some(explanation) = explained(&model.spec()) else { return };
        let fold = |length: usize| match period {
            0 => length.min(tail + 1),
            _ => length.checked_sub(tail).map_or(length, |past| tail + past % period),
        };
        let lengths = sentence_lengths(&Plain::new(&model), fold);
        assert_eq!(
            explanation.cause() == Some(Cause::Length),
            !lengths.is_empty() && !lengths.contains(&tail)
        );
    });
}

#[test]
fn every_repair_gives_a_solution_and_a_pattern_is_always_found() {
    let files = BTreeMap::new();
    let shapes =
        select(vec![None, None, None, Some("_ _"), Some("... a ..."), Some("_ , ..."), Some("... c _")]);
    for_all(1500, (prop_oneof![random::model(), bounded_model()], shapes), |(model, shape)| {
        let loader = shape.into_iter().fold(Loader::new(&files), Loader::like);
        let is_sat = |loader: &Loader, text: &str| {
            loader.text("spec", text).unwrap().check().unwrap().sentence().is_some()
        };
        let text = model.to_string();
        let Some(explanation) = explained(&loader.text("spec", &text).unwrap()) else { return };
        for repair in explanation.repairs() {
            let is_repaired = match repair {
                Repair::AddWord { category, example, .. } => {
                    is_sat(&loader, &format!("{text} dictionary {{ {category} = \"{example}\"; }}"))
                }
                Repair::Pattern { pattern, .. } => is_sat(&loader.clone().pattern(pattern), &text),
            };
            assert!(is_repaired, "{repair:?}");
        }
        let has_pattern = explanation.repairs().iter().any(|repair| matches!(repair, Repair::Pattern { .. }));
        let has_sentences = is_sat(&loader.clone().pattern(".*"), &text);
        assert_eq!(has_pattern, has_sentences && explanation.cause() != Some(Cause::PatternEmpty));
    });
}

#[test]
fn the_pattern_is_the_nearest() {
    let sees_words = |model: &Model| model.to_string().contains("word(");
    for_all(
        600,
        bounded_model().prop_filter("edits to letters alone", |model| !sees_words(model)),
        |model| {
            let Some(explanation) = explained(&model.spec()) else { return };
            let Some(Repair::Pattern { edits, is_nearest, sentence, .. }) = explanation.repairs().last()
            else {
                return;
            };
            let texts: BTreeSet<String> = matches(&model).into_iter().map(|text| spelled(text)).collect();
            let distance =
                |letters: &str| texts.iter().map(|text| strsim::levenshtein(text, letters)).min().unwrap();
            assert!(is_nearest);
            assert_eq!(distance(&sentence.spellings.concat()), *edits);
            let plain = Plain::new(&model);
            let mut nearer = sequences(&plain.tokens, 4).filter(|words| distance(&spelled(words)) < *edits);
            assert_eq!(nearer.find(|words| plain.parse(words).score().is_some()), None);
        },
    );
}

#[test]
fn a_new_word_is_found_whenever_trying_words_finds_one() {
    for_all(400, prop_oneof![random::model(), bounded_model()], |model| {
        let Some(explanation) = explained(&model.spec()) else { return };
        if explanation.repairs().iter().any(|repair| matches!(repair, Repair::AddWord { .. })) {
            return;
        }
        let has_words = |&name: &usize| model.words[name].iter().any(|token| model.is_usable(token));
        for name in (0..NAMES.len()).filter(has_words) {
            for letters in ["a", "c", "aa", "ac", "ca", "cc", "aca", "cac"] {
                let text = format!("{model} dictionary {{ {} = \"new\" as \"{letters}\"; }}", NAMES[name]);
                let verdict = Spec::parse(&text).unwrap().check().unwrap();
                let uses = verdict
                    .sentence()
                    .map(|sentence| sentence.words().iter().filter(|word| *word == "new").count());
                assert_ne!(uses, Some(1), "{text}");
            }
        }
    });
}

#[test]
fn long_patterns_get_a_cause_and_a_repair() {
    let line = vec(prop_oneof![6 => Just(Pattern::Any), 1 => (0..2usize).prop_map(Pattern::Class)], 65..100);
    let patterns = (line.prop_map(Pattern::Sequence), any::<bool>())
        .prop_map(|(line, loops)| vec![if loops { Pattern::Repeat(line.into(), 1, None) } else { line }]);
    for_all(25, random::model_with(patterns), |model| {
        let spec = model.spec();
        let Some(explanation) = explained(&spec) else { return };
        match explanation.repairs().last() {
            Some(Repair::Pattern { pattern, .. }) => {
                assert!(spec.with_pattern(pattern).unwrap().check().unwrap().sentence().is_some());
            }
            _ => assert_eq!(explanation.cause(), Some(Cause::GrammarEmpty)),
        }
    });
}
