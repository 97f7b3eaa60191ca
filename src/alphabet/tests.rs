//! The encodings and their counts, against enumeration.

use std::collections::HashSet;

use num_bigint::BigUint;
use proptest::collection::vec;
use proptest::sample::select;

use super::{Block, RunVector, VectorCounts};
use crate::Spec;
use crate::oracle::for_all;

const CLASSES: [&str; 5] = ["A", "B", "C", "D", "E"];

/// Straight from the definition of a vector, with no use of arrangements.
fn vectors(length: usize, classes: &[&'static str], previous: &str) -> Vec<Vec<(&'static str, usize)>> {
    let mut all = Vec::from_iter((length == 0).then(Vec::new));
    for &class in classes.iter().filter(|&&class| class != previous) {
        for first in 1..=length {
            let rests = vectors(length - first, classes, class).into_iter();
            all.extend(rests.map(|rest| [vec![(class, first)], rest].concat()));
        }
    }
    all
}

#[test]
fn counts_agree_with_enumeration() {
    for (length, classes) in (1..=7).flat_map(|length| (1..=5).map(move |classes| (length, classes))) {
        let names = &CLASSES[..classes];
        let all: HashSet<_> =
            vectors(length, names, "").into_iter().map(|runs| RunVector::new(runs).unwrap()).collect();
        let count_if = |test: fn(usize, usize) -> bool| {
            let passes = |vector: &&RunVector| {
                let uses =
                    names.iter().map(|name| vector.arrangement().filter(|class| class == name).count());
                test(uses.clone().min().unwrap(), uses.max().unwrap())
            };
            BigUint::from(all.iter().filter(passes).count())
        };
        let expected = VectorCounts {
            general: all.len().into(),
            surjective: count_if(|fewest, _| fewest > 0),
            balanced: count_if(|fewest, most| most - fewest <= 1),
        };
        assert_eq!(
            VectorCounts::new(length, classes).unwrap(),
            expected,
            "length {length}, {classes} classes"
        );
    }
}

#[test]
fn large_counts_obey_the_stirling_recurrence_and_the_factorial_formula() {
    let factorial = |number: usize| (1..=number).map(BigUint::from).product::<BigUint>();
    for_all(100, (2..300usize, 2..60usize), |(length, classes)| {
        let onto = |length, classes| VectorCounts::new(length, classes).unwrap().surjective;
        let counts = VectorCounts::new(length, classes).unwrap();
        assert_eq!(counts.surjective, (onto(length - 1, classes) + onto(length - 1, classes - 1)) * classes);
        let (share, larger) = (length / classes, length % classes);
        let alike: BigUint =
            (0..classes).map(|class| factorial(share + usize::from(class < larger))).product();
        let choices = factorial(classes) / factorial(larger) / factorial(classes - larger);
        assert_eq!(counts.balanced, choices * factorial(length) / alike);
    });
}

#[test]
fn decoding_undoes_encoding() {
    for_all(500, vec(select(&CLASSES[..3]), 0..30), |arrangement| {
        let vector = RunVector::from_arrangement(&arrangement);
        assert!(vector.arrangement().eq(arrangement));
        assert_eq!(RunVector::new(vector.runs()).unwrap(), vector);
    });
}

#[test]
fn encoding_undoes_decoding() {
    for_all(500, vec((select(&CLASSES[..]), 1..9usize), 0..12), |mut runs| {
        runs.dedup_by_key(|&mut (class, _)| class);
        let vector = RunVector::new(runs).unwrap();
        assert_eq!(RunVector::from_arrangement(vector.arrangement()), vector);
    });
}

#[test]
fn a_letter_level_encoding_keeps_the_letters_and_their_classes() {
    let spec = Spec::parse(r#"alphabet { A = "ab"; B = "c"; C = "de"; }"#).unwrap();
    let letters = [('a', "A"), ('b', "A"), ('c', "B"), ('d', "C"), ('e', "C")];
    for_all(500, vec(select(letters.to_vec()), 0..30), |letters| {
        let (text, classes): (String, Vec<&str>) = letters.into_iter().unzip();
        let blocks = spec.encode(&text).unwrap();
        assert_eq!(blocks.iter().map(Block::letters).collect::<String>(), text);
        assert_eq!(RunVector::from_blocks(&blocks).runs().len(), blocks.len());
        assert!(RunVector::from_blocks(&blocks).arrangement().eq(classes));
    });
}

#[test]
fn sets_are_described_as_patterns() {
    let spec = Spec::parse("use vowel_consonant;").unwrap();
    let described =
        |letters: &str, negated| spec.alphabet.describe(&Vec::from_iter(letters.chars()), negated);
    assert_eq!(described("aeiou", false), "vowel");
    assert_eq!(described("aeiouxyz", false), "vowel | [xyz]");
    assert_eq!(described("bcdefk", false), "[b-fk]");
    assert_eq!(described("abcdfghijklmnopqrstuvwxyz", false), "[^e]");
    assert_eq!(described("abcdefghijklmnopqrstuvwxyz", false), ".");
    assert_eq!(described("-]", true), r"[^\-\]]");
}
