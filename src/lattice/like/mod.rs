//! The part of a lattice whose sentences have a shape.

mod reading;
mod shape;

use std::collections::BTreeMap;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;

pub(crate) use reading::{Reading, Step};
pub(crate) use shape::{Shape, Stage};

use super::{Boundary, Choice, Lattice, Walker, most_edges};
use crate::dictionary::Dictionary;
use crate::limits::{Limit, Limits};

impl Lattice {
    /// Each state is one of the letter automaton at one stage of the shape, and the stages are
    /// given too. A word with no letters still counts in a shape, so here it is an edge like any other.
    pub fn like(walker: &mut Walker, shape: &Shape, limits: &Limits) -> Result<(Self, Vec<Stage>), Limit> {
        let (letters, dictionary) = (&walker.automaton().graph, walker.dictionary());
        let mut graph: DiGraph<(NodeIndex, Stage), Choice> = DiGraph::new();
        let start = (NodeIndex::new(0), 0);
        let mut nodes = FxHashMap::from_iter([(start, graph.add_node(start))]);
        let mut choices = FxHashMap::default();
        let mut from = NodeIndex::new(0);
        while let Some(&(position, stage)) = graph.node_weight(from) {
            let choices = choices.entry(position).or_insert_with(|| {
                let entries = walker.entries_from(position).into_iter().map(|(to, best)| {
                    let entry = dictionary.entry(best);
                    let name = shape.names(entry.word).then_some(entry.word);
                    ((to, name), Choice { category: entry.category, best, entries: 1 })
                });
                merged(entries, dictionary)
            });
            let edges = choices.iter().filter_map(|&((to, _), choice)| {
                Some(((to, shape.after(stage, dictionary.entry(choice.best).word)?), choice))
            });
            for (to, choice) in merged(edges, dictionary) {
                let to = *nodes.entry(to).or_insert_with(|| graph.add_node(to));
                graph.add_edge(from, to, choice);
            }
            if graph.edge_count() > most_edges(limits) {
                return Err(Limit::Memory);
            }
            from = NodeIndex::new(from.index() + 1);
        }

        let mut lattice = Self { graph: DiGraph::new(), letterless: Vec::new() };
        let (mut stages, mut numbers) = (Vec::new(), vec![NodeIndex::new(0); graph.node_count()]);
        for (component, members) in components(&graph).into_iter().enumerate() {
            for member in members {
                let (position, stage) = graph[member];
                let is_accepting = letters[position].is_accepting && shape.is_accepting(stage);
                numbers[member.index()] =
                    lattice.graph.add_node(Boundary { position, is_accepting, component });
                stages.push(stage);
            }
        }
        for edge in graph.into_nodes_edges().1 {
            lattice.graph.add_edge(
                numbers[edge.source().index()],
                numbers[edge.target().index()],
                edge.weight,
            );
        }
        let mut is_kept = lattice.trim().into_iter();
        stages.retain(|_| is_kept.next() == Some(true));
        Ok((lattice, stages))
    }
}

/// In topological order, with the start first.
fn components<N>(graph: &DiGraph<N, Choice>) -> Vec<Vec<NodeIndex>> {
    let mut components = kosaraju_scc(graph);
    components.reverse();
    components.iter_mut().for_each(|members| members.sort_unstable());
    components
}

/// One choice for each key and category.
fn merged<K: Ord>(choices: impl Iterator<Item = (K, Choice)>, dictionary: &Dictionary) -> Vec<(K, Choice)> {
    let mut kept = BTreeMap::new();
    for (key, choice) in choices {
        kept.entry((key, choice.category))
            .and_modify(|kept: &mut Choice| kept.absorb(choice, dictionary))
            .or_insert(choice);
    }
    kept.into_iter().map(|((key, _), choice)| (key, choice)).collect()
}
