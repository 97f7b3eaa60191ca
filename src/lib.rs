//! Finds grammatical sentences whose letters follow a pattern.
//!
//! A spec splits an alphabet into classes, and gives a pattern of letters, a dictionary and a
//! context-free grammar. [`Spec::check`] says whether some grammatical sentence spells the pattern.
//!
//! ```
//! let spec = rcsc::Spec::parse(
//!     r#"
//!     use straight_curved;
//!     pattern runs(2, 4, 2);
//!     dictionary { Pronoun = "we" | "you"; Verb = "burden" | "carry"; }
//!     grammar { Sentence -> Pronoun Verb; }
//!     "#,
//! )?;
//! let verdict = spec.check()?;
//! let sentence = verdict.sentence().expect("there is a solution");
//! assert_eq!(sentence.text(), "we burden");
//! assert_eq!(sentence.blocks()[1].letters(), "burd");
//! # Ok::<(), rcsc::Error>(())
//! ```

// In the order that data flows: a module uses only those in the groups above it.
mod bits;
mod id;
mod source;

mod diagnostic;

mod limits;

mod alphabet;
mod circle;
mod model;

mod syntax;

mod dictionary;
mod format;
mod load;
mod pattern;

mod grammar;
mod lattice;

mod chart;
mod spec;

mod answers;
#[cfg(feature = "neural")]
mod neural;

mod explain;
mod verify;

mod show;
mod testing;

mod report;

mod lsp;

mod cli;

#[cfg(fuzzing)]
pub mod fuzzing;
#[cfg(test)]
mod oracle;

pub use alphabet::{Block, RunVector, VectorCounts};
pub use answers::{Continuations, Count, Counts, Estimate, Samples, Sentence, Solutions, Verdict};
pub use circle::{Circle, Fate, Method, Partition, Step, Steps, Swap, Trace, Visit};
pub use cli::Disk;
#[doc(hidden)]
pub use cli::{Allocator, main};
pub use diagnostic::{Diagnostic, Error, Label, Severity};
pub use explain::{Cause, Explanation, Repair};
pub use limits::Limits;
pub use load::Files;
pub use show::{Edge, LetterAutomaton, NormalForm, Production, Transition, Tree, TreeNode, WordAutomaton};
pub use spec::{Loader, Spec};
pub use testing::{Snapshot, TestReport};
pub use verify::{Verification, Verifier};
