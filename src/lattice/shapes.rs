//! Entries that an automaton cannot tell apart, as one shape. A large dictionary has far fewer
//! shapes than entries, and everything after this works on shapes.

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

id! {
/// A place in the spelling of a shape.
Cursor
}

impl Cursor {
    pub fn next(self) -> Self {
        Self::new(self.index() + 1)
    }
}

/// In `spellings`, marks the end of a word. The other bits are its shape.
const END: u32 = 1 << 31;

struct Shape {
    choice: Choice,
    /// Where its spelling starts.
    start: Cursor,
    /// The last of its entries, each of which knows the one before.
    last: EntryId,
}

pub(super) struct Shapes {
    shapes: Vec<Shape>,
    /// The letters of each shape's first entry, which stand for those of the others, and an end mark.
    spellings: Vec<u32>,
    previous: Vec<EntryId>,
}

impl Shapes {
    pub fn new(dictionary: &Dictionary, automaton: &Automaton, is_wanted: impl Fn(Category) -> bool) -> Self {
        let mut symbols = Symbols::new(automaton);
        let mut all = Self {
            shapes: Vec::new(),
            spellings: Vec::new(),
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
            let own = Choice { category, best: id, entries: 1 };
            if let Some(Shape { choice, last, .. }) = all.shapes.get_mut(found.index()) {
                choice.absorb(own, dictionary);
                all.previous[id] = std::mem::replace(last, id);
            } else {
                let start = Cursor::new(all.spellings.len());
                all.spellings.extend(letters.chars().map(u32::from));
                all.spellings.push(END | new.index() as u32);
                all.shapes.push(Shape { choice: own, start, last: id });
            }
        }
        all
    }

    pub fn starts(&self) -> impl Iterator<Item = Cursor> {
        self.shapes.iter().map(|shape| shape.start)
    }

    pub fn choice(&self, shape: ShapeId) -> &Choice {
        &self.shapes[shape].choice
    }

    /// The code of the letter at a cursor that has not reached an end.
    pub fn letter(&self, cursor: Cursor) -> u32 {
        self.spellings[cursor]
    }

    pub fn ending_at(&self, cursor: Cursor) -> Option<ShapeId> {
        let code = self.spellings[cursor];
        (code & END != 0).then_some(ShapeId::new((code & !END) as usize))
    }

    pub fn entries(&self, shape: ShapeId) -> impl Iterator<Item = EntryId> {
        let shape = &self.shapes[shape];
        std::iter::successors(Some(shape.last), |&entry| Some(self.previous[entry]))
            .take(shape.choice.entries as usize)
    }
}
