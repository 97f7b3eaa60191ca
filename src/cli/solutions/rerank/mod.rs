//! `rcsc list --rerank`

mod cache;
mod hub;
mod meter;
mod source;

use std::f64::consts::LN_2;
use std::path::Path;

use serde_json::{Value, json};

use super::Session;
use crate::answers::Sentence;
use crate::cli::progress::while_showing;
use crate::cli::{Status, cutoff};
use crate::diagnostic::{Diagnostic, Error};
use crate::limits::{RERANKED, fixed_refusal};
use crate::neural::{Config, Scorer, Vocabulary};
use crate::report::solutions;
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
    let count = limit.clamp(POOL, RERANKED + 1);
    let pool: Vec<_> = session.work("searching", || spec.list()?.take(count).collect::<Result<_, _>>())?;
    if pool.len() > RERANKED {
        let refusal = fixed_refusal("there are more solutions to re-rank than", RERANKED, "sentences");
        return Err(refusal.note("a smaller `--limit N` re-ranks the best N").into());
    }
    if pool.is_empty() {
        return Ok(session.no_solutions());
    }
    let scores = cutoff::during("re-ranking", || scores(&pool, &source))?;
    let best = spec.rejudged(pool.into_iter().zip(scores).collect(), limit);
    session.stream(best.into_iter().map(Ok), shows_scores, json)
}

/// Whatever can fail on the small files does so before the weights are fetched.
fn scores(sentences: &[Sentence], source: &Source) -> Result<Vec<f64>, Diagnostic> {
    let config = source.file("config.json")?.parse(Config::parse)?;
    let vocabulary = source.file("tokenizer.json")?.parse(|json| Vocabulary::parse(json, &config))?;
    let texts: Vec<_> =
        sentences.iter().map(|sentence| vocabulary.tokens(sentence.text())).collect::<Result<_, _>>()?;
    let weights = source.file("model.safetensors")?;
    let scorer = while_showing("loading the model", || weights.open(|file| Scorer::load(file, &config)))?;
    let meter = Meter::of_sentences(texts.len());
    let scores = scorer.scores(&texts, |count| meter.advance(count)).map_err(|fault| weights.error(fault))?;
    Ok(scores.into_iter().map(rounded).collect())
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
