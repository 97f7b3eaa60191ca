//! Entries that an automaton cannot tell apart, as one shape. A large dictionary has far fewer
//! shapes than entries, and everything after this works on shapes.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::Choice;
use super::symbols::Symbols;
use crate::dictionary::{Category, Dictionary, Entry, EntryId};
use crate::id::id;
use crate::pattern::Automaton;

id! {
    /// The entries of one category whose letters the automaton treats alike.
    ShapeId
}

struct Shape {
    choice: Choice,
    /// In `letters`.
    letters: Range<u32>,
    /// The last of its entries, each of which knows the one before.
    last: EntryId,
}

pub(super) struct Shapes {
    shapes: Vec<Shape>,
    /// The letters of each shape's first entry, which stand for those of the others.
    letters: Vec<char>,
    previous: Vec<EntryId>,
}

impl Shapes {
    pub fn new(dictionary: &Dictionary, automaton: &Automaton, is_wanted: impl Fn(Category) -> bool) -> Self {
        let mut symbols = Symbols::new(automaton);
        let mut all = Self {
            shapes: Vec::new(),
            letters: Vec::new(),
            previous: Vec::with_capacity(dictionary.entries().len()),
        };
        // For each category that is wanted, its shapes by their keys.
        let mut known: Vec<Option<FxHashMap<u64, ShapeId>>> = Vec::new();
        for (id, &Entry { category, .. }) in dictionary.entries() {
            all.previous.push(id);
            while known.len() <= category.index() {
                known.push(is_wanted(Category::new(known.len())).then(FxHashMap::default));
            }
            let Some(known) = &mut known[category] else { continue };
            let (letters, new) = (dictionary.letters(id), ShapeId::new(all.shapes.len()));
            // A word too long for a key seldom has a twin, and loses nothing by being alone.
            let found = symbols.key(letters).map_or(new, |key| *known.entry(key).or_insert(new));
            if let Some(Shape { choice, last, .. }) = all.shapes.get_mut(found.index()) {
                *choice = Choice {
                    category,
                    best: dictionary.better(choice.best, id),
                    entries: choice.entries + 1,
                };
                all.previous[id] = std::mem::replace(last, id);
            } else {
                let start = all.letters.len() as u32;
                all.letters.extend(letters.chars());
                let choice = Choice { category, best: id, entries: 1 };
                all.shapes.push(Shape { choice, letters: start..all.letters.len() as u32, last: id });
            }
        }
        all
    }

    pub fn ids(&self) -> impl Iterator<Item = ShapeId> + use<> {
        (0..self.shapes.len()).map(ShapeId::new)
    }

    pub fn choice(&self, shape: ShapeId) -> &Choice {
        &self.shapes[shape].choice
    }

    pub fn letters(&self, shape: ShapeId) -> &[char] {
        let Range { start, end } = self.shapes[shape].letters;
        &self.letters[start as usize..end as usize]
    }

    pub fn entries(&self, shape: ShapeId) -> impl Iterator<Item = EntryId> {
        let shape = &self.shapes[shape];
        std::iter::successors(Some(shape.last), |&entry| Some(self.previous[entry]))
            .take(shape.choice.entries as usize)
    }
}
