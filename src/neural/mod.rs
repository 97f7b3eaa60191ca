//! Scores texts with a language model of the GPT-2 architecture.

mod config;
mod network;
mod tree;
mod weights;

use std::io::{Read, Seek};

use tokenizers::Tokenizer;

use crate::diagnostic::wording::{counted, grouped, quoted};
use crate::diagnostic::{Code, Diagnostic};
pub(crate) use config::Config;
use network::Network;
use tree::{Token, Tree};

const END_OF_TEXT: &str = "<|endoftext|>";

/// Why a file of the model cannot be used, worded to follow its name.
pub(crate) type Fault = String;

/// Turns texts into what the network reads.
pub(crate) struct Vocabulary {
    tokenizer: Tokenizer,
    start: Token,
    context: usize,
}

impl Vocabulary {
    /// From the bytes of `tokenizer.json`.
    pub fn parse(json: &[u8], config: &Config) -> Result<Self, Fault> {
        let damaged = |error| format!("it is damaged, or is not a tokenizer ({error})");
        let mut tokenizer = Tokenizer::from_bytes(json).map_err(damaged)?;
        // A tokenizer saved after training may still pad and cut its texts.
        tokenizer.with_padding(None).with_truncation(None).map_err(damaged)?;
        tokenizer.set_encode_special_tokens(true);
        let start =
            tokenizer.token_to_id(END_OF_TEXT).or(config.end_of_text).ok_or("it has no end-of-text token")?;
        let highest = tokenizer.get_vocab(false).into_values().fold(start, Token::max);
        if highest as usize >= config.vocabulary {
            let known = counted(config.vocabulary, "token");
            return Err(format!("it belongs to another model, as this one has only {known}"));
        }
        Ok(Self { tokenizer, start, context: config.context })
    }

    /// The end-of-text token, and then the text's own.
    pub fn tokens(&self, text: &str) -> Result<Vec<Token>, Diagnostic> {
        let encoding = self.tokenizer.encode_fast(text, false).map_err(|error| {
            Diagnostic::new(Code::Usage, format!("the model cannot read {}: {error}", quoted(text)))
        })?;
        if encoding.len() > self.context {
            let (length, most) = (counted(encoding.len(), "token"), grouped(self.context as u64));
            let message = format!("{} has {length}, and the model reads at most {most}", quoted(text));
            return Err(
                Diagnostic::new(Code::Limit, message).note("shorten the pattern, or leave out `--rerank`")
            );
        }
        Ok([&[self.start], encoding.get_ids()].concat())
    }
}

/// Gives each text its probability.
pub(crate) struct Scorer(Network);

impl Scorer {
    /// From the contents of `model.safetensors`.
    pub fn load(contents: impl Read + Seek, config: &Config) -> Result<Self, Fault> {
        Network::load(&mut weights::Weights::new(contents)?, config).map(Self)
    }

    /// The natural logarithm of the probability of each text's tokens after its first.
    /// `advance` is told of each group of texts as it is finished.
    pub fn scores(&self, texts: &[Vec<Token>], advance: impl Fn(usize)) -> Result<Vec<f64>, Fault> {
        let mut scores = vec![0.0; texts.len()];
        // One tree at a time: candle has its own threads, which spin if others compete with them.
        for tree in Tree::covering(texts) {
            let steps = self.0.log_probabilities(&tree).map_err(|error| error.to_string())?;
            if !steps.iter().all(|step| step.is_finite()) {
                return Err("it is damaged: its weights give scores that are not numbers".into());
            }
            let totals = tree.totals(&steps);
            advance(totals.len());
            totals.into_iter().for_each(|(text, total)| scores[text] = total);
        }
        Ok(scores)
    }
}
