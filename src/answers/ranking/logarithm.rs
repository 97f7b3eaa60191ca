//! Logarithms that add up exactly, so that equal products of weights always tie.
//!
//! A weight is taken as the simplest fraction within rounding error of it, and its logarithm is
//! the sum of those of its prime factors, each rounded once. So 1/2 · 1/3 ties with 1/6. Only
//! basic arithmetic is used, as `f64::ln` differs between platforms.

use std::f64::consts::{LN_2, SQRT_2};

use num_traits::Float;

/// The fixed-point value of 1.
pub(super) const ONE: f64 = (1u64 << 40) as f64;

/// How far, relatively, rounding may have moved a weight or a sum of weights.
const TOLERANCE: f64 = 1e-13;

/// What is left of a number after the factors below this is taken for a prime.
const LARGEST_FACTOR: u64 = 1000;

pub(super) fn exact_ln(weight: f64) -> i64 {
    let weight = weight.clamp(f64::MIN_POSITIVE, f64::MAX);
    fraction(weight).map_or_else(|| fixed_ln(weight), |(above, below)| by_factors(above) - by_factors(below))
}

/// The first convergent of the continued fraction that is near enough.
fn fraction(weight: f64) -> Option<(u64, u64)> {
    if !(1e-18..1e15).contains(&weight) {
        return None;
    }
    let (mantissa, exponent, _) = weight.integer_decode();
    let (mut dividend, mut divisor) = (u128::from(mantissa), 1u128 << -exponent);
    let (mut before, mut latest) = ((0u64, 1u64), (1u64, 0u64));
    loop {
        let term = u64::try_from(dividend.checked_div(divisor)?).ok()?;
        let step = |latest: u64, before| term.checked_mul(latest)?.checked_add(before);
        (before, latest) = (latest, (step(latest.0, before.0)?, step(latest.1, before.1)?));
        if (latest.0 as f64 / latest.1 as f64 - weight).abs() <= weight * TOLERANCE {
            return Some(latest);
        }
        (dividend, divisor) = (divisor, dividend % divisor);
    }
}

fn by_factors(mut number: u64) -> i64 {
    let mut sum = 0;
    for factor in std::iter::once(2).chain((3..LARGEST_FACTOR).step_by(2)) {
        if factor * factor > number {
            break;
        }
        while number.is_multiple_of(factor) {
            number /= factor;
            sum += fixed_ln(factor as f64);
        }
    }
    sum + fixed_ln(number as f64)
}

/// By the series of 2·artanh((m − 1) / (m + 1)), for the mantissa m brought near 1.
fn fixed_ln(number: f64) -> i64 {
    let (mantissa, exponent, _) = number.integer_decode();
    let (mut mantissa, mut exponent) = (mantissa as f64 / (1u64 << 52) as f64, f64::from(exponent + 52));
    if mantissa > SQRT_2 {
        (mantissa, exponent) = (mantissa / 2.0, exponent + 1.0);
    }
    let ratio = (mantissa - 1.0) / (mantissa + 1.0);
    let series = (0..12).rev().fold(0.0, |sum, term| sum * ratio * ratio + 1.0 / f64::from(2 * term + 1));
    ((2.0 * ratio * series + exponent * LN_2) * ONE).round() as i64
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_the_natural_logarithm() {
        for weight in [1e-300, 1e-18, 3e-9, 0.1, 0.5, 1.0, SQRT_2, 7.0, 1234.5678, 9e14, 1e15, 1e300] {
            assert!((exact_ln(weight) as f64 / ONE - weight.ln()).abs() < 1e-10, "{weight}");
        }
    }

    #[test]
    fn equal_products_have_equal_sums() {
        for (a, b, c) in (1..40).flat_map(|a| (1..40).map(move |b| (f64::from(a), f64::from(b), 41.0))) {
            assert_eq!(exact_ln(a / c) + exact_ln(1.0 / b), exact_ln(a / (b * c)));
        }
        assert_eq!(exact_ln(0.1 + 0.2), exact_ln(3.0) - exact_ln(10.0));
    }
}
