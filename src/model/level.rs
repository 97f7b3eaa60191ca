//! The n-grams of one order, arranged for the trie.

use super::{Log, Token};

#[derive(Default)]
pub(crate) struct Level {
    /// How many of these extend each n-gram of the order below.
    pub children: Vec<u32>,
    pub tokens: Vec<Token>,
    pub probabilities: Vec<Log>,
    pub backoffs: Vec<Log>,
    /// Those that are only here as the beginning of a longer one. Some pruning tools drop them.
    pub gaps: Vec<usize>,
}

/// An n-gram as a file lists it.
#[derive(Clone, Copy)]
pub(crate) struct Ngram {
    /// Where its tokens start in the list of all of them.
    pub first_token: usize,
    /// `None` for a gap.
    pub probability: Option<Log>,
    pub backoff: Log,
}

/// Arranges the n-grams of each order, the lowest first.
///
/// # Errors
///
/// With two that are the same, in the order of their tokens.
pub(crate) fn levels(tokens: &[Token], mut orders: Vec<Vec<Ngram>>) -> Result<Vec<Level>, [Ngram; 2]> {
    let words = |ngram: &Ngram, order: usize| &tokens[ngram.first_token..][..order];
    let mut levels: Vec<Level> = Vec::new();
    let mut longer: Vec<Ngram> = Vec::new();
    while let Some(mut ngrams) = orders.pop() {
        let order = orders.len() + 1;
        let families = || longer.chunk_by(|a, b| words(a, order) == words(b, order));
        ngrams.extend(families().map(|family| Ngram { probability: None, backoff: 0, ..family[0] }));
        ngrams.sort_by_key(|ngram| words(ngram, order));
        ngrams
            .dedup_by(|later, kept| later.probability.is_none() && words(later, order) == words(kept, order));
        if let Some(pair) = ngrams.windows(2).find(|pair| words(&pair[0], order) == words(&pair[1], order)) {
            return Err([pair[0], pair[1]]);
        }
        if let Some(above) = levels.last_mut() {
            let mut families = families().peekable();
            let count = |ngram| families.next_if(|family| words(&family[0], order) == words(ngram, order));
            above.children =
                ngrams.iter().map(count).map(|family| family.map_or(0, <[_]>::len) as u32).collect();
        }
        levels.push(Level {
            children: vec![ngrams.len() as u32],
            tokens: ngrams.iter().map(|ngram| words(ngram, order)[order - 1]).collect(),
            probabilities: ngrams.iter().map(|ngram| ngram.probability.unwrap_or(0)).collect(),
            backoffs: ngrams.iter().map(|ngram| ngram.backoff).collect(),
            gaps: (0..ngrams.len()).filter(|&index| ngrams[index].probability.is_none()).collect(),
        });
        longer = ngrams;
    }
    levels.reverse();
    Ok(levels)
}
