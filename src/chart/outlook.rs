//! The words at the states that a dive visits, found as it gets there, and what they rule out.

use petgraph::Direction;
use petgraph::graph::NodeIndex;
use rustc_hash::{FxHashMap, FxHashSet};

use super::neighbours::{END, Kinds, Neighbours};
use crate::dictionary::{Category, EntryId};
use crate::grammar::Symbol;
use crate::lattice::Walker;

/// The best word of a category that leads to a state.
pub(super) type Word = (Category, u32, EntryId);

pub(super) struct Outlook<'w, 'a, 'd> {
    walker: &'w mut Walker<'a, 'd>,
    neighbours: Neighbours,
    /// Sorted.
    words: FxHashMap<u32, Vec<Word>>,
    /// For each state that was visited, what can come there.
    ahead: Vec<Kinds>,
}

impl<'w, 'a, 'd> Outlook<'w, 'a, 'd> {
    pub fn new(walker: &'w mut Walker<'a, 'd>, neighbours: Neighbours) -> Self {
        let ahead = vec![0; walker.automaton().graph.node_count()];
        Self { walker, neighbours, words: FxHashMap::default(), ahead }
    }

    /// Whether some word that can end a sentence leads to an accepting state.
    pub fn has_last_word(&mut self) -> bool {
        let graph = &self.walker.automaton().graph;
        let mut layer: Vec<_> = graph.node_indices().filter(|&state| graph[state].is_accepting).collect();
        let mut seen = FxHashSet::default();
        for _ in 0..self.walker.longest_word() {
            let before = layer.iter().flat_map(|&state| graph.neighbors_directed(state, Direction::Incoming));
            layer = before.filter(|&state| seen.insert(state)).collect();
            for &from in &layer {
                let mut last =
                    self.walker.choices_from(from).iter().filter(|(to, _)| graph[*to].is_accepting);
                if last.any(|(_, choice)| self.neighbours.next[choice.category] & END != 0) {
                    return true;
                }
            }
        }
        false
    }

    /// Must come before any question about a state. Gives the bytes that this has added.
    pub fn visit(&mut self, state: u32) -> usize {
        let mut bytes = 0;
        self.words.entry(state).or_insert_with(|| {
            let node = NodeIndex::new(state as usize);
            let end = if self.walker.automaton().graph[node].is_accepting { END } else { 0 };
            let choices = self.walker.choices_from(node).iter();
            let mut words: Vec<Word> =
                choices.map(|(to, choice)| (choice.category, to.index() as u32, choice.best)).collect();
            words.sort_unstable();
            self.ahead[node.index()] = words.iter().fold(end, |all, word| all | self.neighbours.own[word.0]);
            bytes = size_of_val(&words[..]);
            words
        });
        bytes
    }

    pub fn words(&self, state: u32, category: Category) -> impl Iterator<Item = Word> {
        let words = &self.words[&state];
        let rest = &words[words.partition_point(|word| word.0 < category)..];
        rest.iter().copied().take_while(move |word| word.0 == category)
    }

    /// If not, no solution has a phrase of the symbol, with letters, that starts at the state.
    pub fn may_start(&self, symbol: Symbol, state: u32) -> bool {
        self.neighbours.first[symbol] & self.ahead[state as usize] != 0
    }

    /// If not, no solution has a phrase of the symbol that ends at the state.
    pub fn may_end(&self, symbol: Symbol, state: u32) -> bool {
        self.neighbours.next[symbol] & self.ahead[state as usize] != 0
    }
}
