//! Orders listed solutions again, by the scores of a better judge.

use super::Sentence;
use super::variety::Varied;
use crate::model::{Model, NATS};
use crate::spec::Spec;

/// How much of a sentence's first score still counts, where that is a model's.
const FIRST_SHARE: f64 = 0.3;

/// How much of the words' rarity is forgiven. Otherwise a few long words beat a well-knit sentence.
const RARITY_SHARE: f64 = 0.2;

impl Spec {
    /// The best of the sentences, each with its new score. Ties keep the order that they had.
    pub(crate) fn rejudged(&self, mut judged: Vec<(Sentence, f64)>, limit: usize) -> Vec<Sentence> {
        let Some(file) = &self.model else {
            judged.sort_by(|(_, one), (_, other)| other.total_cmp(one));
            return judged.into_iter().take(limit).map(|(it, score)| it.with_score(Some(score))).collect();
        };
        let mut varied = Varied::default();
        for (sentence, score) in judged {
            let first = sentence.score().unwrap_or(0.0);
            let merit = score + FIRST_SHARE * first + RARITY_SHARE * rarity(&sentence, file.model());
            varied.push(sentence.with_score(Some(score)), merit);
        }
        varied.take(limit).collect()
    }
}

/// How surprising the words are one by one, in nats.
fn rarity(sentence: &Sentence, model: &Model) -> f64 {
    let tokens = sentence.words().iter().flat_map(|word| model.tokens(word));
    -NATS * tokens.map(|token| i64::from(model.unigram(token))).sum::<i64>() as f64
}
