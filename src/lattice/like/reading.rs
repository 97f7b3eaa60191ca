//! Finds the dictionary's words in a shape, or in the beginning of a sentence.

use crate::alphabet::Alphabet;
use crate::dictionary::split::{self, Cut, Manner, Sense};
use crate::dictionary::{Dictionary, Index};

/// One way on from a place in a text.
#[derive(Clone, Debug)]
pub(crate) struct Step {
    /// A word that cannot be used counts as unknown.
    pub sense: Sense,
    pub text: String,
    /// The byte where it ends.
    pub end: usize,
    /// A later place.
    pub to: usize,
}

/// The ways to read a text, as `verify` finds them.
pub(crate) struct Reading {
    /// The steps from each place. The first is the start, and the last is the end.
    pub places: Vec<Vec<Step>>,
}

impl Reading {
    pub fn of_text(text: &str, dictionary: &Dictionary, alphabet: &Alphabet) -> Self {
        Self::new(text, dictionary, alphabet, Manner::AsPrinted)
    }

    pub fn of_shape(shape: &str, dictionary: &Dictionary, alphabet: &Alphabet) -> Self {
        let spaced = shape.replace('…', "...").replace("...", " ... ");
        Self::new(&spaced, dictionary, alphabet, Manner::Shape)
    }

    fn new(text: &str, dictionary: &Dictionary, alphabet: &Alphabet, manner: Manner) -> Self {
        // Indexing the dictionary takes time, and a text with no words does not need it.
        let names_no_word = text
            .split_whitespace()
            .all(|piece| manner == Manner::Shape && Sense::of_wildcard(piece).is_some());
        let no_words = Dictionary::default();
        let index = Index::new(if names_no_word { &no_words } else { dictionary }, alphabet);
        let cuts = split::cuts(text, &index, manner);
        let places = Vec::from_iter(cuts.keys());
        let step = |cut: &Cut| Step {
            sense: match cut.sense {
                Sense::Word(word) if index.entries(word).is_err() => Sense::Unknown(cut.range.start),
                sense => sense,
            },
            text: text[cut.range.clone()].to_owned(),
            end: cut.range.end,
            to: places.partition_point(|&&place| place < cut.next),
        };
        Self { places: cuts.values().map(|cuts| cuts.iter().map(step).collect()).collect() }
    }

    pub fn end(&self) -> usize {
        self.places.len() - 1
    }

    /// The pieces that are part of no word.
    pub fn unknown(&self) -> impl Iterator<Item = &str> {
        let unknown = self.places.iter().flatten().filter(|step| matches!(step.sense, Sense::Unknown(_)));
        unknown.map(|step| step.text.as_str())
    }
}
