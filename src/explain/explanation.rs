//! What explaining gives.

use std::fmt;

use crate::answers::Sentence;
use crate::diagnostic::{Code, Diagnostic};

/// Why a spec has no solution: the first of these that holds.
///
/// `Display` gives its code, such as `grammar-empty`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Cause {
    /// The start symbol derives no sentence from usable words.
    GrammarEmpty,
    /// No letters match the pattern.
    PatternEmpty,
    /// No grammatical sentence has a number of letters that the pattern allows.
    Length,
    /// No sequence of usable words spells the pattern, grammar aside.
    Gap,
    /// Word sequences fit, but none is grammatical, or none of those has the shape asked for.
    Grammar,
}

impl fmt::Display for Cause {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let code = match self {
            Self::GrammarEmpty => Code::GrammarEmpty,
            Self::PatternEmpty => Code::PatternEmpty,
            Self::Length => Code::Length,
            Self::Gap => Code::Gap,
            Self::Grammar => Code::Grammar,
        };
        formatter.write_str(code.name())
    }
}

/// One change that gives the spec a solution. The engine has solved the changed spec.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Repair {
    /// Add a word to the dictionary.
    #[non_exhaustive]
    AddWord {
        /// The category that it goes in.
        category: String,
        /// A pattern for its letters. Any word that matches will do.
        shape: String,
        /// Letters of that shape. They need not be a real word.
        example: String,
        /// A solution with the example in it.
        sentence: Sentence,
    },
    /// Use another pattern.
    #[non_exhaustive]
    Pattern {
        /// As [`Loader::pattern`](crate::Loader::pattern) takes it.
        pattern: String,
        /// How many letters were changed, added or dropped.
        edits: usize,
        /// Those edits in words, such as "letter 5 is dropped".
        description: String,
        /// Whether it is certain that fewer edits give no solution.
        is_nearest: bool,
        /// A solution of the new pattern.
        sentence: Sentence,
    },
}

/// Why a spec has no solution, and what would give it one. [`Spec::explain`](crate::Spec::explain)
/// makes it.
///
/// `Display` draws it as the command line does, without colour.
#[derive(Clone, Debug)]
pub struct Explanation {
    pub(super) cause: Option<Cause>,
    pub(super) diagnostic: Diagnostic,
    pub(super) repairs: Vec<Repair>,
    pub(super) is_complete: bool,
}

impl Explanation {
    /// The cause, unless the budget ran out before it was certain.
    pub fn cause(&self) -> Option<Cause> {
        self.cause
    }

    /// The evidence, as a note whose code is the cause, or `unexplained`.
    pub fn diagnostic(&self) -> &Diagnostic {
        &self.diagnostic
    }

    /// Up to three new words, the best first, and then a pattern. Each is enough by itself.
    pub fn repairs(&self) -> &[Repair] {
        &self.repairs
    }

    /// Whether every search finished within the budget. If not, the notes say what is missing.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }
}
