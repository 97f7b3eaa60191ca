//! Random numbers that a seed fixes on every platform.
//!
//! Only the generator's raw output is used, since `rand` may change how it draws from a range.

use num_bigint::BigUint;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

pub(super) struct Random(ChaCha8Rng);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    /// From 0 up to 1, without 1.
    pub fn fraction(&mut self) -> f64 {
        (self.0.next_u64() >> 11) as f64 / (1u64 << 53) as f64
    }

    /// The bound must not be 0.
    pub fn below(&mut self, bound: &BigUint) -> BigUint {
        let digits = bound.bits().div_ceil(32);
        loop {
            let number = BigUint::new((0..digits).map(|_| self.0.next_u32()).collect())
                >> (32 * digits - bound.bits());
            if number < *bound {
                return number;
            }
        }
    }
}
