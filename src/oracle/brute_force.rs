//! Finds a model's solutions by trying every sequence of words.

use super::model::{Model, Token};
use super::parsing::Plain;

/// Every sequence of at most `most_words` tokens, the shortest first.
pub(crate) fn sequences(tokens: &[Token], most_words: u32) -> impl Iterator<Item = Vec<Token>> {
    let sequence = |length: u32, number: usize| {
        (0..length)
            .rev()
            .map(|place| tokens[number / tokens.len().pow(place) % tokens.len()].clone())
            .collect()
    };
    (0..=most_words)
        .flat_map(move |length| (0..tokens.len().pow(length)).map(move |number| sequence(length, number)))
}

pub(crate) fn solutions<'a>(
    model: &'a Model,
    plain: &'a Plain,
    most_words: u32,
) -> impl Iterator<Item = Vec<Token>> + 'a {
    sequences(&plain.tokens, most_words).filter(|sentence| is_solution(model, plain, sentence))
}

pub(crate) fn is_solution(model: &Model, plain: &Plain, sentence: &[Token]) -> bool {
    model.fits(sentence) && plain.parse(sentence).score().is_some()
}

/// The tokens of a sentence that the engine gave. They must all be the model's.
pub(crate) fn tokens_of(sentence: &crate::Sentence, plain: &Plain) -> Vec<Token> {
    let token = |(word, letters): (&String, &String)| {
        plain.tokens.iter().find(|token| token.word == word && token.letters == letters)
    };
    sentence
        .words()
        .iter()
        .zip(&sentence.spellings)
        .map(|word| token(word).expect("a word of the model").clone())
        .collect()
}
