//! The answers of one spec, each worked out when it is first needed and then kept.

use std::cell::OnceCell;

use crate::answers::{Count, Counts, Sentence, Verdict};
use crate::diagnostic::Error;
use crate::explain::Explanation;
use crate::spec::Spec;
use crate::verify::Verifier;

type Lazy<T> = OnceCell<Result<T, Error>>;

/// What a spec's expects and its snapshot share.
pub(crate) struct Facts<'a> {
    pub(super) spec: &'a Spec,
    /// The steps for counting sentences.
    pub(super) budget: u64,
    verdict: Lazy<Verdict>,
    explanation: Lazy<Explanation>,
    counts: Lazy<Counts>,
    parses: Lazy<Count>,
    verifier: Lazy<Verifier<'a>>,
}

impl<'a> Facts<'a> {
    pub fn new(spec: &'a Spec, budget: u64) -> Self {
        let (verdict, explanation, counts, parses, verifier) = Default::default();
        Self { spec, budget, verdict, explanation, counts, parses, verifier }
    }

    pub(super) fn solution(&self) -> Result<Option<&Sentence>, Error> {
        kept(&self.verdict, || self.spec.check()).map(Verdict::sentence)
    }

    /// The spec must have no solution.
    pub(super) fn explanation(&self) -> Result<&Explanation, Error> {
        kept(&self.explanation, || self.spec.explain_unsat())
    }

    pub(super) fn counts(&self) -> Result<&Counts, Error> {
        kept(&self.counts, || self.spec.count_within(self.budget))
    }

    pub(super) fn parses(&self) -> Result<&Count, Error> {
        match self.counts.get() {
            Some(Ok(counts)) => Ok(counts.parses()),
            _ => kept(&self.parses, || self.spec.count_parses()),
        }
    }

    pub(super) fn verifier(&self) -> Result<&Verifier<'a>, Error> {
        kept(&self.verifier, || self.spec.verifier())
    }

    pub(super) fn first_sentences(&self, most: usize) -> Result<Vec<Sentence>, Error> {
        self.spec.list()?.take(most).collect()
    }
}

fn kept<T>(cell: &Lazy<T>, work: impl FnOnce() -> Result<T, Error>) -> Result<&T, Error> {
    cell.get_or_init(work).as_ref().map_err(Error::clone)
}
