//! The sizes and options of a model, from its `config.json`.

use candle_nn::Activation;
use serde_json::Value;

use super::{Fault, Token};
use crate::diagnostic::wording::quoted;

pub(crate) struct Config {
    pub(super) vocabulary: usize,
    /// The most tokens in a text.
    pub(super) context: usize,
    pub(super) width: usize,
    pub(super) inner_width: usize,
    pub(super) heads: usize,
    pub(super) layers: usize,
    pub(super) epsilon: f64,
    pub(super) activation: Activation,
    pub(super) end_of_text: Option<Token>,
    /// Whether the embeddings of the tokens also serve to predict them.
    pub(super) is_tied: bool,
    scales_by_width: bool,
    scales_by_layer: bool,
}

impl Config {
    /// A setting that is left out has its value in the smallest GPT-2, as the format says.
    pub fn parse(json: &[u8]) -> Result<Self, Fault> {
        let json: Value =
            serde_json::from_slice(json).map_err(|error| format!("it is not JSON ({error})"))?;
        match json["model_type"].as_str() {
            Some("gpt2") => {}
            Some(other) => {
                return Err(format!("its architecture is {}, and only `gpt2` can re-rank", quoted(other)));
            }
            None => return Err("it has no `model_type`, which should be `gpt2`".into()),
        }
        let size = |key: &str, default: usize| match &json[key] {
            Value::Null => Ok(default),
            value => (value.as_u64().filter(|size| (1..1 << 28).contains(size)).map(|size| size as usize))
                .ok_or_else(|| format!("`{key}` cannot be {}", quoted(&value.to_string()))),
        };
        let flag = |key: &str, default| json[key].as_bool().unwrap_or(default);
        let (width, heads) = (size("n_embd", 768)?, size("n_head", 12)?);
        if width % heads != 0 {
            return Err(format!("`n_embd`, {width}, is not a multiple of `n_head`, {heads}"));
        }
        Ok(Self {
            vocabulary: size("vocab_size", 50_257)?,
            context: size("n_positions", 1024)?,
            width,
            inner_width: size("n_inner", 4 * width)?,
            heads,
            layers: size("n_layer", 12)?,
            epsilon: json["layer_norm_epsilon"].as_f64().unwrap_or(1e-5),
            activation: activation(json["activation_function"].as_str().unwrap_or("gelu_new"))?,
            end_of_text: json["eos_token_id"].as_u64().and_then(|token| token.try_into().ok()),
            is_tied: flag("tie_word_embeddings", true),
            scales_by_width: flag("scale_attn_weights", true),
            scales_by_layer: flag("scale_attn_by_inverse_layer_idx", false),
        })
    }

    /// What a layer multiplies its products of queries and keys by.
    pub(super) fn attention_scale(&self, layer: usize) -> f64 {
        let by_width = if self.scales_by_width { ((self.width / self.heads) as f64).sqrt() } else { 1.0 };
        let by_layer = if self.scales_by_layer { (layer + 1) as f64 } else { 1.0 };
        1.0 / (by_width * by_layer)
    }
}

fn activation(name: &str) -> Result<Activation, Fault> {
    match name {
        "gelu_new" | "gelu_fast" | "gelu_pytorch_tanh" => Ok(Activation::NewGelu),
        "gelu" => Ok(Activation::Gelu),
        "relu" => Ok(Activation::Relu),
        _ => Err(format!("its activation function, {}, is not `gelu_new`, `gelu` or `relu`", quoted(name))),
    }
}
