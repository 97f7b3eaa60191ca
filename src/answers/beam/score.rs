//! How a model and a spec's weights make one score.

use crate::model::{Context, Model, NATS, Token};
use crate::spec::Spec;

/// How much weights count beside a model. More gives plainer syntax, and less gives commoner phrases.
const GRAMMAR_SHARE: f32 = 0.6;

#[derive(Clone, Copy)]
pub(super) struct Scoring<'a> {
    pub model: &'a Model,
    end: Option<Token>,
    /// The share of the parse's weight in the score.
    pub grammar_share: f32,
}

impl<'a> Scoring<'a> {
    pub fn new(spec: &Spec, model: &'a Model) -> Self {
        Self { model, end: model.end(), grammar_share: if spec.is_weighted { GRAMMAR_SHARE } else { 0.0 } }
    }

    /// Weights and model both know how common a word is. This takes away what would count twice.
    pub fn refund(&self, tokens: &[Token]) -> f32 {
        let unigrams: i64 = tokens.iter().map(|&token| i64::from(self.model.unigram(token))).sum();
        -self.grammar_share * nats(unigrams)
    }

    /// The probability of some tokens, and the context after them.
    pub fn read(&self, context: Context, tokens: &[Token]) -> (i64, Context) {
        tokens.iter().fold((0, context), |(sum, context), &token| {
            let (probability, next) = self.model.step(context, token);
            (sum + probability, next)
        })
    }

    pub fn ending(&self, context: Context) -> i64 {
        self.read(context, self.end.as_slice()).0
    }

    /// The score of a whole sentence, given the logarithm of the weight of its parse.
    pub fn sentence(&self, tokens: &[Token], parse: f64) -> f64 {
        let (probability, context) = self.read(self.model.start(), tokens);
        (probability + self.ending(context)) as f64 * NATS
            + f64::from(self.grammar_share) * parse
            + f64::from(self.refund(tokens))
    }
}

#[inline]
pub(super) fn nats(logarithm: impl Into<i64>) -> f32 {
    logarithm.into() as f32 * NATS as f32
}
