//! A shape such as `the _ ... ship`, as a deterministic automaton over words.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::reading::Reading;
use crate::dictionary::WordId;
use crate::dictionary::split::Sense;
use crate::limits::{Limit, Limits};

/// How far a sentence has come through a shape. The start is 0.
pub(crate) type Stage = u32;

struct Exits {
    named: FxHashMap<WordId, Stage>,
    others: Option<Stage>,
    is_accepting: bool,
}

pub(crate) struct Shape {
    stages: Vec<Exits>,
    named: FxHashSet<WordId>,
}

impl Shape {
    pub fn new(reading: &Reading, limits: &Limits) -> Result<Self, Limit> {
        let mut sets = vec![settled(vec![0], reading)];
        let mut numbers = FxHashMap::from_iter([(sets[0].clone(), 0)]);
        let mut shape = Self { stages: Vec::new(), named: FxHashSet::default() };
        while let Some(places) = sets.get(shape.stages.len()).cloned() {
            let (mut others, mut named) = (Vec::new(), FxHashMap::<WordId, Vec<usize>>::default());
            for &place in &places {
                for step in &reading.places[place] {
                    match step.sense {
                        Sense::Word(word) => named.entry(word).or_default().push(step.to),
                        Sense::AnyWord => others.push(step.to),
                        Sense::AnyWords => others.push(place),
                        Sense::Unknown(_) | Sense::Skipped => {}
                    }
                }
            }
            let mut number = |places: Vec<usize>| {
                *numbers.entry(settled(places, reading)).or_insert_with_key(|set| {
                    sets.push(set.clone());
                    sets.len() as Stage - 1
                })
            };
            let mut named: Vec<_> = named.into_iter().collect();
            named.sort_unstable();
            shape.named.extend(named.iter().map(|&(word, _)| word));
            shape.stages.push(Exits {
                named: named
                    .into_iter()
                    .map(|(word, own)| (word, number([&own[..], &others].concat())))
                    .collect(),
                others: (!others.is_empty()).then(|| number(others)),
                is_accepting: places.contains(&reading.end()),
            });
            if sets.len() > limits.states {
                return Err(Limit::States);
            }
        }
        Ok(shape)
    }

    /// Whether the shape tells this word from the others.
    pub fn names(&self, word: WordId) -> bool {
        self.named.contains(&word)
    }

    pub fn after(&self, stage: Stage, word: WordId) -> Option<Stage> {
        let exits = &self.stages[stage as usize];
        exits.named.get(&word).copied().or(exits.others)
    }

    pub fn is_accepting(&self, stage: Stage) -> bool {
        self.stages[stage as usize].is_accepting
    }
}

/// The places in the shape, with those that an empty `...` or a skipped mark leads to. A `...` can
/// take up whatever the places before it could, so those are dropped.
fn settled(places: Vec<usize>, reading: &Reading) -> Vec<usize> {
    let (mut pending, mut places) = (BTreeSet::from_iter(places), Vec::new());
    while let Some(place) = pending.pop_first() {
        let steps = &reading.places[place];
        if steps.iter().any(|step| step.sense == Sense::AnyWords) {
            places.clear();
        }
        places.push(place);
        let passed = steps.iter().filter(|step| matches!(step.sense, Sense::AnyWords | Sense::Skipped));
        pending.extend(passed.map(|step| step.to));
    }
    places
}
