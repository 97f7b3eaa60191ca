//! From patterns to the minimal deterministic automaton over letters.

mod automaton;
mod conflict;
mod dfa;
mod inputs;
mod minimise;
mod nfa;
mod trace;
mod word;

use std::sync::Arc;

pub(crate) use automaton::{Automaton, Label, Place, Step};
pub(crate) use conflict::conflicts;
pub(crate) use trace::atoms;
pub(crate) use word::Stop;

use crate::source::Spanned;
use crate::syntax::ast::Bounds;

/// Some letters, or all letters but some.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct LetterSet {
    negated: bool,
    /// Sorted.
    letters: Arc<[char]>,
    /// A bit for each ASCII character that the set matches.
    ascii: [u64; 2],
}

impl LetterSet {
    pub fn new(letters: impl IntoIterator<Item = char>, negated: bool) -> Self {
        let mut letters: Vec<char> = letters.into_iter().collect();
        letters.sort_unstable();
        letters.dedup();
        let listed = letters
            .iter()
            .filter(|letter| letter.is_ascii())
            .fold(0u128, |bits, &letter| bits | 1 << u32::from(letter));
        let ascii = if negated { !listed } else { listed };
        Self { negated, letters: letters.into(), ascii: [ascii as u64, (ascii >> 64) as u64] }
    }

    pub fn any() -> Self {
        Self::new([], true)
    }

    /// The letters that are named, in order, and whether the set is all letters but those.
    pub fn listed(&self) -> (&[char], bool) {
        (&self.letters, self.negated)
    }

    pub fn is_negated(&self) -> bool {
        self.negated
    }

    pub fn contains(&self, letter: char) -> bool {
        self.has_code(letter.into())
    }

    #[inline]
    pub fn has_code(&self, code: u32) -> bool {
        match code {
            0..128 => self.ascii[code as usize / 64] >> (code % 64) & 1 == 1,
            _ => self.letters.binary_search_by_key(&code, |&letter| letter.into()).is_ok() != self.negated,
        }
    }
}

/// A pattern with its classes resolved and its text spelled.
pub(crate) type Pattern = Spanned<Form>;

#[derive(Clone, Debug)]
pub(crate) enum Form {
    Letter(LetterSet),
    Sequence(Vec<Pattern>),
    All(Vec<Pattern>),
    Either(Vec<Pattern>),
    Not(Box<Pattern>),
    Repeat(Box<Pattern>, Bounds),
    /// Exactly one whole word.
    Word(Box<Pattern>),
    Runs {
        lengths: Vec<Spanned<u64>>,
        classes: Vec<LetterSet>,
        first: Option<usize>,
    },
    /// The positions of a circle, each with the index of the choice that it takes.
    Positions {
        choices: Vec<Pattern>,
        picks: Vec<u32>,
    },
}

impl Pattern {
    pub fn parts(&self) -> &[Pattern] {
        match &self.value {
            Form::Letter(_) | Form::Runs { .. } => &[],
            Form::Sequence(parts)
            | Form::All(parts)
            | Form::Either(parts)
            | Form::Positions { choices: parts, .. } => parts,
            Form::Not(inner) | Form::Repeat(inner, _) | Form::Word(inner) => std::slice::from_ref(inner),
        }
    }

    /// How many places for a letter there are once repetitions are written out, or else the
    /// smallest part that has more than `most`. This refuses a huge pattern before it is built.
    pub fn size(&self, most: usize) -> Result<u64, &Pattern> {
        let sizes = self.parts().iter().map(|part| part.size(most)).collect::<Result<Vec<u64>, _>>()?;
        let total = |sizes: &mut dyn Iterator<Item = u64>| sizes.fold(0, u64::saturating_add);
        let size = match &self.value {
            Form::Letter(_) => 1,
            Form::All(_) => sizes.into_iter().max().unwrap_or(0),
            Form::Repeat(_, bounds) => {
                sizes[0].max(1).saturating_mul(bounds.max.unwrap_or(bounds.min.saturating_add(1)))
            }
            Form::Runs { lengths, .. } => total(&mut lengths.iter().map(|length| length.value)),
            Form::Positions { picks, .. } => {
                total(&mut picks.iter().map(|&pick| sizes[pick as usize].max(1)))
            }
            _ => total(&mut sizes.into_iter()),
        };
        if size > most as u64 { Err(self) } else { Ok(size) }
    }

    /// Whether some part of the pattern could match one of these letters.
    pub fn may_use(&self, letters: &[char]) -> bool {
        match &self.value {
            Form::Letter(set) => letters.iter().any(|&letter| set.contains(letter)),
            Form::Runs { .. } | Form::Not(_) => true,
            _ => self.parts().iter().any(|part| part.may_use(letters)),
        }
    }

    /// Calls `visit` on this pattern and on every part of it.
    fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Form)) {
        visit(&self.value);
        self.parts().iter().for_each(|part| part.walk(visit));
    }
}
