//! Numbers the letters so that those which an automaton treats alike share a number.

use rustc_hash::FxHashMap;

use crate::pattern::{Automaton, Label};

pub(super) struct Symbols<'a> {
    automaton: &'a Automaton,
    labels: Vec<Label>,
    ascii: [u32; 128],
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
            ascii: [0; 128],
            by_letter: FxHashMap::default(),
            by_labels: FxHashMap::default(),
            bits: 0,
        };
        symbols.ascii = std::array::from_fn(|code| symbols.of(char::from(code as u8)));
        // Other letters are numbered as they are met. This leaves room for one on each label.
        symbols.bits = symbols.by_labels.len().max(symbols.labels.len() + 1).ilog2() + 1;
        symbols
    }

    /// A number that only letters with the same symbols have, if there is room for them in one.
    #[inline]
    pub fn key(&mut self, letters: &str) -> Option<u64> {
        let bits = self.bits;
        let fits = |length: usize| length * (bits as usize) < u64::BITS as usize;
        if letters.is_ascii() {
            let push = |key: u64, byte: u8| key << bits | u64::from(self.ascii[usize::from(byte & 127)]);
            return fits(letters.len()).then(|| letters.bytes().fold(1, push));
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
