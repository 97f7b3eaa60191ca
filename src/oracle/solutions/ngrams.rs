//! `list` under a random n-gram model, against the definition of back-off.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::f64::consts::LN_10;
use std::fmt;

use proptest::collection::{btree_map, vec};
use proptest::prelude::*;
use proptest::sample::Index;

use super::{MOST_LISTED, assert_solves};
use crate::oracle::parsing::Plain;
use crate::oracle::{for_all, random};
use crate::{Loader, Sentence};

const UNKNOWN: &str = "<unk>";

/// Each n-gram's probability and back-off weight. Beginnings of n-grams may be missing.
struct Ngrams(BTreeMap<Vec<&'static str>, (f64, f64)>);

impl Ngrams {
    fn new(mut words: Vec<&'static str>, picks: &BTreeMap<Vec<u8>, (u8, u8)>) -> Self {
        words.extend(["<s>", "</s>", UNKNOWN]);
        let unigrams = words.iter().map(|&word| (vec![word], (-1.5, 0.0)));
        let longer = picks.iter().map(|(picks, &(probability, backoff))| {
            let ngram = picks.iter().map(|&pick| words[usize::from(pick) % words.len()]).collect();
            (ngram, (f64::from(probability) / -64.0, f64::from(backoff) / -256.0))
        });
        Self(unigrams.chain(longer).collect())
    }

    fn order(&self) -> usize {
        self.0.keys().map(Vec::len).max().unwrap_or(0)
    }

    fn probability(&self, ngram: &[&'static str]) -> f64 {
        let backoff = || self.0.get(&ngram[..ngram.len() - 1]).map_or(0.0, |found| found.1);
        self.0.get(ngram).map_or_else(|| backoff() + self.probability(&ngram[1..]), |found| found.0)
    }

    /// The natural logarithms of the sentence's probability, and of that of its words taken singly.
    fn score(&self, words: &[String]) -> (f64, f64) {
        let known = |word: &str| self.0.keys().map(|ngram| ngram[0]).find(|known| *known == word);
        let is_word = |word: &str| word.chars().any(char::is_alphanumeric);
        let pieces = words.iter().flat_map(|word| word.split(' '));
        let token = |word: &str| {
            let cases = [word.to_owned(), word.to_lowercase(), word.to_uppercase()];
            cases.iter().find_map(|word| known(word)).or(is_word(word).then_some(UNKNOWN))
        };
        let tokens: Vec<_> = ["<s>"].into_iter().chain(pieces.filter_map(token)).chain(["</s>"]).collect();
        let in_context = |at: usize| self.probability(&tokens[(at + 1).saturating_sub(self.order())..=at]);
        let singly = tokens[1..tokens.len() - 1].iter().map(|&token| self.probability(&[token]));
        ((1..tokens.len()).map(in_context).sum::<f64>() * LN_10, singly.sum::<f64>() * LN_10)
    }
}

impl fmt::Display for Ngrams {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let of = |order| self.0.iter().filter(move |(ngram, _)| ngram.len() == order);
        writeln!(out, "\\data\\")?;
        (1..=self.order()).try_for_each(|order| writeln!(out, "ngram {order}={}", of(order).count()))?;
        for order in 1..=self.order() {
            writeln!(out, "\n\\{order}-grams:")?;
            for (ngram, (probability, backoff)) in of(order).rev() {
                writeln!(out, "{probability}\t{}\t{backoff}", ngram.join(" "))?;
            }
        }
        writeln!(out, "\n\\end\\")
    }
}

#[test]
fn a_model_orders_the_same_solutions_by_its_own_scores() {
    let compared = Cell::new(0);
    let picks = btree_map(vec(any::<u8>(), 1..=4), any::<(u8, u8)>(), 0..80);
    for_all(150, (random::model(), picks, any::<Index>()), |(model, picks, left_out)| {
        let (plain, without) = (Plain::new(&model), model.spec());
        let exact: Vec<Sentence> = without.list().unwrap().take(MOST_LISTED).map(Result::unwrap).collect();
        if exact.len() == MOST_LISTED {
            return;
        }
        let mut words: Vec<_> = plain.tokens.iter().flat_map(|token| token.word.split(' ')).collect();
        let left_out = *left_out.get(&[&words[..], &[""]].concat());
        words.retain(|&word| word != left_out);
        let ngrams = Ngrams::new(words, &picks);
        let files = BTreeMap::from([("m.arpa".into(), ngrams.to_string().into_bytes())]);
        let spec = Loader::new(&files).text("<spec>", &format!("model \"m.arpa\";\n{model}")).unwrap();

        let listed: Vec<Sentence> = spec.list().unwrap().map(Result::unwrap).collect();
        assert_eq!(listed.len(), exact.len());
        let mut best = f64::NEG_INFINITY;
        for solution in &exact {
            let found = listed.iter().find(|found| found.words() == solution.words()).expect("it is listed");
            assert_solves(found, &model, &plain);
            let (in_context, singly) = ngrams.score(solution.words());
            let expected = in_context + solution.score().map_or(0.0, |parse| 0.6 * (parse - singly));
            assert!((found.score().unwrap() - expected).abs() < 1e-3, "{found:?} should score {expected}");
            best = best.max(expected);
        }
        assert!(listed.first().is_none_or(|first| first.score().unwrap() > best - 1e-3));
        assert_eq!(
            spec.check().unwrap().sentence().map(Sentence::words),
            listed.first().map(Sentence::words)
        );
        compared.set(compared.get() + usize::from(exact.len() > 1));
    });
    assert!(compared.get() > 0);
}
