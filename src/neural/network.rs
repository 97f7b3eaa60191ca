//! GPT-2's transformer, run over a tree of tokens.

use std::io::{Read, Seek};

use candle_core::{Device, Module, Tensor};
use candle_nn::ops::softmax_last_dim;
use candle_nn::{Activation, LayerNorm, Linear};

use super::tree::Tree;
use super::weights::Weights;
use super::{Config, Fault};

/// The vocabulary is predicted this many tokens at a time, which keeps the logits in the cache.
const VOCABULARY_SLICE: usize = 2048;

type Result<T, E = candle_core::Error> = std::result::Result<T, E>;

pub(super) struct Network {
    tokens: Tensor,
    positions: Tensor,
    layers: Vec<Layer>,
    last_norm: LayerNorm,
    /// A row for each token, whose product with a node's state is the token's logit.
    predictions: Tensor,
}

struct Layer {
    attention_norm: LayerNorm,
    queries_keys_values: Linear,
    attention_out: Linear,
    heads: usize,
    scale: f64,
    inner_norm: LayerNorm,
    inner_in: Linear,
    activation: Activation,
    inner_out: Linear,
}

impl Network {
    pub fn load(weights: &mut Weights<impl Read + Seek>, config: &Config) -> Result<Self, Fault> {
        let table = [config.vocabulary, config.width];
        let tokens = weights.tensor("wte.weight", &table)?;
        Ok(Self {
            predictions: if config.is_tied {
                tokens.clone()
            } else {
                weights.tensor("lm_head.weight", &table)?
            },
            tokens,
            positions: weights.tensor("wpe.weight", &[config.context, config.width])?,
            layers: (0..config.layers)
                .map(|index| Layer::load(weights, config, index))
                .collect::<Result<_, _>>()?,
            last_norm: weights.norm("ln_f", config)?,
        })
    }

    /// For each step of the tree, the natural logarithm of its token's probability at its node.
    pub fn log_probabilities(&self, tree: &Tree) -> Result<Vec<f32>> {
        if tree.steps.is_empty() {
            return Ok(Vec::new());
        }
        let size = tree.tokens.len();
        let mask = Tensor::from_vec(tree.mask(), (size, size), &Device::Cpu)?;
        let mut states = (rows(&self.tokens, &tree.tokens)? + rows(&self.positions, &tree.depths)?)?;
        for layer in &self.layers {
            states = layer.forward(&states, &mask)?;
        }
        let states = self.last_norm.forward(&states)?;
        let (nodes, tokens): (Vec<_>, Vec<_>) = tree.steps.iter().copied().unzip();
        let logits = (rows(&states, &nodes)? * rows(&self.predictions, &tokens)?)?.sum(1)?;
        (logits - rows(&self.log_totals(&states)?, &nodes)?)?.to_vec1()
    }

    /// For each node, the logarithm of the softmax's denominator.
    fn log_totals(&self, states: &Tensor) -> Result<Tensor> {
        let slices = self.predictions.chunk(self.predictions.dim(0)?.div_ceil(VOCABULARY_SLICE), 0)?;
        let totals = slices.iter().map(|slice| states.matmul(&slice.t()?)?.log_sum_exp(1));
        Tensor::stack(&totals.collect::<Result<Vec<_>>>()?, 1)?.log_sum_exp(1)
    }
}

impl Layer {
    fn load(weights: &mut Weights<impl Read + Seek>, config: &Config, index: usize) -> Result<Self, Fault> {
        let name = |part: &str| format!("h.{index}.{part}");
        let (width, inner_width) = (config.width, config.inner_width);
        Ok(Self {
            attention_norm: weights.norm(&name("ln_1"), config)?,
            queries_keys_values: weights.linear(&name("attn.c_attn"), width, 3 * width)?,
            attention_out: weights.linear(&name("attn.c_proj"), width, width)?,
            heads: config.heads,
            scale: config.attention_scale(index),
            inner_norm: weights.norm(&name("ln_2"), config)?,
            inner_in: weights.linear(&name("mlp.c_fc"), width, inner_width)?,
            activation: config.activation,
            inner_out: weights.linear(&name("mlp.c_proj"), inner_width, width)?,
        })
    }

    fn forward(&self, states: &Tensor, mask: &Tensor) -> Result<Tensor> {
        let states = (states + self.attend(&states.apply(&self.attention_norm)?, mask)?)?;
        let inner = states.apply(&self.inner_norm)?.apply(&self.inner_in)?.apply(&self.activation)?;
        states + inner.apply(&self.inner_out)?
    }

    fn attend(&self, states: &Tensor, mask: &Tensor) -> Result<Tensor> {
        let (size, width) = states.dims2()?;
        let parts =
            states.apply(&self.queries_keys_values)?.reshape((size, 3, self.heads, width / self.heads))?;
        let parts = parts.permute((1, 2, 0, 3))?.contiguous()?;
        let (queries, keys, values) = ((parts.get(0)? * self.scale)?, parts.get(1)?, parts.get(2)?);
        let attention = softmax_last_dim(&queries.matmul(&keys.t()?)?.broadcast_add(mask)?)?;
        attention.matmul(&values)?.transpose(0, 1)?.reshape((size, width))?.apply(&self.attention_out)
    }
}

fn rows(table: &Tensor, indices: &[u32]) -> Result<Tensor> {
    table.index_select(&Tensor::new(indices, &Device::Cpu)?, 0)
}
