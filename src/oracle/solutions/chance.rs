//! Seeded tests of what is left to chance: samples and estimates.

use std::collections::BTreeMap;

use crate::{Samples, Spec};

/// Four letters `a` or `b`. `a a a a` has 6 parses, and most sentences have 1.
const LOPSIDED: &str = r#"pattern .{4}; grammar { S -> A | ("a" | "b")+; A -> A A | "a"; }"#;

/// Sentences have from 5 to 405 parses, by how many of their words are `a`.
const VERY_AMBIGUOUS: &str = r#"pattern .{4}; grammar { S -> S S | A | B | "a" | "b"; A -> "a"; B -> "a"; }"#;

/// Every sentence has infinitely many parses, and `x` has two spellings.
const CYCLIC: &str = r#"pattern .{3};
    grammar { S -> T | S S | E S | "a" | "x" as "a" | "x" as "aa"; T -> S | "a"; E -> E E | (); }"#;

/// Pearson's statistic over its degrees of freedom. A fair sample gives about 1.
fn misfit(samples: Samples, draws: usize, chances: &BTreeMap<String, f64>) -> f64 {
    let mut seen: BTreeMap<&str, f64> = chances.keys().map(|text| (text.as_str(), 0.0)).collect();
    samples.take(draws).for_each(|sentence| *seen.get_mut(sentence.unwrap().text()).unwrap() += 1.0);
    let expected = chances.values().map(|chance| chance * draws as f64);
    let squares = seen.values().zip(expected).map(|(seen, expected)| (seen - expected).powi(2) / expected);
    squares.sum::<f64>() / (chances.len() - 1) as f64
}

fn even_chances(spec: &Spec) -> BTreeMap<String, f64> {
    let texts: Vec<String> = spec.list().unwrap().map(|sentence| sentence.unwrap().to_string()).collect();
    texts.iter().map(|text| (text.clone(), 1.0 / texts.len() as f64)).collect()
}

#[test]
fn both_ways_of_sampling_are_uniform_over_sentences() {
    for text in [LOPSIDED, VERY_AMBIGUOUS, CYCLIC] {
        let spec = Spec::parse(text).unwrap();
        let chances = even_chances(&spec);
        assert!(misfit(spec.sample(1).unwrap(), 4000, &chances) < 2.5, "by rank: {text}");
        assert!(misfit(spec.uniform_samples(1, 0, 0).unwrap(), 250, &chances) < 2.5, "by rejection: {text}");
    }
}

#[test]
fn the_test_of_uniformity_fails_for_sampling_by_parse() {
    // Here all parses weigh the same, so these draws are uniform over parses.
    let spec = Spec::parse(VERY_AMBIGUOUS).unwrap();
    assert!(misfit(spec.sample_weighted(1).unwrap(), 250, &even_chances(&spec)) > 10.0);
}

#[test]
fn weighted_samples_follow_the_weights_through_loops() {
    // Before the pattern has its say, "a" weighs 1/4, "b" 1/2, "a a" 1/16 and "a b" 1/8.
    let text = r#"pattern .{1,2}; grammar { S -> T @ 9 | "a" S | "a" | "b" @ 2; T -> S; }"#;
    let chances = [("a", 4.0), ("b", 8.0), ("a a", 1.0), ("a b", 2.0)];
    let chances = chances.map(|(text, share)| (text.to_owned(), share / 15.0)).into();
    assert!(misfit(Spec::parse(text).unwrap().sample_weighted(1).unwrap(), 6000, &chances) < 3.0);
}

#[test]
fn estimates_hold_the_true_count_about_as_often_as_they_claim() {
    let mild =
        r#"pattern .{9}; grammar { S -> W+; W -> "a" | "b" | "ab" | "a" "b" | "(" as "c" S ")" as "d"; }"#;
    let wild = r#"pattern .{12};
        grammar { S -> S S | "a" | A | "p" S "q" | "r" S "s" | "t" S "u" | "bb"; A -> A A | "a"; }"#;
    for text in [mild, wild] {
        let spec = Spec::parse(text).unwrap();
        let truth = spec.count().unwrap().sentences().unwrap().to_u64();
        let holds = |&seed: &u64| {
            let counts = spec.counts(0, seed).unwrap();
            let estimate = counts.estimate().expect("there is no budget");
            assert_eq!(counts.sentences(), None);
            (estimate.low().to_u64()..=estimate.high().to_u64()).contains(&truth)
        };
        let held = (0..20).filter(holds).count();
        assert!(held >= 17, "{held} of 20 for {text}");
    }
}
