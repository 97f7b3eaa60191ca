//! `check` against the paper's Algorithm 2, as it is written there: Algorithm 1 on every
//! alternating sequence of multisets. That takes exponential time, so the inputs are tiny.

use std::cell::Cell;

use proptest::collection::vec;
use proptest::prelude::*;

use super::brute_force::{is_solution, tokens_of};
use super::check::assert_blocks_spell;
use super::model::{CLASSES, Model, Pattern};
use super::parsing::{Part, Plain};
use super::{for_all, random};

/// Each multiset is its letters, sorted.
type Sequence = Vec<Vec<char>>;

fn multisets(letters: &[char], size: usize) -> Vec<Vec<char>> {
    if size == 0 {
        return vec![Vec::new()];
    }
    let starting_at = |first: usize| {
        multisets(&letters[first..], size - 1)
            .into_iter()
            .map(move |rest| [vec![letters[first]], rest].concat())
    };
    (0..letters.len()).flat_map(starting_at).collect()
}

/// Every sequence for which Algorithm 1 finds a sentence.
fn algorithm_2(lengths: &[usize], grammar: &Plain) -> Vec<Sequence> {
    let mut valid = Vec::new();
    for first_class in 0..2 {
        let mut sequences: Vec<Sequence> = vec![Vec::new()];
        for (block, &length) in lengths.iter().enumerate() {
            let choices = multisets(&Vec::from_iter(CLASSES[(first_class + block) % 2].1.chars()), length);
            sequences = sequences
                .iter()
                .flat_map(|before| {
                    choices.iter().map(|choice| [before.clone(), vec![choice.clone()]].concat())
                })
                .collect();
        }
        valid.extend(sequences.into_iter().filter(|sequence| algorithm_1(sequence, grammar)));
    }
    valid
}

fn algorithm_1(sequence: &Sequence, grammar: &Plain) -> bool {
    // The DFA: state `i` reads any letter of the block that holds position `i`.
    let reads: Vec<&Vec<char>> =
        sequence.iter().flat_map(|multiset| std::iter::repeat_n(multiset, multiset.len())).collect();
    let run = |from: usize, letters: &str| {
        letters
            .chars()
            .try_fold(from, |state, letter| reads.get(state)?.contains(&letter).then_some(state + 1))
    };
    // CKY on the word-level automaton, repeated until empty and unit rules add nothing more.
    let mut spans = vec![vec![Vec::new(); reads.len() + 1]; grammar.rules.len()];
    let mut is_changing = true;
    while std::mem::take(&mut is_changing) {
        for (name, from) in
            (0..grammar.rules.len()).flat_map(|name| (0..=reads.len()).map(move |from| (name, from)))
        {
            let after = |states: Vec<usize>, part: &Part| {
                let mut ends: Vec<usize> = match part {
                    Part::Word(token) if grammar.tokens.contains(token) => {
                        states.iter().filter_map(|&state| run(state, token.letters)).collect()
                    }
                    Part::Word(_) => Vec::new(),
                    Part::Name(name) => {
                        states.iter().flat_map(|&state| Vec::clone(&spans[*name][state])).collect()
                    }
                };
                ends.sort_unstable();
                ends.dedup();
                ends
            };
            let ends: Vec<usize> = grammar.rules[name]
                .iter()
                .flat_map(|(parts, _)| parts.iter().fold(vec![from], after))
                .collect();
            is_changing |= std::mem::replace(&mut spans[name][from], ends) != spans[name][from];
        }
    }
    spans[0][0].contains(&reads.len())
}

#[test]
fn verdicts_and_blocks_agree_with_algorithm_2() {
    let runs = vec(1..=3usize, 1..=3).prop_map(|lengths| vec![Pattern::Runs(lengths, None)]);
    let (tried, solved) = (Cell::new(0), Cell::new(0));
    for_all(1500, random::model_with(runs), |model| {
        let model = Model { classes: 2, ..model };
        let [Pattern::Runs(lengths, _)] = &model.patterns[..] else { unreachable!() };
        tried.set(tried.get() + 1);
        let plain = Plain::new(&model);
        let valid = algorithm_2(lengths, &plain);
        let verdict = model.spec().check().expect("within the limits");
        assert_eq!(verdict.sentence().is_some(), !valid.is_empty());
        if let Some(sentence) = verdict.sentence() {
            let mut sequence: Sequence =
                sentence.blocks().iter().map(|block| block.letters().chars().collect()).collect();
            sequence.iter_mut().for_each(|multiset| multiset.sort_unstable());
            assert!(valid.contains(&sequence), "{sequence:?} is not among {valid:?}");
            let tokens = tokens_of(sentence, &plain);
            assert!(is_solution(&model, &plain, &tokens));
            assert_blocks_spell(sentence, &tokens);
            solved.set(solved.get() + 1);
        }
    });
    assert!(solved.get() * 10 > tried.get(), "only {solved:?} of {tried:?} were sat");
}
