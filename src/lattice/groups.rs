//! A trie of the dictionary whose edges are the automaton's sets of letters.
//!
//! A node is the group of entries whose first letters lie in those sets. It is built when a walk
//! first needs it and shared by every later walk, so no word is tried at each state.

use std::ops::Range;

use super::Choice;
use crate::dictionary::{Category, Dictionary, EntryId};
use crate::id::id;
use crate::pattern::{Label, LetterSet};

id! {
    /// A node of the trie.
    GroupId
}

pub(super) const ROOT: GroupId = GroupId::new(0);

/// In `spellings`, marks the end of a word. The other bits are its entry.
const END: u32 = 1 << 31;

/// Past this many members in all, the trie is a cache that has stopped paying for its memory.
const MOST_MEMBERS: usize = 1 << 24;

struct Group {
    /// In `members`: the entries with no more letters.
    ended: Range<usize>,
    /// In `members`: for each other entry, where its next letter is in `spellings`.
    open: Range<usize>,
    /// In `choices`: the ended entries by category.
    choices: Range<usize>,
    /// `None` where no entry goes on with such a letter.
    children: Vec<(Label, Option<GroupId>)>,
}

pub(super) struct Groups<'a> {
    dictionary: &'a Dictionary,
    /// The letters of every entry, each followed by its end mark.
    spellings: Vec<u32>,
    groups: Vec<Group>,
    members: Vec<u32>,
    choices: Vec<Choice>,
    /// For each category, where the newest group that has it keeps its choice.
    latest_choice: Vec<usize>,
    ended: Vec<u32>,
}

impl<'a> Groups<'a> {
    pub fn new(dictionary: &'a Dictionary, is_wanted: impl Fn(Category) -> bool) -> Self {
        let mut groups = Self {
            dictionary,
            spellings: Vec::new(),
            groups: Vec::new(),
            members: Vec::new(),
            choices: Vec::new(),
            latest_choice: Vec::new(),
            ended: Vec::new(),
        };
        for (id, _) in dictionary.entries().filter(|(_, entry)| is_wanted(entry.category)) {
            let (start, letters) = (groups.spellings.len(), dictionary.letters(id));
            if letters.is_ascii() {
                groups.spellings.extend(letters.bytes().map(u32::from));
            } else {
                groups.spellings.extend(letters.chars().map(u32::from));
            }
            groups.spellings.push(END | id.index() as u32);
            groups.admit(start as u32);
        }
        groups.close(0);
        groups
    }

    pub fn choices(&self, group: GroupId) -> &[Choice] {
        &self.choices[self.groups[group].choices.clone()]
    }

    pub fn ended(&self, group: GroupId) -> impl Iterator<Item = EntryId> {
        self.members[self.groups[group].ended.clone()].iter().map(|&entry| EntryId::new(entry as usize))
    }

    pub fn has_open(&self, group: GroupId) -> bool {
        !self.groups[group].open.is_empty()
    }

    /// The entries of a group whose next letter is in the set.
    pub fn child(&mut self, parent: GroupId, label: Label, letters: &LetterSet) -> Option<GroupId> {
        let children = &self.groups[parent].children;
        let place = match children.binary_search_by_key(&label, |&(label, _)| label) {
            Ok(known) => return children[known].1,
            Err(place) => place,
        };
        let start = self.members.len();
        for index in self.groups[parent].open.clone() {
            let at = self.members[index];
            if letters.has_code(self.spellings[at as usize]) {
                self.admit(at + 1);
            }
        }
        let child = (self.members.len() > start || !self.ended.is_empty()).then(|| self.close(start));
        self.groups[parent].children.insert(place, (label, child));
        child
    }

    /// Forgets every group but the root, if they have grown too many. Ids from before are void.
    pub fn shed(&mut self) {
        if self.members.len() > MOST_MEMBERS + self.spellings.len() {
            self.groups.truncate(1);
            let root = &mut self.groups[ROOT];
            root.children.clear();
            self.members.truncate(root.ended.end);
            self.choices.truncate(root.choices.end);
        }
    }

    /// Adds an entry, read as far as `at`, to the group being built.
    fn admit(&mut self, at: u32) {
        match self.spellings[at as usize] {
            mark if mark & END != 0 => self.ended.push(mark & !END),
            _ => self.members.push(at),
        }
    }

    /// Finishes the group whose members begin at `start`.
    fn close(&mut self, start: usize) -> GroupId {
        let first_choice = self.choices.len();
        for &entry in &self.ended {
            let entry = EntryId::new(entry as usize);
            let category = self.dictionary.entry(entry).category;
            self.latest_choice.resize(self.latest_choice.len().max(category.index() + 1), 0);
            let latest = &mut self.latest_choice[category];
            match self
                .choices
                .get_mut(*latest)
                .filter(|choice| *latest >= first_choice && choice.category == category)
            {
                Some(choice) => {
                    *choice = Choice {
                        category,
                        best: self.dictionary.better(choice.best, entry),
                        entries: choice.entries + 1,
                    }
                }
                None => {
                    *latest = self.choices.len();
                    self.choices.push(Choice { category, best: entry, entries: 1 });
                }
            }
        }
        self.choices[first_choice..].sort_unstable_by_key(|choice| choice.category);
        let open = start..self.members.len();
        self.members.append(&mut self.ended);
        self.groups.push(Group {
            ended: open.end..self.members.len(),
            open,
            choices: first_choice..self.choices.len(),
            children: Vec::new(),
        });
        GroupId::new(self.groups.len() - 1)
    }
}
