//! Gives back the words that the lattice's edges stand for.

use std::cell::OnceCell;

use petgraph::graph::NodeIndex;
use rustc_hash::FxHashMap;

use super::Stages;
use super::forest::{Edge, State};
use crate::dictionary::{EntryId, WordId};
use crate::lattice::Stage;
use crate::limits::Limit;

pub(super) struct Vocabulary<'a> {
    pub stages: Stages<'a>,
    states: FxHashMap<(NodeIndex, Stage), State>,
    /// The entries that the grammar uses, in the order of their words.
    by_word: OnceCell<Vec<EntryId>>,
    by_edge: FxHashMap<State, FxHashMap<Edge, Vec<EntryId>>>,
    bytes: usize,
}

impl<'a> Vocabulary<'a> {
    pub fn new(stages: Stages<'a>) -> Self {
        let states = 0..stages.lattice.state_count() as State;
        let states = states.map(|state| (stages.place(state), state)).collect();
        Self { stages, states, by_word: OnceCell::new(), by_edge: FxHashMap::default(), bytes: 0 }
    }

    fn by_word(&self) -> &[EntryId] {
        let dictionary = self.stages.dictionary();
        self.by_word.get_or_init(|| {
            let used = dictionary.entries().filter(|(_, entry)| self.stages.cnf.uses(entry.category));
            let mut entries: Vec<_> = used.map(|(id, _)| id).collect();
            entries.sort_by_key(|&entry| dictionary.entry(entry).word);
            entries
        })
    }

    /// The entries of each word that the grammar uses.
    pub fn entries_by_word(&self) -> impl Iterator<Item = &[EntryId]> {
        let dictionary = self.stages.dictionary();
        self.by_word().chunk_by(|&a, &b| dictionary.entry(a).word == dictionary.entry(b).word)
    }

    pub fn entries_of(&self, word: WordId) -> &[EntryId] {
        let (dictionary, entries) = (self.stages.dictionary(), self.by_word());
        let word_of = |&entry: &EntryId| dictionary.entry(entry).word;
        let later = &entries[entries.partition_point(|entry| word_of(entry) < word)..];
        &later[..later.iter().take_while(|entry| word_of(entry) == word).count()]
    }

    /// Whether only a parse can tell how the word is spelled.
    pub fn has_several_spellings(&self, word: WordId) -> bool {
        let letters = |entry| self.stages.dictionary().letters(entry);
        self.entries_of(word).windows(2).any(|pair| letters(pair[0]) != letters(pair[1]))
    }

    /// The state that an entry leads to, if it fits.
    pub fn target(&self, from: State, entry: EntryId) -> Option<State> {
        let letters = self.stages.dictionary().letters(entry);
        self.state_at(self.stages.automaton.read_word(self.stages.place(from).0, letters).ok()?, from, entry)
    }

    fn state_at(&self, position: NodeIndex, from: State, entry: EntryId) -> Option<State> {
        let stage = match &self.stages.like {
            Some((shape, stages)) => {
                shape.after(stages[from as usize], self.stages.dictionary().entry(entry).word)?
            }
            None => 0,
        };
        self.states.get(&(position, stage)).copied()
    }

    /// Every entry that fits at a state, with the state that it leads to.
    pub fn entries_from(&mut self, from: State) -> Vec<(State, EntryId)> {
        let position = self.stages.place(from).0;
        let entries = self.stages.finder.entries_from(&self.stages.automaton, position).into_iter();
        entries.filter_map(|(to, entry)| Some((self.state_at(to, from, entry)?, entry))).collect()
    }

    /// The entries of an edge. They are kept in the order of `key`, which must be the same each time.
    pub fn entries_on<K: Ord>(
        &mut self,
        edge: Edge,
        mut key: impl FnMut(EntryId) -> K,
    ) -> Result<&[EntryId], Limit> {
        let from = edge.ends.map_or(0, |(from, _)| from);
        if !self.by_edge.contains_key(&from) {
            let mut edges: FxHashMap<Edge, Vec<EntryId>> = FxHashMap::default();
            let dictionary = self.stages.dictionary();
            for (to, entry) in self.entries_from(from) {
                let is_edge = self.stages.like.is_some() || !dictionary.letters(entry).is_empty();
                let edge =
                    Edge { category: dictionary.entry(entry).category, ends: is_edge.then_some((from, to)) };
                edges.entry(edge).or_default().push(entry);
                self.bytes += 2 * size_of::<EntryId>();
            }
            if self.bytes > self.stages.spec.limits.memory_bytes() {
                return Err(Limit::Memory);
            }
            edges.values_mut().for_each(|entries| entries.sort_by_cached_key(|&entry| key(entry)));
            self.by_edge.insert(from, edges);
        }
        Ok(self.by_edge[&from].get(&edge).map_or(&[], Vec::as_slice))
    }
}

impl Stages<'_> {
    fn place(&self, state: State) -> (NodeIndex, Stage) {
        let stage = self.like.as_ref().map_or(0, |(_, stages)| stages[state as usize]);
        (self.lattice.state(state as usize).position, stage)
    }
}
