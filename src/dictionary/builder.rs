//! Collects entries, merging those that are written twice.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::{Category, Dictionary, Entry, EntryId, ForeignEntry, Print};
use crate::alphabet::{Alphabet, Reading};
use crate::source::Span;

/// Room for the words of the rules, so that they do not cause large tables to be copied.
const SPARE_ENTRIES: usize = 256;

/// Above every real entry.
const NO_ENTRY: EntryId = EntryId::new(u32::MAX as usize);

/// A weight of 0 becomes the lightest weight times this: last, but still usable.
const LAST_PLACE: f64 = 1e-6;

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

    /// Each word's first entry. Most words have no other, which spares them a second table.
    first_entries: Vec<EntryId>,
    later_entries: HashTable<EntryId>,
    /// The letters of the entry being added.
    letters: String,
    /// The ASCII characters that count as themselves. A word of just these needs no spelling.
    is_own_letter: [bool; 256],
}

impl<'a> Builder<'a> {
    pub fn new(alphabet: &'a Alphabet) -> Self {
        Self {
            alphabet,
            dictionary: Dictionary::default(),

            first_entries: Vec::new(),
            later_entries: HashTable::new(),
            letters: String::new(),
            is_own_letter: std::array::from_fn(|byte| {
                let text = char::from(byte as u8).to_string();
                text.is_ascii() && alphabet.readings(&text).eq([Reading::Letter(char::from(byte as u8))])
            }),
        }
    }

    pub fn set_print(&mut self, print: Print) {
        self.dictionary.print = print;
    }

    /// Makes room for the words of a file.
    pub fn reserve(&mut self, file: &str) {
        let lines = memchr::memchr_iter(b'\n', file.as_bytes()).count().min(file.len() / 4) + SPARE_ENTRIES;
        self.dictionary.words.reserve(lines, file.len());
        self.dictionary.entries.reserve(lines);
        self.first_entries.reserve(lines);
    }

    /// Roughly how much memory the entries take.
    pub fn bytes(&self) -> usize {
        self.dictionary.words.text_length() + self.dictionary.entries.len() * size_of::<Entry>()
    }

    pub fn has_word(&self, text: &str) -> bool {
        self.dictionary.find(text).is_some()
    }

    /// `place` is asked for only if the word is foreign.
    #[inline]
    pub fn add(&mut self, new: &NewEntry, place: impl FnOnce() -> Span) {
        let words = &mut self.dictionary.words;
        let word = words.intern(new.word);
        let mut letters = words.stretch(word);
        if new.spelling.is_some() || !new.word.bytes().all(|byte| self.is_own_letter[usize::from(byte)]) {
            self.letters.clear();
            if let Err(letter) = self.alphabet.spell(new.spelling.unwrap_or(new.word), &mut self.letters) {
                let foreign =
                    |reading| if let Reading::Foreign(letter) = reading { Some(letter) } else { None };
                let missing =
                    self.alphabet.readings(new.spelling.unwrap_or(new.word)).filter_map(foreign).collect();
                return self.dictionary.foreign.push(ForeignEntry {
                    missing,
                    word,
                    category: new.category,
                    letter,
                    span: place(),
                });
            }
            if self.letters != new.word {
                letters = words.store(&self.letters);
            }
        }
        self.merge(Entry { word, category: new.category, weight: new.weight, letters });
    }

    /// Roughly how much memory the entries of each category take, usable or not.
    pub fn bytes_by_category(&self, categories: usize) -> Vec<usize> {
        let mut bytes = vec![0; categories];
        self.dictionary.entries.iter().for_each(|entry| bytes[entry.category] += size_of::<Entry>());
        self.dictionary
            .foreign
            .iter()
            .for_each(|entry| bytes[entry.category] += 2 * size_of::<ForeignEntry>());
        bytes
    }

    /// Replaces each entry by one in each of its category's `homes`, of which there are `categories`
    /// in all. Those categories take no more entries afterwards.
    pub fn move_to(&mut self, homes: &[Vec<Category>], categories: usize) {
        let mut sources = vec![0u32; categories];
        homes.iter().flatten().for_each(|&home| sources[home] += 1);
        let entries = std::mem::take(&mut self.dictionary.entries);
        self.dictionary
            .entries
            .reserve(entries.iter().map(|entry| homes[entry.category.index()].len()).sum());
        self.first_entries.clear();
        self.later_entries.clear();
        for entry in entries {
            for &category in &homes[entry.category.index()] {
                // Entries that all come from one category are distinct already.
                match sources[category] {
                    1 => self.dictionary.entries.push(Entry { category, ..entry }),
                    _ => self.merge(Entry { category, ..entry }),
                }
            }
        }
        for entry in std::mem::take(&mut self.dictionary.foreign) {
            let copies = homes[entry.category.index()]
                .iter()
                .map(|&category| ForeignEntry { category, ..entry.clone() });
            self.dictionary.foreign.extend(copies);
        }
    }

    /// Puts every word that has been added into one more category.
    pub fn add_all_to(&mut self, category: Category) {
        for index in 0..self.dictionary.entries.len() {
            self.merge(Entry { category, ..self.dictionary.entries[index] });
        }
        let copies: Vec<_> =
            self.dictionary.foreign.iter().map(|entry| ForeignEntry { category, ..entry.clone() }).collect();
        self.dictionary.foreign.extend(copies);
    }

    pub fn finish(mut self) -> Dictionary {
        let entries = &mut self.dictionary.entries;
        if entries.iter().any(|entry| entry.weight == 0.0) {
            let lightest =
                entries.iter().map(|entry| entry.weight).filter(|&weight| weight > 0.0).fold(1.0, f64::min);
            entries
                .iter_mut()
                .filter(|entry| entry.weight == 0.0)
                .for_each(|entry| entry.weight = (lightest * LAST_PLACE).max(f64::MIN_POSITIVE));
        }
        self.dictionary
    }

    #[inline]
    fn merge(&mut self, entry: Entry) {
        let new = EntryId::new(self.dictionary.entries.len());
        if self.first_entries.len() == entry.word.index() {
            self.first_entries.push(new);
            return self.dictionary.entries.push(entry);
        }
        match self.find_or_note(&entry, new) {
            kept if kept == new => self.dictionary.entries.push(entry),
            kept => self.dictionary.entries[kept].weight += entry.weight,
        }
    }

    /// The entry that is written like this one, or else `new`, which is noted as its place.
    fn find_or_note(&mut self, entry: &Entry, new: EntryId) -> EntryId {
        let dictionary = &self.dictionary;
        let key = |entry: &Entry| (entry.word, entry.category, dictionary.words.at(entry.letters));
        let is_same = |&other: &EntryId| key(dictionary.entry(other)) == key(entry);
        self.first_entries.resize(self.first_entries.len().max(entry.word.index() + 1), NO_ENTRY);
        let first = &mut self.first_entries[entry.word];
        *first = new.min(*first);
        if *first == new || is_same(first) {
            return *first;
        }
        let rehash = |&other: &EntryId| FxBuildHasher.hash_one(key(dictionary.entry(other)));
        *self.later_entries.entry(FxBuildHasher.hash_one(key(entry)), is_same, rehash).or_insert(new).get()
    }
}
