//! The model's probabilities for all the words that fit at one state.

use rustc_hash::FxHashMap;

use super::score::nats;
use crate::model::{Context, Model, Token};

const NO_SLOT: u32 = u32::MAX;

pub(super) struct Predictions<'a> {
    model: &'a Model,
    /// Each token's place in a row.
    slots: Vec<u32>,
    tokens: Vec<Token>,
    rows: FxHashMap<Context, Vec<f32>>,
}

impl<'a> Predictions<'a> {
    pub fn new(model: &'a Model) -> Self {
        Self {
            model,
            slots: vec![NO_SLOT; model.token_count()],
            tokens: Vec::new(),
            rows: FxHashMap::default(),
        }
    }

    pub fn clear(&mut self) {
        self.tokens.drain(..).for_each(|token| self.slots[token] = NO_SLOT);
        self.rows.clear();
    }

    /// Every token must have its slot before a row is asked for.
    pub fn slot(&mut self, token: Token) -> usize {
        if self.slots[token] == NO_SLOT {
            self.slots[token] = self.tokens.len() as u32;
            self.tokens.push(token);
        }
        self.slots[token] as usize
    }

    /// The natural logarithm of each token's probability.
    pub fn row(&mut self, context: Context) -> &[f32] {
        let model = self.model;
        let shorter = |&context: &Context| Some(model.backed_off(context)?.1);
        let missing =
            std::iter::successors(Some(context), shorter).take_while(|at| !self.rows.contains_key(at));
        for context in missing.collect::<Vec<_>>().into_iter().rev() {
            let row = match model.backed_off(context) {
                None => self.tokens.iter().map(|&token| nats(model.unigram(token))).collect(),
                Some((backoff, shorter)) => {
                    let mut row: Vec<f32> =
                        self.rows[&shorter].iter().map(|value| value + nats(backoff)).collect();
                    for (token, probability) in model.successors(context) {
                        if let Some(value) = row.get_mut(self.slots[token] as usize) {
                            *value = nats(probability);
                        }
                    }
                    row
                }
            };
            self.rows.insert(context, row);
        }
        &self.rows[&context]
    }
}
