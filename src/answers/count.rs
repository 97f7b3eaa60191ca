//! How many solutions are there?

use super::distinct::Distinct;
use super::estimate::{Estimator, Sentences};
use super::forest::{Order, Until};
use super::random::Random;
use super::vocabulary::Vocabulary;
use super::{Count, Estimate, count_parses, parses};
use crate::diagnostic::Error;
use crate::limits::Limit;
use crate::spec::Spec;

/// The numbers of a spec's solutions and of their parses.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Counts {
    sentences: Sentences,
    parses: Count,
}

impl Counts {
    /// The number of distinct word sequences, unless counting them passed the budget.
    pub fn sentences(&self) -> Option<&Count> {
        match &self.sentences {
            Sentences::Exactly(count) => Some(count),
            Sentences::About(_) => None,
        }
    }

    /// An estimate of that number, just when it was not counted.
    pub fn estimate(&self) -> Option<&Estimate> {
        match &self.sentences {
            Sentences::Exactly(_) => None,
            Sentences::About(estimate) => Some(estimate),
        }
    }

    /// The number of derivations in the grammar as written. It is always exact.
    pub fn parses(&self) -> &Count {
        &self.parses
    }
}

impl Spec {
    /// The steps that [`Spec::count`] and [`Spec::sample`] may spend on telling sentences apart.
    pub const DEFAULT_BUDGET: u64 = 30_000_000;

    /// Counts the solutions and their parses.
    ///
    /// ```
    /// let spec = rcsc::Spec::parse(r#"pattern .{5}; grammar { S -> S S | "a" | "b"; }"#)?;
    /// let counts = spec.count()?;
    /// assert_eq!(counts.sentences(), Some(&32.into()));
    /// assert_eq!(counts.parses().to_string(), "448");
    /// # Ok::<(), rcsc::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the work passes one of the [`Limits`](crate::Limits).
    pub fn count(&self) -> Result<Counts, Error> {
        self.count_within(Self::DEFAULT_BUDGET)
    }

    /// As [`Spec::count`], with another budget. Past it, the number of sentences is estimated, in
    /// up to twice as many steps again.
    ///
    /// # Errors
    ///
    /// If the work passes one of the [`Limits`](crate::Limits).
    pub fn count_within(&self, budget: u64) -> Result<Counts, Error> {
        self.counts(budget, 0).map_err(|limit| self.refusal(limit))
    }

    /// Counts only the parses, which can be far quicker.
    ///
    /// # Errors
    ///
    /// If the work passes one of the [`Limits`](crate::Limits).
    pub fn count_parses(&self) -> Result<Count, Error> {
        self.stages()
            .and_then(|stages| count_parses(&stages.cnf, &stages.lattice, &self.limits))
            .map_err(|limit| self.refusal(limit))
    }

    pub(crate) fn counts(&self, budget: u64, seed: u64) -> Result<Counts, Limit> {
        let stages = self.stages()?;
        let forest = stages.forest()?;
        let order = Order::new(&forest, Until::EndlessSentences);
        let parses = parses::total(&forest, &order, &self.limits)?;
        if order.has_endless_sentences || parses.to_u64().is_some_and(|parses| parses < 2) {
            return Ok(Counts { sentences: Sentences::Exactly(parses.clone()), parses });
        }
        let mut vocabulary = Vocabulary::new(stages);
        let exact = Distinct::new(&mut vocabulary, &forest).count(budget)?;
        let sentences = match exact {
            Some(count) => Sentences::Exactly(Count::finite(count)),
            None => {
                Estimator { vocabulary: &mut vocabulary, forest: &forest, random: Random::new(seed), budget }
                    .estimate(&order, &parses)?
            }
        };
        Ok(Counts { sentences, parses })
    }
}
