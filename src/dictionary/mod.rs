//! Words, interned and spelled. No word has an allocation of its own.

mod builder;
mod index;
mod piece;
mod print;
mod repeats;
pub(crate) mod split;
mod texts;
mod words;

use std::num::NonZeroU32;

pub(crate) use builder::{Builder, NewEntry};
pub(crate) use index::Index;
pub(crate) use print::Print;

use crate::id::id;
use crate::source::Span;
use texts::Texts;
use words::Words;

id! {
    /// A word, whatever its categories and spellings.
    WordId
}

id! {
    /// A usable word in one category with one spelling.
    EntryId
}

id! {
    /// A set of entries. The grammar has a name of the same number for each.
    Category
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Entry {
    pub word: WordId,
    pub category: Category,
    /// Positive, and not normalised.
    pub weight: f64,
}

/// The number of a spelling, counted from 1, or `None` for a word that is its own.
type Spelling = Option<NonZeroU32>;

/// An entry that cannot be used, since it has a letter that the alphabet lacks.
#[derive(Clone, Debug)]
pub(crate) struct ForeignEntry {
    pub word: WordId,
    pub category: Category,
    /// The first of `missing`.
    pub letter: char,
    pub missing: Vec<char>,
    pub span: Span,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Dictionary {
    words: Words,
    entries: Vec<Entry>,
    /// The spellings that differ from their words.
    spellings: Texts,
    /// Each entry's spelling, as far as the last that has one.
    spelled: Vec<Spelling>,
    foreign: Vec<ForeignEntry>,
    pub print: Print,
}

impl Dictionary {
    pub fn text(&self, word: WordId) -> &str {
        self.words.text(word)
    }

    /// The word with exactly this text.
    pub fn find(&self, text: &str) -> Option<WordId> {
        self.words.find(text)
    }

    pub fn entry(&self, entry: EntryId) -> &Entry {
        &self.entries[entry]
    }

    pub fn entries(&self) -> impl ExactSizeIterator<Item = (EntryId, &Entry)> {
        self.entries.iter().enumerate().map(|(index, entry)| (EntryId::new(index), entry))
    }

    /// The text of an entry's word.
    pub fn word(&self, entry: EntryId) -> &str {
        self.text(self.entries[entry].word)
    }

    #[inline(always)]
    pub fn letters(&self, entry: EntryId) -> &str {
        self.spelled_as(self.entries[entry].word, self.spelling(entry))
    }

    #[inline]
    fn spelling(&self, entry: EntryId) -> Spelling {
        self.spelled.get(entry.index()).copied().flatten()
    }

    #[inline(always)]
    fn spelled_as(&self, word: WordId, spelling: Spelling) -> &str {
        match spelling {
            Some(number) => self.spellings.get(number.get() as usize - 1),
            None => self.words.text(word),
        }
    }

    #[inline(always)]
    fn push(&mut self, entry: Entry, spelling: Spelling) {
        if spelling.is_some() {
            self.spelled.resize(self.entries.len(), None);
            self.spelled.push(spelling);
        }
        self.entries.push(entry);
    }

    pub fn foreign(&self) -> &[ForeignEntry] {
        &self.foreign
    }

    /// A copy with one more word, which is spelled as it is written, in each of the categories.
    pub fn with_word(&self, text: &str, categories: impl IntoIterator<Item = Category>) -> Self {
        let mut copy = self.clone();
        let word = copy.words.intern(text);
        copy.entries.extend(categories.into_iter().map(|category| Entry { word, category, weight: 1.0 }));
        copy
    }

    /// The heavier entry, or at equal weights the word that comes first.
    #[inline(always)]
    pub fn better(&self, first: EntryId, second: EntryId) -> EntryId {
        let (one, other) = (&self.entries[first], &self.entries[second]);
        let by_weight = other.weight.total_cmp(&one.weight);
        let order = if by_weight.is_eq() { self.words.order(one.word, other.word) } else { by_weight };
        if order.is_le() { first } else { second }
    }
}
