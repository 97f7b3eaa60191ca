//! Asks a spec every question, and asserts that the answers agree. A refusal agrees with anything.

use std::collections::BTreeSet;

use rcsc::{Count, Loader, Repair, Sentence, Spec};

use crate::{answer, draw, loaded};

/// How many solutions are listed.
const LISTED: usize = 6;

/// The steps for counting sentences.
const BUDGET: u64 = 5_000;

pub fn first_sentences(spec: &Spec) -> Option<Vec<Sentence>> {
    answer(answer(spec.list())?.take(LISTED).collect())
}

/// `probe` is any text. It is verified, continued, and used as a shape.
pub fn cross_examine(loader: &Loader, text: &str, probe: &str) -> Option<()> {
    let spec = loaded(loader.text("spec.rcs", text))?;
    let Some(verdict) = answer(spec.check()) else { return Some(()) };
    let is_sat = verdict.sentence().is_some();
    verdict.sentence().into_iter().for_each(|witness| assert_solution(&spec, witness, "the witness"));
    let sentences = counted(&spec, is_sat);
    listed(&spec, is_sat, sentences.as_ref());
    sampled(&spec);
    explained(&spec, is_sat, |pattern| loaded(loader.clone().pattern(pattern).text("spec.rcs", text)));
    shown(&spec, is_sat, sentences.as_ref());
    probed(&spec, is_sat, probe);
    answer(spec.test_within(BUDGET)).inspect(|report| draw(report.diagnostics()));
    if !probe.is_empty()
        && let Some(shaped) = loaded(loader.clone().like(probe).text("spec.rcs", text))
        && let Some(verdict) = answer(shaped.check())
    {
        verdict
            .sentence()
            .into_iter()
            .for_each(|witness| assert_solution(&spec, witness, "a shaped witness"));
        counted(&shaped, verdict.sentence().is_some());
        explained(&shaped, verdict.sentence().is_some(), |_| None);
    }
    Some(())
}

fn assert_solution(spec: &Spec, sentence: &Sentence, role: &str) {
    if let Some(found) = answer(spec.verify(sentence.text())) {
        assert!(found.is_solution(), "verify rejects {role}: {:?}", sentence.words());
    }
}

/// The number of sentences, if it is known.
fn counted(spec: &Spec, is_sat: bool) -> Option<Count> {
    let counts = answer(spec.count_within(BUDGET))?;
    assert_eq!(!counts.parses().is_zero(), is_sat, "check and the count of parses differ");
    let sentences = counts.sentences()?;
    assert_eq!(!sentences.is_zero(), is_sat, "check and the count of sentences differ");
    assert!(capped(sentences) <= capped(counts.parses()), "there are more sentences than parses");
    Some(sentences.clone())
}

fn capped(count: &Count) -> u64 {
    count.to_u64().unwrap_or(u64::MAX)
}

fn listed(spec: &Spec, is_sat: bool, sentences: Option<&Count>) -> Option<()> {
    let first = first_sentences(spec)?;
    assert_eq!(!first.is_empty(), is_sat, "check and list differ");
    let distinct: BTreeSet<_> = first.iter().map(Sentence::words).collect();
    assert_eq!(distinct.len(), first.len(), "list repeats a sentence");
    if let Some(sentences) = sentences {
        assert_eq!(first.len() as u64, capped(sentences).min(LISTED as u64), "list and count differ");
    }
    let next = answer(spec.next_words(""))?;
    for sentence in &first {
        assert_solution(spec, sentence, "a listed sentence");
        assert!(sentence.score().is_none_or(f64::is_finite), "a score is not finite");
        let is_offered =
            sentence.words().first().map_or(next.is_complete(), |word| next.words().contains(word));
        assert!(is_offered, "next does not offer the start of {:?}", sentence.words());
    }
    Some(())
}

fn sampled(spec: &Spec) {
    for samples in [spec.sample_within(0, BUDGET), spec.sample_weighted(0)] {
        for sentence in answer(samples).into_iter().flatten().take(2).filter_map(answer) {
            assert_solution(spec, &sentence, "a sample");
        }
    }
}

fn explained(spec: &Spec, is_sat: bool, with_pattern: impl Fn(&str) -> Option<Spec>) -> Option<()> {
    let explanation = answer(spec.explain())?;
    assert_eq!(explanation.is_none(), is_sat, "check and explain differ");
    let explanation = explanation?;
    draw(std::slice::from_ref(explanation.diagnostic()));
    drop(explanation.to_string());
    for repair in explanation.repairs() {
        if let Repair::Pattern { pattern, sentence, .. } = repair {
            assert_solution(&with_pattern(pattern)?, sentence, "the sentence of a repair");
        }
    }
    Some(())
}

fn shown(spec: &Spec, is_sat: bool, sentences: Option<&Count>) -> Option<()> {
    answer(spec.lattice()).map(|lattice| (lattice.to_string(), lattice.letters().to_string()));
    let tree = answer(spec.tree())?.map(|tree| tree.to_string());
    assert_eq!(tree.is_some(), is_sat, "check and tree differ");
    let normal = answer(spec.cnf())?.to_string();
    let normal = Spec::parse(&normal).unwrap_or_else(|error| panic!("the normal form is invalid\n{error}"));
    if let (Some(before), Some(after)) = (sentences, counted(&normal, is_sat)) {
        assert_eq!(*before, after, "the normal form has other sentences");
    }
    Some(())
}

fn probed(spec: &Spec, is_sat: bool, probe: &str) -> Option<()> {
    let found = answer(spec.verify(probe))?;
    draw(found.diagnostics());
    assert!(is_sat || found.sentence().is_none(), "verify accepts a text, and check finds none");
    answer(spec.tree_of(probe))?.map(|tree| tree.to_string());
    let next = answer(spec.next_words(probe))?;
    assert!(is_sat || next.is_dead_end(), "next goes on, and check finds nothing");
    Some(())
}
