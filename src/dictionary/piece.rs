//! What lies between two spaces of a text.

use std::ops::Range;

use super::Index;

pub(super) struct Piece {
    pub whole: Range<usize>,
    /// Without the marks around it, unless it is all marks.
    pub core: Option<Range<usize>>,
    /// Where a word could start and end, with some of the marks split off.
    pub starts: Vec<usize>,
    pub ends: Vec<usize>,
}

impl Piece {
    /// `piece` is a part of `text`.
    pub fn new(text: &str, piece: &str, index: &Index) -> Self {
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

    /// Whether two words that meet at this byte must be joined by `print`, for want of a space or a mark.
    pub fn is_joint(&self, at: usize) -> bool {
        let inside = self.core.as_ref().unwrap_or(&self.whole);
        inside.start < at && at < inside.end
    }
}

/// The places between the characters of a stretch, and at both its ends.
pub(super) fn boundaries(text: &str, range: Range<usize>) -> impl DoubleEndedIterator<Item = usize> {
    (range.start..=range.end).filter(|&at| text.is_char_boundary(at))
}
