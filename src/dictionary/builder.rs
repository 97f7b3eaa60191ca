//! Collects entries, merging those that are written twice.

use std::num::NonZeroU32;

use super::repeats::Repeats;
use super::{Category, Dictionary, Entry, EntryId, ForeignEntry, Print, Spelling, WordId};
use crate::alphabet::{Alphabet, Reading};
use crate::limits::last_place;
use crate::source::Span;

/// Room for the words of the rules, so that they do not cause large tables to be copied.
const SPARE_ENTRIES: usize = 256;

/// An entry, with its share of the tables beside it.
const ENTRY_BYTES: usize = size_of::<Entry>() + 8;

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
    repeats: Repeats,
    /// The latest word that was spelled from its own text.
    last_spelled: Option<(WordId, Spelling)>,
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
            repeats: Repeats::default(),
            last_spelled: None,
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
    }

    /// Roughly how much memory the entries take.
    pub fn bytes(&self) -> usize {
        let Dictionary { words, spellings, entries, .. } = &self.dictionary;
        words.text_length() + spellings.total_bytes() + entries.len() * ENTRY_BYTES
    }

    pub fn has_word(&self, text: &str) -> bool {
        self.dictionary.find(text).is_some()
    }

    /// `place` is asked for only if the word is foreign.
    #[inline(always)]
    pub fn add(&mut self, new: &NewEntry, place: impl FnOnce() -> Span) {
        let word = self.dictionary.words.intern(new.word);
        let is_own = |all, byte| all & self.is_own_letter[usize::from(byte)];
        let spelling = if new.spelling.is_none() && new.word.bytes().fold(true, is_own) {
            Ok(None)
        } else {
            self.spell(word, new)
        };
        match spelling {
            Ok(spelling) => self.merge(Entry { word, category: new.category, weight: new.weight }, spelling),
            Err(letter) => self.add_foreign(word, new, letter, place()),
        }
    }

    /// Fails with the first letter that is foreign.
    fn spell(&mut self, word: WordId, new: &NewEntry) -> Result<Spelling, char> {
        if let Some((_, spelling)) = self.last_spelled.filter(|last| last.0 == word && new.spelling.is_none())
        {
            return Ok(spelling);
        }
        self.letters.clear();
        self.alphabet.spell(new.spelling.unwrap_or(new.word), &mut self.letters)?;
        let mut spelling = None;
        if self.letters != new.word {
            self.dictionary.spellings.push(&self.letters);
            spelling = NonZeroU32::new(self.dictionary.spellings.len() as u32);
        }
        self.last_spelled = new.spelling.is_none().then_some((word, spelling));
        Ok(spelling)
    }

    fn add_foreign(&mut self, word: WordId, new: &NewEntry, letter: char, span: Span) {
        let foreign = |reading| if let Reading::Foreign(letter) = reading { Some(letter) } else { None };
        let missing = self.alphabet.readings(new.spelling.unwrap_or(new.word)).filter_map(foreign).collect();
        self.dictionary.foreign.push(ForeignEntry { missing, word, category: new.category, letter, span });
    }

    /// Roughly how much memory the entries of each category take, usable or not.
    pub fn bytes_by_category(&self, categories: usize) -> Vec<usize> {
        let mut bytes = vec![0; categories];
        self.dictionary.entries.iter().for_each(|entry| bytes[entry.category] += ENTRY_BYTES);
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
        let spelled = std::mem::take(&mut self.dictionary.spelled);
        // Entries that all come from one category are distinct already.
        self.repeats = Repeats::ignoring(sources.iter().map(|&count| count == 1).collect());
        for (entry, spelling) in entries.into_iter().zip(spelled.into_iter().chain(std::iter::repeat(None))) {
            for &category in &homes[entry.category.index()] {
                match sources[category] {
                    1 => self.dictionary.push(Entry { category, ..entry }, spelling),
                    _ => self.merge(Entry { category, ..entry }, spelling),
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
        for entry in (0..self.dictionary.entries.len()).map(EntryId::new) {
            self.merge(Entry { category, ..self.dictionary.entries[entry] }, self.dictionary.spelling(entry));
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
                .for_each(|entry| entry.weight = last_place(lightest));
        }
        self.dictionary
    }

    #[inline(always)]
    fn merge(&mut self, entry: Entry, spelling: Spelling) {
        let dictionary = &mut self.dictionary;
        if !self.repeats.is_first(entry.word, dictionary) {
            let letters = dictionary.spelled_as(entry.word, spelling);
            if let Some(kept) = self.repeats.find(entry.word, entry.category, letters, dictionary) {
                return dictionary.entries[kept].weight += entry.weight;
            }
        }
        dictionary.push(entry, spelling);
    }
}
