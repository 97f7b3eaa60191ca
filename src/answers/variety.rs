//! Orders sentences by score, but moves down those that are much like one already given.

use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::Sentence;

/// What a sentence's score loses for each pair of words, and each long word, that an earlier one had.
const PAIR_PENALTY: f64 = 4.0;
const WORD_PENALTY: f64 = 1.0;

/// A shorter word is too common to make a sentence look like another.
const NOTICED_LETTERS: usize = 4;

/// A word, or two in a row.
type Echo = (String, String);

#[derive(Default)]
pub(super) struct Varied {
    /// Each with the score that orders it.
    sentences: Vec<Option<(Sentence, f64)>>,
    /// Each sentence's score less its penalty when that was last worked out, in millionths.
    /// Penalties only grow, so the top one is the best if its own is still right.
    queue: BinaryHeap<(i64, Reverse<usize>)>,
    given: FxHashMap<Echo, u32>,
}

impl Varied {
    pub fn add(&mut self, mut sentences: Vec<Sentence>) {
        sentences.sort_by(Sentence::ranking);
        for sentence in sentences {
            let score = sentence.score().unwrap_or(0.0);
            self.push(sentence, score);
        }
    }

    /// Ties go to the one that was pushed first.
    pub fn push(&mut self, sentence: Sentence, score: f64) {
        self.queue.push((self.worth(&sentence, score), Reverse(self.sentences.len())));
        self.sentences.push(Some((sentence, score)));
    }

    pub fn is_empty(&self) -> bool {
        self.queue.is_empty()
    }

    fn worth(&self, sentence: &Sentence, score: f64) -> i64 {
        let penalty = |echo: Echo| {
            let uses = f64::from(self.given.get(&echo).copied().unwrap_or(0));
            uses.sqrt() * if echo.1.is_empty() { WORD_PENALTY } else { PAIR_PENALTY }
        };
        ((score - echoes(sentence).map(penalty).sum::<f64>()) * 1e6).round() as i64
    }
}

fn echoes(sentence: &Sentence) -> impl Iterator<Item = Echo> {
    let spelled = || sentence.spellings.iter().filter(|letters| !letters.is_empty()).cloned();
    let long = spelled().filter(|letters| letters.chars().count() >= NOTICED_LETTERS);
    long.map(|letters| (letters, String::new())).chain(spelled().zip(spelled().skip(1)))
}

impl Iterator for Varied {
    type Item = Sentence;

    fn next(&mut self) -> Option<Sentence> {
        loop {
            let (known, Reverse(index)) = self.queue.pop()?;
            let (sentence, score) = self.sentences[index].as_ref()?;
            let worth = self.worth(sentence, *score);
            if worth == known {
                let (sentence, _) = self.sentences[index].take()?;
                echoes(&sentence).for_each(|echo| *self.given.entry(echo).or_default() += 1);
                return Some(sentence);
            }
            self.queue.push((worth, Reverse(index)));
        }
    }
}

impl Sentence {
    /// Higher scores first, then fewer words, then code-point order word by word.
    pub(super) fn ranking(&self, other: &Self) -> Ordering {
        let by_score = other.score().unwrap_or(0.0).total_cmp(&self.score().unwrap_or(0.0));
        by_score.then_with(|| (self.words().len(), self.words()).cmp(&(other.words().len(), other.words())))
    }
}
