//! Finds the sentences that a model likes, by a beam search under the grammar and the pattern.
//!
//! What it finds are solutions, but it need not find them all, nor the very best.

mod bucket;
mod moves;
mod outlook;
mod parser;
mod predictions;
mod score;
mod search;
mod words;

use rustc_hash::FxHashSet;

use super::ranking::Prices;
use super::vocabulary::Vocabulary;
use super::{Sentence, Stages};
use crate::limits::Limit;
use crate::model::{Model, Token};
use parser::Parser;
use score::Scoring;
use search::Search;
use words::Words;

pub(super) struct Beam<'a> {
    pub stages: Stages<'a>,
    scoring: Scoring<'a>,
    words: Words,
    parser: Parser,
}

impl<'a> Beam<'a> {
    pub fn new(stages: Stages<'a>, model: &'a Model) -> Self {
        let (prices, scoring) = (Prices::new(&stages), Scoring::new(stages.spec, model));
        let mut vocabulary = Vocabulary::new(stages);
        let mut words = Words::new(&mut vocabulary, &prices, scoring);
        let stages = vocabulary.stages;
        outlook::estimate(&mut words, &stages.lattice, scoring);
        Self { parser: Parser::new(&stages.cnf, &prices), stages, scoring, words }
    }

    /// Distinct solutions, the best first. `effort` is about how many beginnings are tried.
    pub fn search(&mut self, effort: usize) -> Result<Vec<Sentence>, Limit> {
        let found = Search::new(&self.stages, &self.words, self.scoring, &mut self.parser, effort).run()?;
        let spec = self.stages.spec;
        let sentences = found.iter().filter(|found| found.forms.len() <= spec.limits.words).map(|found| {
            let entries: Vec<_> = found.forms.iter().map(|&form| self.words.forms[form].entry).collect();
            let tokens: Vec<Token> =
                found.forms.iter().flat_map(|&form| self.words.tokens(form)).copied().collect();
            Sentence::new(spec, &entries)
                .with_score(Some(self.scoring.sentence(&tokens, -f64::from(found.loss))))
        });
        let mut sentences: Vec<Sentence> = sentences.collect();
        sentences.sort_by(Sentence::ranking);
        // A word with two spellings can spell the pattern in two ways.
        let mut seen = FxHashSet::default();
        sentences.retain(|sentence| seen.insert(sentence.words().to_vec()));
        Ok(sentences)
    }

    /// A sentence that was ranked by weights alone, with the model's score.
    pub fn rescored(&self, sentence: Sentence) -> Sentence {
        let tokens: Vec<Token> =
            sentence.words().iter().flat_map(|word| self.scoring.model.tokens(word)).collect();
        let score = self.scoring.sentence(&tokens, sentence.score().unwrap_or(0.0));
        sentence.with_score(Some(score))
    }
}
