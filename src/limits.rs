//! Every limit on the size of a spec and of the work it asks for.

use crate::diagnostic::wording::grouped;
use crate::diagnostic::{Code, Diagnostic};

/// How deep brackets and operators may nest. Trees are walked by recursion, so no flag raises it.
pub(crate) const NESTING: usize = 200;

/// How long a chain of `use` may be. Files are loaded by recursion, so no flag raises it.
pub(crate) const IMPORT_DEPTH: usize = 100;

/// The heaviest weight. Sums and products of such weights stay finite.
pub(crate) const WEIGHT: f64 = 1e100;

/// The limits that can be raised. Past one, the answer is an error and never "unsat".
///
/// ```
/// let mut limits = rcsc::Limits::default();
/// limits.states = 1_000_000;
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The size of one spec or word file, in megabytes.
    pub file_size: usize,
    /// The states of a pattern's automaton.
    pub states: usize,
    /// The size of each of the search's tables, in megabytes.
    pub memory: usize,
    /// The words in a sentence.
    pub words: usize,
    /// The rules that filling in the values of features makes.
    pub rules: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self { file_size: 256, states: 200_000, memory: 1024, words: 1_000_000, rules: 500_000 }
    }
}

impl Limits {
    pub(crate) fn file_bytes(&self) -> usize {
        self.file_size.saturating_mul(1 << 20)
    }

    /// Rules are numbered with 32 bits, whatever the flag says.
    pub(crate) fn most_rules(&self) -> usize {
        self.rules.min(1 << 26)
    }

    pub(crate) fn memory_bytes(&self) -> usize {
        self.memory.saturating_mul(1 << 20)
    }
}

/// A limit that was passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Limit {
    FileSize,
    States,
    Memory,
    Words,
    Rules,
}

impl Limit {
    /// The refusal, for the caller to point at the cause.
    pub fn refusal(self, limits: &Limits) -> Diagnostic {
        let (subject, value, unit, flag) = match self {
            Self::FileSize => ("the file is larger than", limits.file_size, "MB", "--max-file-size"),
            Self::States => ("the pattern needs more than", limits.states, "states", "--max-states"),
            Self::Memory => ("the search needs more than", limits.memory, "MB", "--max-memory"),
            Self::Words => ("the sentence is longer than", limits.words, "words", "--max-words"),
            Self::Rules => ("the features make more than", limits.most_rules(), "rules", "--max-rules"),
        };
        let message = format!("{subject} the limit of {} {unit}", grouped(value as u64));
        Diagnostic::new(Code::Limit, message).note(format!("`{flag}` raises the limit"))
    }
}
