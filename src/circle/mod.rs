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

use crate::diagnostic::{Code, Diagnostic};
use crate::limits::{POSITIONS, fixed_refusal};

fn impossible(message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Code::BadArgument, message)
}

fn check_size(size: usize) -> Result<(), Diagnostic> {
    match size {
        0 => Err(impossible("a circle has one position or more")),
        1..=POSITIONS => Ok(()),
        _ => Err(fixed_refusal("the circle is larger than", POSITIONS, "positions")),
    }
}

fn check_step(step: u64) -> Result<(), Diagnostic> {
    match step {
        0 => Err(impossible("a step is 1 or more").note("step 1 takes the positions in order")),
        _ => Ok(()),
    }
}
