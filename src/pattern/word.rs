//! Runs one word through the letter automaton.

use petgraph::graph::NodeIndex;
use petgraph::visit::EdgeRef;

use super::{Automaton, Place};

/// Where the automaton stops in some words.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Stop {
    /// How many letters it took.
    pub letters: usize,
    pub state: NodeIndex,
}

impl Automaton {
    /// The state after a word, or where the word stops fitting.
    pub fn read_word(&self, from: NodeIndex, word: &str) -> Result<NodeIndex, Stop> {
        word.char_indices().enumerate().try_fold(from, |state, (letters, (at, letter))| {
            let barred = if at + letter.len_utf8() == word.len() { Place::BeforeLast } else { Place::Last };
            let mut edges = self.graph.edges(state).filter(|edge| edge.weight().place != barred);
            let edge = edges.find(|edge| self.letters(edge.weight().label).contains(letter));
            edge.map(|edge| edge.target()).ok_or(Stop { letters, state })
        })
    }
}
