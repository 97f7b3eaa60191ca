//! Estimates the number of sentences, where counting them would take too long.

use num_bigint::BigUint;
use num_traits::{One, ToPrimitive};

use super::Count;
use super::distinct::Distinct;
use super::random::Random;
use crate::limits::Limit;

/// How many independent guesses make an estimate.
const GUESSES: u64 = 20;

/// Student's t for that many at 97.5%, and so a little wide: the guesses are skewed.
const T: f64 = 2.43;

/// The width of the guess that finds out what a width costs, and the least of any other.
const TRIAL_WIDTH: u64 = 8;

/// Ratios are worked out in parts of this.
const SCALE: u64 = 1 << 32;

/// An approximate number, with an interval that holds the true one at 95% confidence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Estimate {
    value: Count,
    low: Count,
    high: Count,
}

impl Estimate {
    /// The best guess.
    pub fn value(&self) -> &Count {
        &self.value
    }

    /// The lower end of the interval.
    pub fn low(&self) -> &Count {
        &self.low
    }

    /// The upper end of the interval.
    pub fn high(&self) -> &Count {
        &self.high
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Sentences {
    Exactly(Count),
    About(Estimate),
}

/// Takes about `budget` steps, or what the narrowest guesses take. There must be a solution.
pub(super) fn estimate(
    distinct: &mut Distinct,
    parses: &Count,
    budget: u64,
    seed: u64,
) -> Result<Sentences, Limit> {
    let mut random = Random::new(seed);
    let trial = distinct.guess(TRIAL_WIDTH as usize, &mut random)?;
    let width = (TRIAL_WIDTH * (budget / GUESSES / trial.steps.max(1))).clamp(TRIAL_WIDTH, 1 << 16);
    let mut guesses = Vec::new();
    for _ in 0..GUESSES {
        let guess = distinct.guess(width as usize, &mut random)?;
        if guess.is_exact {
            return Ok(Sentences::Exactly(Count::finite(guess.value)));
        }
        guesses.push(guess.value);
    }
    Ok(Sentences::About(summary(&guesses, parses)))
}

fn summary(guesses: &[BigUint], parses: &Count) -> Estimate {
    let mean = (guesses.iter().sum::<BigUint>() / GUESSES).max(BigUint::one());
    let deviation = |guess: &BigUint| (guess * SCALE / &mean).to_f64().unwrap_or(0.0) / SCALE as f64 - 1.0;
    let squares: f64 = guesses.iter().map(deviation).map(|deviation| deviation * deviation).sum();
    let margin = T * (squares / (GUESSES * (GUESSES - 1)) as f64).sqrt();
    // A wide margin means that a few guesses outweigh the rest, and that rarer and larger ones
    // may have been missed. Unbiased guesses exceed 40 times the truth at most once in 40.
    let (low, high) = if margin < 1.0 {
        let ratio = ((1.0 + margin + margin * margin) * SCALE as f64) as u64 + 1;
        (&mean * SCALE / ratio, Some(&mean * ratio / SCALE + 1u8))
    } else {
        (&mean / 40u8, None)
    };
    // Every sentence has a parse.
    let within = |number: BigUint| {
        Count::finite(
            parses.0.iter().fold(number.max(BigUint::one()), |number, parses| number.min(parses.clone())),
        )
    };
    Estimate { value: within(mean), low: within(low), high: high.map_or_else(|| parses.clone(), within) }
}
