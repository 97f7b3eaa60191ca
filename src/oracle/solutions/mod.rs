//! `count`, `list`, `next`, `sample` and `--like` against brute force.

mod chance;
mod ngrams;

use std::cell::Cell;
use std::cmp::Ordering;
use std::collections::BTreeMap;

use num_bigint::BigUint;
use proptest::collection::vec;
use proptest::prelude::*;

use super::brute_force::{is_solution, sequences, tokens_of};
use super::check::assert_blocks_spell;
use super::model::Model;
use super::parsing::{ENDLESS, Plain};
use super::{for_all, random};
use crate::{Count, Loader, Sentence, Spec};

/// Brute force tries every sentence of up to this many words.
const MOST_WORDS: usize = 4;

/// How much of a long list is read.
const MOST_LISTED: usize = 60;

const TOLERANCE: f64 = 1e-9;

/// A sentence, over all of its spellings.
#[derive(Debug)]
struct Solution {
    words: Vec<String>,
    score: Option<f64>,
    parses: u128,
}

fn rank(first: (&[String], Option<f64>), second: (&[String], Option<f64>)) -> Ordering {
    let gap = second.1.unwrap_or(0.0) - first.1.unwrap_or(0.0);
    let by_score = if gap.abs() < TOLERANCE { Ordering::Equal } else { gap.total_cmp(&0.0) };
    by_score.then((first.0.len(), first.0).cmp(&(second.0.len(), second.0)))
}

/// In the order of `list`.
fn short_solutions(model: &Model, plain: &Plain, keeps: impl Fn(&[String]) -> bool) -> Vec<Solution> {
    let (mut found, is_weighted) = (BTreeMap::<_, (f64, u128)>::new(), model.to_string().contains('@'));
    for tokens in sequences(&plain.tokens, MOST_WORDS as u32) {
        let words: Vec<String> = tokens.iter().map(|token| token.word.to_owned()).collect();
        if keeps(&words)
            && model.fits(&tokens)
            && let Some(score) = plain.parse(&tokens).score()
        {
            let (best, parses) = found.entry(words).or_insert((score, 0));
            (*best, *parses) = (best.max(score), parses.saturating_add(plain.parse_count(&tokens)));
        }
    }
    let solution = |(words, (score, parses))| Solution { words, score: is_weighted.then_some(score), parses };
    let mut solutions: Vec<_> = found.into_iter().map(solution).collect();
    solutions.sort_by(|a, b| rank((&a.words, a.score), (&b.words, b.score)));
    solutions
}

fn assert_solves(sentence: &Sentence, model: &Model, plain: &Plain) {
    let tokens = tokens_of(sentence, plain);
    assert!(model.fits(&tokens), "{sentence} does not fit");
    assert!(tokens.len() > 2 * MOST_WORDS || is_solution(model, plain, &tokens), "{sentence} does not parse");
    assert_blocks_spell(sentence, &tokens);
}

/// Says whether brute force found all the solutions, so that everything could be compared.
fn compare(spec: &Spec, model: &Model, plain: &Plain, expected: &[Solution]) -> bool {
    let (counts, solutions) = (spec.count().unwrap(), spec.list().unwrap());
    assert_eq!(solutions.is_infinite(), counts.sentences().is_some_and(Count::is_infinite));
    let listed: Vec<Sentence> = solutions.take(MOST_LISTED).map(Result::unwrap).collect();
    let is_whole = listed.len() < MOST_LISTED;
    let total = counts.sentences().and_then(Count::to_u64).unwrap_or(u64::MAX);
    assert_eq!(total.min(MOST_LISTED as u64), listed.len() as u64);
    listed.iter().take(20).for_each(|sentence| assert_solves(sentence, model, plain));
    assert!(listed.is_sorted_by(|a, b| rank((a.words(), a.score()), (b.words(), b.score())).is_lt()));
    assert_eq!(spec.check().unwrap().sentence().map(Sentence::words), listed.first().map(Sentence::words));

    let is_due = |solution: &&Solution| {
        let last = &listed[MOST_LISTED - 1];
        rank((&solution.words, solution.score), (last.words(), last.score())).is_le()
    };
    let due: Vec<_> = expected.iter().filter(|solution| is_whole || is_due(solution)).collect();
    let short: Vec<_> = listed.iter().filter(|sentence| sentence.words().len() <= MOST_WORDS).collect();
    assert_eq!(
        Vec::from_iter(short.iter().map(|sentence| sentence.words())),
        Vec::from_iter(due.iter().map(|solution| &solution.words))
    );
    for (sentence, solution) in short.iter().zip(due) {
        assert_eq!(sentence.score().is_some(), solution.score.is_some());
        assert!(rank((&[], sentence.score()), (&[], solution.score)).is_eq(), "{sentence:?} {solution:?}");
    }
    if is_whole {
        compare_next(spec, plain, &listed);
        compare_samples(spec, model, plain, &listed);
    }

    let parses = expected.iter().map(|solution| solution.parses).fold(0, u128::saturating_add);
    let has_all = is_whole && short.len() == listed.len();
    if has_all || parses == ENDLESS {
        let expected = if parses == ENDLESS { "infinite".into() } else { parses.to_string() };
        assert_eq!(counts.parses().to_string(), expected);
        assert_eq!(&spec.count_parses().unwrap(), counts.parses());
    }
    has_all
}

fn compare_next(spec: &Spec, plain: &Plain, all: &[Sentence]) {
    for tokens in sequences(&plain.tokens, 2) {
        let prefix: Vec<String> = tokens.iter().map(|token| token.word.to_owned()).collect();
        let mut expected = Vec::new();
        for word in all.iter().filter_map(|sentence| sentence.words().strip_prefix(&prefix[..])?.first()) {
            expected.extend((!expected.contains(word)).then(|| word.clone()));
        }
        let next = spec.next_words(&prefix.join(" ")).unwrap();
        assert_eq!(next.words(), expected, "after {prefix:?}");
        assert_eq!(next.is_complete(), all.iter().any(|sentence| sentence.words() == prefix), "{prefix:?}");
    }
}

/// Both ways of drawing uniformly, and the weighted one unless its weights diverge.
fn compare_samples(spec: &Spec, model: &Model, plain: &Plain, all: &[Sentence]) {
    let has_few_parses = spec.count_parses().unwrap().to_u64().is_some_and(|parses| parses < 1000);
    let by_parses = has_few_parses.then(|| [spec.uniform_samples(1, 0, 0), spec.sample_weighted(1)]);
    for samples in by_parses.into_iter().flatten().chain([spec.sample(1)]) {
        let drawn: Vec<Sentence> = samples.unwrap().take(4).map(Result::unwrap).collect();
        assert_eq!(drawn.is_empty(), all.is_empty());
        for sentence in &drawn {
            assert!(all.iter().any(|known| known.words() == sentence.words()), "{sentence}");
            assert_solves(sentence, model, plain);
        }
    }
}

#[test]
fn counts_lists_and_next_words_agree_with_brute_force() {
    let (compared, long) = (Cell::new(0), Cell::new(0));
    for_all(400, random::model(), |model| {
        let plain = Plain::new(&model);
        let expected = short_solutions(&model, &plain, |_| true);
        let counter = if compare(&model.spec(), &model, &plain, &expected) { &compared } else { &long };
        counter.set(counter.get() + usize::from(!expected.is_empty()));
    });
    assert!(compared.get() > 0 && long.get() > 0, "lopsided: {compared:?} whole, {long:?} in part");
}

fn has_shape(words: &[String], shape: &[&str]) -> bool {
    match (shape, words) {
        ([], _) => words.is_empty(),
        (["...", rest @ ..], _) => (0..=words.len()).any(|taken| has_shape(&words[taken..], rest)),
        ([first, rest @ ..], [word, later @ ..]) => {
            (*first == "_" || first == word) && has_shape(later, rest)
        }
        _ => false,
    }
}

#[test]
fn shapes_agree_with_brute_force() {
    let loose = random::model_with(vec(random::pattern(), 0..2));
    let shaped = Cell::new(0);
    for_all(400, (loose, vec(any::<prop::sample::Index>(), 0..=MOST_WORDS)), |(model, picks)| {
        let plain = Plain::new(&model);
        let words = plain.tokens.iter().map(|token| token.word);
        let pieces: Vec<&str> = ["_", "_", "_", "_", "...", "..."].into_iter().chain(words).collect();
        let shape: Vec<&str> = picks.iter().map(|pick| *pick.get(&pieces)).collect();
        let spec = Loader::new(&BTreeMap::new()).like(shape.join(" ")).text("<spec>", &model.to_string());
        let expected = short_solutions(&model, &plain, |words| has_shape(words, &shape));
        let has_all = compare(&spec.unwrap(), &model, &plain, &expected);
        assert!(has_all || shape.contains(&"...") || expected.len() >= MOST_LISTED);
        shaped.set(shaped.get() + usize::from(expected.len() > 1));
    });
    assert!(shaped.get() > 0);
}

/// Long enough for the count to be shared out among threads.
#[test]
fn the_parses_of_a_long_row_are_a_catalan_number() {
    let spec = Spec::parse(r#"pattern .{151}; grammar { S -> S S | "a"; }"#).unwrap();
    let catalan = (0..150u32).fold(BigUint::from(1u8), |before, n| before * (4 * n + 2) / (n + 2));
    assert_eq!(spec.count_parses().unwrap().to_string(), catalan.to_string());
}
