//! The word-level automaton: where each category's words lead from each state of the pattern.

mod groups;
mod like;
mod shapes;
mod symbols;
mod tally;
mod text;
mod walk;

use std::ops::Range;

use petgraph::Direction;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::EdgeRef;

pub(crate) use like::{Reading, Shape, Stage, Step};
pub(crate) use walk::{Finder, Walker};

use crate::dictionary::{Category, Dictionary, EntryId};
use crate::limits::{Limit, Limits};

/// The entries of one category that lead from one state to another.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Choice {
    pub category: Category,
    /// The heaviest. A [`Walker`] gives the others on demand.
    pub best: EntryId,
    pub entries: u32,
}

impl Choice {
    #[inline(always)]
    fn absorb(&mut self, other: Self, dictionary: &Dictionary) {
        self.best = dictionary.better(self.best, other.best);
        self.entries += other.entries;
    }
}

/// A state of the letter automaton that can fall between two words.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Boundary {
    pub position: NodeIndex,
    pub is_accepting: bool,
    pub component: usize,
}

/// Nodes keep the order of the letter automaton, so node 0 is the start, and edges between
/// components lead to higher numbers.
pub(crate) struct Lattice {
    pub graph: DiGraph<Boundary, Choice>,
    /// Words with no letters lead from every state to itself, and are not edges.
    pub letterless: Vec<Choice>,
}

impl Lattice {
    /// Keeps the start, and the states that lie on some path of words from it to acceptance.
    pub fn new(walker: &mut Walker, limits: &Limits) -> Result<Self, Limit> {
        let mut lattice = Self::reachable(walker, limits)?;
        lattice.trim();
        Ok(lattice)
    }

    /// The states in runs that may reach each other.
    pub fn components(&self) -> impl Iterator<Item = Range<usize>> {
        let runs = self.graph.raw_nodes().chunk_by(|a, b| a.weight.component == b.weight.component);
        runs.scan(0, |end, run| Some(std::mem::replace(end, *end + run.len())..*end))
    }

    /// Drops the states that no solution passes, and says which were kept.
    fn trim(&mut self) -> Vec<bool> {
        let mut is_kept = self.live_states();
        if is_kept.contains(&false) {
            let has_path = std::mem::replace(&mut is_kept[0], true);
            self.graph = self.graph.filter_map(
                |node, &boundary| is_kept[node.index()].then_some(boundary),
                |_, &choice| has_path.then_some(choice),
            );
        }
        is_kept
    }

    /// Has every state of the letter automaton, under the same number, and no edges.
    pub fn bare(walker: &Walker) -> Self {
        let letters = &walker.automaton().graph;
        let mut graph = DiGraph::with_capacity(letters.node_count(), 0);
        for position in letters.node_indices() {
            graph.add_node(Boundary {
                position,
                is_accepting: letters[position].is_accepting,
                component: letters[position].component,
            });
        }
        Self { graph, letterless: walker.letterless().to_vec() }
    }

    /// Has every state of the letter automaton, with edges from those that words reach.
    fn reachable(walker: &mut Walker, limits: &Limits) -> Result<Self, Limit> {
        let Self { mut graph, letterless } = Self::bare(walker);
        let mut is_reached = vec![false; graph.node_count()];
        let mut pending = vec![NodeIndex::new(0)];
        while let Some(from) = pending.pop() {
            if std::mem::replace(&mut is_reached[from.index()], true) {
                continue;
            }
            for &(to, choice) in walker.choices_from(from) {
                graph.add_edge(from, to, choice);
                pending.extend((!is_reached[to.index()]).then_some(to));
            }
            if graph.edge_count() > most_edges(limits) {
                return Err(Limit::Memory);
            }
        }
        Ok(Self { graph, letterless })
    }

    /// For each state, whether words lead to it from the start and from it to acceptance.
    fn live_states(&self) -> Vec<bool> {
        let graph = &self.graph;
        let is_reached =
            |node: NodeIndex| node.index() == 0 || graph.first_edge(node, Direction::Incoming).is_some();
        let mut pending: Vec<_> =
            graph.node_indices().filter(|&node| graph[node].is_accepting && is_reached(node)).collect();
        let mut is_live = vec![false; graph.node_count()];
        pending.iter().for_each(|node| is_live[node.index()] = true);
        while let Some(node) = pending.pop() {
            let sources = graph.neighbors_directed(node, Direction::Incoming);
            pending.extend(sources.filter(|source| !std::mem::replace(&mut is_live[source.index()], true)));
        }
        is_live
    }

    pub fn state_count(&self) -> usize {
        self.graph.node_count()
    }

    pub fn state(&self, state: usize) -> &Boundary {
        &self.graph[NodeIndex::new(state)]
    }

    /// The edges from a state, each with the state that it leads to.
    pub fn edges_from(&self, state: usize) -> impl Iterator<Item = (usize, &Choice)> {
        self.graph.edges(NodeIndex::new(state)).map(|edge| (edge.target().index(), edge.weight()))
    }

    pub fn letterless_choice(&self, category: Category) -> Option<&Choice> {
        self.letterless
            .binary_search_by_key(&category, |choice| choice.category)
            .ok()
            .map(|index| &self.letterless[index])
    }

    pub fn has_loops(&self) -> bool {
        self.graph.edge_references().any(|edge| edge.target() <= edge.source())
    }
}

/// The graph is copied once when it is trimmed.
fn most_edges(limits: &Limits) -> usize {
    (limits.memory_bytes() / (2 * size_of::<petgraph::graph::Edge<Choice>>())).min(i32::MAX as usize)
}
