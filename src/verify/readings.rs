//! The sequences of words that a text can be read as, each once.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use crate::dictionary::split::{self, Cut, Cuts, Manner, Place, Sense};
use crate::dictionary::{Dictionary, EntryId, Index};
use crate::lattice::Lattice;
use crate::limits::{Limit, Limits};

/// Roughly what is spent on each place that a gap stands for.
const PLACE_BYTES: usize = 64;

#[derive(Clone, Debug)]
pub(super) enum Meaning {
    Entries(Vec<EntryId>),
    /// A word of the dictionary that has this letter, which the alphabet lacks.
    Foreign(char),
    Unknown,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub meaning: Meaning,
    /// The bytes of the text that it covers.
    pub range: Range<usize>,
    /// The gap after it.
    pub to: usize,
}

impl Token {
    pub fn entries(&self) -> &[EntryId] {
        if let Meaning::Entries(entries) = &self.meaning { entries } else { &[] }
    }
}

/// A place between two words.
pub(super) struct Gap {
    pub is_end: bool,
    pub tokens: Vec<Token>,
}

/// A deterministic automaton over words: to skip either of two commas is one reading. Gap 0 is
/// the start, tokens lead to higher numbers, and each gap leads to an end.
pub(super) struct Readings {
    pub gaps: Vec<Gap>,
}

impl Readings {
    /// The strict readings; and then, if there are more, all that `print` turns into the text.
    pub fn of(text: &str, index: &Index, limits: &Limits) -> Result<(Self, Option<Self>), Limit> {
        if text.split_whitespace().count() > limits.words {
            return Err(Limit::Words);
        }
        let strict = split::cuts(text, index, Manner::Strict);
        let printed =
            (!index.dictionary.print.is_plain()).then(|| split::cuts(text, index, Manner::AsPrinted));
        let printed =
            printed.filter(|printed| *printed != strict).map(|cuts| Self::new(&cuts, index, limits));
        Ok((Self::new(&strict, index, limits)?, printed.transpose()?))
    }

    fn new(cuts: &Cuts, index: &Index, limits: &Limits) -> Result<Self, Limit> {
        let mut spare = limits.memory_bytes() / PLACE_BYTES;
        // The places that each gap stands for, with the tokens that lead to it. The least comes
        // first, so every token that leads to a gap is known before it is numbered.
        let start = past_skips(cuts, cuts.keys().next().copied());
        let mut pending: BTreeMap<Vec<Place>, Vec<(usize, usize)>> = BTreeMap::from([(start, Vec::new())]);
        let mut gaps: Vec<Gap> = Vec::new();
        while let Some((places, arrivals)) = pending.pop_first() {
            let number = gaps.len();
            arrivals.into_iter().for_each(|(gap, token)| gaps[gap].tokens[token].to = number);
            let mut here: Vec<&Cut> = places.iter().flat_map(|place| &cuts[place]).collect();
            here.sort_by_key(|cut| cut.sense);
            let mut tokens = Vec::new();
            for alike in here.chunk_by(|a, b| a.sense == b.sense) {
                let meaning = match alike[0].sense {
                    Sense::Word(word) => index.entries(word).map_or_else(Meaning::Foreign, Meaning::Entries),
                    Sense::Unknown(_) => Meaning::Unknown,
                    Sense::AnyWord | Sense::AnyWords | Sense::Skipped => continue,
                };
                let next = past_skips(cuts, alike.iter().map(|cut| cut.next));
                spare = spare.checked_sub(next.len()).ok_or(Limit::Memory)?;
                pending.entry(next).or_default().push((number, tokens.len()));
                tokens.push(Token { meaning, range: alike[0].range.clone(), to: 0 });
            }
            gaps.push(Gap { is_end: places.last() == cuts.keys().next_back(), tokens });
        }
        Ok(Self { gaps })
    }

    pub fn tokens(&self) -> impl Iterator<Item = &Token> {
        self.gaps.iter().flat_map(|gap| &gap.tokens)
    }

    /// The readings that skip the least of the text, unless that is all of them.
    pub fn fullest(&self, text: &str) -> Option<Self> {
        let length =
            |token: &Token| text[token.range.clone()].split_whitespace().map(str::len).sum::<usize>();
        let (mut most, mut gaps, mut is_fewer) = (vec![0; self.gaps.len()], Vec::new(), false);
        for (number, gap) in self.gaps.iter().enumerate().rev() {
            most[number] = gap.tokens.iter().map(|token| length(token) + most[token.to]).max().unwrap_or(0);
            let tokens = gap.tokens.iter().filter(|token| length(token) + most[token.to] == most[number]);
            let kept = Gap { is_end: gap.tokens.is_empty(), tokens: tokens.cloned().collect() };
            is_fewer |= (kept.is_end, kept.tokens.len()) != (gap.is_end, gap.tokens.len());
            gaps.push(kept);
        }
        gaps.reverse();
        is_fewer.then_some(Self { gaps })
    }

    /// Just the reading that these entries make.
    pub fn only(&self, entries: &[EntryId]) -> Self {
        let (mut at, mut gaps) = (0, Vec::new());
        for entry in entries {
            let token = self.gaps[at].tokens.iter().find(|token| token.entries().contains(entry));
            let token = token.expect("the entries are one of the readings");
            let only = Token {
                meaning: Meaning::Entries(vec![*entry]),
                range: token.range.clone(),
                to: gaps.len() + 1,
            };
            gaps.push(Gap { is_end: false, tokens: vec![only] });
            at = token.to;
        }
        gaps.push(Gap { is_end: true, tokens: Vec::new() });
        Self { gaps }
    }

    pub fn lattice(&self, dictionary: &Dictionary) -> Lattice {
        let edges = self.gaps.iter().enumerate().flat_map(|(from, gap)| {
            gap.tokens
                .iter()
                .flat_map(move |token| token.entries().iter().map(move |&entry| (from, token.to, entry)))
        });
        Lattice::of_text(self.gaps.iter().map(|gap| gap.is_end), edges, dictionary)
    }
}

/// The places themselves, and those that skipping marks leads to.
fn past_skips(cuts: &Cuts, places: impl IntoIterator<Item = Place>) -> Vec<Place> {
    let (mut pending, mut reached): (BTreeSet<Place>, _) = (places.into_iter().collect(), Vec::new());
    while let Some(place) = pending.pop_first() {
        pending.extend(cuts[&place].iter().filter(|cut| cut.sense == Sense::Skipped).map(|cut| cut.next));
        reached.push(place);
    }
    reached
}
