//! Every way to cut a text into words and marks.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::dictionary::Index;
use crate::dictionary::WordId;

/// What a stretch of the text is taken for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Sense {
    Word(WordId),
    /// With the place where it starts, so that no two are alike.
    Unknown(usize),
    Skipped,
}

#[derive(Clone, Debug)]
pub(super) struct Cut {
    pub sense: Sense,
    /// The bytes that it covers.
    pub range: Range<usize>,
    /// Where the next cut starts.
    pub next: usize,
}

/// The cuts that start at each byte, on the ways through the text with the fewest unusable words.
/// The last key is the end of the text, and has none.
pub(super) fn cuts(text: &str, index: &Index) -> BTreeMap<usize, Vec<Cut>> {
    let pieces: Vec<Piece> = text.split_whitespace().map(|piece| Piece::new(text, piece, index)).collect();
    let mut splitter = Splitter { text, index, cuts: BTreeMap::from([(text.len(), Vec::new())]) };
    for (number, piece) in pieces.iter().enumerate() {
        let is_word = splitter.add_words(piece, piece);
        for last in pieces[number..].iter().take(index.most_pieces).skip(1) {
            splitter.add_words(piece, last);
        }
        match &piece.core {
            Some(core) => {
                splitter.add_marks(piece.whole.start..core.start);
                splitter.add_marks(core.end..piece.whole.end);
                if !is_word {
                    splitter.add(Sense::Unknown(core.start), core.clone());
                }
            }
            None if is_word => {}
            None => splitter.add_marks(piece.whole.clone()),
        }
    }
    splitter.keep_best_ways();
    splitter.cuts
}

/// What lies between two spaces.
struct Piece {
    whole: Range<usize>,
    /// Without the marks around it, unless it is all marks.
    core: Option<Range<usize>>,
    /// Where a word could start and end, with some of the marks split off.
    starts: Vec<usize>,
    ends: Vec<usize>,
}

impl Piece {
    fn new(text: &str, piece: &str, index: &Index) -> Self {
        let range_of = |part: &str| {
            let start = part.as_ptr().addr() - text.as_ptr().addr();
            start..start + part.len()
        };
        let (whole, core) =
            (range_of(piece), range_of(piece.trim_matches(|character| index.is_mark(character))));
        if core.is_empty() {
            return Self { core: None, starts: vec![whole.start], ends: vec![whole.end], whole };
        }
        let starts = boundaries(text, whole.start..core.start).rev().take(index.most_marks + 1).collect();
        let ends = boundaries(text, core.end..whole.end).take(index.most_marks + 1).collect();
        Self { whole, core: Some(core), starts, ends }
    }
}

/// The places between the characters of a stretch, and at both its ends.
fn boundaries(text: &str, range: Range<usize>) -> impl DoubleEndedIterator<Item = usize> {
    (range.start..=range.end).filter(|&at| text.is_char_boundary(at))
}

struct Splitter<'a> {
    text: &'a str,
    index: &'a Index<'a>,
    cuts: BTreeMap<usize, Vec<Cut>>,
}

impl Splitter<'_> {
    fn add(&mut self, sense: Sense, range: Range<usize>) {
        let next = self.text.len() - self.text[range.end..].trim_start().len();
        self.cuts.entry(range.start).or_default().push(Cut { sense, range, next });
    }

    /// Adds the words that are just this stretch, and says whether there are any.
    fn add_matches(&mut self, range: Range<usize>) -> bool {
        let words = self.index.words(&self.text[range.clone()]);
        words.iter().for_each(|&word| self.add(Sense::Word(word), range.clone()));
        !words.is_empty()
    }

    /// Adds the words that run from one piece to another. Marks are split off only if they must be.
    fn add_words(&mut self, first: &Piece, last: &Piece) -> bool {
        let ranges = first.starts.iter().flat_map(|&start| last.ends.iter().map(move |&end| start..end));
        self.add_matches(first.whole.start..last.whole.end)
            || ranges.fold(false, |found, range| self.add_matches(range) | found)
    }

    /// Each mark may be skipped, or be a word alone or with its neighbours.
    fn add_marks(&mut self, marks: Range<usize>) {
        let places: Vec<usize> = boundaries(self.text, marks).collect();
        for (number, pair) in places.windows(2).enumerate() {
            self.add(Sense::Skipped, pair[0]..pair[1]);
            for &end in places[number + 1..].iter().take(self.index.most_marks) {
                self.add_matches(pair[0]..end);
            }
        }
    }

    /// A piece is not unknown if it is part of a longer word.
    fn keep_best_ways(&mut self) {
        let cost = |cut: &Cut| match cut.sense {
            Sense::Word(word) => usize::from(self.index.entries(word).is_err()),
            Sense::Unknown(_) => 1,
            Sense::Skipped => 0,
        };
        let mut to_end = BTreeMap::from([(self.text.len(), 0)]);
        for (&at, cuts) in self.cuts.iter_mut().rev() {
            let total = |cut: &Cut| Some(to_end.get(&cut.next)? + cost(cut));
            let least = cuts.iter().filter_map(total).min();
            cuts.retain(|cut| least.is_some() && total(cut) == least);
            to_end.extend(least.map(|least| (at, least)));
        }
    }
}
