//! Turns diagnostics and answers into text and JSON. Nothing here writes anywhere.

mod diagnostics;
pub(crate) mod diff;
mod direction;
mod excerpt;
pub(crate) mod explanation;
pub(crate) mod json;
pub(crate) mod paper;
pub(crate) mod sentence;
pub(crate) mod solutions;
mod terminal;
pub(crate) mod testing;

pub(crate) use diagnostics::{annotation, drawn, short, without_commands};
pub(crate) use terminal::{Palette, harmless};
