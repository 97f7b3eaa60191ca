//! An n-gram language model with back-off, as a trie in flat arrays.

mod level;

use std::f64::consts::LN_10;
use std::ops::Range;

use rustc_hash::FxHashMap;

pub(crate) use level::{Level, Ngram, levels};

use crate::id::id;

id! {
    /// A word of the model.
    Token
}

id! {
    /// As much of the words so far as the model can use. It is a node of the trie.
    Context
}

/// A base-10 logarithm in millionths, so that sums are exact and equal products tie.
pub(crate) type Log = i32;

pub(crate) const LOG_UNIT: f64 = 1e6;

/// The natural logarithm that one step of a [`Log`] stands for.
pub(crate) const NATS: f64 = LN_10 / LOG_UNIT;

/// What ARPA files write for the logarithm of zero.
pub(crate) const NEVER: Log = -99_000_000;

pub(crate) const UNKNOWN: [&str; 2] = ["<unk>", "<UNK>"];

/// Node 0 is the empty n-gram. The others follow by order, and within an order by parent and token.
pub(crate) struct Model {
    vocabulary: FxHashMap<Box<str>, Token>,
    tokens: Vec<Token>,
    probabilities: Vec<Log>,
    // The n-grams of the highest order are no contexts, and have none of these.
    backoffs: Vec<Log>,
    first_children: Vec<u32>,
    shorter: Vec<Context>,
}

impl Model {
    pub const NO_CONTEXT: Context = Context::new(0);

    /// The first level has each token of the vocabulary, in order.
    pub fn new(vocabulary: FxHashMap<Box<str>, Token>, levels: Vec<Level>) -> Self {
        let mut model = Self {
            vocabulary,
            tokens: vec![Token::new(0)],
            probabilities: vec![0],
            backoffs: vec![0],
            first_children: vec![1],
            shorter: vec![Self::NO_CONTEXT],
        };
        let (order, mut gaps) = (levels.len(), Vec::new());
        for (depth, level) in levels.into_iter().enumerate() {
            gaps.extend(level.gaps.iter().map(|index| model.tokens.len() + index));
            let mut next = model.tokens.len() as u32;
            model.first_children.extend(level.children.iter().map(|count| {
                next += count;
                next
            }));
            model.tokens.extend(level.tokens);
            model.probabilities.extend(level.probabilities);
            if depth + 1 < order {
                model.backoffs.extend(level.backoffs);
            }
        }
        model.link(&gaps);
        model
    }

    /// Finds each context's longest proper ending, and backs off for the n-grams that the file left out.
    fn link(&mut self, gaps: &[usize]) {
        let mut gaps = gaps.iter().peekable();
        for parent in (0..self.backoffs.len()).map(Context::new) {
            let contexts = self.children(parent).start..self.children(parent).end.min(self.backoffs.len());
            for node in contexts {
                let (probability, shorter) = match self.backed_off(parent) {
                    Some((backoff, context)) => {
                        let (probability, shorter) = self.step(context, self.tokens[node]);
                        (probability + i64::from(backoff), shorter)
                    }
                    None => (0, Self::NO_CONTEXT),
                };
                self.shorter.push(shorter);
                if gaps.next_if_eq(&&node).is_some() {
                    self.probabilities[node] = probability.clamp(NEVER.into(), 0) as Log;
                }
            }
        }
    }

    pub fn token_count(&self) -> usize {
        self.children(Self::NO_CONTEXT).len()
    }

    /// The token that a word is, in its own case or in the one that the model is written in.
    pub fn token(&self, word: &str) -> Option<Token> {
        let find = |text: &str| self.vocabulary.get(text).copied();
        find(word).or_else(|| {
            let word = word.replace('’', "'");
            find(&word).or_else(|| find(&word.to_lowercase())).or_else(|| find(&word.to_uppercase()))
        })
    }

    /// The tokens of a dictionary word. A mark that the model lacks has none: most models omit punctuation.
    pub fn tokens(&self, word: &str) -> impl Iterator<Item = Token> {
        let unknown = |piece: &str| {
            let is_word = piece.chars().any(char::is_alphanumeric);
            UNKNOWN.iter().filter(|_| is_word).find_map(|name| self.vocabulary.get(*name).copied())
        };
        word.split_whitespace().filter_map(move |piece| self.token(piece).or_else(|| unknown(piece)))
    }

    pub fn start(&self) -> Context {
        self.token("<s>").map_or(Self::NO_CONTEXT, |token| self.step(Self::NO_CONTEXT, token).1)
    }

    pub fn end(&self) -> Option<Token> {
        self.token("</s>")
    }

    /// The probability of a token, and the context after it.
    pub fn step(&self, mut context: Context, token: Token) -> (i64, Context) {
        let (mut backoffs, mut probability) = (0, None);
        loop {
            if let Some(node) = self.child(context, token) {
                let found = *probability.get_or_insert(backoffs + i64::from(self.probabilities[node]));
                if node < self.backoffs.len() {
                    return (found, Context::new(node));
                }
            }
            let Some((backoff, shorter)) = self.backed_off(context) else {
                return (probability.unwrap_or(NEVER.into()), Self::NO_CONTEXT);
            };
            (backoffs, context) = (backoffs + i64::from(backoff), shorter);
        }
    }

    /// The probability of a token with no context.
    pub fn unigram(&self, token: Token) -> Log {
        self.probabilities[token.index() + 1]
    }

    /// What it costs to fall back on a shorter context, and that context.
    pub fn backed_off(&self, context: Context) -> Option<(Log, Context)> {
        (context != Self::NO_CONTEXT).then(|| (self.backoffs[context], self.shorter[context]))
    }

    /// The tokens that need no backing off in a context.
    pub fn successors(&self, context: Context) -> impl Iterator<Item = (Token, Log)> {
        let nodes = self.children(context);
        self.tokens[nodes.clone()].iter().copied().zip(self.probabilities[nodes].iter().copied())
    }

    fn children(&self, context: Context) -> Range<usize> {
        self.first_children[context] as usize..self.first_children[context.index() + 1] as usize
    }

    fn child(&self, context: Context, token: Token) -> Option<usize> {
        if context == Self::NO_CONTEXT {
            return Some(token.index() + 1);
        }
        let nodes = self.children(context);
        self.tokens[nodes.clone()].binary_search(&token).ok().map(|index| nodes.start + index)
    }
}
