//! The first words of a sentence, shared with every other that starts alike.

use std::cmp::Ordering;
use std::sync::Arc;

use crate::dictionary::WordId;

/// Ordered word by word, in code points.
#[derive(Clone, Default)]
pub(super) struct Prefix<'a>(Option<Arc<Link<'a>>>);

struct Link<'a> {
    before: Prefix<'a>,
    word: WordId,
    text: &'a str,
    length: usize,
}

impl<'a> Prefix<'a> {
    pub fn with(&self, word: WordId, text: &'a str) -> Self {
        Self(Some(Arc::new(Link { before: self.clone(), word, text, length: self.len() + 1 })))
    }

    pub fn words(&self) -> Vec<WordId> {
        let mut words: Vec<_> = self.links().map(|link| link.word).collect();
        words.reverse();
        words
    }

    fn len(&self) -> usize {
        self.0.as_ref().map_or(0, |link| link.length)
    }

    /// From the last word to the first.
    fn links(&self) -> impl Iterator<Item = &Link<'a>> {
        std::iter::successors(self.0.as_deref(), |link| link.before.0.as_deref())
    }
}

impl Ord for Prefix<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        let shared = self.len().min(other.len());
        let pairs = self.links().skip(self.len() - shared).zip(other.links().skip(other.len() - shared));
        let parting = pairs.take_while(|&(own, others)| !std::ptr::eq(own, others)).last();
        parting
            .map_or(Ordering::Equal, |(own, others)| own.text.cmp(others.text))
            .then(self.len().cmp(&other.len()))
    }
}

impl PartialOrd for Prefix<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Prefix<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Prefix<'_> {}

/// By a loop, as a long sentence would overflow the stack.
impl Drop for Prefix<'_> {
    fn drop(&mut self) {
        let mut next = self.0.take();
        while let Some(mut link) = next.and_then(Arc::into_inner) {
            next = link.before.0.take();
        }
    }
}
