//! A count of any size.

use std::fmt;

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use crate::alphabet::VectorCounts;

/// A whole number of any size, or infinity. `Display` gives its decimal digits, or `infinite`.
///
/// ```
/// let spec = rcsc::Spec::parse(r#"pattern .{5}; grammar { S -> S S | "a"; }"#)?;
/// let parses = spec.count_parses()?;
/// assert_eq!(parses.to_u64(), Some(14));
/// assert_eq!(parses, rcsc::Count::from(14));
/// # Ok::<(), rcsc::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Count(pub(crate) Option<BigUint>);

impl Count {
    pub(crate) const INFINITE: Self = Self(None);

    pub(crate) fn finite(number: BigUint) -> Self {
        Self(Some(number))
    }

    /// Whether there is no end to what was counted.
    pub fn is_infinite(&self) -> bool {
        self.0.is_none()
    }

    /// Whether there was nothing to count.
    pub fn is_zero(&self) -> bool {
        self.0.as_ref().is_some_and(Zero::is_zero)
    }

    /// The number, if it is finite and fits.
    pub fn to_u64(&self) -> Option<u64> {
        self.0.as_ref()?.to_u64()
    }
}

impl From<u64> for Count {
    fn from(number: u64) -> Self {
        Self::finite(number.into())
    }
}

impl fmt::Display for Count {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Some(number) => number.fmt(formatter),
            None => formatter.pad("infinite"),
        }
    }
}

impl VectorCounts {
    /// All of them.
    pub fn general(&self) -> Count {
        Count::finite(self.general.clone())
    }

    /// Those in which every class appears.
    pub fn surjective(&self) -> Count {
        Count::finite(self.surjective.clone())
    }

    /// Those in which the classes appear equally often, to within one.
    pub fn balanced(&self) -> Count {
        Count::finite(self.balanced.clone())
    }
}
