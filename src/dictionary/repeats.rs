//! Finds the entry that a new one repeats.
//!
//! A word's entries tend to stand together, so they are looked for just after its first one, and
//! only those further off are hashed. A file in which they all do needs no table at all.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::{Category, Dictionary, EntryId, WordId};

/// How many entries are searched, from a word's first on.
const NEAR: usize = 24;

/// Above every real entry.
const NO_ENTRY: u32 = u32::MAX;

#[derive(Default)]
pub(super) struct Repeats {
    /// No word from this number on has been asked about.
    unseen: usize,
    /// The first entry of the word before that.
    latest_first: usize,
    /// The categories that are never asked about, whose entries need no indexing.
    is_closed: Vec<bool>,
    /// How many entries the two tables cover.
    indexed: usize,
    firsts: Vec<u32>,
    far: HashTable<EntryId>,
}

impl Repeats {
    pub fn ignoring(is_closed: Vec<bool>) -> Self {
        Self { is_closed, ..Self::default() }
    }

    /// Whether this is the word's first entry, as far as can be told at once. If not, ask `find`.
    #[inline]
    pub fn is_first(&mut self, word: WordId, dictionary: &Dictionary) -> bool {
        let is_first = word.index() >= self.unseen;
        if is_first {
            (self.unseen, self.latest_first) = (word.index() + 1, dictionary.entries.len());
        }
        is_first
    }

    pub fn find(
        &mut self,
        word: WordId,
        category: Category,
        letters: &str,
        dictionary: &Dictionary,
    ) -> Option<EntryId> {
        let count = dictionary.entries.len();
        let first = if word.index() + 1 == self.unseen && count <= self.latest_first + NEAR {
            self.latest_first
        } else {
            self.catch_up(dictionary);
            self.firsts[word] as usize
        };
        let is_same = |&other: &EntryId| {
            let entry = dictionary.entry(other);
            entry.word == word && entry.category == category && dictionary.letters(other) == letters
        };
        let end = first.saturating_add(NEAR);
        (first..end.min(count)).map(EntryId::new).find(is_same).or_else(|| {
            let hash = (end < count).then(|| FxBuildHasher.hash_one((word, category, letters)))?;
            self.far.find(hash, is_same).copied()
        })
    }

    fn catch_up(&mut self, dictionary: &Dictionary) {
        let hash = |&id: &EntryId| {
            let entry = dictionary.entry(id);
            FxBuildHasher.hash_one((entry.word, entry.category, dictionary.letters(id)))
        };
        self.firsts.resize(self.unseen, NO_ENTRY);
        for (index, entry) in (self.indexed..).zip(&dictionary.entries[self.indexed..]) {
            if self.is_closed.get(entry.category.index()) == Some(&true) {
                continue;
            }
            let first = &mut self.firsts[entry.word];
            *first = (index as u32).min(*first);
            if index >= *first as usize + NEAR {
                self.far.insert_unique(hash(&EntryId::new(index)), EntryId::new(index), hash);
            }
        }
        self.indexed = dictionary.entries.len();
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::super::{Builder, Category, NewEntry};
    use crate::alphabet::Alphabet;
    use crate::oracle::for_all;

    const CATEGORIES: usize = 30;

    #[test]
    fn entries_that_are_written_twice_merge_however_far_apart() {
        let alphabet = Alphabet::new(Vec::new(), &[], false);
        let entries = vec((0..6usize, 0..CATEGORIES, 0..3usize), 0..300);
        let homes = vec(proptest::collection::btree_set(0..2 * CATEGORIES, 0..3), CATEGORIES);
        for_all(300, (entries, any::<bool>(), homes), |(mut entries, is_grouped, homes)| {
            if is_grouped {
                entries.sort_by_key(|entry| entry.0);
            }
            let (mut builder, mut expected) = (Builder::new(&alphabet), BTreeMap::new());
            for (word, category, spelling) in entries {
                let (word, spelling) =
                    (["a", "B", "b", "c", "d-", "e"][word], [None, Some("b"), Some("x")][spelling]);
                let new = NewEntry { word, spelling, category: Category::new(category), weight: 1.0 };
                builder.add(&new, || unreachable!("no letter is foreign"));
                let letters = spelling.unwrap_or(word).to_lowercase().replace('-', "");
                for &home in &homes[category] {
                    for category in [home, 2 * CATEGORIES] {
                        *expected.entry((word, category, letters.clone())).or_insert(0.0) += 1.0;
                    }
                }
            }
            let homes: Vec<Vec<_>> =
                homes.into_iter().map(|set| set.into_iter().map(Category::new).collect()).collect();
            builder.move_to(&homes, 2 * CATEGORIES + 1);
            builder.add_all_to(Category::new(2 * CATEGORIES));
            let dictionary = builder.finish();
            let found = dictionary.entries().map(|(id, entry)| {
                (
                    (dictionary.word(id), entry.category.index(), dictionary.letters(id).to_owned()),
                    entry.weight,
                )
            });
            assert_eq!(found.collect::<BTreeMap<_, _>>(), expected);
            assert_eq!(dictionary.entries().len(), expected.len());
        });
    }
}
