//! A set of states as a row of bits.

use std::ops::Range;

use super::kernel::Kernel;

const BITS: usize = u64::BITS as usize;

/// Only the words from the lowest state to the highest are stored, so a row of short spans is
/// short however long the pattern is. The first and the last word are never zero.
#[derive(Clone, Debug, Default)]
pub(crate) struct Row {
    first: usize,
    words: Vec<u64>,
}

impl Row {
    pub const EMPTY: &Self = &Self { first: 0, words: Vec::new() };

    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    pub fn len(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Takes time in proportion to the smaller of the two.
    pub fn has_more_than(&self, other: &Self) -> bool {
        let mut mine = self.iter();
        other.iter().all(|_| mine.next().is_some()) && mine.next().is_some()
    }

    /// How many states the stored words could hold.
    pub fn width(&self) -> usize {
        self.words.len() * BITS
    }

    pub fn bytes(&self) -> usize {
        self.words.capacity() * size_of::<u64>()
    }

    pub fn contains(&self, state: usize) -> bool {
        self.words
            .get((state / BITS).wrapping_sub(self.first))
            .is_some_and(|word| word >> (state % BITS) & 1 == 1)
    }

    pub fn last(&self) -> Option<usize> {
        self.words.last().map(|word| self.window().end * BITS - 1 - word.leading_zeros() as usize)
    }

    /// The states in rising order.
    pub fn iter(&self) -> impl Iterator<Item = usize> {
        let (mut words, mut bits, mut base) = (self.window().zip(&self.words), 0u64, 0);
        std::iter::from_fn(move || {
            while bits == 0 {
                let (index, &word) = words.next()?;
                (base, bits) = (index * BITS, word);
            }
            let state = base + bits.trailing_zeros() as usize;
            bits &= bits - 1;
            Some(state)
        })
    }

    pub fn clear(&mut self) {
        self.words.clear();
    }

    /// Keeps this row's allocation.
    pub fn set_to(&mut self, other: &Self) {
        self.first = other.first;
        self.words.clear();
        self.words.extend_from_slice(&other.words);
    }

    pub fn insert(&mut self, state: usize) {
        self.cover(state / BITS..state / BITS + 1);
        self.words[state / BITS - self.first] |= 1 << (state % BITS);
    }

    #[inline]
    pub fn add(&mut self, other: &Self, kernel: Kernel) {
        if self.is_empty() {
            self.set_to(other);
        } else if !other.is_empty() {
            self.cover(other.window());
            self.combine(other, kernel.or, |a, b| a | b);
        }
    }

    #[inline]
    pub fn remove(&mut self, other: &Self, kernel: Kernel) {
        self.combine(other, kernel.and_not, |a, b| a & !b);
        self.trim();
    }

    /// Makes this row the states that are in both of two others.
    #[inline]
    pub fn set_to_common(&mut self, first: &Self, second: &Self, kernel: Kernel) {
        let shared = first.shared_window(second);
        self.first = shared.start;
        self.words.clear();
        if !shared.is_empty() {
            self.words.extend_from_slice(&first.words[shared.start - first.first..shared.end - first.first]);
            self.combine(second, kernel.and, |a, b| a & b);
            self.trim();
        }
    }

    fn window(&self) -> Range<usize> {
        self.first..self.first + self.words.len()
    }

    fn shared_window(&self, other: &Self) -> Range<usize> {
        self.first.max(other.first)..self.window().end.min(other.window().end)
    }

    /// One word is not worth a call into the kernel.
    #[inline(always)]
    fn combine(&mut self, other: &Self, many: fn(&mut [u64], &[u64]), one: impl Fn(u64, u64) -> u64) {
        let shared = self.shared_window(other);
        if shared.is_empty() {
            return;
        }
        let target = &mut self.words[shared.start - self.first..shared.end - self.first];
        match (target, &other.words[shared.start - other.first..shared.end - other.first]) {
            ([target], [other]) => *target = one(*target, *other),
            (target, other) => many(target, other),
        }
    }

    #[inline]
    fn cover(&mut self, window: Range<usize>) {
        if self.is_empty() {
            self.first = window.start;
        }
        if window.start < self.first {
            self.words.splice(0..0, std::iter::repeat_n(0, self.first - window.start));
            self.first = window.start;
        }
        if window.end > self.window().end {
            self.words.resize(window.end - self.first, 0);
        }
    }

    #[inline]
    fn trim(&mut self) {
        if self.words.last() == Some(&0) {
            self.words.truncate(self.words.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1));
        }
        if self.words.first() == Some(&0) {
            let zeros = self.words.iter().take_while(|&&word| word == 0).count();
            self.words.drain(..zeros);
            self.first += zeros;
        }
    }
}

impl PartialEq for Row {
    fn eq(&self, other: &Self) -> bool {
        self.words == other.words && (self.first == other.first || self.is_empty())
    }
}
