//! Is there a solution?

use super::Sentence;
use crate::chart::{Chart, Goal, Tuning};
use crate::diagnostic::Error;
use crate::grammar::Cnf;
use crate::lattice::{Lattice, Walker};
use crate::limits::Limit;
use crate::pattern::Automaton;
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
        let automaton = Automaton::new(&self.patterns, &self.alphabet, &self.limits)?;
        let cnf = Cnf::new(&self.grammar, &self.dictionary);
        let lattice = Lattice::new(
            &mut Walker::new(&automaton, &self.dictionary, |category| cnf.uses(category)),
            &self.limits,
        )?;
        let witness = crate::chart::solve(&cnf, &lattice, tuning, &self.limits)?;
        Ok(witness.map_or(Verdict::Unsat, |entries| Verdict::Sat(Sentence::new(self, &entries))))
    }
}
