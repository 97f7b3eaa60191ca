//! The stages between a spec and its solutions, in forms that a person can look at.

mod automata;
mod normal_form;
mod strict;
mod tree;
mod writing;

pub use automata::{Edge, LetterAutomaton, Transition, WordAutomaton};
pub use normal_form::{NormalForm, Production};
pub use tree::{Tree, TreeNode};
