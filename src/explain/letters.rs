//! Paths through the pattern's automaton, letter by letter.

use std::collections::VecDeque;

use petgraph::Direction;
use petgraph::graph::NodeIndex;
use petgraph::visit::EdgeRef;

use crate::pattern::{Automaton, LetterSet, Place};

/// One position of the pattern: the letters that it takes, and the states on each side of it.
#[derive(Clone, Copy)]
pub(super) struct Slot<'a> {
    pub from: usize,
    pub to: usize,
    pub set: &'a LetterSet,
    pub place: Place,
}

impl Slot<'_> {
    pub fn allows_place(&self, ends_word: bool) -> bool {
        self.place != if ends_word { Place::BeforeLast } else { Place::Last }
    }

    pub fn takes(&self, letter: char, ends_word: bool) -> bool {
        self.allows_place(ends_word) && self.set.contains(letter)
    }
}

pub(super) struct Letters<'a> {
    exits: Vec<Vec<Slot<'a>>>,
    /// For each state, the fewest letters that lead from it to acceptance.
    to_end: Vec<usize>,
}

impl<'a> Letters<'a> {
    pub fn new(automaton: &'a Automaton) -> Self {
        let graph = &automaton.graph;
        let mut exits = vec![Vec::new(); graph.node_count()];
        for edge in graph.edge_references() {
            let (from, to, step) = (edge.source().index(), edge.target().index(), edge.weight());
            exits[from].push(Slot { from, to, set: automaton.letters(step.label), place: step.place });
        }
        let mut to_end = vec![usize::MAX; graph.node_count()];
        let mut pending: VecDeque<(NodeIndex, usize)> =
            graph.node_indices().filter(|&node| graph[node].is_accepting).map(|node| (node, 0)).collect();
        while let Some((node, distance)) = pending.pop_front() {
            if to_end[node.index()] == usize::MAX {
                to_end[node.index()] = distance;
                let sources = graph.neighbors_directed(node, Direction::Incoming);
                pending.extend(sources.map(|source| (source, distance + 1)));
            }
        }
        Self { exits, to_end }
    }

    pub fn state_count(&self) -> usize {
        self.exits.len()
    }

    /// Whether nothing matches. Otherwise every state leads to acceptance.
    pub fn is_empty(&self) -> bool {
        self.to_end[0] == usize::MAX
    }

    pub fn slots(&self) -> impl Iterator<Item = &Slot<'a>> {
        self.exits.iter().flatten()
    }

    pub fn has_loops(&self) -> bool {
        self.slots().any(|slot| slot.to <= slot.from)
    }

    pub fn sees_words(&self) -> bool {
        self.slots().any(|slot| slot.place != Place::Anywhere)
    }

    pub fn exits(&self, state: usize) -> &[Slot<'a>] {
        &self.exits[state]
    }

    pub fn to_end(&self, state: usize) -> usize {
        self.to_end[state]
    }

    /// A slot that leads from a state towards acceptance, unless the state accepts.
    pub fn nearer(&self, state: usize) -> Option<Slot<'a>> {
        self.exits[state].iter().copied().find(|slot| self.to_end[slot.to] < self.to_end[state])
    }

    /// A shortest path from a state to acceptance.
    pub fn way_out(&self, state: usize) -> Vec<Slot<'a>> {
        std::iter::successors(self.nearer(state), |slot| self.nearer(slot.to)).collect()
    }

    /// A shortest path from the start to a state.
    pub fn way_in(&self, state: usize) -> Vec<Slot<'a>> {
        let mut arrivals: Vec<Option<Slot>> = vec![None; self.state_count()];
        let mut pending = VecDeque::from_iter(&self.exits[0]);
        while let Some(slot) = pending.pop_front() {
            if slot.to != 0 && arrivals[slot.to].is_none() {
                arrivals[slot.to] = Some(*slot);
                pending.extend(&self.exits[slot.to]);
            }
        }
        let mut path: Vec<_> = std::iter::successors(arrivals[state], |slot| arrivals[slot.from]).collect();
        path.reverse();
        path
    }

    /// The path that some letters take from a state, as far as the pattern lets them.
    pub fn follow(&self, mut state: usize, letters: impl IntoIterator<Item = (char, bool)>) -> Vec<Slot<'a>> {
        let step = |(letter, ends_word)| {
            let slot = *self.exits[state].iter().find(|slot| slot.takes(letter, ends_word))?;
            state = slot.to;
            Some(slot)
        };
        letters.into_iter().map_while(step).collect()
    }
}

/// The letters of some words, each with whether it is the last of its word.
pub(super) fn flagged<'t>(
    spellings: impl IntoIterator<Item = &'t str>,
) -> impl Iterator<Item = (char, bool)> {
    spellings.into_iter().flat_map(|letters| {
        letters.char_indices().map(|(at, letter)| (letter, at + letter.len_utf8() == letters.len()))
    })
}

/// The letters of a set. For one that is open-ended, some that count in any spec with no alphabet.
pub(super) fn some_letters(set: &LetterSet) -> impl Iterator<Item = char> {
    let open = ('a'..='z').chain('0'..='9').chain('\u{4E00}'..='\u{9FA5}');
    let open = open.take_while(|_| set.is_negated()).filter(|&letter| set.contains(letter)).take(26);
    set.listed().0.iter().copied().take_while(|_| !set.is_negated()).chain(open)
}
