//! A left-corner parser that keeps only the likeliest ways to read a beginning.
//!
//! It knows nothing of the pattern, so a step takes microseconds however long that is.

use rustc_hash::FxHashMap;

use super::moves::Tables;
use crate::answers::ranking::Prices;
use crate::grammar::{Cnf, Symbol};
use crate::id::id;

/// A reading is dropped once it is this much worse than the best, or has this many ahead of it.
const MARGIN: f32 = 14.0;
const MOST_READINGS: usize = 96;

id! {
    /// An interned [`Stack`].
    StackId
}

/// What is needed next, and what that will complete on the way to an outer goal.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Stack {
    need: Symbol,
    then: Option<(Symbol, StackId)>,
}

/// The ways to read a beginning.
#[derive(Default)]
pub(super) struct Readings {
    /// The best first.
    open: Vec<(f32, Stack)>,
    /// The loss of its best parse as a whole sentence.
    pub end: Option<f32>,
}

impl Readings {
    pub fn least_loss(&self) -> Option<f32> {
        self.open.first().map(|&(loss, _)| loss)
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.open[..])
    }
}

pub(super) struct Parser {
    tables: Tables,
    start: Symbol,
    stacks: Vec<Stack>,
    ids: FxHashMap<Stack, StackId>,
    /// Phrases that end at the newest word, each with the stack whose goal it starts.
    phrases: Vec<(f32, Symbol, StackId)>,
    open: Vec<(f32, Stack)>,
    goals: Vec<Symbol>,
}

impl Parser {
    pub fn new(cnf: &Cnf, prices: &Prices) -> Self {
        let (stacks, ids, phrases, open, goals) = Default::default();
        Self { tables: Tables::new(cnf, prices), start: cnf.start, stacks, ids, phrases, open, goals }
    }

    pub fn bytes(&self) -> usize {
        self.tables.bytes + 4 * size_of_val(&self.stacks[..])
    }

    pub fn start(&self) -> Readings {
        Readings {
            open: vec![(0.0, Stack { need: self.start, then: None })],
            end: self.tables.empty[self.start],
        }
    }

    /// Lowers each category's loss to that of the best reading that goes on with it.
    pub fn predict(&mut self, readings: &Readings, losses: &mut [f32]) {
        self.goals.clear();
        for &(loss, Stack { need, .. }) in &readings.open {
            if !self.goals.contains(&need) {
                self.goals.push(need);
                for &(category, further) in &self.tables.openings(need).categories {
                    let known = &mut losses[category.index()];
                    *known = known.min(loss + further);
                }
            }
        }
    }

    /// The readings after a word, which is given as its categories and its loss in each.
    pub fn advance(&mut self, before: &Readings, word: &[(Symbol, f32)]) -> Readings {
        self.phrases.clear();
        self.open.clear();
        let mut limit = f32::INFINITY;
        for &(loss, stack) in &before.open {
            let openings = &self.tables.openings(stack.need).symbols;
            for &(category, own) in word {
                let total = openings.get(&category).map(|further| loss + further + own);
                let Some(total) = total.filter(|&total| total <= limit) else { continue };
                limit = limit.min(total + MARGIN);
                let id = *self.ids.entry(stack).or_insert_with(|| {
                    self.stacks.push(stack);
                    StackId::new(self.stacks.len() - 1)
                });
                self.phrases.push((total, category, id));
            }
        }
        let end = self.complete(limit);
        self.open.sort_unstable_by(|a, b| a.1.cmp(&b.1).then(a.0.total_cmp(&b.0)));
        self.open.dedup_by_key(|(_, stack)| *stack);
        self.open.sort_by(|a, b| a.0.total_cmp(&b.0));
        Readings { open: self.open.iter().take(MOST_READINGS).copied().collect(), end }
    }

    /// Extends or finishes each phrase. Gives the loss of finishing the sentence.
    fn complete(&mut self, limit: f32) -> Option<f32> {
        let mut end: Option<f32> = None;
        // A stack is numbered after the one under it, so each phrase is taken once, at its best.
        while let Some(innermost) = (0..self.phrases.len()).max_by_key(|&index| self.phrases[index].2) {
            let (mut loss, phrase, id) = self.phrases.swap_remove(innermost);
            self.phrases.retain(|other| {
                let is_same = (other.1, other.2) == (phrase, id);
                loss = if is_same { loss.min(other.0) } else { loss };
                !is_same
            });
            let stack = self.stacks[id];
            let moves = self.tables.moves(stack.need, phrase);
            let likely = moves.extensions.iter().take_while(|extension| loss + extension.loss <= limit);
            self.open.extend(likely.map(|extension| {
                (loss + extension.loss, Stack { need: extension.need, then: Some((extension.head, id)) })
            }));
            match (moves.finish.map(|further| loss + further), stack.then) {
                (Some(total), Some((head, outer))) if total <= limit => {
                    self.phrases.push((total, head, outer))
                }
                (Some(total), None) => end = Some(end.map_or(total, |known| known.min(total))),
                _ => {}
            }
        }
        end
    }
}
