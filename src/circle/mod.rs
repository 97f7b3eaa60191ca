//! Counting out on a circle, and the balanced partitions that it gives. Knows nothing of specs.

mod counting_out;
mod elimination;
mod non_removal;
mod partition;
mod removal;
mod steps;
#[cfg(test)]
mod tests;
mod trace;

pub use counting_out::{Circle, Fate};
pub(crate) use elimination::Elimination;
pub use partition::{Method, Partition};
pub use steps::{Step, Steps};
pub use trace::{Swap, Trace, Visit};

use crate::diagnostic::wording::grouped;
use crate::diagnostic::{Code, Diagnostic};

const MOST_POSITIONS: usize = 10_000_000;

fn impossible(message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Code::BadArgument, message)
}

fn check_size(size: usize) -> Result<(), Diagnostic> {
    match size {
        0 => Err(impossible("a circle has one position or more")),
        1..=MOST_POSITIONS => Ok(()),
        _ => Err(Diagnostic::new(
            Code::Limit,
            format!("the circle is larger than the limit of {} positions", grouped(MOST_POSITIONS as u64)),
        )),
    }
}

fn check_step(step: u64) -> Result<(), Diagnostic> {
    match step {
        0 => Err(impossible("a step is 1 or more").note("step 1 takes the positions in order")),
        _ => Ok(()),
    }
}
