//! The distinct words, each with a number.

use std::cmp::Ordering;
use std::hash::BuildHasher;
use std::ops::Range;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::WordId;
use super::texts::Texts;

/// After this many searches in the sorted run, hashing its words is the cheaper way.
const MOST_SEARCHES: usize = 1000;

/// Word lists tend to be sorted, and a word that comes after all before it is new. So the latest
/// run of words in rising order is kept out of the hash table, and searched only when need be.
#[derive(Clone, Debug, Default)]
pub(super) struct Words {
    texts: Texts,
    run: Range<usize>,
    searches: usize,
    others: HashTable<WordId>,
}

impl Words {
    pub fn reserve(&mut self, words: usize, bytes: usize) {
        self.close_run();
        self.texts.reserve(words, bytes);
    }

    pub fn text_length(&self) -> usize {
        self.texts.total_bytes()
    }

    #[inline]
    pub fn text(&self, word: WordId) -> &str {
        self.texts.get(word.index())
    }

    /// By code points.
    #[inline(always)]
    pub fn order(&self, first: WordId, second: WordId) -> Ordering {
        if self.run.contains(&first.index()) && self.run.contains(&second.index()) {
            return first.cmp(&second);
        }
        self.bytes(first).cmp(self.bytes(second))
    }

    pub fn find(&self, text: &str) -> Option<WordId> {
        self.find_other(text).or_else(|| self.find_in_run(text))
    }

    #[inline(always)]
    pub fn intern(&mut self, text: &str) -> WordId {
        let new = WordId::new(self.texts.len());
        let last = self.run.clone().next_back().map(WordId::new);
        let order = last.map_or(Ordering::Less, |last| self.bytes(last).cmp(text.as_bytes()));
        match last {
            Some(last) if order.is_eq() => last,
            _ if order.is_gt() || self.run.end != new.index() => self.intern_out_of_order(text),
            _ => {
                if !self.others.is_empty()
                    && let Some(known) = self.find_other(text)
                {
                    return known;
                }
                self.texts.push(text);
                self.run.end += 1;
                new
            }
        }
    }

    fn intern_out_of_order(&mut self, text: &str) -> WordId {
        self.searches += usize::from(!self.run.is_empty());
        if self.searches == MOST_SEARCHES {
            let room = self.texts.capacity() - self.others.len();
            self.others.reserve(room, |&word| hash_of(&self.texts, word));
            self.close_run();
            // The words are not sorted, so no new run begins.
            self.run = 0..0;
        }
        self.find(text).unwrap_or_else(|| {
            let new = WordId::new(self.texts.len());
            self.texts.push(text);
            self.hash(new);
            new
        })
    }

    /// Hashes the words of the run, and starts a new one.
    fn close_run(&mut self) {
        let next = self.texts.len();
        std::mem::replace(&mut self.run, next..next).for_each(|word| self.hash(WordId::new(word)));
        self.searches = 0;
    }

    #[inline]
    fn bytes(&self, word: WordId) -> &[u8] {
        self.texts.bytes(word.index())
    }

    fn find_in_run(&self, text: &str) -> Option<WordId> {
        let mut left = self.run.clone();
        while !left.is_empty() {
            let middle = left.start.midpoint(left.end);
            match self.texts.bytes(middle).cmp(text.as_bytes()) {
                Ordering::Less => left.start = middle + 1,
                Ordering::Equal => return Some(WordId::new(middle)),
                Ordering::Greater => left.end = middle,
            }
        }
        None
    }

    fn find_other(&self, text: &str) -> Option<WordId> {
        let text = text.as_bytes();
        self.others.find(FxBuildHasher.hash_one(text), |&word| self.bytes(word) == text).copied()
    }

    fn hash(&mut self, word: WordId) {
        let hash = |&word: &WordId| hash_of(&self.texts, word);
        self.others.insert_unique(hash(&word), word, hash);
    }
}

fn hash_of(texts: &Texts, word: WordId) -> u64 {
    FxBuildHasher.hash_one(texts.bytes(word.index()))
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::oracle::for_all;

    #[test]
    fn numbers_and_orders_words_whether_or_not_their_files_are_sorted() {
        let file = (vec(0..3000u32, 0..2500), any::<bool>(), any::<bool>());
        for_all(60, vec(file, 1..4), |files| {
            let (mut words, mut expected) = (Words::default(), BTreeMap::new());
            for (numbers, is_sorted, is_announced) in files {
                let mut texts: Vec<String> = numbers.iter().map(u32::to_string).collect();
                if is_sorted {
                    texts.sort();
                }
                if is_announced {
                    words.reserve(texts.len(), 0);
                }
                for text in texts {
                    let next = WordId::new(expected.len());
                    assert_eq!(words.intern(&text), *expected.entry(text).or_insert(next));
                }
            }
            assert!(
                expected
                    .iter()
                    .all(|(text, &word)| words.find(text) == Some(word) && words.text(word) == text)
            );
            assert!(expected.values().is_sorted_by(|&&a, &&b| words.order(a, b).is_lt()));
            assert_eq!(words.find("x"), None);
        });
    }
}
