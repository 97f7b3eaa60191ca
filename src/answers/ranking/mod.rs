//! Reads sentences from the left, knowing at each word how good the best solution can still be.

mod column;
mod cost;
mod followers;
mod inside;
mod logarithm;
mod parser;

pub(super) use column::ColumnId;
pub(super) use cost::{Cost, Prices};
pub(super) use followers::{Breadth, Followers};
pub(super) use parser::Parser;
