//! Draws random parses, all alike or by their weights.

mod ambiguity;
mod urn;
mod weights;
mod wide;

pub(super) use ambiguity::parses_of;
pub(super) use urn::Urn;
pub(super) use weights::Failure;
pub(super) use wide::Wide;
