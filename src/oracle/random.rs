//! Strategies for random models.

use proptest::collection::vec;
use proptest::option;
use proptest::prelude::*;
use proptest::sample::{select, subsequence};

use super::model::{Alternative, Item, Model, NAMES, Pattern, Token};

/// With a letterless word, words that spell alike, a word with two spellings, and words that are
/// foreign when there are only two classes.
const TOKENS: [(&str, &str); 13] = [
    ("a", "a"),
    ("b", "b"),
    ("c", "c"),
    (",", ""),
    ("A", "a"),
    ("ac", "ac"),
    ("ca", "ca"),
    ("c-c", "cc"),
    ("abc", "abc"),
    ("d", "d"),
    ("bd", "bd"),
    ("x", "a"),
    ("x", "ca"),
];

fn vocabulary() -> impl Strategy<Value = Vec<Token>> {
    subsequence(TOKENS.map(|(word, letters)| Token { word, letters }).to_vec(), 2..=4)
}

fn bounds() -> impl Strategy<Value = (usize, Option<usize>)> {
    prop_oneof![
        3 => select(vec![(0, None), (1, None), (0, Some(1)), (2, None)]),
        2 => (0..4usize, 0..5usize).prop_map(|(min, more)| (min, Some(min + more))),
    ]
}

fn alternative(item: impl Strategy<Value = Item>, is_weighted: bool) -> impl Strategy<Value = Alternative> {
    let items = (vec(item, 3), select(vec![0, 1, 1, 2, 2, 2, 3]))
        .prop_map(|(items, length)| items[..length].to_vec());
    (items, option::of(1..5u8))
        .prop_map(move |(items, weight)| Alternative { items, weight: weight.filter(|_| is_weighted) })
}

fn item(vocabulary: Vec<Token>, is_weighted: bool) -> impl Strategy<Value = Item> + Clone {
    let leaf =
        prop_oneof![3 => (0..NAMES.len()).prop_map(Item::Name), 1 => select(vocabulary).prop_map(Item::Word)];
    let nested = leaf.clone().prop_recursive(2, 4, 2, move |inner| {
        prop_oneof![
            vec(alternative(inner.clone(), is_weighted), 1..3).prop_map(Item::Group),
            (inner, bounds()).prop_map(|(item, (min, max))| Item::Repeat(item.into(), min, max)),
        ]
    });
    prop_oneof![3 => leaf, 1 => nested]
}

fn letter() -> impl Strategy<Value = Pattern> + Clone {
    prop_oneof![
        3 => (0..2usize).prop_map(Pattern::Class),
        2 => Just(Pattern::Any),
        1 => (select(vec!["a", "ac", "bc"]), any::<bool>()).prop_map(|(letters, negated)| Pattern::Set(letters, negated)),
    ]
}

pub(crate) fn pattern() -> impl Strategy<Value = Pattern> {
    let leaf = prop_oneof![
        6 => letter(),
        1 => select(vec!["", "a", "ca", "ab"]).prop_map(Pattern::Text),
        1 => (vec(1..3usize, 1..4), option::of(0..2usize)).prop_map(|(lengths, first)| Pattern::Runs(lengths, first)),
    ];
    leaf.prop_recursive(3, 10, 3, |inner| {
        let boxed = || inner.clone().prop_map(Box::new);
        prop_oneof![
            4 => vec(inner.clone(), 0..4).prop_map(Pattern::Sequence),
            4 => (boxed(), bounds()).prop_map(|(inner, (min, max))| Pattern::Repeat(inner, min, max)),
            2 => (boxed(), boxed()).prop_map(|(first, second)| Pattern::Either(first, second)),
            1 => (boxed(), boxed()).prop_map(|(first, second)| Pattern::Both(first, second)),
            1 => boxed().prop_map(Pattern::Not),
            1 => boxed().prop_map(Pattern::Word),
            1 => (1..5usize, 1..7usize, 0..5usize, boxed(), boxed()).prop_map(|(size, step, remove, kept, removed)| {
                Pattern::Josephus { size, step, remove: remove.min(size), kept, removed }
            }),
        ]
    })
}

/// Models with every form of grammar, and the patterns that the strategy gives.
pub(crate) fn model_with(patterns: impl Strategy<Value = Vec<Pattern>>) -> impl Strategy<Value = Model> {
    let names = (vocabulary(), any::<bool>()).prop_flat_map(|(vocabulary, is_weighted)| {
        let rules = vec(alternative(item(vocabulary.clone(), is_weighted), is_weighted), 0..4);
        let name = (rules, vec(select(vocabulary), 0..3));
        vec(
            name.prop_filter("a name needs a definition", |(rules, words)| rules.len() + words.len() > 0),
            NAMES.len(),
        )
    });
    (2..=3usize, patterns, names).prop_map(|(classes, patterns, names)| {
        let (rules, words) = names.into_iter().unzip();
        Model { classes, patterns, rules, words }
    })
}

pub(crate) fn model() -> impl Strategy<Value = Model> {
    model_with(prop_oneof![1 => Just(Vec::new()), 12 => vec(pattern(), 1), 2 => vec(pattern(), 2)])
}

/// Models whose rows run over many machine words: one long line of letters, or a loop of one.
pub(crate) fn long_model() -> impl Strategy<Value = Model> {
    let loose = prop_oneof![3 => Just(Pattern::Any), 1 => letter()];
    let line =
        prop_oneof![3 => vec(loose.clone(), 20..150), 1 => vec(loose, 500..700)].prop_map(Pattern::Sequence);
    model_with((line, 0..4).prop_map(|(line, shape)| match shape {
        0 => vec![Pattern::Repeat(line.into(), 1, None)],
        _ => vec![line],
    }))
}
