//! The short way through tidy rows, against the long way.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::{Context, read};
use crate::oracle::for_all;
use crate::source::Source;

const CELLS: [&str; 14] = [
    "",
    "a",
    "word",
    "Noun",
    "7",
    "0.25",
    "no!",
    "a b",
    "é",
    "\u{7F}",
    "Noun[pl]",
    "fifteen-letters",
    "sixteen--letters",
    "a-word-that-is-longer-than-a-block-of-sixty-four-bytes-so-it-spans-two",
];

/// Each row, with the text at its places, and then each error.
fn outcome(rows: &[Vec<&str>], delimiter: &str, padding: &str) -> Vec<String> {
    let line = |row: &Vec<&str>| format!("{}{padding}\n", row.join(&format!("{padding}{delimiter}")));
    let text = format!("sep={delimiter}\n{}", String::from_iter(rows.iter().map(line)));
    let context = Context { uses_categories: true, is_name: &|name| name == "Noun" };
    let mut found = Vec::new();
    let errors = read(&Source::new("words", &text), &context, |row| {
        let places = (&text[row.place], &text[row.category_place]);
        found.push(format!("{:?}", (row.word, row.category, row.weight, row.spelling, places)));
    });
    found.into_iter().chain(errors.iter().map(|error| error.message().to_owned())).collect()
}

#[test]
fn padding_changes_no_row() {
    let header = Just(vec!["word", "category", "weight", "spelling"]).prop_shuffle();
    let row = prop_oneof![4 => vec(select(&CELLS), 1..5), 1 => vec(select(&CELLS), 5..10)];
    let file = (header, 1..5usize, vec(row, 0..20), select(&["\t", ",", ";", "|"]));
    for_all(2000, file, |(header, width, mut rows, delimiter)| {
        rows.insert(0, header[..width].to_vec());
        rows.insert(rows.len().div_ceil(2), header[..width].to_vec());
        assert_eq!(outcome(&rows, delimiter, ""), outcome(&rows, delimiter, " "));
    });
}
