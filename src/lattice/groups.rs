//! A trie of the dictionary whose edges are the automaton's sets of letters.
//!
//! A node is the group of shapes whose first letters lie in those sets. It is built when a walk
//! first needs it and shared by every later walk, so no word is tried at each state.

use std::ops::Range;

use super::Choice;
use super::shapes::{Cursor, ShapeId, Shapes};
use super::tally::Tally;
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
    /// In `cursors`: the next letter of each shape that has more.
    open: Range<usize>,
    /// In `ended`: the shapes with no more.
    ended: Range<usize>,
    /// In `choices`: the ended shapes by category, if there are several.
    choices: Range<usize>,
    /// `None` where no shape goes on with such a letter.
    children: Vec<(Label, Option<GroupId>)>,
}

pub(super) struct Groups<'a> {
    dictionary: &'a Dictionary,
    shapes: Shapes,
    groups: Vec<Group>,
    cursors: Vec<Cursor>,
    ended: Vec<ShapeId>,
    choices: Tally,
}

impl<'a> Groups<'a> {
    pub fn new(
        dictionary: &'a Dictionary,
        automaton: &Automaton,
        is_wanted: impl Fn(Category) -> bool,
    ) -> Self {
        let (shapes, cursors) = Shapes::new(dictionary, automaton, is_wanted);
        let mut groups = Self {
            dictionary,
            shapes,
            groups: Vec::new(),
            cursors,
            ended: Vec::new(),
            choices: Tally::default(),
        };
        groups.close(0);
        groups
    }

    pub fn choices(&self, group: GroupId) -> &[Choice] {
        let Group { ended, choices, .. } = &self.groups[group];
        match self.ended[ended.clone()] {
            [only] => self.shapes.choices(only),
            _ => &self.choices.all[choices.clone()],
        }
    }

    pub fn ended(&self, group: GroupId) -> impl Iterator<Item = EntryId> {
        self.ended[self.groups[group].ended.clone()].iter().flat_map(|&shape| self.shapes.entries(shape))
    }

    pub fn longest_word(&self) -> usize {
        self.shapes.longest
    }

    pub fn has_open(&self, group: GroupId) -> bool {
        !self.groups[group].open.is_empty()
    }

    /// The shapes of a group whose next letter is in the set.
    pub fn child(&mut self, parent: GroupId, label: Label, letters: &LetterSet) -> Option<GroupId> {
        let Group { open, children, .. } = &self.groups[parent];
        let place = match children.binary_search_by_key(&label, |&(label, _)| label) {
            Ok(known) => return children[known].1,
            Err(place) => place,
        };
        let start = self.cursors.len();
        self.cursors.extend_from_within(open.clone());
        let end = start + self.shapes.advance(&mut self.cursors[start..], letters);
        self.cursors.truncate(end);
        let child = (end > start).then(|| self.close(start));
        self.groups[parent].children.insert(place, (label, child));
        child
    }

    /// Forgets every group but the root, if they have grown too many. Ids from before are void.
    pub fn shed(&mut self) {
        if self.cursors.len() + self.ended.len() + self.choices.all.len()
            > MOST_MEMBERS + self.groups[ROOT].open.end
        {
            self.groups.truncate(1);
            let root = &mut self.groups[ROOT];
            root.children.clear();
            self.cursors.truncate(root.open.end);
            self.ended.truncate(root.ended.end);
            self.choices.all.truncate(root.choices.end);
        }
    }

    /// Makes a group of the cursors from `start` on, setting apart the shapes that have ended.
    fn close(&mut self, start: usize) -> GroupId {
        let first_ended = self.ended.len();
        let end = start + self.shapes.set_apart(&mut self.cursors[start..], &mut self.ended);
        self.cursors.truncate(end);
        let shapes = &self.ended[first_ended..];
        shapes.iter().for_each(|&shape| self.shapes.tally(shape, self.dictionary));
        let several = if shapes.len() > 1 { shapes } else { &[] };
        let choices = several.iter().flat_map(|&shape| self.shapes.choices(shape)).copied();
        let (ended, choices) = (first_ended..self.ended.len(), self.choices.add(choices, self.dictionary));
        self.groups.push(Group { open: start..end, ended, choices, children: Vec::new() });
        GroupId::new(self.groups.len() - 1)
    }
}
