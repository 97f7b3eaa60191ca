//! The finished letter automaton, as a graph.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;

use super::dfa::{Budget, Dfa, State, TooLarge};
use super::inputs::Inputs;
use super::nfa::Compiler;
use super::{LetterSet, Pattern};
use crate::alphabet::Alphabet;
use crate::id::id;
use crate::limits::{Limit, Limits};

id! {
    /// A set of letters that some edge reads.
    Label
}

/// Where in its word a letter must stand to take an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Place {
    Anywhere,
    BeforeLast,
    Last,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Step {
    pub label: Label,
    pub place: Place,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Position {
    pub is_accepting: bool,
    /// States that can reach each other share this number.
    pub component: usize,
}

/// The minimal DFA of a spec's patterns.
///
/// Node 0 is the start. The nodes of a component are numbered together, and an edge between two
/// components leads to the higher numbers.
#[derive(Debug)]
pub(crate) struct Automaton {
    pub graph: DiGraph<Position, Step>,
    labels: Vec<LetterSet>,
}

impl Automaton {
    pub fn new(patterns: &[Pattern], alphabet: &Alphabet, limits: &Limits) -> Result<Self, Limit> {
        let inputs = Inputs::new(patterns, alphabet);
        let budget = Budget::new(limits);
        let compile = || -> Result<Self, TooLarge> {
            let dfa = Compiler::new(&inputs, budget).compile_all(patterns)?;
            Ok(if inputs.sees_words() {
                Self::from_dfa(&dfa.as_whole_words(budget)?.minimised(budget)?, &inputs)
            } else {
                Self::from_dfa(&dfa, &inputs)
            })
        };
        compile().map_err(|TooLarge| Limit::States)
    }

    pub fn letters(&self, label: Label) -> &LetterSet {
        &self.labels[label]
    }

    fn from_dfa(dfa: &Dfa, inputs: &Inputs) -> Self {
        let mut graph = DiGraph::new();
        let mut nodes = vec![NodeIndex::new(0); dfa.len()];
        for (component, states) in components(dfa).into_iter().enumerate() {
            for state in states {
                nodes[state.index()] =
                    graph.add_node(Position { is_accepting: dfa.accepting[state.index()], component });
            }
        }
        let mut labels = Vec::new();
        let mut label_of: FxHashMap<Vec<usize>, Label> = FxHashMap::default();
        let (mut moves, mut symbols) = (Vec::new(), Vec::new());
        for state in 0..dfa.len() {
            moves.clear();
            moves.extend(moves_from(dfa, state as State, inputs));
            moves.sort_unstable();
            for edge in moves.chunk_by(|a, b| a.0 == b.0) {
                symbols.clear();
                symbols.extend(edge.iter().map(|&(_, symbol)| symbol));
                let label = label_of.get(&symbols).copied().unwrap_or_else(|| {
                    labels.push(inputs.letters_of(&symbols));
                    *label_of.entry(symbols.clone()).or_insert(Label::new(labels.len() - 1))
                });
                let (target, place) = edge[0].0;
                graph.add_edge(nodes[state], nodes[target as usize], Step { label, place });
            }
        }
        Self { graph, labels }
    }
}

/// The strongly connected components in topological order, each with its states in the order
/// that a walk from the start finds them.
fn components(dfa: &Dfa) -> Vec<Vec<NodeIndex>> {
    let mut graph = DiGraph::<(), ()>::new();
    (0..dfa.len()).for_each(|_| _ = graph.add_node(()));
    for state in 0..dfa.len() as State {
        graph.extend_with_edges(
            dfa.row(state).chunk_by(|a, b| a.1 == b.1).map(|same_target| (state, same_target[0].1)),
        );
    }
    let mut components = kosaraju_scc(&graph);
    components.reverse();
    components.iter_mut().for_each(|states| states.sort_unstable());
    // The longest way to each state, counted in components. Ordering by it keeps the states that one
    // word joins close together, and so the chart's rows short.
    let mut depths = vec![0; dfa.len()];
    for states in &components {
        let depth = states.iter().map(|state| depths[state.index()]).max().unwrap_or(0);
        for next in states.iter().flat_map(|&state| graph.neighbors(state)) {
            depths[next.index()] = depths[next.index()].max(depth + 1);
        }
        states.iter().for_each(|state| depths[state.index()] = depth);
    }
    components.sort_by_key(|states| depths[states[0].index()]);
    components
}

/// Each symbol that leads on from a state, after its target and its place in a word.
fn moves_from(dfa: &Dfa, state: State, inputs: &Inputs) -> impl Iterator<Item = ((State, Place), usize)> {
    dfa.row(state).iter().map(|&(input, target)| {
        let place = match inputs.sees_words() {
            false => Place::Anywhere,
            true if Inputs::is_last(input) => Place::Last,
            true => Place::BeforeLast,
        };
        ((target, place), inputs.symbol(input))
    })
}
