//! Tables, graphs and pictures for the systems of the paper.

pub(crate) mod circle;
pub(crate) mod grl;
mod layout;
pub(crate) mod partition;
pub(crate) mod verification;
