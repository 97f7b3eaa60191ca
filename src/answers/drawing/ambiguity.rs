//! The number of parses that one solution has, over all of its spellings.

use petgraph::graph::{DiGraph, NodeIndex};

use super::urn::Urn;
use super::wide::Wide;
use crate::answers::forest::{Forest, Order, State, Until};
use crate::answers::vocabulary::Vocabulary;
use crate::dictionary::EntryId;
use crate::lattice::{Boundary, Choice, Lattice};
use crate::limits::Limit;

/// What one rule and one phrase of a sentence cost, in steps of the budget.
const RULE_STEPS: usize = 16;
const PHRASE_STEPS: usize = 24;

/// As [`Urn::equal`] counts them, so a loop of unit rules adds none. The steps that it took are added.
pub(crate) fn parses_of(
    entries: &[EntryId],
    vocabulary: &Vocabulary,
    steps: &mut u64,
) -> Result<Wide, Limit> {
    let (cnf, limits) = (&vocabulary.stages.cnf, &vocabulary.stages.spec.limits);
    let forest = Forest::new(cnf, &readings(entries, vocabulary), limits)?;
    *steps += (RULE_STEPS * cnf.rules.len() + forest.len() * (PHRASE_STEPS + entries.len() / 16)) as u64;
    Ok(Urn::equal(&forest, &Order::new(&forest, Until::Finished)).total(&forest))
}

/// The paths that the entries' words take through the whole lattice.
fn readings(entries: &[EntryId], vocabulary: &Vocabulary) -> Lattice {
    let (whole, dictionary) = (&vocabulary.stages.lattice, vocabulary.stages.dictionary());
    let mut graph = DiGraph::new();
    let add_node = |graph: &mut DiGraph<Boundary, Choice>, state: State, words_read: usize| {
        let own = whole.state(state as usize);
        let is_accepting = own.is_accepting && words_read == entries.len();
        graph.add_node(Boundary { is_accepting, component: graph.node_count(), ..*own })
    };
    let mut reached: Vec<(State, NodeIndex)> = vec![(0, add_node(&mut graph, 0, 0))];
    for (index, &drawn) in entries.iter().enumerate() {
        for (state, from) in std::mem::take(&mut reached) {
            for &entry in vocabulary.entries_of(dictionary.entry(drawn).word) {
                let Some(target) = vocabulary.target(state, entry) else { continue };
                let place = reached.iter().position(|&(known, _)| known == target).unwrap_or_else(|| {
                    reached.push((target, add_node(&mut graph, target, index + 1)));
                    reached.len() - 1
                });
                let choice = Choice { category: dictionary.entry(entry).category, best: entry, entries: 1 };
                graph.add_edge(from, reached[place].1, choice);
            }
        }
    }
    Lattice { graph, letterless: Vec::new() }
}
