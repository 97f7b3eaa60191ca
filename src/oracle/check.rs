//! `check` against brute force.

use std::cell::Cell;

use super::brute_force::{is_solution, solutions, tokens_of};
use super::chart::tunings;
use super::model::{CLASSES, Token, class_of};
use super::parsing::Plain;
use super::{for_all, random};
use crate::{Sentence, Verdict};

/// The oracle parses in cubic time, so the rare witness that is longer is only matched.
const LONGEST_PARSED: usize = 40;

pub(super) fn assert_blocks_spell(sentence: &Sentence, tokens: &[Token]) {
    let letters: Vec<char> = tokens.iter().flat_map(|token| token.letters.chars()).collect();
    let runs = letters.chunk_by(|&a, &b| class_of(a) == class_of(b));
    let expected: Vec<_> =
        runs.map(|run| (CLASSES[class_of(run[0])].0, String::from_iter(run), run.len())).collect();
    let blocks =
        sentence.blocks().iter().map(|block| (block.class(), block.letters().to_owned(), block.length()));
    assert_eq!(blocks.collect::<Vec<_>>(), expected);
}

#[test]
fn verdicts_and_witnesses_agree_with_brute_force() {
    let (sat, unsat) = (Cell::new(0), Cell::new(0));
    for_all(4000, random::model(), |model| {
        let (spec, plain) = (model.spec(), Plain::new(&model));
        let verdicts: Vec<Verdict> =
            tunings().map(|tuning| spec.check_with(tuning).expect("within the limits")).collect();
        for verdict in &verdicts {
            assert_eq!(verdict.sentence().is_some(), verdicts[0].sentence().is_some());
            let Some(sentence) = verdict.sentence() else { continue };
            let tokens = tokens_of(sentence, &plain);
            assert!(model.fits(&tokens), "{sentence} does not fit");
            assert!(
                tokens.len() > LONGEST_PARSED || is_solution(&model, &plain, &tokens),
                "{sentence} does not parse"
            );
            assert_blocks_spell(sentence, &tokens);
        }
        let counter = if verdicts[0].sentence().is_some() { &sat } else { &unsat };
        counter.set(counter.get() + 1);
        if verdicts[0].sentence().is_none() {
            assert_eq!(solutions(&model, &plain, 5).next(), None);
        }
    });
    assert!(
        sat.get() < 5 * unsat.get() && unsat.get() < 5 * sat.get(),
        "lopsided: {sat:?} sat, {unsat:?} unsat"
    );
}
