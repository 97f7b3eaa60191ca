//! The questions that a spec answers.

// What the questions share.
mod corners;
mod forest;
mod number;
mod random;
mod sentence;
mod stages;
mod variety;
mod vocabulary;

// The ways of going through the forest.
mod beam;
mod by_model;
mod by_weight;
mod distinct;
mod drawing;
mod estimate;
mod limbs;
mod parses;
mod prefix;
mod ranking;

// The questions.
mod best;
mod check;
mod count;
mod list;
mod next;
#[cfg(feature = "neural")]
mod rejudged;
mod sample;

pub use check::Verdict;
pub use count::Counts;
pub use estimate::Estimate;
pub use list::Solutions;
pub use next::Continuations;
pub use number::Count;
pub(crate) use parses::count_parses;
pub use sample::Samples;
pub use sentence::Sentence;
pub(crate) use stages::Stages;
