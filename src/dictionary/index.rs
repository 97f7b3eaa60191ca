//! Looks up the dictionary's words by their text.

use std::hash::Hasher;

use rustc_hash::{FxHashMap, FxHasher};
use unicode_normalization::char::is_combining_mark;

use super::print::capitalised;
use super::{Dictionary, EntryId, WordId};
use crate::alphabet::{Alphabet, Reading, folded, is_letter_or_digit};
use crate::syntax::literal::composed;

pub(crate) struct Index<'a> {
    pub dictionary: &'a Dictionary,
    pub alphabet: &'a Alphabet,
    /// Each usable entry and each foreign word, sorted by the hash of its loose form.
    keys: Vec<(u64, WordId, Option<EntryId>)>,
    /// The letter that the alphabet lacks, for each word that has one.
    foreign: FxHashMap<WordId, char>,
    /// The most pieces that one word has between spaces.
    pub most_pieces: usize,
    /// The most marks that one word has at one end.
    pub most_marks: usize,
    /// The length of the longest word, which has no more characters however it is written.
    pub most_bytes: usize,
}

impl<'a> Index<'a> {
    pub fn new(dictionary: &'a Dictionary, alphabet: &'a Alphabet) -> Self {
        let foreign = dictionary.foreign().iter().map(|entry| (entry.word, entry.letter)).collect();
        let mut index = Self {
            dictionary,
            alphabet,
            keys: Vec::new(),
            foreign,
            most_pieces: 1,
            most_marks: 0,
            most_bytes: 1,
        };
        let usable = dictionary.entries().map(|(id, entry)| (entry.word, Some(id)));
        for (word, entry) in usable.chain(dictionary.foreign().iter().map(|entry| (entry.word, None))) {
            // A word's entries tend to stand together.
            if let Some(&(hash, _, _)) = index.keys.last().filter(|last| last.1 == word) {
                index.keys.push((hash, word, entry));
                continue;
            }
            let text = dictionary.text(word);
            index.most_bytes = index.most_bytes.max(text.len());
            let is_mark = |&character: &char| index.is_mark(character);
            let marks =
                text.chars().take_while(is_mark).count().max(text.chars().rev().take_while(is_mark).count());
            index.most_marks = index.most_marks.max(marks);
            index.most_pieces = index.most_pieces.max(text.split_whitespace().count());
            index.keys.push((hash(text), word, entry));
        }
        index.keys.sort_unstable();
        index
    }

    pub fn is_empty(&self) -> bool {
        self.keys.is_empty()
    }

    /// Whether a character is punctuation or the like, which a reading may pass over.
    pub fn is_mark(&self, character: char) -> bool {
        !character.is_ascii_alphanumeric()
            && !is_letter_or_digit(character)
            && !is_combining_mark(character)
            && !self
                .alphabet
                .readings(character.encode_utf8(&mut [0; 4]))
                .any(|reading| reading != Reading::Nothing)
    }

    /// The words that match exactly; failing that, but for the kind of apostrophe; failing that,
    /// ignoring case too.
    pub fn words(&self, text: &str) -> Vec<WordId> {
        let text = composed(text);
        let mut words = self.loose_matches(&text);
        for form in [|character| character, straight] {
            let is_match =
                |word: &WordId| spaced(self.dictionary.text(*word)).map(form).eq(spaced(&text).map(form));
            if words.iter().any(is_match) {
                words.retain(is_match);
                break;
            }
        }
        words
    }

    /// The words that are written so at the start of a sentence.
    pub fn words_capitalised_as(&self, text: &str) -> Vec<WordId> {
        let text = composed(text);
        let mut words = self.loose_matches(&text);
        words.retain(|&word| {
            spaced(&capitalised(self.dictionary.text(word))).map(straight).eq(spaced(&text).map(straight))
        });
        words
    }

    fn loose_matches(&self, text: &str) -> Vec<WordId> {
        let mut words: Vec<WordId> = self.alike(text).iter().map(|&(_, word, _)| word).collect();
        words.dedup();
        words.retain(|&word| loose(self.dictionary.text(word)).eq(loose(text)));
        words
    }

    /// A word's usable entries, or else the letter that leaves it none.
    pub fn entries(&self, word: WordId) -> Result<Vec<EntryId>, char> {
        let alike = self.alike(self.dictionary.text(word)).iter();
        let entries: Vec<EntryId> =
            alike.filter_map(|&(_, other, entry)| entry.filter(|_| other == word)).collect();
        self.foreign.get(&word).filter(|_| entries.is_empty()).map_or(Ok(entries), |&letter| Err(letter))
    }

    fn alike(&self, text: &str) -> &[(u64, WordId, Option<EntryId>)] {
        let hash = hash(text);
        let rest = &self.keys[self.keys.partition_point(|key| key.0 < hash)..];
        &rest[..rest.partition_point(|key| key.0 == hash)]
    }
}

/// The text with one space after each piece.
fn spaced(text: &str) -> impl Iterator<Item = char> {
    text.split_whitespace().flat_map(|piece| piece.chars().chain([' ']))
}

fn straight(character: char) -> char {
    if matches!(character, '’' | '‘' | 'ʼ') { '\'' } else { character }
}

/// The text spaced, without its case, and with one kind of apostrophe.
fn loose(text: &str) -> impl Iterator<Item = char> {
    spaced(text).map(|character| match character {
        _ if character.is_ascii() => character.to_ascii_lowercase(),
        _ => folded(straight(character)),
    })
}

fn hash(text: &str) -> u64 {
    let mut hasher = FxHasher::default();
    loose(text).for_each(|character| hasher.write_u32(character.into()));
    hasher.finish()
}
