//! A set of states as a row of bits.

use std::ops::Range;

use super::kernel::Kernel;
use crate::bits::{self, BITS};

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
        count(&self.words)
    }

    /// Like comparing `len`, but stops counting as soon as it can.
    pub fn has_at_least(&self, count: usize) -> bool {
        let mut totals = self.words.iter().scan(0, |total, word| {
            *total += word.count_ones() as usize;
            Some(*total)
        });
        count == 0 || totals.any(|total| total >= count)
    }

    /// How many states are in just one of the two rows.
    pub fn distance(&self, other: &Self, kernel: Kernel) -> usize {
        let shared = self.shared_window(other);
        if shared.is_empty() {
            return self.len() + other.len();
        }
        let outside = |row: &Self| {
            count(&row.words[..shared.start - row.first]) + count(&row.words[shared.end - row.first..])
        };
        outside(self)
            + outside(other)
            + (kernel.differences)(self.words_in(shared.clone()), other.words_in(shared))
    }

    /// How many states the stored words could hold.
    pub fn width(&self) -> usize {
        self.words.len() * BITS
    }

    pub fn bytes(&self) -> usize {
        self.words.capacity() * size_of::<u64>()
    }

    pub fn contains(&self, state: usize) -> bool {
        bits::contains(&self.words, state.wrapping_sub(self.first * BITS))
    }

    pub fn last(&self) -> Option<usize> {
        self.words.last().map(|word| self.window().end * BITS - 1 - word.leading_zeros() as usize)
    }

    /// The states in rising order.
    pub fn iter(&self) -> impl Iterator<Item = usize> {
        let base = self.first * BITS;
        bits::members(&self.words).map(move |number| base + number)
    }

    pub fn clear(&mut self) {
        self.words.clear();
    }

    /// Keeps this row's allocation.
    pub fn set_to(&mut self, other: &Self) {
        self.set_words(other.first, &other.words);
    }

    #[inline]
    pub fn insert(&mut self, state: usize) {
        if (state / BITS).wrapping_sub(self.first) >= self.words.len() {
            self.cover(state / BITS..state / BITS + 1);
        }
        self.words[state / BITS - self.first] |= 1 << (state % BITS);
    }

    #[inline(always)]
    pub fn add(&mut self, other: &Self, kernel: Kernel) {
        if other.is_empty() {
            return;
        }
        if self.is_empty() {
            return self.set_to(other);
        }
        if other.first < self.first || other.window().end > self.window().end {
            self.cover(other.window());
        }
        let start = other.first - self.first;
        combine(&mut self.words[start..start + other.words.len()], &other.words, kernel.or, |a, b| a | b);
    }

    #[inline(always)]
    pub fn remove(&mut self, other: &Self, kernel: Kernel) {
        let shared = self.shared_window(other);
        if !shared.is_empty() {
            let target = &mut self.words[shared.start - self.first..shared.end - self.first];
            combine(target, other.words_in(shared), kernel.and_not, |a, b| a & !b);
            self.trim();
        }
    }

    /// Makes this row the states that are in both of two others.
    #[inline(always)]
    pub fn set_to_common(&mut self, first: &Self, second: &Self, kernel: Kernel) {
        let shared = first.shared_window(second);
        if shared.is_empty() {
            return self.clear();
        }
        self.set_words(shared.start, first.words_in(shared.clone()));
        combine(&mut self.words, second.words_in(shared), kernel.and, |a, b| a & b);
        self.trim();
    }

    fn window(&self) -> Range<usize> {
        self.first..self.first + self.words.len()
    }

    fn shared_window(&self, other: &Self) -> Range<usize> {
        self.first.max(other.first)..self.window().end.min(other.window().end)
    }

    fn words_in(&self, window: Range<usize>) -> &[u64] {
        &self.words[window.start - self.first..window.end - self.first]
    }

    #[inline(always)]
    fn set_words(&mut self, first: usize, words: &[u64]) {
        self.first = first;
        self.words.clear();
        match *words {
            [only] => self.words.push(only),
            _ => self.words.extend_from_slice(words),
        }
    }

    #[inline(never)]
    fn cover(&mut self, window: Range<usize>) {
        if self.is_empty() {
            self.first = window.start;
        }
        let (before, length) = (self.first.saturating_sub(window.start), self.words.len());
        let end = window.end.max(self.window().end);
        self.first -= before;
        self.words.resize(end - self.first, 0);
        if before > 0 {
            self.words.copy_within(..length, before);
            self.words[..before].fill(0);
        }
    }

    #[inline(always)]
    fn trim(&mut self) {
        while self.words.last() == Some(&0) {
            self.words.pop();
        }
        if self.words.first() == Some(&0) {
            let zeros = self.words.iter().take_while(|&&word| word == 0).count();
            self.words.drain(..zeros);
            self.first += zeros;
        }
    }
}

fn count(words: &[u64]) -> usize {
    words.iter().map(|word| word.count_ones() as usize).sum()
}

/// A word or two are not worth a call into the kernel.
#[inline(always)]
fn combine(target: &mut [u64], other: &[u64], many: fn(&mut [u64], &[u64]), one: impl Fn(u64, u64) -> u64) {
    match (target, other) {
        ([a], [b]) => *a = one(*a, *b),
        ([a, c], [b, d]) => (*a, *c) = (one(*a, *b), one(*c, *d)),
        (target, other) => many(target, other),
    }
}

impl PartialEq for Row {
    fn eq(&self, other: &Self) -> bool {
        self.words == other.words && (self.first == other.first || self.is_empty())
    }
}
