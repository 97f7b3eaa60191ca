//! Every way to cut a text into words and marks.
//!
//! A piece between spaces matches words exactly; failing that, ignoring case; failing that, with
//! its prefixes, its suffixes and the marks around it split off.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::piece::{Piece, boundaries};
use super::{Index, WordId};
use crate::alphabet::is_letter_or_digit;

/// Which readings count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Manner {
    /// A piece that matches a word is read in no other way.
    Strict,
    /// Also any words that `print` turns into this text: `May` can be `may`, and `undo` be `un` `do`.
    AsPrinted,
    /// As printed, with `_` and `...` for any words.
    Shape,
}

/// What a stretch of the text is taken for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Sense {
    Word(WordId),
    /// With the byte where it starts, so that no two are alike.
    Unknown(usize),
    /// `_`
    AnyWord,
    /// `...`
    AnyWords,
    Skipped,
}

impl Sense {
    pub fn of_wildcard(text: &str) -> Option<Self> {
        match text {
            "_" => Some(Self::AnyWord),
            "..." => Some(Self::AnyWords),
            _ => None,
        }
    }
}

/// A point between words. Cuts lead to greater ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Place {
    byte: usize,
    /// Only a suffix can come next, as neither a space nor a prefix comes before.
    needs_suffix: bool,
}

impl Place {
    fn at(byte: usize) -> Self {
        Self { byte, needs_suffix: false }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Cut {
    pub sense: Sense,
    /// The bytes that it covers.
    pub range: Range<usize>,
    /// Where the next cut starts.
    pub next: Place,
}

/// The cuts that start at each place, on the ways through the text with the fewest unusable words.
/// The first place is the start, and the last is the end, which has none.
pub(crate) type Cuts = BTreeMap<Place, Vec<Cut>>;

pub(crate) fn cuts(text: &str, index: &Index, manner: Manner) -> Cuts {
    let pieces: Vec<Piece> = text.split_whitespace().map(|piece| Piece::new(text, piece, index)).collect();
    let print = &index.dictionary.print;
    let undoes_print = manner != Manner::Strict && !print.is_plain();
    let undoes_sentence = undoes_print && print.as_sentence;
    let last = pieces.last().map_or(0..0, |last| last.whole.clone());
    let mut splitter = Splitter {
        text,
        index,
        has_wildcards: manner == Manner::Shape,
        capital: text.find(is_letter_or_digit).filter(|_| undoes_sentence),
        full_stop: (undoes_sentence && last.len() > 1 && text[..last.end].ends_with('.'))
            .then(|| last.end - 1),
        cuts: BTreeMap::from([(Place::at(text.len()), Vec::new())]),
        joints: BTreeSet::new(),
    };
    for number in 0..pieces.len() {
        splitter.add_piece(&pieces[number..pieces.len().min(number + index.most_pieces)], undoes_print);
    }
    if let Some(stop) = splitter.full_stop {
        splitter.add(Sense::Skipped, stop..stop + 1);
    }
    splitter.keep_best_ways();
    splitter.keep_reached(Place::at(text.len() - text.trim_start().len()));
    splitter.cuts
}

struct Splitter<'a> {
    text: &'a str,
    index: &'a Index<'a>,
    has_wildcards: bool,
    /// Where `print` may have made a capital, and where it may have added a full stop.
    capital: Option<usize>,
    full_stop: Option<usize>,
    cuts: Cuts,
    /// The places inside pieces that have been reached, and not yet gone on from.
    joints: BTreeSet<Place>,
}

impl Splitter<'_> {
    /// Adds the cuts that start in the first of the pieces. A word can reach into the others.
    fn add_piece(&mut self, pieces: &[Piece], undoes_print: bool) {
        let piece = &pieces[0];
        let is_whole = self.add_matches(piece.whole.clone());
        let is_word = is_whole || self.add_without_marks(piece, piece);
        for last in &pieces[1..] {
            if !self.add_matches(piece.whole.start..last.whole.end) {
                self.add_without_marks(piece, last);
            }
        }
        match &piece.core {
            Some(core) => {
                self.add_marks(piece.whole.start..core.start);
                self.add_marks(core.end..piece.whole.end);
                if !is_word {
                    self.add(Sense::Unknown(core.start), core.clone());
                }
            }
            None if is_whole => {}
            None => self.add_marks(piece.whole.clone()),
        }
        let splits_affixes = self.index.dictionary.print.has_affixes() && !is_whole;
        if splits_affixes || undoes_print && self.wildcard(&piece.whole).is_none() {
            self.joints.extend(piece.starts.iter().map(|&start| Place::at(start)));
        }
        while let Some(&place) = self.joints.first().filter(|place| place.byte < piece.whole.end) {
            self.joints.remove(&place);
            self.add_joined(place, pieces);
        }
    }

    fn after(&self, end: usize) -> Place {
        Place::at(self.text.len() - self.text[end..].trim_start().len())
    }

    fn add(&mut self, sense: Sense, range: Range<usize>) {
        let next = self.after(range.end);
        self.cuts.entry(Place::at(range.start)).or_default().push(Cut { sense, range, next });
    }

    fn wildcard(&self, range: &Range<usize>) -> Option<Sense> {
        Sense::of_wildcard(&self.text[range.clone()]).filter(|_| self.has_wildcards)
    }

    /// What just this stretch can be taken for.
    fn senses(&self, range: &Range<usize>) -> Vec<Sense> {
        let text = &self.text[range.clone()];
        if self.has_wildcards && text.split_whitespace().any(|piece| Sense::of_wildcard(piece).is_some()) {
            return Vec::from_iter(self.wildcard(range));
        }
        let mut words = self.index.words(text);
        if self.capital.is_some_and(|capital| range.contains(&capital)) {
            words.extend(self.index.words_capitalised_as(text));
        }
        words.into_iter().map(Sense::Word).collect()
    }

    /// Adds the words that are just this stretch, and says whether there are any.
    fn add_matches(&mut self, range: Range<usize>) -> bool {
        let senses = self.senses(&range);
        senses.iter().for_each(|&sense| self.add(sense, range.clone()));
        !senses.is_empty()
    }

    /// Adds the words that run from one piece to another once marks are split off.
    fn add_without_marks(&mut self, first: &Piece, last: &Piece) -> bool {
        let ranges = first.starts.iter().flat_map(|&start| last.ends.iter().map(move |&end| start..end));
        let shorter = ranges.filter(|range| *range != (first.whole.start..last.whole.end));
        shorter.fold(false, |found, range| self.add_matches(range) | found)
    }

    /// Each mark may be skipped, or be a word alone or with its neighbours.
    fn add_marks(&mut self, marks: Range<usize>) {
        let places: Vec<usize> = boundaries(self.text, marks).collect();
        for (number, pair) in places.windows(2).enumerate() {
            self.add(self.wildcard(&(pair[0]..pair[1])).unwrap_or(Sense::Skipped), pair[0]..pair[1]);
            for &end in places[number + 1..].iter().take(self.index.most_marks) {
                self.add_matches(pair[0]..end);
            }
        }
    }

    /// Adds every word that starts at the place. Those that no suffix follows, where one must, lead nowhere.
    fn add_joined(&mut self, place: Place, pieces: &[Piece]) {
        let (text, dictionary) = (self.text, self.index.dictionary);
        let is_in = |affixes: &BTreeSet<String>, sense| matches!(sense, Sense::Word(word) if affixes.contains(dictionary.text(word)));
        let ends = pieces.iter().flat_map(|piece| {
            boundaries(text, piece.whole.start.max(place.byte)..piece.whole.end)
                .skip(1)
                .map(move |end| (piece, end))
        });
        for (piece, end) in ends.take(self.index.most_bytes) {
            let range = place.byte..end;
            for sense in self.senses(&range) {
                if place.needs_suffix && !is_in(&dictionary.print.suffixes, sense) {
                    continue;
                }
                let mut next = self.after(end);
                if piece.is_joint(end) && Some(end) != self.full_stop {
                    next.needs_suffix = !is_in(&dictionary.print.prefixes, sense);
                    self.joints.insert(next);
                }
                self.cuts.entry(place).or_default().push(Cut { sense, range: range.clone(), next });
            }
        }
    }

    /// A piece is not unknown if it is part of a longer word, or is made of shorter ones.
    fn keep_best_ways(&mut self) {
        let cost = |cut: &Cut| match cut.sense {
            Sense::Word(word) => usize::from(self.index.entries(word).is_err()),
            Sense::Unknown(_) => 1,
            Sense::AnyWord | Sense::AnyWords | Sense::Skipped => 0,
        };
        let mut to_end = BTreeMap::from([(Place::at(self.text.len()), 0)]);
        for (&at, cuts) in self.cuts.iter_mut().rev() {
            let total = |cut: &Cut| Some(to_end.get(&cut.next)? + cost(cut));
            let least = cuts.iter().filter_map(total).min();
            cuts.retain(|cut| least.is_some() && total(cut) == least);
            cuts.sort_by_key(|cut| (cut.sense, cut.next));
            cuts.dedup();
            to_end.extend(least.map(|least| (at, least)));
        }
    }

    fn keep_reached(&mut self, start: Place) {
        let mut reached = BTreeSet::from([start]);
        self.cuts.retain(|place, cuts| {
            let is_reached = reached.remove(place);
            reached.extend(cuts.iter().filter(|_| is_reached).map(|cut| cut.next));
            is_reached
        });
    }
}
