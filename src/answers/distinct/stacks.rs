//! A deterministic parser, whose states are numbers that are equal when the same is left to read.
//!
//! A state is a set of stacks of a left-corner parser, with shared and interned tails. A stack
//! that the lattice cannot complete is dropped at once, so every state leads to a solution.

use rustc_hash::FxHashSet;

use super::interner::Interner;
use super::reach::{ReachId, Reaches, RowId};
use crate::answers::corners::Corners;
use crate::answers::forest::{Forest, State};
use crate::chart::Row;
use crate::grammar::Symbol;
use crate::id::id;

id! {
    /// A set of stacks.
    StacksId
}

/// What makes a phrase of `done` into one of `goal`, and then whatever is below.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Frame {
    goal: Symbol,
    done: Symbol,
    below: StacksId,
}

#[derive(PartialEq, Eq, Hash)]
struct Tops {
    has_empty_stack: bool,
    frames: Box<[Frame]>,
}

/// A phrase with one word or more, and then whatever is below.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Need {
    goal: Symbol,
    below: StacksId,
    reach: ReachId,
}

/// A set of stacks by the phrases that can come first.
#[derive(Default)]
pub(super) struct Opened {
    pub can_end: bool,
    pub needs: Vec<Need>,
}

pub(super) struct Stacks<'a> {
    reaches: Reaches<'a>,
    sets: Interner<Tops>,
    /// For each set, the states of the lattice from which it can be completed.
    live: Vec<RowId>,
    /// Roughly the frames that have been handled.
    steps: u64,
}

impl<'a> Stacks<'a> {
    const BOTTOM: StacksId = StacksId::new(0);

    pub fn new(forest: &'a Forest, corners: &'a Corners, accepting: &Row) -> Self {
        let (mut reaches, mut sets) = (Reaches::new(forest, corners), Interner::default());
        sets.number(Tops { has_empty_stack: true, frames: Box::default() });
        Self { live: vec![reaches.intern(accepting)], reaches, sets, steps: 0 }
    }

    pub fn steps(&self) -> u64 {
        self.steps + self.reaches.steps
    }

    /// Before any word.
    pub fn start(&mut self, symbol: Symbol) -> Need {
        self.need(symbol, Self::BOTTOM)
    }

    pub fn can_start(&self, need: Need, state: State) -> bool {
        self.reaches.can_start(need.reach, state)
    }

    /// Visits the frames after a word of a category, if that can lead on from the state it ends at.
    pub fn read(&mut self, need: Need, category: Symbol, to: State, mut visit: impl FnMut(Frame)) {
        self.steps += 1;
        if !self.reaches.can_go_on(need.reach, category, to) {
            return;
        }
        let frame = |below| Frame { goal: need.goal, done: category, below };
        let below = self.sets.get(need.below.index());
        // Extending a phrase that is about to be extended in the same way anyway needs no new frame.
        let only_extends = |frame: &Frame| frame.goal == need.goal && frame.done == need.goal;
        if !below.has_empty_stack && below.frames.iter().all(only_extends) {
            self.steps += below.frames.len() as u64;
            below.frames.iter().for_each(|lower| visit(frame(lower.below)));
        } else {
            visit(frame(need.below));
        }
    }

    /// The frames must be sorted, with no two alike.
    fn set_of(&mut self, has_empty_stack: bool, frames: Box<[Frame]>) -> StacksId {
        self.steps += 1 + frames.len() as u64;
        let set = self.sets.number(Tops { has_empty_stack, frames });
        if set == self.live.len() {
            let mut live = if has_empty_stack { self.live[Self::BOTTOM] } else { Reaches::NOWHERE };
            for frame in &self.sets.get(set).frames {
                let reach = self.reaches.reach(frame.goal, self.live[frame.below]);
                live = self.reaches.union(live, self.reaches.after(reach, frame.done));
            }
            self.live.push(live);
        }
        StacksId::new(set)
    }

    fn need(&mut self, goal: Symbol, below: StacksId) -> Need {
        Need { goal, below, reach: self.reaches.reach(goal, self.live[below]) }
    }

    pub fn open(&mut self, mut pending: Vec<Frame>) -> Opened {
        let mut can_end = false;
        // `None` stands for the empty stack.
        let mut found: Vec<(Symbol, Option<Frame>)> = Vec::new();
        let mut seen = FxHashSet::default();
        while let Some(frame) = pending.pop() {
            let reach = self.reaches.reach(frame.goal, self.live[frame.below]);
            let (rest, below) = (self.reaches.rest(reach, frame.done), self.sets.get(frame.below.index()));
            for &(next, done) in &rest.pairs {
                // A frame with nothing left to read is not kept, or right recursion would never repeat a state.
                if self.reaches.rest(reach, done).pairs.is_empty() {
                    found.extend(below.frames.iter().map(|&lower| (next, Some(lower))));
                    found.extend(below.has_empty_stack.then_some((next, None)));
                } else {
                    found.push((next, Some(Frame { done, ..frame })));
                }
            }
            if rest.can_be_empty && seen.insert(frame.below) {
                can_end |= below.has_empty_stack;
                pending.extend(&below.frames);
            }
            self.steps += 1;
        }
        self.steps += found.len() as u64;
        found.sort_unstable();
        found.dedup();
        let needs = found.chunk_by(|a, b| a.0 == b.0).map(|same| {
            let below =
                self.set_of(same[0].1.is_none(), same.iter().filter_map(|&(_, frame)| frame).collect());
            self.need(same[0].0, below)
        });
        Opened { can_end, needs: needs.collect() }
    }
}
