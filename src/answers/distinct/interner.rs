//! Numbers values in the order that they are first seen, which is the same on every platform.

use std::hash::{BuildHasher, Hash};

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

pub(super) struct Interner<T> {
    values: Vec<T>,
    numbers: HashTable<u32>,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self { values: Vec::new(), numbers: HashTable::new() }
    }
}

impl<T: Hash + Eq> Interner<T> {
    pub fn number(&mut self, value: T) -> usize {
        let values = &self.values;
        let entry = self.numbers.entry(
            FxBuildHasher.hash_one(&value),
            |&number| values[number as usize] == value,
            |&number| FxBuildHasher.hash_one(&values[number as usize]),
        );
        let number = *entry.or_insert(values.len() as u32).get() as usize;
        if number == values.len() {
            self.values.push(value);
        }
        number
    }

    pub fn get(&self, number: usize) -> &T {
        &self.values[number]
    }

    pub fn into_values(self) -> Vec<T> {
        self.values
    }
}
