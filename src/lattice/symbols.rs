//! Numbers the letters so that those which an automaton treats alike share a number.

use rustc_hash::FxHashMap;

use crate::pattern::{Automaton, Label};

pub(super) struct Symbols<'a> {
    automaton: &'a Automaton,
    labels: Vec<Label>,
    /// Only the first half means anything. The rest spares a check on each byte.
    ascii: [u32; 256],
    by_letter: FxHashMap<char, u32>,
    by_labels: FxHashMap<Vec<Label>, u32>,
    /// The width of a symbol in a key.
    bits: u32,
}

impl<'a> Symbols<'a> {
    pub fn new(automaton: &'a Automaton) -> Self {
        let mut labels: Vec<Label> = automaton.graph.edge_weights().map(|step| step.label).collect();
        labels.sort_unstable();
        labels.dedup();
        let mut symbols = Self {
            automaton,
            labels,
            ascii: [0; 256],
            by_letter: FxHashMap::default(),
            by_labels: FxHashMap::default(),
            bits: 0,
        };
        (0..128).for_each(|code| symbols.ascii[usize::from(code)] = symbols.of(char::from(code)));
        // Other letters are numbered as they are met. This leaves room for one on each label.
        symbols.bits = symbols.by_labels.len().max(symbols.labels.len() + 1).ilog2() + 1;
        symbols
    }

    /// A number that only letters with the same symbols have, if there is room for them in one.
    #[inline(always)]
    pub fn key(&mut self, letters: &str) -> Option<u64> {
        let bits = self.bits;
        let fits = |length: usize| length * (bits as usize) < u64::BITS as usize;
        let push = |(key, seen): (u64, u8), byte: u8| {
            (key << bits | u64::from(self.ascii[usize::from(byte)]), seen | byte)
        };
        let (key, seen) = letters.bytes().fold((1, 0), push);
        if seen.is_ascii() {
            return fits(letters.len()).then_some(key);
        }
        let push = |key: u64, letter| {
            Some(self.of(letter))
                .filter(|symbol| symbol >> bits == 0)
                .map(|symbol| key << bits | u64::from(symbol))
        };
        letters.chars().try_fold(1, push).filter(|_| fits(letters.chars().count()))
    }

    fn of(&mut self, letter: char) -> u32 {
        *self.by_letter.entry(letter).or_insert_with(|| {
            let labels =
                self.labels.iter().copied().filter(|&label| self.automaton.letters(label).contains(letter));
            let next = self.by_labels.len() as u32;
            *self.by_labels.entry(labels.collect()).or_insert(next)
        })
    }
}
