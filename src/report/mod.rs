//! Turns diagnostics and answers into text and JSON. Nothing here writes anywhere.

mod diagnostics;
mod excerpt;
pub(crate) mod json;
pub(crate) mod sentence;
mod terminal;

pub(crate) use diagnostics::{annotation, drawn, short};
pub(crate) use terminal::{Palette, harmless};
