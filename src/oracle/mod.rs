//! Random specs, and slow, plain ways to answer them. The oracles share no code with the engine.

mod algorithm2;
pub(crate) mod brute_force;
mod chart;
mod check;
mod explanations;
mod features;
pub(crate) mod matching;
pub(crate) mod model;
pub(crate) mod parsing;
mod print;
pub(crate) mod random;
mod solutions;
mod verify;

use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngSeed, TestRunner};

/// Runs a test on seeded random values, and shrinks a failure. `PROPTEST_CASES` and
/// `PROPTEST_RNG_SEED` try more or other values.
#[allow(clippy::disallowed_methods)]
pub(crate) fn for_all<S: Strategy>(cases: u32, strategy: S, test: impl Fn(S::Value)) {
    let mut config = Config { failure_persistence: None, ..Config::default() };
    if std::env::var_os("PROPTEST_CASES").is_none() {
        config.cases = cases;
    }
    if config.rng_seed == RngSeed::Random {
        config.rng_seed = RngSeed::Fixed(1363);
    }
    let outcome = TestRunner::new(config).run(&strategy, |value| {
        test(value);
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
}
