//! The distinct words, each with a number.

use std::cmp::Ordering;
use std::hash::BuildHasher;
use std::ops::Range;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::WordId;

/// After this many searches in the sorted run, hashing its words is the cheaper way.
const MOST_SEARCHES: usize = 1000;

/// A stretch of the text.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stretch {
    start: u32,
    end: u32,
}

/// Word lists tend to be sorted, and a word that comes after all before it is new. So the latest
/// run of words in rising order is kept out of the hash table, and searched only when need be.
#[derive(Clone, Debug, Default)]
pub(super) struct Words {
    /// Every word, and every spelling that differs from its word.
    text: String,
    stretches: Vec<Stretch>,
    run: Range<usize>,
    searches: usize,
    others: HashTable<WordId>,
}

impl Words {
    pub fn reserve(&mut self, words: usize, bytes: usize) {
        self.close_run();
        self.text.reserve(bytes);
        self.stretches.reserve(words);
    }

    pub fn text_length(&self) -> usize {
        self.text.len()
    }

    pub fn stretch(&self, word: WordId) -> Stretch {
        self.stretches[word]
    }

    #[inline]
    pub fn at(&self, stretch: Stretch) -> &str {
        &self.text[stretch.start as usize..stretch.end as usize]
    }

    #[inline]
    pub fn store(&mut self, piece: &str) -> Stretch {
        let start = self.text.len() as u32;
        self.text.push_str(piece);
        Stretch { start, end: self.text.len() as u32 }
    }

    /// By code points.
    #[inline]
    pub fn order(&self, first: WordId, second: WordId) -> Ordering {
        if self.run.contains(&first.index()) && self.run.contains(&second.index()) {
            return first.cmp(&second);
        }
        self.bytes(first).cmp(self.bytes(second))
    }

    pub fn find(&self, text: &str) -> Option<WordId> {
        let in_run =
            || self.stretches[self.run.clone()].binary_search_by(|&stretch| self.at(stretch).cmp(text));
        self.find_other(text).or_else(|| in_run().ok().map(|index| WordId::new(self.run.start + index)))
    }

    #[inline]
    pub fn intern(&mut self, text: &str) -> WordId {
        let new = WordId::new(self.stretches.len());
        let last = self.run.clone().next_back().map(WordId::new);
        let order = last.map_or(Ordering::Less, |last| self.bytes(last).cmp(text.as_bytes()));
        let extends_run = order.is_lt() && self.run.end == new.index();
        let known = match order {
            Ordering::Equal => last,
            _ if extends_run || self.run.is_empty() => self.find_other(text),
            _ => self.search(text),
        };
        known.unwrap_or_else(|| {
            let stretch = self.store(text);
            self.stretches.push(stretch);
            if extends_run {
                self.run.end += 1
            } else {
                self.hash(new)
            }
            new
        })
    }

    fn search(&mut self, text: &str) -> Option<WordId> {
        self.searches += 1;
        if self.searches == MOST_SEARCHES {
            self.others.reserve(self.stretches.capacity() - self.others.len(), |&word| {
                hash_of(&self.text, self.stretches[word])
            });
            self.close_run();
            // The words are not sorted, so no new run begins.
            self.run = 0..0;
        }
        self.find(text)
    }

    /// Hashes the words of the run, and starts a new one.
    fn close_run(&mut self) {
        let next = self.stretches.len();
        std::mem::replace(&mut self.run, next..next).for_each(|word| self.hash(WordId::new(word)));
        self.searches = 0;
    }

    #[inline]
    fn bytes(&self, word: WordId) -> &[u8] {
        let Stretch { start, end } = self.stretches[word];
        &self.text.as_bytes()[start as usize..end as usize]
    }

    #[inline]
    fn find_other(&self, text: &str) -> Option<WordId> {
        if self.others.is_empty() {
            return None;
        }
        self.others.find(FxBuildHasher.hash_one(text), |&word| self.bytes(word) == text.as_bytes()).copied()
    }

    fn hash(&mut self, word: WordId) {
        let hash = |&word: &WordId| hash_of(&self.text, self.stretches[word]);
        self.others.insert_unique(hash(&word), word, hash);
    }
}

fn hash_of(text: &str, stretch: Stretch) -> u64 {
    FxBuildHasher.hash_one(&text[stretch.start as usize..stretch.end as usize])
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
                    .all(|(text, &word)| words.find(text) == Some(word)
                        && words.at(words.stretch(word)) == text)
            );
            assert!(expected.values().is_sorted_by(|&&a, &&b| words.order(a, b).is_lt()));
            assert_eq!(words.find("x"), None);
        });
    }
}
