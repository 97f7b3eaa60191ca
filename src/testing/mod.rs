//! Specs as tests: their `expect` lines, and snapshots of their answers.

mod expectations;
mod facts;
mod snapshot;
mod stored;

pub use expectations::TestReport;
pub(crate) use facts::Facts;
pub use snapshot::Snapshot;
pub(crate) use stored::Stored;
