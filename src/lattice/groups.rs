//! A trie of the dictionary whose edges are the automaton's sets of letters.
//!
//! A node is the group of shapes whose first letters lie in those sets. It is built when a walk
//! first needs it and shared by every later walk, so no word is tried at each state.

use std::ops::Range;

use super::Choice;
use super::shapes::{ShapeId, Shapes};
use crate::dictionary::{Category, Dictionary, EntryId};
use crate::id::id;
use crate::pattern::{Automaton, Label, LetterSet};

id! {
    /// A node of the trie.
    GroupId
}

pub(super) const ROOT: GroupId = GroupId::new(0);

/// Past this many members below the root, the trie is a cache that no longer pays for its memory.
const MOST_MEMBERS: usize = 1 << 24;

struct Group {
    /// How many letters lead here.
    depth: usize,
    /// In `members`: the shapes with more letters.
    open: Range<usize>,
    /// In `members`: the shapes with no more.
    ended: Range<usize>,
    /// In `choices`: the ended shapes by category.
    choices: Range<usize>,
    /// `None` where no shape goes on with such a letter.
    children: Vec<(Label, Option<GroupId>)>,
}

pub(super) struct Groups<'a> {
    dictionary: &'a Dictionary,
    shapes: Shapes,
    groups: Vec<Group>,
    members: Vec<ShapeId>,
    choices: Vec<Choice>,
    /// The ended shapes of the group being built.
    ended: Vec<ShapeId>,
}

impl<'a> Groups<'a> {
    pub fn new(
        dictionary: &'a Dictionary,
        automaton: &Automaton,
        is_wanted: impl Fn(Category) -> bool,
    ) -> Self {
        let shapes = Shapes::new(dictionary, automaton, is_wanted);
        let (ended, members) = shapes.ids().partition(|&shape| shapes.letters(shape).is_empty());
        let mut groups = Self { dictionary, shapes, groups: Vec::new(), members, choices: Vec::new(), ended };
        groups.close(0, 0);
        groups
    }

    pub fn choices(&self, group: GroupId) -> &[Choice] {
        &self.choices[self.groups[group].choices.clone()]
    }

    pub fn ended(&self, group: GroupId) -> impl Iterator<Item = EntryId> {
        self.members[self.groups[group].ended.clone()].iter().flat_map(|&shape| self.shapes.entries(shape))
    }

    pub fn has_open(&self, group: GroupId) -> bool {
        !self.groups[group].open.is_empty()
    }

    /// The shapes of a group whose next letter is in the set.
    pub fn child(&mut self, parent: GroupId, label: Label, letters: &LetterSet) -> Option<GroupId> {
        let Group { depth, ref open, ref children, .. } = self.groups[parent];
        let place = match children.binary_search_by_key(&label, |&(label, _)| label) {
            Ok(known) => return children[known].1,
            Err(place) => place,
        };
        let start = self.members.len();
        for index in open.clone() {
            let shape = self.members[index];
            match self.shapes.letters(shape)[depth..] {
                [last] if letters.contains(last) => self.ended.push(shape),
                [next, _, ..] if letters.contains(next) => self.members.push(shape),
                _ => {}
            }
        }
        let child =
            (self.members.len() > start || !self.ended.is_empty()).then(|| self.close(start, depth + 1));
        self.groups[parent].children.insert(place, (label, child));
        child
    }

    /// Forgets every group but the root, if they have grown too many. Ids from before are void.
    pub fn shed(&mut self) {
        if self.members.len() > MOST_MEMBERS + self.groups[ROOT].ended.end {
            self.groups.truncate(1);
            let root = &mut self.groups[ROOT];
            root.children.clear();
            self.members.truncate(root.ended.end);
            self.choices.truncate(root.choices.end);
        }
    }

    /// Finishes the group whose members begin at `start`.
    fn close(&mut self, start: usize, depth: usize) -> GroupId {
        let first_choice = self.choices.len();
        let choice = |&shape: &ShapeId| *self.shapes.choice(shape);
        self.ended.sort_by_key(|shape| choice(shape).category);
        let by_category = self.ended.chunk_by(|a, b| choice(a).category == choice(b).category);
        self.choices.extend(by_category.filter_map(|shapes| {
            shapes.iter().map(choice).reduce(|all, one| Choice {
                best: self.dictionary.better(all.best, one.best),
                entries: all.entries + one.entries,
                ..all
            })
        }));
        let open = start..self.members.len();
        self.members.append(&mut self.ended);
        let (ended, choices) = (open.end..self.members.len(), first_choice..self.choices.len());
        self.groups.push(Group { depth, open, ended, choices, children: Vec::new() });
        GroupId::new(self.groups.len() - 1)
    }
}
