//! Collects entries, merging those that are written twice.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::{Category, Dictionary, Entry, EntryId, ForeignEntry, Stretch, WordId};
use crate::alphabet::Alphabet;
use crate::source::Span;

/// A word in NFC, on its way into the dictionary.
pub(crate) struct NewEntry<'a> {
    pub word: &'a str,
    pub spelling: Option<&'a str>,
    pub category: Category,
    pub weight: f64,
}

pub(crate) struct Builder<'a> {
    alphabet: &'a Alphabet,
    dictionary: Dictionary,
    words: HashTable<WordId>,
    /// Each word's first entry. Most words have no other, which spares them a second table.
    first_entries: Vec<Option<EntryId>>,
    later_entries: HashTable<EntryId>,
    /// The letters of the entry being added.
    letters: String,
}

impl<'a> Builder<'a> {
    pub fn new(alphabet: &'a Alphabet) -> Self {
        Self {
            alphabet,
            dictionary: Dictionary::default(),
            words: HashTable::new(),
            first_entries: Vec::new(),
            later_entries: HashTable::new(),
            letters: String::new(),
        }
    }

    /// Makes room for a file with this many lines.
    pub fn reserve(&mut self, lines: usize) {
        let dictionary = &mut self.dictionary;
        self.words.reserve(lines, |&word| FxBuildHasher.hash_one(dictionary.text(word)));
        self.first_entries.reserve(lines);
        dictionary.words.reserve(lines);
        dictionary.entries.reserve(lines);
    }

    /// Roughly how much memory the entries take.
    pub fn bytes(&self) -> usize {
        self.dictionary.text.len() + self.dictionary.entries.len() * size_of::<Entry>()
    }

    pub fn has_word(&self, text: &str) -> bool {
        self.words.find(FxBuildHasher.hash_one(text), |&word| self.dictionary.text(word) == text).is_some()
    }

    /// `place` is asked for only if the word is foreign.
    pub fn add(&mut self, new: &NewEntry, place: impl FnOnce() -> Span) {
        let word = self.intern(new.word);
        self.letters.clear();
        if let Err(letter) = self.alphabet.spell(new.spelling.unwrap_or(new.word), &mut self.letters) {
            self.dictionary.foreign.push(ForeignEntry {
                word,
                category: new.category,
                letter,
                span: place(),
            });
            return;
        }
        let letters = if self.letters == new.word {
            self.dictionary.words[word]
        } else {
            store(&mut self.dictionary.text, &self.letters)
        };
        self.merge(Entry { word, category: new.category, weight: new.weight, letters });
    }

    /// Puts every word that has been added into one more category.
    pub fn add_all_to(&mut self, category: Category) {
        for index in 0..self.dictionary.entries.len() {
            self.merge(Entry { category, ..self.dictionary.entries[index] });
        }
        let copies: Vec<_> = self
            .dictionary
            .foreign
            .iter()
            .map(|entry| ForeignEntry { category, span: entry.span.clone(), ..*entry })
            .collect();
        self.dictionary.foreign.extend(copies);
    }

    pub fn finish(self) -> Dictionary {
        self.dictionary
    }

    fn intern(&mut self, text: &str) -> WordId {
        let dictionary = &mut self.dictionary;
        let hash = FxBuildHasher.hash_one(text);
        if let Some(&word) = self.words.find(hash, |&word| dictionary.text(word) == text) {
            return word;
        }
        let word = WordId::new(dictionary.words.len());
        dictionary.words.push(store(&mut dictionary.text, text));
        self.first_entries.push(None);
        self.words.insert_unique(hash, word, |&word| FxBuildHasher.hash_one(dictionary.text(word)));
        word
    }

    fn merge(&mut self, entry: Entry) {
        let dictionary = &self.dictionary;
        let new = EntryId::new(dictionary.entries.len());
        let key = |entry: &Entry| (entry.word, entry.category, dictionary.at(entry.letters));
        let is_same = |&other: &EntryId| key(dictionary.entry(other)) == key(&entry);
        let kept = match *self.first_entries[entry.word].get_or_insert(new) {
            first if first == new || is_same(&first) => first,
            _ => {
                let rehash = |&other: &EntryId| FxBuildHasher.hash_one(key(dictionary.entry(other)));
                *self
                    .later_entries
                    .entry(FxBuildHasher.hash_one(key(&entry)), is_same, rehash)
                    .or_insert(new)
                    .get()
            }
        };
        if kept == new {
            self.dictionary.entries.push(entry);
        } else {
            self.dictionary.entries[kept].weight += entry.weight;
        }
    }
}

fn store(text: &mut String, piece: &str) -> Stretch {
    let start = text.len() as u32;
    text.push_str(piece);
    Stretch { start, end: text.len() as u32 }
}
