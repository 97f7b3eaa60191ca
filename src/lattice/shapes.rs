//! Entries that an automaton cannot tell apart, as one shape. A large dictionary has far fewer
//! shapes than entries, and everything after this works on shapes.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::Choice;
use super::symbols::Symbols;
use super::tally::Tally;
use crate::dictionary::{Category, Dictionary, Entry, EntryId};
use crate::id::id;
use crate::pattern::{Automaton, LetterSet};

id! {
    /// The entries whose letters the automaton treats alike.
    ShapeId
}

id! {
    /// A place in the spelling of a shape.
    Cursor
}

/// In `spellings`, marks the end of a word. The other bits are its shape.
const END: u32 = 1 << 31;

struct Shape {
    /// The last of its entries, each of which knows the one before. The first knows itself.
    last: EntryId,
    /// In `choices`: its entries by category. Empty until some walk reaches its end.
    choices: Range<u32>,
}

pub(super) struct Shapes {
    shapes: Vec<Shape>,
    /// The letters of each shape's first entry, which stand for those of the others, and an end mark.
    spellings: Vec<u32>,
    previous: Vec<EntryId>,
    choices: Tally,
    /// No word has more letters.
    pub longest: usize,
}

impl Shapes {
    /// Also gives where the spelling of each shape starts.
    pub fn new(
        dictionary: &Dictionary,
        automaton: &Automaton,
        is_wanted: impl Fn(Category) -> bool,
    ) -> (Self, Vec<Cursor>) {
        let mut symbols = Symbols::new(automaton);
        let (mut shapes, mut spellings, mut starts) = (Vec::<Shape>::new(), Vec::new(), Vec::new());
        let mut known: FxHashMap<u64, ShapeId> = FxHashMap::default();
        let mut latest: Option<(&str, ShapeId)> = None;
        let mut longest = 0;
        let link = |(id, entry): (EntryId, &Entry)| {
            if !is_wanted(entry.category) {
                return id;
            }
            let (letters, new) = (dictionary.letters(id), ShapeId::new(shapes.len()));
            let shape = match latest {
                // A word's entries tend to stand together.
                Some((same, shape)) if std::ptr::eq(same, letters) => shape,
                // A word too long for a key seldom has a twin, and loses nothing by being alone.
                _ => symbols.key(letters).map_or(new, |key| *known.entry(key).or_insert(new)),
            };
            latest = Some((letters, shape));
            if shape == new {
                longest = letters.len().max(longest);
                starts.push(Cursor::new(spellings.len()));
                if letters.is_ascii() {
                    spellings.extend(letters.bytes().map(u32::from));
                } else {
                    spellings.extend(letters.chars().map(u32::from));
                }
                spellings.push(END | new.index() as u32);
                shapes.push(Shape { last: id, choices: 0..0 });
            }
            std::mem::replace(&mut shapes[shape].last, id)
        };
        let previous = dictionary.entries().map(link).collect();
        (Self { shapes, spellings, previous, choices: Tally::default(), longest }, starts)
    }

    /// Works out a shape's choices, if that has not been done.
    pub fn tally(&mut self, shape: ShapeId, dictionary: &Dictionary) {
        let Shape { last, choices } = &mut self.shapes[shape];
        if choices.start == choices.end {
            let own = |best| Choice { category: dictionary.entry(best).category, best, entries: 1 };
            let added = self.choices.add(chain(&self.previous, *last).map(own), dictionary);
            *choices = added.start as u32..added.end as u32;
        }
    }

    /// In the order of their categories, once the shape has been tallied.
    pub fn choices(&self, shape: ShapeId) -> &[Choice] {
        let Range { start, end } = self.shapes[shape].choices;
        &self.choices.all[start as usize..end as usize]
    }

    /// Moves the cursors whose letters are in the set to the front, each a letter on, and counts them.
    pub fn advance(&self, cursors: &mut [Cursor], letters: &LetterSet) -> usize {
        let spellings = &self.spellings[..];
        // Whether a shape stays is as good as random, so this moves it without a branch.
        let mut kept = 0;
        for index in 0..cursors.len() {
            let at = cursors[index].index();
            cursors[kept] = Cursor::new(at + 1);
            kept += usize::from(letters.has_code(spellings[at]));
        }
        kept
    }

    /// Moves the cursors that have more letters to the front, and counts them. The other shapes go to `ended`.
    pub fn set_apart(&self, cursors: &mut [Cursor], ended: &mut Vec<ShapeId>) -> usize {
        let spellings = &self.spellings[..];
        let mut kept = 0;
        for index in 0..cursors.len() {
            match spellings[cursors[index].index()] {
                code @ END.. => ended.push(ShapeId::new((code - END) as usize)),
                _ => (cursors[kept], kept) = (cursors[index], kept + 1),
            }
        }
        kept
    }

    pub fn entries(&self, shape: ShapeId) -> impl Iterator<Item = EntryId> {
        chain(&self.previous, self.shapes[shape].last)
    }
}

fn chain(previous: &[EntryId], last: EntryId) -> impl Iterator<Item = EntryId> {
    std::iter::successors(Some(last), |&entry| {
        Some(previous[entry.index()]).filter(|&before| before != entry)
    })
}
