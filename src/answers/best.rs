//! The first sentence of `list`, for `check` to show where that takes little work.

use petgraph::visit::EdgeRef;

use super::by_weight::ByWeight;
use super::ranking::{Breadth, Parser};
use super::{Sentence, Stages};
use crate::pattern::Automaton;

/// The longest pattern that is of sentence length, and the most words in the sentence shown.
const SENTENCE_LENGTH: u64 = 128;

/// The most work, in rules × states × length². Weights ask for the best sentence, so they get more.
const MOST_WORK: u64 = 200_000_000;
const MOST_WORK_WITH_WEIGHTS: u64 = 50_000_000_000;

/// A loop makes phrases of every pair of states, and each is visited several times.
const LOOP_FACTOR: u64 = 32;

/// By weights. `None` if there is no solution, or if ranking would be too much work or pass a limit.
pub(super) fn best_sentence(stages: Stages) -> Option<Sentence> {
    let (length, states) = (length(&stages.automaton), stages.lattice.state_count() as u64);
    if is_long(&stages.automaton) || stages.spec.model.is_some() {
        return None;
    }
    let splits =
        if stages.lattice.has_loops() { LOOP_FACTOR * states } else { length }.saturating_mul(length);
    let work = splits.saturating_mul(states).saturating_mul(stages.cnf.rules.len() as u64);
    if work > if stages.spec.is_weighted { MOST_WORK_WITH_WEIGHTS } else { MOST_WORK } {
        return None;
    }
    // An entry written twice is the best of its edge, even where weights are not to count.
    let has_false_bests =
        !stages.spec.is_weighted && stages.dictionary().entries().any(|(_, entry)| entry.weight != 1.0);
    let breadth = if has_false_bests { Breadth::AllWords } else { Breadth::BestWords };
    let parser = Parser::new(stages).ok()?;
    parser.best_cost().filter(|cost| cost.words <= 2 * SENTENCE_LENGTH)?;
    ByWeight::new(parser, breadth).ok()?.next_sentence().ok()?
}

/// Whether a pattern is past sentence length, so that any solution will do.
pub(super) fn is_long(automaton: &Automaton) -> bool {
    // The start is a state too.
    length(automaton) > SENTENCE_LENGTH + 1
}

/// The most states on a path through the automaton, counting all those of each loop that it enters.
fn length(automaton: &Automaton) -> u64 {
    let graph = &automaton.graph;
    // For each component, the longest path as far as the latest of its states.
    let mut longest = vec![0; graph.node_count()];
    let nodes: Vec<_> = graph.node_indices().collect();
    for members in nodes.chunk_by(|&a, &b| graph[a].component == graph[b].component) {
        let own = graph[members[0]].component;
        longest[own] += members.len() as u64;
        for edge in members.iter().flat_map(|&member| graph.edges(member)) {
            let next = graph[edge.target()].component;
            longest[next] = longest[next].max(longest[own]);
        }
    }
    longest.into_iter().max().unwrap_or(0)
}
