//! The questions that a spec answers.

mod check;
mod sentence;

pub use check::Verdict;
pub use sentence::Sentence;
