//! Lattices of given words, with no pattern behind them.

use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;

use super::{Boundary, Choice, Lattice};
use crate::dictionary::{Dictionary, EntryId};

impl Lattice {
    /// Edges must lead to higher numbers. A word with no letters is an edge like any other here,
    /// since the text says where it stands.
    pub fn of_text(
        are_ends: impl Iterator<Item = bool>,
        edges: impl Iterator<Item = (usize, usize, EntryId)>,
        dictionary: &Dictionary,
    ) -> Self {
        let mut graph = DiGraph::new();
        for (component, is_accepting) in are_ends.enumerate() {
            graph.add_node(Boundary { position: NodeIndex::new(component), is_accepting, component });
        }
        for (from, to, entry) in edges {
            let choice = Choice { category: dictionary.entry(entry).category, best: entry, entries: 1 };
            graph.add_edge(NodeIndex::new(from), NodeIndex::new(to), choice);
        }
        Self { graph, letterless: Vec::new() }
    }

    /// One path of words, each given by its text and its letters, with every entry that has both.
    pub fn of_line(words: &[(&str, &str)], dictionary: &Dictionary) -> Self {
        let mut entries: FxHashMap<_, Vec<EntryId>> = words.iter().map(|&word| (word, Vec::new())).collect();
        for (entry, _) in dictionary.entries() {
            if let Some(alike) = entries.get_mut(&(dictionary.word(entry), dictionary.letters(entry))) {
                alike.push(entry);
            }
        }
        let edges = (words.iter().enumerate())
            .flat_map(|(from, word)| entries[word].iter().map(move |&entry| (from, from + 1, entry)));
        Self::of_text((0..=words.len()).map(|state| state == words.len()), edges, dictionary)
    }
}
