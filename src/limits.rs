//! Every limit on the size of a spec and of the work it asks for.

use crate::diagnostic::wording::grouped;
use crate::diagnostic::{Code, Diagnostic};

/// The heaviest weight. Sums and products of such weights stay finite.
pub(crate) const WEIGHT: f64 = 1e100;

/// What a weight of 0 becomes, given the lightest of the others: last, but still usable.
pub(crate) fn last_place(lightest: f64) -> f64 {
    (lightest * 1e-6).max(f64::MIN_POSITIVE)
}

/// The positions of a circle, a partition or a decoded arrangement.
pub(crate) const POSITIONS: usize = 10_000_000;

/// The positions of a partition that is traced, with its dummies.
pub(crate) const TRACED_POSITIONS: usize = 100_000;

/// The positions in a picture.
pub(crate) const DRAWN_POSITIONS: usize = 2000;

/// The bits in a count of run vectors, and the multiplications of machine words that it takes.
pub(crate) const COUNT_BITS: usize = 1 << 21;
pub(crate) const COUNT_WORK: usize = 1 << 30;

/// The sentences that a neural model scores. Nothing is shown until all are, and this many take minutes.
#[cfg(feature = "neural")]
pub(crate) const RERANKED: usize = 20_000;

/// Trees and imports are walked by recursion, so no flag raises their depth past this.
const DEEPEST: usize = 10_000;

/// The stack that a level of nesting and an import may take, even with no optimisation.
const STACK_PER_LEVEL: usize = 32 << 10;
const STACK_PER_IMPORT: usize = 8 << 10;

/// The stack for all the rest.
const SPARE_STACK: usize = 1 << 20;

/// The limits that can be raised. Past one, the answer is an error and never "unsat".
///
/// ```
/// let mut limits = rcsc::Limits::default();
/// limits.states = 1_000_000;
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The size of one spec, word file or model, in megabytes.
    pub file_size: usize,
    /// The states of a pattern's automaton.
    pub states: usize,
    /// The memory for each file that is read and each of the search's tables, in megabytes.
    pub memory: usize,
    /// The words in a sentence.
    pub words: usize,
    /// The rules that filling in the values of features makes.
    pub rules: usize,
    /// How deep brackets and operators nest, up to 10,000. A level may take 32 kB of the caller's stack.
    pub nesting: usize,
    /// How long a chain of `use` is, up to 10,000. A file may take 8 kB of the caller's stack.
    pub import_depth: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            file_size: 256,
            states: 200_000,
            memory: 1024,
            words: 1_000_000,
            rules: 500_000,
            nesting: 200,
            import_depth: 100,
        }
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

    pub(crate) fn most_nesting(&self) -> usize {
        self.nesting.min(DEEPEST)
    }

    pub(crate) fn most_import_depth(&self) -> usize {
        self.import_depth.min(DEEPEST)
    }

    /// The stack of a thread that works on specs within these limits.
    pub(crate) fn stack_bytes(&self) -> usize {
        SPARE_STACK + self.most_nesting() * STACK_PER_LEVEL + self.most_import_depth() * STACK_PER_IMPORT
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

/// A limit that was passed while a file was read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ReadingLimit {
    Nesting,
    ImportDepth,
    Memory,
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
        refusal(subject, value, unit, Some(flag))
    }
}

impl ReadingLimit {
    /// The refusal, for the caller to point at the cause.
    pub fn refusal(self, limits: &Limits) -> Diagnostic {
        let (subject, value, unit, flag) = match self {
            Self::Nesting => ("this nests deeper than", limits.most_nesting(), "levels", "--max-nesting"),
            Self::ImportDepth => {
                ("imports nest deeper than", limits.most_import_depth(), "files", "--max-import-depth")
            }
            Self::Memory => ("reading this file needs more than", limits.memory, "MB", "--max-memory"),
        };
        refusal(subject, value, unit, (self == Self::Memory || value < DEEPEST).then_some(flag))
    }
}

/// The refusal at a limit that is fixed.
pub(crate) fn fixed_refusal(subject: &str, value: usize, unit: &str) -> Diagnostic {
    refusal(subject, value, unit, None)
}

fn refusal(subject: &str, value: usize, unit: &str, flag: Option<&str>) -> Diagnostic {
    let message = format!("{subject} the limit of {} {unit}", grouped(value as u64));
    let advice = flag.map_or("no flag raises this limit".into(), |flag| format!("`{flag}` raises the limit"));
    Diagnostic::new(Code::Limit, message).note(advice)
}
