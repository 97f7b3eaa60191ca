//! The letter automaton, and the paper's word-level automaton over the same states.

use petgraph::graph::NodeIndex;
use petgraph::visit::EdgeRef;

use crate::diagnostic::Error;
use crate::dictionary::EntryId;
use crate::lattice::{Lattice, Walker};
use crate::pattern::{Automaton, Place};
use crate::spec::Spec;

/// The letters that lead from one state to another.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Transition {
    /// The state before.
    pub from: usize,
    /// The state after.
    pub to: usize,
    /// As a pattern would have them: `vowel`, `[a-f]` or `.`.
    pub letters: String,
    /// Whether the letter must be the last of its word, or must not. `None` if either will do.
    pub ends_word: Option<bool>,
}

/// The minimal deterministic automaton of a spec's patterns. State 0 is the start, and a letter
/// with no transition rejects.
///
/// `Display` gives the table that `rcsc show` prints.
#[derive(Debug)]
pub struct LetterAutomaton<'a> {
    spec: &'a Spec,
    automaton: Automaton,
}

/// A word that leads from one state to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edge<'a> {
    /// The state before.
    pub from: usize,
    /// The state after.
    pub to: usize,
    /// As the dictionary has it.
    pub word: &'a str,
}

/// Where each word of the dictionary leads from each state of the [`LetterAutomaton`].
///
/// `Display` gives the table that `rcsc show` prints.
#[derive(Debug)]
pub struct WordAutomaton<'a> {
    letters: LetterAutomaton<'a>,
    /// Whether each state lies on a path of words from the start to acceptance.
    pub(crate) is_live: Vec<bool>,
}

impl Spec {
    /// The automaton that reads letters.
    ///
    /// ```
    /// let spec = rcsc::Spec::parse("use vowel_consonant; pattern vowel [b-f];")?;
    /// let letters: Vec<String> = spec.dfa()?.transitions().map(|step| step.letters).collect();
    /// assert_eq!(letters, ["vowel", "[b-f]"]);
    /// # Ok::<(), rcsc::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the pattern passes one of the [`Limits`](crate::Limits).
    pub fn dfa(&self) -> Result<LetterAutomaton<'_>, Error> {
        let automaton = Automaton::new(&self.patterns, &self.alphabet, &self.limits);
        Ok(LetterAutomaton { spec: self, automaton: automaton.map_err(|limit| self.refusal(limit))? })
    }

    /// The automaton that reads words. The grammar plays no part.
    ///
    /// ```
    /// let spec = rcsc::Spec::parse(r#"pattern "aba"; dictionary { W = "ab" | "ba"; }"#)?;
    /// let edges: Vec<_> = spec.lattice()?.edges().map(|edge| (edge.from, edge.word, edge.to)).collect();
    /// assert_eq!(edges, [(0, "ab", 2), (1, "ba", 3)]);
    /// # Ok::<(), rcsc::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the work passes one of the [`Limits`](crate::Limits).
    pub fn lattice(&self) -> Result<WordAutomaton<'_>, Error> {
        let letters = self.dfa()?;
        let live =
            Lattice::new(&mut Walker::new(&letters.automaton, &self.dictionary, |_| true), &self.limits)
                .map_err(|limit| self.refusal(limit))?;
        let mut is_live = vec![false; letters.states()];
        if live.graph.node_weights().any(|state| state.is_accepting) {
            live.graph.node_weights().for_each(|state| is_live[state.position.index()] = true);
        }
        Ok(WordAutomaton { letters, is_live })
    }
}

impl LetterAutomaton<'_> {
    /// How many states there are.
    pub fn states(&self) -> usize {
        self.automaton.graph.node_count()
    }

    /// The states at which the letters may end, in ascending order.
    pub fn accepting(&self) -> Vec<usize> {
        let graph = &self.automaton.graph;
        graph.node_indices().filter(|&state| graph[state].is_accepting).map(NodeIndex::index).collect()
    }

    /// In the order of the states that they leave.
    pub fn transitions(&self) -> impl Iterator<Item = Transition> {
        let mut steps: Vec<_> = (self.automaton.graph.edge_references())
            .map(|edge| {
                (edge.source().index(), edge.target().index(), edge.weight().label, edge.weight().place)
            })
            .collect();
        steps.sort_unstable();
        steps.dedup_by(|later, kept| {
            let is_pair = (later.0, later.1, later.2) == (kept.0, kept.1, kept.2);
            if is_pair {
                kept.3 = Place::Anywhere;
            }
            is_pair
        });
        let mut described = rustc_hash::FxHashMap::default();
        steps.into_iter().map(move |(from, to, label, place)| {
            let (letters, negated) = self.automaton.letters(label).listed();
            let letters =
                described.entry(label).or_insert_with(|| self.spec.alphabet.describe(letters, negated));
            let ends_word = (place != Place::Anywhere).then_some(place == Place::Last);
            Transition { from, to, letters: letters.clone(), ends_word }
        })
    }
}

impl<'a> WordAutomaton<'a> {
    /// The automaton whose states these are.
    pub fn letters(&self) -> &LetterAutomaton<'a> {
        &self.letters
    }

    /// Every edge, even one that no sentence reaches, by its states and then its word. They are
    /// found as they are asked for.
    pub fn edges(&self) -> impl Iterator<Item = Edge<'a>> {
        let dictionary = &self.letters.spec.dictionary;
        self.entries_from(self.states()).flat_map(move |(from, entries)| {
            let mut edges: Vec<_> = entries
                .into_iter()
                .map(|(to, entry)| Edge { from, to, word: dictionary.word(entry) })
                .collect();
            edges.sort_unstable_by_key(|edge| (edge.to, edge.word));
            edges
        })
    }

    /// The states that can fall between words. With `word(…)`, some lie only inside one.
    pub(crate) fn states(&self) -> Vec<usize> {
        let steps = self.letters.automaton.graph.edge_references();
        let ends =
            steps.filter(|edge| edge.weight().place != Place::BeforeLast).map(|edge| edge.target().index());
        let mut states: Vec<usize> = ends.chain([0]).collect();
        states.sort_unstable();
        states.dedup();
        states
    }

    /// For each of these states and each that it leads to, the words, the heaviest first.
    pub(crate) fn bundles(&self, states: Vec<usize>) -> impl Iterator<Item = (usize, usize, Vec<&'a str>)> {
        let dictionary = &self.letters.spec.dictionary;
        self.entries_from(states).flat_map(move |(from, mut entries)| {
            let weight = |entry| dictionary.entry(entry).weight;
            entries.sort_unstable_by(|&(to, entry), &(other_to, other)| {
                let by_weight = to.cmp(&other_to).then(weight(other).total_cmp(&weight(entry)));
                by_weight.then_with(|| dictionary.word(entry).cmp(dictionary.word(other)))
            });
            let words =
                |alike: &[(usize, EntryId)]| alike.iter().map(|&(_, entry)| dictionary.word(entry)).collect();
            entries
                .chunk_by(|a, b| a.0 == b.0)
                .map(|alike| (from, alike[0].0, words(alike)))
                .collect::<Vec<_>>()
        })
    }

    /// The heaviest entry of each word, for each state that the word leads to.
    fn entries_from(&self, states: Vec<usize>) -> impl Iterator<Item = (usize, Vec<(usize, EntryId)>)> {
        let dictionary = &self.letters.spec.dictionary;
        let mut walker = Walker::new(&self.letters.automaton, dictionary, |_| true);
        states.into_iter().map(move |from| {
            let found = walker.entries_from(NodeIndex::new(from)).into_iter();
            let mut entries: Vec<_> = found.map(|(to, entry)| (to.index(), entry)).collect();
            let key = |&(to, entry): &(usize, EntryId)| (to, dictionary.entry(entry).word);
            entries.sort_unstable_by_key(key);
            let best = |alike: &[(usize, EntryId)]| {
                alike.iter().copied().reduce(|(to, a), (_, b)| (to, dictionary.better(a, b)))
            };
            (from, entries.chunk_by(|a, b| key(a) == key(b)).filter_map(best).collect())
        })
    }
}
