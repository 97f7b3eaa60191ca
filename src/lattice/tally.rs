//! Merges choices by category.

use std::ops::Range;

use super::Choice;
use crate::dictionary::Dictionary;

/// Lists of choices, end to end.
#[derive(Default)]
pub(super) struct Tally {
    pub all: Vec<Choice>,
    /// For each category, its place in the list being made. Stale places are told by what is there.
    places: Vec<u32>,
}

impl Tally {
    /// Adds a list with one choice for each category of these, in order, and says where it is.
    #[inline]
    pub fn add(&mut self, choices: impl Iterator<Item = Choice>, dictionary: &Dictionary) -> Range<usize> {
        let start = self.all.len();
        for choice in choices {
            if self.places.len() <= choice.category.index() {
                self.places.resize(choice.category.index() + 1, 0);
            }
            let place = &mut self.places[choice.category];
            match self.all.get_mut(start + *place as usize) {
                Some(kept) if kept.category == choice.category => kept.absorb(choice, dictionary),
                _ => {
                    *place = (self.all.len() - start) as u32;
                    self.all.push(choice);
                }
            }
        }
        self.all[start..].sort_unstable_by_key(|choice| choice.category);
        start..self.all.len()
    }
}
