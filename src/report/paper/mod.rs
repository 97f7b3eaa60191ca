//! Tables, graphs and pictures for the systems of the paper.

pub(crate) mod automata;
pub(crate) mod circle;
mod diagram;
pub(crate) mod grl;
mod layout;
pub(crate) mod normal_form;
pub(crate) mod partition;
pub(crate) mod pictures;
mod svg;
pub(crate) mod tree;
pub(crate) mod verification;

/// How much of a large graph or tree is shown.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Detail {
    Summary,
    Full,
}

impl Detail {
    /// `most` in a summary, and otherwise no bound.
    fn cap(self, most: usize) -> usize {
        if self == Self::Summary { most } else { usize::MAX }
    }
}
