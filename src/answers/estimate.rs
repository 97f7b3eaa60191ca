//! Estimates the number of sentences, where counting them would take too long.

use num_bigint::BigUint;
use num_traits::{One, ToPrimitive};

use super::Count;
use super::distinct::Distinct;
use super::drawing::{Urn, Wide, parses_of};
use super::forest::{Forest, Order};
use super::random::Random;
use super::vocabulary::Vocabulary;
use crate::limits::Limit;

/// How many independent guesses make an estimate.
const GUESSES: u64 = 20;

/// Student's t for that many at 97.5% confidence. The guesses are skewed, so this comes to 95%.
const T: f64 = 2.43;

/// The width of the guess that finds out what a width costs, and the least of any other.
const TRIAL_WIDTH: u64 = 8;

/// Whatever the budget, each guess gets this many parses, if they take no more than these steps.
const FEW_DRAWS: u32 = 5;
const FEW_STEPS: u64 = 100_000_000;

/// With a margin below this, from draws that count for this many sentences, the second kind of
/// guess is not tried.
const GOOD_MARGIN: f64 = 0.1;
const ENOUGH_SENTENCES: f64 = 50.0;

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

pub(super) struct Estimator<'a, 'b> {
    pub vocabulary: &'a mut Vocabulary<'b>,
    pub forest: &'a Forest,
    pub random: Random,
    /// About what each kind of guess may take in all, unless even the roughest take more.
    pub budget: u64,
}

impl Estimator<'_, '_> {
    /// There must be a solution, and not infinitely many.
    pub fn estimate(&mut self, order: &Order, parses: &Count) -> Result<Sentences, Limit> {
        let trial = Distinct::new(self.vocabulary, self.forest).guess(TRIAL_WIDTH as usize, &mut self.random);
        let trial_steps = match if_it_fits(trial)? {
            Some(trial) if trial.is_exact => return Ok(Sentences::Exactly(Count::finite(trial.value))),
            trial => trial.map(|trial| trial.steps),
        };
        let (drawn, sentences_drawn) = self.by_parses(order)?;
        let is_enough = drawn.margin < GOOD_MARGIN && sentences_drawn >= ENOUGH_SENTENCES;
        let walked = trial_steps.filter(|_| !is_enough).map(|steps| if_it_fits(self.by_beginnings(steps)));
        let walked = match walked.transpose()?.flatten() {
            None => return Ok(Sentences::About(drawn.interval(parses))),
            Some(Ok(exact)) => return Ok(Sentences::Exactly(Count::finite(exact))),
            Some(Err(walked)) => walked,
        };
        let [narrow, wide] = if walked.margin < drawn.margin { [walked, drawn] } else { [drawn, walked] }
            .map(|summary| summary.interval(parses));
        // Either kind can miss most of the sentences and look sure, but neither can invent them.
        let has_missed = narrow.high.0.is_some() && wide.low.0 > narrow.high.0;
        Ok(Sentences::About(if has_missed { wide } else { narrow }))
    }

    /// A sentence with n parses is drawn n times too often, and so counts 1/n. This is good
    /// unless most sentences have far fewer parses than those that are drawn, so what all
    /// the draws counted for is given too.
    fn by_parses(&mut self, order: &Order) -> Result<(Summary, f64), Limit> {
        let urn = Urn::equal(self.forest, order);
        let (mut sums, mut draws, mut steps) = ([Wide::ZERO; GUESSES as usize], 0, 0);
        while steps < self.budget || draws < FEW_DRAWS && steps < FEW_STEPS {
            for sum in &mut sums {
                let entries = urn.draw(self.forest, self.vocabulary, &mut self.random)?;
                *sum = *sum + parses_of(&entries, self.vocabulary, &mut steps)?.inverse();
            }
            draws += 1;
        }
        let scale = urn.total(self.forest) * (1.0 / f64::from(draws)).into();
        let summary = Summary::new(&sums.map(|sum| (sum * scale + 0.5.into()).to_integer()));
        Ok((summary, sums.into_iter().sum::<Wide>().over(Wide::ONE)))
    }

    /// The walk that counts exactly, on a random part of each layer. This is good unless
    /// beginnings differ widely in how many ways they can go on. If all fit, the count is exact.
    fn by_beginnings(&mut self, trial_steps: u64) -> Result<Result<BigUint, Summary>, Limit> {
        let mut distinct = Distinct::new(self.vocabulary, self.forest);
        let width = (TRIAL_WIDTH * (self.budget / GUESSES / trial_steps.max(1))).clamp(TRIAL_WIDTH, 1 << 16);
        let mut guesses = Vec::new();
        for _ in 0..GUESSES {
            let guess = distinct.guess(width as usize, &mut self.random)?;
            if guess.is_exact {
                return Ok(Ok(guess.value));
            }
            guesses.push(guess.value);
        }
        Ok(Err(Summary::new(&guesses)))
    }
}

/// In a large grammar even a thin walk can pass the limit on memory. Drawing parses takes far less.
fn if_it_fits<T>(walk: Result<T, Limit>) -> Result<Option<T>, Limit> {
    match walk {
        Err(Limit::Memory) => Ok(None),
        other => other.map(Some),
    }
}

/// Of unbiased guesses.
struct Summary {
    mean: BigUint,
    /// Half the width of the interval, as a share of the mean.
    margin: f64,
}

impl Summary {
    fn new(guesses: &[BigUint]) -> Self {
        let mean = ((guesses.iter().sum::<BigUint>() + GUESSES / 2) / GUESSES).max(BigUint::one());
        let deviation =
            |guess: &BigUint| (guess * SCALE / &mean).to_f64().unwrap_or(0.0) / SCALE as f64 - 1.0;
        let squares: f64 = guesses.iter().map(deviation).map(|deviation| deviation * deviation).sum();
        Self { margin: T * (squares / (GUESSES * (GUESSES - 1)) as f64).sqrt(), mean }
    }

    fn interval(self, parses: &Count) -> Estimate {
        let Self { mean, margin } = self;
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
}
