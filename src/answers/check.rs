//! Is there a solution?

use std::ops::ControlFlow;

use super::best::{best_sentence, is_long};
use super::by_model::ByModel;
use super::{Sentence, Stages};
use crate::chart::{Outcome, Tuning, dive, solve};
use crate::diagnostic::Error;
use crate::grammar::Cnf;
use crate::lattice::Walker;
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
    /// The solution given is the first of [`Spec::list`], where that takes little work.
    ///
    /// # Errors
    ///
    /// If the work passes one of the [`Limits`](crate::Limits).
    pub fn check(&self) -> Result<Verdict, Error> {
        if let Some(file) = &self.model {
            match self.stages().map(|stages| ByModel::first(stages, file.model())) {
                Ok(Some(sentence)) => return Ok(Verdict::Sat(sentence)),
                // A dive needs no lattice.
                Ok(None) | Err(Limit::Memory) => {}
                Err(limit) => return Err(self.refusal(limit)),
            }
        }
        let dived = |cnf: &Cnf, walker: &mut Walker| {
            is_long(walker.automaton()).then(|| self.dived(cnf, walker, Tuning::default()))?
        };
        let stages = match self.stages_unless(dived).map_err(|limit| self.refusal(limit))? {
            ControlFlow::Break(verdict) => return Ok(verdict),
            ControlFlow::Continue(stages) => stages,
        };
        let verdict = stages.verdict(Tuning::default());
        // A witness that passes the limit on words may have a shorter rival.
        let best = matches!(verdict, Ok(Verdict::Sat(_)) | Err(Limit::Words)).then(|| best_sentence(stages));
        best.flatten()
            .map_or(verdict, |sentence| Ok(Verdict::Sat(sentence)))
            .map_err(|limit| self.refusal(limit))
    }

    fn dived(&self, cnf: &Cnf, walker: &mut Walker, tuning: Tuning) -> Option<Verdict> {
        match dive(cnf, walker, tuning, &self.limits) {
            Outcome::Solved(entries) => Some(Verdict::Sat(Sentence::new(self, &entries))),
            Outcome::Refuted => Some(Verdict::Unsat),
            Outcome::GaveUp => None,
        }
    }

    /// The verdict with the first solution that is found, however it reads.
    #[cfg(test)]
    pub(crate) fn check_with(&self, tuning: Tuning) -> Result<Verdict, Limit> {
        let dives = tuning.dive_percent > 0;
        match self.stages_unless(|cnf, walker| dives.then(|| self.dived(cnf, walker, tuning))?)? {
            ControlFlow::Break(verdict) => Ok(verdict),
            ControlFlow::Continue(stages) => stages.verdict(tuning),
        }
    }
}

impl Stages<'_> {
    pub(super) fn verdict(&self, tuning: Tuning) -> Result<Verdict, Limit> {
        let witness = solve(&self.cnf, &self.lattice, tuning, &self.spec.limits)?;
        Ok(witness.map_or(Verdict::Unsat, |entries| Verdict::Sat(Sentence::new(self.spec, &entries))))
    }
}
