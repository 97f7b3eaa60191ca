//! Walks through all beginnings of solutions at once, merging those that leave the parser alike.

use std::collections::BTreeMap;
use std::hash::Hash;

use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::Distinct;
use super::interner::Interner;
use super::ranks::{Arrival, Ranks};
use super::stacks::{Frame, Need, Stacks};
use crate::answers::forest::State;
use crate::answers::random::Random;
use crate::chart::Row;
use crate::limits::Limit;

/// No step holds on to more memory than about this, numbers aside.
const STEP_BYTES: u64 = 24;

pub(super) enum Manner<'a> {
    Count,
    /// Keeps what it takes to find a sentence by its rank.
    Record,
    /// Keeps about `width` beginnings in a layer, at random, and lets them stand for the others.
    Thin {
        width: usize,
        random: &'a mut Random,
    },
}

pub(super) struct Outcome {
    pub ranks: Ranks,
    pub was_thinned: bool,
    pub steps: u64,
}

/// The beginnings that have led to one parser state.
#[derive(Default)]
pub(super) struct Tally {
    pub count: BigUint,
    pub arrivals: Vec<Arrival>,
}

/// Tallies in the order of their first arrival.
struct Layer<K> {
    keys: Interner<K>,
    tallies: Vec<Tally>,
}

impl<K> Default for Layer<K> {
    fn default() -> Self {
        Self { keys: Interner::default(), tallies: Vec::new() }
    }
}

impl<K: Hash + Eq> Layer<K> {
    fn tally(&mut self, key: K) -> &mut Tally {
        let number = self.keys.number(key);
        self.tallies.resize_with(self.tallies.len().max(number + 1), Tally::default);
        &mut self.tallies[number]
    }

    fn into_vec(self) -> Vec<(K, Tally)> {
        self.keys.into_values().into_iter().zip(self.tallies).collect()
    }
}

/// The lowest component of the lattice that a beginning is in, and its words since it got there.
type Depth = (usize, usize);

/// Just after a word. Spellings can leave a beginning at several states of the lattice.
type Read = Box<[(State, Frame)]>;

/// The same by what can come next, which more beginnings have in common.
#[derive(PartialEq, Eq, Hash)]
struct Ready {
    is_solution: bool,
    needs: Vec<(State, Need)>,
}

impl Distinct<'_, '_> {
    /// `None` if that takes more steps than the budget. The solutions must be finitely many.
    pub(super) fn walk(&mut self, mut manner: Manner, budget: u64) -> Result<Option<Outcome>, Limit> {
        let stages = &self.vocabulary.stages;
        let (limits, start) = (stages.spec.limits, stages.cnf.start);
        let boundaries: Vec<_> = stages.lattice.graph.node_weights().copied().collect();
        let mut accepting = Row::default();
        (0..boundaries.len())
            .filter(|&state| boundaries[state].is_accepting)
            .for_each(|state| accepting.insert(state));
        let mut stacks = Stacks::new(self.forest, &self.corners, &accepting);
        let budget = budget.min(limits.memory_bytes() as u64 / STEP_BYTES);

        let is_solution = accepting.contains(0) && self.forest.letterless[start].nothing;
        let first = Ready { is_solution, needs: vec![(0, stacks.start(start))] };
        let mut ready = vec![(first, Tally { count: BigUint::one(), arrivals: Vec::new() })];
        let mut layers: BTreeMap<Depth, Layer<Read>> = BTreeMap::new();
        let (mut depth, mut ranks, mut was_thinned) = ((boundaries[0].component, 0), Ranks::default(), false);
        let (mut frames, mut steps, steps_before) = (Vec::new(), 0, self.classes.steps);
        // A number that is kept costs memory, and any other only time.
        let (mut own_steps, bits_per_step) = (0, if let Manner::Record = manner { 128 } else { 2048 });
        loop {
            for (Ready { is_solution, needs }, tally) in ready {
                let mut states: Vec<State> = needs.iter().map(|&(state, _)| state).collect();
                states.dedup();
                for index in self.classes.at(states, self.vocabulary)? {
                    let class = &self.classes.all[index];
                    for step in &class.moves {
                        for &(_, need) in needs.iter().filter(|&&(state, _)| state == step.from) {
                            stacks.read(need, step.category, step.to, |frame| frames.push((step.to, frame)));
                        }
                    }
                    frames.sort_unstable();
                    frames.dedup();
                    let Some(&(lowest, _)) = frames.first() else { continue };
                    let component = boundaries[lowest as usize].component;
                    let layer = layers.entry((component, if component == depth.0 { depth.1 + 1 } else { 0 }));
                    own_steps += 4 + frames.len() as u64 + tally.count.bits() / bits_per_step;
                    let next = layer.or_default().tally(frames.drain(..).collect());
                    next.count += &tally.count * class.words.len();
                    if let Manner::Record = manner {
                        next.arrivals.push(ranks.arrival(index));
                    }
                }
                ranks.add(tally, is_solution, matches!(manner, Manner::Record));
                steps = own_steps + stacks.steps() + self.classes.steps - steps_before;
                if steps > budget {
                    return Ok(None);
                }
            }
            let Some((next_depth, layer)) = layers.pop_first() else { break };
            let mut layer = layer.into_vec();
            if let Manner::Thin { width, random } = &mut manner {
                was_thinned |= thin(&mut layer, *width, random);
            }
            let mut merged = Layer::default();
            for (read, mut tally) in layer {
                let same = merged.tally(open(&mut stacks, &read, &accepting));
                same.count += tally.count;
                same.arrivals.append(&mut tally.arrivals);
                if stacks.steps() > budget {
                    return Ok(None);
                }
            }
            (depth, ready) = (next_depth, merged.into_vec());
        }
        Ok(Some(Outcome { ranks, was_thinned, steps }))
    }
}

fn open(stacks: &mut Stacks, read: &Read, accepting: &Row) -> Ready {
    let mut ready = Ready { is_solution: false, needs: Vec::new() };
    for same_state in read.chunk_by(|a, b| a.0 == b.0) {
        let (state, opened) =
            (same_state[0].0, stacks.open(same_state.iter().map(|&(_, frame)| frame).collect()));
        ready.is_solution |= opened.can_end && accepting.contains(state as usize);
        let needs = opened.needs.into_iter().filter(|&need| stacks.can_start(need, state));
        ready.needs.extend(needs.map(|need| (state, need)));
    }
    ready
}

/// Systematic resampling. Each count keeps its expected value, and so the total is unbiased.
fn thin(layer: &mut Vec<(Read, Tally)>, width: usize, random: &mut Random) -> bool {
    if layer.len() <= width {
        return false;
    }
    let share = layer.iter().map(|(_, tally)| &tally.count).sum::<BigUint>() / width + 1u8;
    let mut filled = random.below(&share);
    for (_, tally) in layer.iter_mut().filter(|(_, tally)| tally.count < share) {
        filled += std::mem::take(&mut tally.count);
        if filled >= share {
            filled -= &share;
            tally.count.clone_from(&share);
        }
    }
    layer.retain(|(_, tally)| !tally.count.is_zero());
    true
}
