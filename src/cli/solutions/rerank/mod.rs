//! `rcsc list --rerank`

mod cache;
mod hub;
mod meter;
mod source;

use std::f64::consts::LN_2;
use std::path::Path;

use serde_json::{Value, json};

use super::Session;
use crate::answers::{Sentence, varied};
use crate::cli::progress::while_showing;
use crate::cli::{Status, cutoff};
use crate::diagnostic::{Diagnostic, Error};
use crate::limits::{RERANKED, fixed_refusal};
use crate::neural::{Config, Scorer, Vocabulary};
use crate::report::solutions;
use crate::spec::Spec;
use meter::Meter;
use source::Source;

/// How many candidates are scored, unless more are to be shown.
const POOL: usize = 1000;

pub(super) fn list(
    session: &mut Session,
    model: &Path,
    limit: usize,
    shows_scores: bool,
) -> Result<Status, Error> {
    let source = Source::new(model)?;
    let spec = session.spec;
    let pool = session.work("searching", || spec.candidates(limit.clamp(POOL, RERANKED + 1)))?;
    if pool.len() > RERANKED {
        let refusal = fixed_refusal("there are more solutions to re-rank than", RERANKED, "sentences");
        return Err(refusal.note("a smaller `--limit N` re-ranks the best N").into());
    }
    if pool.is_empty() {
        return Ok(session.no_solutions());
    }
    let best = best_first(spec, cutoff::during("re-ranking", || scored(pool, &source))?, limit);
    session.stream(best.into_iter().map(Ok), shows_scores, json)
}

/// Near-copies move down only where they do in a plain list. Ties keep the order that they had.
fn best_first(spec: &Spec, mut sentences: Vec<Sentence>, limit: usize) -> Vec<Sentence> {
    if spec.model.is_some() {
        return varied(sentences).take(limit).collect();
    }
    let score = |sentence: &Sentence| sentence.score().unwrap_or_default();
    sentences.sort_by(|one, other| score(other).total_cmp(&score(one)));
    sentences.truncate(limit);
    sentences
}

/// Whatever can fail on the small files does so before the weights are fetched.
fn scored(sentences: Vec<Sentence>, source: &Source) -> Result<Vec<Sentence>, Diagnostic> {
    let config = source.file("config.json")?.parse(Config::parse)?;
    let vocabulary = source.file("tokenizer.json")?.parse(|json| Vocabulary::parse(json, &config))?;
    let texts: Vec<_> =
        sentences.iter().map(|sentence| vocabulary.tokens(sentence.text())).collect::<Result<_, _>>()?;
    let weights = source.file("model.safetensors")?;
    let scorer = while_showing("loading the model", || weights.open(|file| Scorer::load(file, &config)))?;
    let meter = Meter::of_sentences(texts.len());
    let scores = scorer.scores(&texts, |count| meter.advance(count)).map_err(|fault| weights.error(fault))?;
    Ok(sentences
        .into_iter()
        .zip(scores)
        .map(|(sentence, score)| sentence.with_score(Some(rounded(score))))
        .collect())
}

/// Further digits depend on the processor. The sum turns -0 into 0.
fn rounded(figure: f64) -> f64 {
    (figure * 1000.0).round() / 1000.0 + 0.0
}

fn json(sentence: &Sentence) -> Value {
    let letters = sentence.text().chars().filter(|character| character.is_alphabetic()).count();
    let bits = sentence.score().filter(|_| letters > 0).map(|score| rounded(-score / LN_2 / letters as f64));
    let mut object = solutions::scored_json(sentence);
    object["bits_per_letter"] = json!(bits);
    object
}
