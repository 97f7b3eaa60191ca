//! Counting out on a circle. Knows nothing of specs.

mod elimination;

pub(crate) use elimination::Elimination;
