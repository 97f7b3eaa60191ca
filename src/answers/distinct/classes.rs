//! Groups the words that do the same at a set of states, so that the walk tries one for them all.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::interner::Interner;
use crate::answers::forest::State;
use crate::answers::vocabulary::Vocabulary;
use crate::dictionary::WordId;
use crate::grammar::Symbol;
use crate::limits::Limit;

/// What one entry of a word does.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Move {
    pub from: State,
    pub category: Symbol,
    pub to: State,
}

pub(super) struct Class {
    pub moves: Vec<Move>,
    pub words: Vec<WordId>,
}

#[derive(Default)]
pub(super) struct Classes {
    pub all: Vec<Class>,
    known: FxHashMap<Vec<State>, Range<usize>>,
    bytes: usize,
    /// Only sets of several states count, as only they can be too many.
    pub steps: u64,
}

impl Classes {
    /// Where in `all` the classes of these states are.
    pub fn at(&mut self, states: Vec<State>, vocabulary: &mut Vocabulary) -> Result<Range<usize>, Limit> {
        if let Some(known) = self.known.get(&states) {
            return Ok(known.clone());
        }
        let dictionary = vocabulary.stages.dictionary();
        let mut moves = Vec::new();
        for &from in &states {
            moves.extend(vocabulary.entries_from(from).into_iter().map(|(to, entry)| {
                let entry = dictionary.entry(entry);
                (entry.word, Move { from, category: entry.category.into(), to })
            }));
        }
        moves.sort_unstable();
        moves.dedup();
        let (mut kinds, mut words) = (Interner::default(), Vec::new());
        for same_word in moves.chunk_by(|a, b| a.0 == b.0) {
            let kind = kinds.number(same_word.iter().map(|&(_, own)| own).collect::<Vec<_>>());
            words.resize_with(words.len().max(kind + 1), Vec::new);
            words[kind].push(same_word[0].0);
        }
        let first = self.all.len();
        self.all
            .extend(kinds.into_values().into_iter().zip(words).map(|(moves, words)| Class { moves, words }));
        self.steps += if states.len() > 1 { moves.len() as u64 } else { 0 };
        self.bytes +=
            moves.len() * 2 * size_of::<WordId>() + (self.all.len() - first) * 2 * size_of::<Class>();
        if self.bytes > vocabulary.stages.spec.limits.memory_bytes() {
            return Err(Limit::Memory);
        }
        self.known.insert(states, first..self.all.len());
        Ok(first..self.all.len())
    }
}
