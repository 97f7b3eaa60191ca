//! When a dive decides, and when it leaves the verdict to the chart.

use super::{Chart, Outcome, Tuning, dive, neighbours};
use crate::lattice::Walker;
use crate::{Spec, Verdict};

const NESTED: &str = r#"
    dictionary { Noun = "a" | "ab" | "aba"; Verb = "b" | "ba"; And = "c"; Open = "x"; Close = "y"; }
    grammar { S -> P Verb P | S And S; P -> Noun | P P | Open P Close; }"#;

fn spec(pattern: &str, rest: &str) -> Spec {
    Spec::parse(&format!("pattern {pattern}; {rest}")).expect("a valid spec")
}

fn dived(spec: &Spec) -> Outcome {
    let stages = spec.stages().expect("within the limits");
    let mut walker = Walker::new(&stages.automaton, &spec.dictionary, |_| true);
    dive(&stages.cnf, &mut walker, Tuning::default(), &spec.limits)
}

fn is_refuted_by_neighbours(spec: &Spec) -> bool {
    let stages = spec.stages().expect("within the limits");
    neighbours::refute(&Chart::empty(&stages.cnf, &stages.lattice))
}

#[test]
fn a_dive_solves_a_long_pattern_with_many_solutions() {
    let outcome = dived(&spec(r#"[ab]{400} "cx" [ab]{200} "y" [ab]{400}"#, NESTED));
    assert!(matches!(outcome, Outcome::Solved(_)));
}

#[test]
fn a_wrong_first_or_last_word_is_refuted_without_a_lattice() {
    for pattern in [r#"[ab]{500} "c""#, r#""y" [ab]{500}"#] {
        assert!(matches!(dived(&spec(pattern, NESTED)), Outcome::Refuted), "{pattern}");
    }
}

#[test]
fn words_that_cannot_be_neighbours_are_refuted_without_a_chart() {
    assert!(is_refuted_by_neighbours(&spec(r#"[ab]{250} "xc" [ab]{250}"#, NESTED)));
}

#[test]
fn a_bracket_that_never_closes_is_left_to_the_chart() {
    let spec = spec(r#""xx" [ab]{300} "y" [ab]{5}"#, NESTED);
    assert!(matches!(dived(&spec), Outcome::GaveUp) && !is_refuted_by_neighbours(&spec));
    assert_eq!(spec.check().expect("within the limits"), Verdict::Unsat);
}

#[test]
fn categories_that_share_a_bit_are_still_told_apart() {
    let letter = |number: u32| char::from_u32(0x4E00 + number).expect("an ideograph");
    let words = String::from_iter((0..300).map(|number| format!("\"{}\" ", letter(number))));
    for last in [299, 299 - 127, 299 - 254] {
        let text = String::from_iter((0..299).chain([last]).map(letter));
        let spec = spec(&format!("\"{text}\""), &format!("grammar {{ S -> {words}; }}"));
        assert_eq!(matches!(dived(&spec), Outcome::Solved(_)), last == 299);
        assert_eq!(spec.check().expect("within the limits").sentence().is_some(), last == 299);
    }
}
