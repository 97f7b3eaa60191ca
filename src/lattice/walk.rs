//! Walks the trie of word groups along the letter automaton.

use petgraph::graph::NodeIndex;
use petgraph::visit::EdgeRef;

use super::Choice;
use super::groups::{GroupId, Groups, ROOT};
use crate::dictionary::{Category, Dictionary, EntryId};
use crate::pattern::{Automaton, Place, Step};

/// Finds the words that fit at a state of the letter automaton.
pub(crate) struct Walker<'a> {
    automaton: &'a Automaton,
    dictionary: &'a Dictionary,
    groups: Groups<'a>,
    pending: Vec<(NodeIndex, GroupId)>,
    found: Vec<(NodeIndex, Choice)>,
}

impl<'a> Walker<'a> {
    /// Only the words of wanted categories are looked at.
    pub fn new(
        automaton: &'a Automaton,
        dictionary: &'a Dictionary,
        is_wanted: impl Fn(Category) -> bool,
    ) -> Self {
        Self {
            automaton,
            dictionary,
            groups: Groups::new(dictionary, automaton, is_wanted),
            pending: Vec::new(),
            found: Vec::new(),
        }
    }

    pub fn automaton(&self) -> &'a Automaton {
        self.automaton
    }

    /// In the order of their categories.
    pub fn letterless(&self) -> &[Choice] {
        self.groups.choices(ROOT)
    }

    /// One choice for each category and each state that its words with letters lead to.
    pub fn choices_from(&mut self, from: NodeIndex) -> &[(NodeIndex, Choice)] {
        let mut found = std::mem::take(&mut self.found);
        found.clear();
        self.walk(from, |to, groups, group| {
            found.extend(groups.choices(group).iter().map(|&choice| (to, choice)))
        });
        found.sort_unstable_by_key(|(to, choice)| (*to, choice.category));
        found.dedup_by(|(to, choice), (kept_to, kept)| {
            let is_same = (*to, choice.category) == (*kept_to, kept.category);
            if is_same {
                kept.best = self.dictionary.better(kept.best, choice.best);
                kept.entries += choice.entries;
            }
            is_same
        });
        self.found = found;
        &self.found
    }

    /// Every entry that fits at a state, letterless ones included, with the state that it leads to.
    pub fn entries_from(&mut self, from: NodeIndex) -> Vec<(NodeIndex, EntryId)> {
        let mut entries: Vec<_> = self.groups.ended(ROOT).map(|entry| (from, entry)).collect();
        self.walk(from, |to, groups, group| entries.extend(groups.ended(group).map(|entry| (to, entry))));
        entries
    }

    /// Visits each group whose ended entries lead from `from` to some state.
    fn walk(&mut self, from: NodeIndex, mut visit: impl FnMut(NodeIndex, &Groups, GroupId)) {
        self.groups.shed();
        self.pending.push((from, ROOT));
        while let Some((state, group)) = self.pending.pop() {
            for edge in self.automaton.graph.edges(state) {
                let &Step { label, place } = edge.weight();
                let Some(child) = self.groups.child(group, label, self.automaton.letters(label)) else {
                    continue;
                };
                if place != Place::BeforeLast {
                    visit(edge.target(), &self.groups, child);
                }
                if place != Place::Last && self.groups.has_open(child) {
                    self.pending.push((edge.target(), child));
                }
            }
        }
    }
}
