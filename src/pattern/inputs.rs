//! What the automata read. Letters that no part of the pattern tells apart are one symbol.
//!
//! If the pattern speaks of words, an input is a symbol with two flags: first and last of its word.
//! Word boundaries are then regular, and `word(P)`, `&` and `!` are ordinary operations.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Form, LetterSet, Pattern};
use crate::alphabet::Alphabet;

pub(super) type Input = u32;

const FIRST: Input = 1;
const LAST: Input = 2;
const FLAG_BITS: u32 = 2;

#[derive(Debug)]
pub(super) struct Inputs {
    /// The letters of each symbol. With no alphabet, the last symbol has none listed, and stands
    /// for all the letters that the pattern does not name.
    symbols: Vec<Vec<char>>,
    flag_bits: u32,
}

impl Inputs {
    pub fn new(patterns: &[Pattern], alphabet: &Alphabet) -> Self {
        let mut sets: Vec<&LetterSet> = Vec::new();
        let mut flag_bits = 0;
        for pattern in patterns {
            pattern.walk(&mut |form| match form {
                Form::Letter(set) => sets.push(set),
                Form::Runs { classes, .. } => sets.extend(classes),
                Form::Word(_) => flag_bits = FLAG_BITS,
                _ => {}
            });
        }
        let mut seen = FxHashSet::default();
        sets.retain(|set| seen.insert(*set));
        let mut memberships: FxHashMap<char, Vec<usize>> = FxHashMap::default();
        for (index, set) in sets.iter().enumerate() {
            set.letters.iter().for_each(|&letter| memberships.entry(letter).or_default().push(index));
        }
        let letters: BTreeSet<char> =
            alphabet.letters().map_or_else(|| memberships.keys().copied().collect(), Iterator::collect);
        let mut symbols: Vec<Vec<char>> = Vec::new();
        let mut symbol_of_sets = FxHashMap::default();
        for letter in letters {
            let symbol = *symbol_of_sets.entry(memberships.get(&letter)).or_insert(symbols.len());
            symbols.resize(symbols.len().max(symbol + 1), Vec::new());
            symbols[symbol].push(letter);
        }
        if alphabet.letters().is_none() {
            symbols.push(Vec::new());
        }
        Self { symbols, flag_bits }
    }

    pub fn count(&self) -> Input {
        (self.symbols.len() as Input) << self.flag_bits
    }

    pub fn sees_words(&self) -> bool {
        self.flag_bits > 0
    }

    pub fn symbol(&self, input: Input) -> usize {
        (input >> self.flag_bits) as usize
    }

    pub fn of_letter(&self, letter: char, is_first: bool, is_last: bool) -> Input {
        let symbol = self.symbols.iter().position(|letters| letters.binary_search(&letter).is_ok());
        let flags = if self.sees_words() {
            (Input::from(is_first) * FIRST) | (Input::from(is_last) * LAST)
        } else {
            0
        };
        (symbol.unwrap_or(self.symbols.len() - 1) as Input) << self.flag_bits | flags
    }

    pub fn is_first(input: Input) -> bool {
        input & FIRST != 0
    }

    pub fn is_last(input: Input) -> bool {
        input & LAST != 0
    }

    /// The same input, whether or not it starts a word.
    pub fn without_first(input: Input) -> Input {
        input & !FIRST
    }

    /// The inputs whose letters are in the set, in order.
    pub fn matching(&self, set: &LetterSet) -> Vec<Input> {
        let is_in = |&input: &Input| {
            self.symbols[self.symbol(input)].first().map_or(set.negated, |&letter| set.contains(letter))
        };
        (0..self.count()).filter(is_in).collect()
    }

    /// The letters of some symbols, given in order.
    pub fn letters_of(&self, symbols: &[usize]) -> LetterSet {
        let has_the_rest = symbols.last().is_some_and(|&last| self.symbols[last].is_empty());
        if has_the_rest {
            let others = (0..self.symbols.len()).filter(|symbol| symbols.binary_search(symbol).is_err());
            return LetterSet::new(others.flat_map(|symbol| self.symbols[symbol].iter().copied()), true);
        }
        LetterSet::new(symbols.iter().flat_map(|&symbol| self.symbols[symbol].iter().copied()), false)
    }
}
