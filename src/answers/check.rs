//! Is there a solution?

use super::{Sentence, Stages};
use crate::chart::{Tuning, solve};
use crate::diagnostic::Error;
use crate::limits::Limit;
use crate::spec::Spec;

/// Whether a spec has a solution.
#[derive(Clone, Debug, PartialEq)]
pub enum Verdict {
    /// It has, and this is one.
    Sat(Sentence),
    /// No grammatical sentence spells the pattern.
    Unsat,
}

impl Verdict {
    /// The solution, if there is one.
    pub fn sentence(&self) -> Option<&Sentence> {
        match self {
            Self::Sat(sentence) => Some(sentence),
            Self::Unsat => None,
        }
    }
}

impl Spec {
    /// Decides whether some grammatical sentence spells the pattern.
    ///
    /// # Errors
    ///
    /// If the work passes one of the [`Limits`](crate::Limits).
    pub fn check(&self) -> Result<Verdict, Error> {
        self.check_with(Tuning::default()).map_err(|limit| self.refusal(limit))
    }

    pub(crate) fn check_with(&self, tuning: Tuning) -> Result<Verdict, Limit> {
        let Stages { cnf, lattice, .. } = self.stages()?;
        let witness = solve(&cnf, &lattice, tuning, &self.limits)?;
        Ok(witness.map_or(Verdict::Unsat, |entries| Verdict::Sat(Sentence::new(self, &entries))))
    }
}
