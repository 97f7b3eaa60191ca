//! A float that neither overflows nor underflows, for weights multiplied along a whole sentence.

use std::iter::Sum;
use std::ops::{Add, Mul};

use num_bigint::BigUint;
use num_traits::Float;

/// 2^256, so that a product of two mantissas is still an `f64`.
const BASE: f64 = f64::from_bits((1023 + 256) << 52);

/// Far from the ends of `i64`, so that adding two exponents is safe.
const MOST: i64 = 1 << 60;

/// Not negative. The mantissa is 0, or from 1 up to `BASE`.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(crate) struct Wide {
    exponent: i64,
    mantissa: f64,
}

impl Wide {
    pub const ZERO: Self = Self { exponent: -2 * MOST, mantissa: 0.0 };
    pub const ONE: Self = Self { exponent: 0, mantissa: 1.0 };

    /// Whether it has grown past anything that a convergent sum could reach.
    pub fn has_exploded(self) -> bool {
        self.exponent >= MOST
    }

    /// `self / other`, which may round to 0 or infinity.
    pub fn over(self, other: Self) -> f64 {
        let steps = (self.exponent - other.exponent).clamp(-6, 6);
        let factor = if steps < 0 { 1.0 / BASE } else { BASE };
        (0..steps.abs()).fold(self.mantissa / other.mantissa, |ratio, _| ratio * factor)
    }

    /// Rounded down.
    pub fn to_integer(self) -> BigUint {
        let (digits, shift, _) = self.mantissa.integer_decode();
        match self.exponent.max(-1) * 256 + i64::from(shift) {
            shift @ 0.. => BigUint::from(digits) << shift,
            shift => BigUint::from(digits) >> -shift,
        }
    }

    /// Of a number that is not 0.
    pub fn inverse(self) -> Self {
        Self::carried(-self.exponent - 1, BASE / self.mantissa)
    }

    #[inline]
    fn carried(exponent: i64, mantissa: f64) -> Self {
        if mantissa < BASE {
            Self { exponent, mantissa }
        } else {
            Self { exponent: exponent + 1, mantissa: mantissa / BASE }
        }
    }
}

/// Of a positive number. One that has been rounded to 0 or infinity is brought back in range.
impl From<f64> for Wide {
    fn from(number: f64) -> Self {
        let mut wide = Self { exponent: 0, mantissa: number.clamp(f64::MIN_POSITIVE, f64::MAX) };
        while wide.mantissa < 1.0 {
            wide = Self { exponent: wide.exponent - 1, mantissa: wide.mantissa * BASE };
        }
        while wide.mantissa >= BASE {
            wide = Self::carried(wide.exponent, wide.mantissa);
        }
        wide
    }
}

impl Add for Wide {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        let (high, low) = if self.exponent < other.exponent { (other, self) } else { (self, other) };
        match high.exponent - low.exponent {
            0 => Self::carried(high.exponent, high.mantissa + low.mantissa),
            1 => Self::carried(high.exponent, high.mantissa + low.mantissa / BASE),
            _ => high,
        }
    }
}

impl Mul for Wide {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        match self.mantissa * other.mantissa {
            0.0 => Self::ZERO,
            mantissa => Self::carried((self.exponent + other.exponent).clamp(-MOST, MOST), mantissa),
        }
    }
}

impl Sum for Wide {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, Add::add)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keeps_ratios_far_outside_the_range_of_f64() {
        for factor in [1e-70, 0.3, 1e90] {
            let power = (0..500).fold(Wide::ONE, |power, _| power * factor.into());
            assert!(((power * 3.0.into() + power + Wide::ZERO).over(power) - 4.0).abs() < 1e-12);
            assert!(((power * 1e-80.into()).over(power) / 1e-80 - 1.0).abs() < 1e-12);
            assert_eq!((power * 41.5.into() * power.inverse()).to_integer(), 41u8.into());
            assert!(Wide::ZERO < power && power < power + power);
        }
    }
}
