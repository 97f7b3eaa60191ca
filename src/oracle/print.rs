//! Whatever is printed can be read back.

use std::collections::BTreeMap;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{select, subsequence};

use super::for_all;
use crate::spec::Loader;

/// They run together into each other, with and without a capital or a full stop.
const WORDS: &[&str] =
    &["a", "b", "ab", "A", "Ab", "ba", "a.", "a b", "'a", "'", ",", ".", "+", "+.", "a,", "é"];

#[test]
fn a_printed_sentence_verifies_and_is_complete() {
    let some = || subsequence(WORDS, 0..5);
    for_all(
        1000,
        (vec(select(WORDS), 1..6), some(), some(), any::<bool>()),
        |(words, prefixes, suffixes, as_sentence)| {
            let each = |words: &[&str], before, after| {
                words.iter().map(|word| format!("{before} \"{word}\"{after}")).collect::<String>()
            };
            let text = format!(
                "print {{ {} {} {} }} grammar {{ S -> {}; }} dictionary {{ {} }}",
                if as_sentence { "sentence;" } else { "" },
                each(&prefixes, "prefix", ";"),
                each(&suffixes, "suffix", ";"),
                each(&words, "", ""),
                each(WORDS, "W =", ";"),
            );
            let files = &BTreeMap::new();
            let spec = Loader::new(files).text("<spec>", &text).unwrap();
            let sentence = spec.check().unwrap().sentence().unwrap().clone();
            assert_eq!(spec.verify(sentence.text()).unwrap().sentence(), Some(&sentence), "{text}");
            assert!(spec.next_words(sentence.text()).unwrap().is_complete(), "{text}");
            let shaped = Loader::new(files).like(sentence.text()).text("<spec>", &text).unwrap();
            assert!(
                sentence.text().contains("...") || shaped.check().unwrap().sentence().is_some(),
                "{text}"
            );
        },
    );
}
