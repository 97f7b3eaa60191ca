//! What the text of a spec shows without being valid: its layout, and its names.

mod context;
mod layout;
mod nearby;
mod project;
mod related;
mod symbols;
mod view;

pub(super) use context::Slot;
pub(super) use layout::{Layout, Statement, Token, TokenKind, extent, is_name_part};
pub(super) use project::Project;
pub(super) use related::Related;
pub(super) use symbols::{Kind, Occurrence, occurrences, parts};
pub(super) use view::View;
