//! Words, interned and spelled. No word has an allocation of its own.

mod builder;

pub(crate) use builder::{Builder, NewEntry};

use crate::id::id;
use crate::source::Span;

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

/// A stretch of the dictionary's text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Stretch {
    start: u32,
    end: u32,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Entry {
    pub word: WordId,
    pub category: Category,
    /// Positive, and not normalised.
    pub weight: f64,
    letters: Stretch,
}

/// An entry that cannot be used, since it has a letter that the alphabet lacks.
#[derive(Debug)]
pub(crate) struct ForeignEntry {
    pub word: WordId,
    pub category: Category,
    pub letter: char,
    pub span: Span,
}

#[derive(Debug, Default)]
pub(crate) struct Dictionary {
    /// Every word, and every spelling that differs from its word.
    text: String,
    words: Vec<Stretch>,
    entries: Vec<Entry>,
    foreign: Vec<ForeignEntry>,
}

impl Dictionary {
    #[inline]
    fn at(&self, stretch: Stretch) -> &str {
        &self.text[stretch.start as usize..stretch.end as usize]
    }

    #[inline]
    fn bytes(&self, stretch: Stretch) -> &[u8] {
        &self.text.as_bytes()[stretch.start as usize..stretch.end as usize]
    }

    #[inline]
    pub fn text(&self, word: WordId) -> &str {
        self.at(self.words[word])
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

    #[inline]
    pub fn letters(&self, entry: EntryId) -> &str {
        self.at(self.entries[entry].letters)
    }

    pub fn foreign(&self) -> &[ForeignEntry] {
        &self.foreign
    }

    /// The heavier entry, or at equal weights the word that comes first.
    #[inline]
    pub fn better(&self, first: EntryId, second: EntryId) -> EntryId {
        let (one, other) = (&self.entries[first], &self.entries[second]);
        let bytes = |entry: &Entry| self.bytes(self.words[entry.word]);
        // Words mostly differ within a letter or two, which a loop finds sooner than `memcmp`.
        if other.weight.total_cmp(&one.weight).then_with(|| bytes(one).iter().cmp(bytes(other))).is_le() {
            first
        } else {
            second
        }
    }
}
