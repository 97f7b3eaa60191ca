//! Finds the dictionary's words in a shape, or in the beginning of a sentence.

use crate::alphabet::Alphabet;
use crate::dictionary::{Dictionary, Index, WordId};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Piece {
    /// `_`
    AnyWord,
    /// `...`
    AnyWords,
    /// With the words that start here, each with the number of pieces that it covers.
    Text(String, Vec<(WordId, usize)>),
}

/// A text split at spaces. A piece matches words exactly; failing that, ignoring case; failing
/// that, with the marks around it split off. A mark that is no word is dropped.
pub(crate) struct Reading {
    pub pieces: Vec<Piece>,
    /// The places of the marks that were split off. Each is a word, but may also be skipped.
    optional: Vec<usize>,
}

impl Reading {
    pub fn of_text(text: &str, dictionary: &Dictionary, alphabet: &Alphabet) -> Self {
        Self::new(text, dictionary, alphabet, |_| None)
    }

    pub fn of_shape(shape: &str, dictionary: &Dictionary, alphabet: &Alphabet) -> Self {
        let spaced = shape.replace('…', "...").replace("...", " ... ");
        Self::new(&spaced, dictionary, alphabet, |piece| match piece {
            "_" => Some(Piece::AnyWord),
            "..." => Some(Piece::AnyWords),
            _ => None,
        })
    }

    fn new(
        text: &str,
        dictionary: &Dictionary,
        alphabet: &Alphabet,
        wildcard: impl Fn(&str) -> Option<Piece>,
    ) -> Self {
        if text.split_whitespace().all(|piece| wildcard(piece).is_some()) {
            return Self {
                pieces: text.split_whitespace().filter_map(wildcard).collect(),
                optional: Vec::new(),
            };
        }
        let index = Index::new(dictionary, alphabet);
        let whole = index.read(&text.split_whitespace().collect::<Vec<_>>(), &wildcard);
        let (mut parts, mut optional) = (Vec::new(), Vec::new());
        for (piece, is_known) in text.split_whitespace().zip(whole.known()) {
            if is_known {
                parts.push(piece);
            } else {
                for part in index.without_marks(piece, &wildcard) {
                    let is_mark =
                        wildcard(part).is_none() && part.chars().all(|character| index.is_mark(character));
                    optional.extend(is_mark.then_some(parts.len()));
                    parts.push(part);
                }
            }
        }
        Self { optional, ..index.read(&parts, &wildcard) }
    }

    pub fn is_optional(&self, place: usize) -> bool {
        self.optional.binary_search(&place).is_ok()
    }

    /// For each piece, whether it is a wildcard or part of some word.
    fn known(&self) -> impl Iterator<Item = bool> {
        self.pieces.iter().enumerate().scan(0, |covered, (place, piece)| {
            let length = match piece {
                Piece::Text(_, words) => words.iter().map(|&(_, length)| length).max().unwrap_or(0),
                _ => 1,
            };
            *covered = (place + length).max(*covered);
            Some(*covered > place)
        })
    }

    /// The pieces that are part of no word.
    pub fn unknown(&self) -> impl Iterator<Item = &str> {
        self.pieces.iter().zip(self.known()).filter_map(|piece| match piece {
            (Piece::Text(text, _), false) => Some(text.as_str()),
            _ => None,
        })
    }
}

impl Index<'_> {
    fn matches(&self, text: &str) -> Vec<WordId> {
        let mut words = self.words(text);
        words.retain(|&word| self.entries(word).is_ok());
        words
    }

    fn read(&self, pieces: &[&str], wildcard: impl Fn(&str) -> Option<Piece>) -> Reading {
        let text_at = |place: usize| {
            let plain =
                pieces[place..].iter().take(self.most_pieces).take_while(|piece| wildcard(piece).is_none());
            let words = (1..=plain.count()).flat_map(|length| {
                self.matches(&pieces[place..place + length].join(" "))
                    .into_iter()
                    .map(move |word| (word, length))
            });
            Piece::Text(pieces[place].to_owned(), words.collect())
        };
        let piece_at = |place: usize| wildcard(pieces[place]).unwrap_or_else(|| text_at(place));
        Reading { pieces: (0..pieces.len()).map(piece_at).collect(), optional: Vec::new() }
    }

    /// The core of a piece, between those of its marks that are words.
    fn without_marks<'t>(&self, piece: &'t str, wildcard: impl Fn(&str) -> Option<Piece>) -> Vec<&'t str> {
        let is_mark = |character: char| self.is_mark(character);
        let (before, rest) = piece.split_at(piece.len() - piece.trim_start_matches(is_mark).len());
        let (core, after) = rest.split_at(rest.trim_end_matches(is_mark).len());
        let marks = |text: &'t str| {
            let each = text.split_inclusive(|_| true);
            each.filter(|mark| wildcard(mark).is_some() || !self.matches(mark).is_empty())
        };
        marks(before).chain((!core.is_empty()).then_some(core)).chain(marks(after)).collect()
    }
}
