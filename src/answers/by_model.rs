//! The solutions in the order of a model: first what wider and wider beams find, then all the rest.

use std::cell::OnceCell;

use rustc_hash::FxHashSet;

use super::beam::Beam;
use super::by_weight::ByWeight;
use super::variety::Varied;
use super::{Sentence, Stages};
use crate::chart::Tuning;
use crate::limits::Limit;
use crate::model::Model;
use crate::spec::Spec;

/// About how many beginnings each search tries. The first is enough for a page of sentences.
const EFFORTS: [usize; 2] = [20_000, 120_000];

/// The wider search joins in after this many sentences.
const PAGE: usize = 30;

pub(super) struct ByModel<'a> {
    spec: &'a Spec,
    beam: Beam<'a>,
    searches: usize,
    given: usize,
    found: Varied,
    seen: FxHashSet<Vec<String>>,
    /// The exact search, which is built only if the beams run out.
    rest: OnceCell<Result<ByWeight<'a>, Limit>>,
}

impl<'a> ByModel<'a> {
    pub fn new(stages: Stages<'a>, model: &'a Model) -> Self {
        let (found, seen, rest) = Default::default();
        Self { spec: stages.spec, beam: Beam::new(stages, model), searches: 0, given: 0, found, seen, rest }
    }

    /// The best of the first search, unless that finds nothing or passes a limit.
    pub fn first(stages: Stages<'a>, model: &'a Model) -> Option<Sentence> {
        Beam::new(stages, model).search(EFFORTS[0]).ok()?.into_iter().next()
    }

    fn rest(&self) -> &Result<ByWeight<'a>, Limit> {
        self.rest.get_or_init(|| ByWeight::of_stages(self.spec.stages()?))
    }

    pub fn is_infinite(&self) -> Result<bool, Limit> {
        self.rest().as_ref().map(ByWeight::is_infinite).map_err(|&limit| limit)
    }

    pub fn next_sentence(&mut self) -> Result<Option<Sentence>, Limit> {
        while let Some(&effort) = EFFORTS.get(self.searches)
            && (self.found.is_empty() || self.given == self.searches * PAGE)
        {
            let mut sentences = self.beam.search(effort)?;
            if sentences.is_empty() && self.beam.stages.verdict(Tuning::default())?.sentence().is_none() {
                return Ok(None);
            }
            sentences.retain(|sentence| self.seen.insert(sentence.words().to_vec()));
            self.found.add(sentences);
            self.searches += 1;
        }
        if let Some(sentence) = self.found.next() {
            self.given += 1;
            return Ok(Some(sentence));
        }
        self.rest().as_ref().map_err(|&limit| limit)?;
        while let Some(Ok(rest)) = self.rest.get_mut()
            && let Some(sentence) = rest.next_sentence()?
        {
            if !self.seen.contains(sentence.words()) {
                return Ok(Some(self.beam.rescored(sentence)));
            }
        }
        Ok(None)
    }
}
