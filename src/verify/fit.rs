//! Runs the readings of a text through the letter automaton.

use std::collections::BTreeMap;

use petgraph::graph::NodeIndex;

use super::readings::{Meaning, Readings, Token};
use crate::dictionary::EntryId;
use crate::lattice::Lattice;
use crate::limits::Limit;
use crate::pattern::{Automaton, Stop};
use crate::spec::Spec;

/// Roughly what each step of the walk takes, with its edge in the lattice.
const STEP_BYTES: usize = 128;

/// A token with one of its spellings.
#[derive(Clone)]
pub(super) struct Spelled<'a> {
    pub token: &'a Token,
    pub letters: String,
}

/// Where one reading stops, unless it fits. If it is too short, all its letters are taken.
pub(super) fn stop(automaton: &Automaton, words: &[Spelled]) -> Option<Stop> {
    let mut at = Stop { letters: 0, state: NodeIndex::new(0) };
    for word in words {
        match automaton.read_word(at.state, &word.letters) {
            Ok(state) => at = Stop { letters: at.letters + word.letters.chars().count(), state },
            Err(stop) => return Some(Stop { letters: at.letters + stop.letters, ..stop }),
        }
    }
    (!automaton.graph[at.state].is_accepting).then_some(at)
}

/// The node that a word leads from, and the word.
type Arrival<'a> = (usize, Spelled<'a>);

/// A gap of the text, paired with a state of the automaton.
struct Node<'a> {
    is_accepting: bool,
    /// One way to get here.
    arrival: Option<Arrival<'a>>,
}

/// The readings of a text, as far as each fits.
pub(super) struct Fit<'a> {
    nodes: Vec<Node<'a>>,
    edges: Vec<(usize, usize, EntryId)>,
    /// A node at the end of the text.
    at_end: Option<usize>,
    /// The word that fails latest in the text.
    furthest: Option<((usize, usize), Arrival<'a>)>,
}

impl<'a> Fit<'a> {
    pub fn new(
        spec: &Spec,
        automaton: &Automaton,
        readings: &'a Readings,
        text: &str,
    ) -> Result<Self, Limit> {
        let mut fit = Self { nodes: Vec::new(), edges: Vec::new(), at_end: None, furthest: None };
        let mut spare = spec.limits.memory_bytes() / STEP_BYTES;
        let mut pending = BTreeMap::from([((0, NodeIndex::new(0)), (None, Vec::new()))]);
        while let Some(((gap, state), (arrival, entries))) = pending.pop_first() {
            let (node, gap) = (fit.nodes.len(), &readings.gaps[gap]);
            fit.nodes.push(Node { is_accepting: gap.is_end && automaton.graph[state].is_accepting, arrival });
            fit.edges.extend(entries.into_iter().map(|(from, entry)| (from, node, entry)));
            fit.at_end = gap.is_end.then_some(node).or(fit.at_end);
            for (entry, word) in gap.tokens.iter().flat_map(|token| spellings(spec, token, text)) {
                spare = spare.checked_sub(1).ok_or(Limit::Memory)?;
                match automaton.read_word(state, &word.letters) {
                    Ok(next) => {
                        let first = (Some((node, word.clone())), Vec::new());
                        let (_, entries) = pending.entry((word.token.to, next)).or_insert(first);
                        entries.extend(entry.map(|entry| (node, entry)));
                    }
                    Err(stop) => {
                        let reach = (word.token.range.start, stop.letters);
                        if fit.furthest.as_ref().is_none_or(|(furthest, _)| reach > *furthest) {
                            fit.furthest = Some((reach, (node, word)));
                        }
                    }
                }
            }
        }
        Ok(fit)
    }

    pub fn fits(&self) -> bool {
        self.nodes.iter().any(|node| node.is_accepting)
    }

    /// Its paths are the readings that fit.
    pub fn lattice(&self, spec: &Spec) -> Lattice {
        let are_ends = self.nodes.iter().map(|node| node.is_accepting);
        Lattice::of_text(are_ends, self.edges.iter().copied(), &spec.dictionary)
    }

    /// The reading that gets furthest, up to the word that fails. There is none if only a foreign
    /// letter stops it.
    pub fn furthest(&self) -> Option<Vec<Spelled<'a>>> {
        let mut arrival = match self.at_end {
            Some(node) => self.nodes[node].arrival.as_ref(),
            None => Some(&self.furthest.as_ref()?.1),
        };
        let mut words = Vec::new();
        while let Some((node, word)) = arrival {
            words.push(word.clone());
            arrival = self.nodes[*node].arrival.as_ref();
        }
        words.reverse();
        Some(words)
    }
}

/// A known word is spelled as its entries are, and any other by its own letters.
fn spellings<'a>(spec: &Spec, token: &'a Token, text: &str) -> Vec<(Option<EntryId>, Spelled<'a>)> {
    let mut letters = String::new();
    if matches!(token.meaning, Meaning::Unknown)
        && spec.alphabet.spell(&text[token.range.clone()], &mut letters).is_ok()
    {
        return vec![(None, Spelled { token, letters })];
    }
    let spelled =
        |&entry| (Some(entry), Spelled { token, letters: spec.dictionary.letters(entry).to_owned() });
    token.entries().iter().map(spelled).collect()
}
