//! Random specs that parse, as tokens, and random text to put between them.

use proptest::collection::vec;
use proptest::option;
use proptest::prelude::*;
use proptest::sample::select;

type Tokens = Vec<&'static str>;
type Part = BoxedStrategy<Tokens>;

/// Some are keywords or functions elsewhere.
const NAMES: &str = "S Noun _x start as file word pattern print sentence جملة 名詞 \
    A_name_that_is_far_too_long_to_be_aligned_with_others";
const STRINGS: [&str; 7] = [
    r#""a""#,
    r##""# | ;""##,
    r#""\"(""#,
    r#""\\""#,
    r#""كَتَبَ""#,
    r#""new  york""#,
    r#""antidisestablishmentarianism""#,
];

fn one_of(tokens: &'static str) -> Part {
    select(tokens.split_whitespace().map(|token| vec![token]).collect::<Vec<_>>()).boxed()
}

fn row<const N: usize>(parts: [Part; N]) -> Part {
    parts.prop_map(|parts| parts.concat()).boxed()
}

fn maybe(part: Part) -> Part {
    option::weighted(0.3, part).prop_map(Option::unwrap_or_default).boxed()
}

fn several(part: Part, most: usize, separator: &'static [&'static str]) -> Part {
    vec(part, 1..=most).prop_map(move |parts| parts.join(separator)).boxed()
}

fn string() -> Part {
    select(&STRINGS[..]).prop_map(|string| vec![string]).boxed()
}

fn repetitions() -> Part {
    let rest = maybe(row([one_of(","), maybe(one_of("3 12"))]));
    maybe(several(
        prop_oneof![one_of("? * +"), row([one_of("{"), one_of("0 2"), rest, one_of("}")])].boxed(),
        2,
        &[],
    ))
}

fn pattern() -> Part {
    let leaf = prop_oneof![one_of(NAMES), string(), one_of(r". [a-f] [^#\]] [|;(]"), Just(vec!["(", ")"])];
    let nested = leaf.prop_recursive(2, 8, 2, |inner| {
        let factor = row([maybe(one_of("!")), inner, repetitions()]);
        let pattern = several(several(several(factor, 3, &[]), 2, &["&"]), 2, &["|"]);
        let value = prop_oneof![3 => one_of("4 30 non-removal"), 1 => pattern.clone()].boxed();
        let arguments = several(row([maybe(row([one_of("size kept"), one_of(":")])), value]), 5, &[","]);
        prop_oneof![
            row([one_of("("), pattern.clone(), one_of(")")]),
            row([one_of("runs( word( josephus("), arguments, maybe(one_of(",")), one_of(")")]),
            pattern,
        ]
    });
    nested.boxed()
}

fn term() -> Part {
    let values = several(row([one_of("sg 3 Number"), maybe(one_of(","))]), 3, &[]);
    row([one_of(NAMES), maybe(row([one_of("["), values, one_of("]")]))])
}

fn word() -> Part {
    row([string(), maybe(row([one_of("as"), string()]))])
}

fn weighted(part: Part) -> Part {
    row([part, maybe(row([one_of("@"), one_of("3 0.5 1e3")]))])
}

fn alternatives() -> Part {
    let choice = |item| several(weighted(several(row([item, repetitions()]), 3, &[])), 3, &["|"]);
    let item = prop_oneof![term(), word(), Just(vec!["(", ")"])]
        .prop_recursive(2, 6, 2, move |inner| row([one_of("("), choice(inner), one_of(")")]));
    choice(item.boxed())
}

fn block(keyword: &'static str, item: impl Strategy<Value = Tokens> + 'static) -> Part {
    let items = vec(row([item.boxed(), one_of(";")]), 0..4).prop_map(|items| items.concat());
    row([one_of(keyword), one_of("{"), items.boxed(), one_of("}")])
}

pub fn spec() -> impl Strategy<Value = Tokens> {
    let file = || weighted(row([one_of("file("), string(), maybe(one_of(",")), one_of(")")]));
    let words = several(prop_oneof![5 => weighted(word()), 1 => file()].boxed(), 12, &["|"]);
    let simple = prop_oneof![
        3 => row([one_of("pattern"), pattern()]),
        1 => row([one_of("use"), one_of("english")]),
        1 => row([one_of("use model"), string()]),
        1 => row([one_of("feature"), one_of(NAMES), one_of("="), several(one_of("sg pl 3"), 4, &["|"])]),
        1 => row([one_of("expect"), one_of("sat unsat")]),
        1 => row([one_of("expect"), one_of("parses sentences"), one_of("2 infinite")]),
        1 => row([one_of("expect"), one_of("accepts rejects"), string()]),
    ];
    let statement = prop_oneof![
        4 => row([simple.boxed(), one_of(";")]),
        1 => block("alphabet", prop_oneof![
            row([one_of(NAMES), one_of("="), string()]),
            row([one_of("silent"), string()]),
            Just(vec!["case", "sensitive"]),
        ]),
        2 => block("dictionary", prop_oneof![3 => row([term(), one_of("="), words]), 1 => file()]),
        3 => block("grammar", prop_oneof![
            4 => row([term(), one_of("->"), alternatives()]),
            1 => row([one_of("start"), term()]),
        ]),
        1 => block("print", prop_oneof![
            one_of("sentence"),
            row([one_of("prefix suffix"), several(string(), 6, &["|"])]),
        ]),
    ];
    vec(statement, 0..4).prop_map(|statements| statements.concat())
}

/// White space with no blank line in it.
pub fn spaces() -> impl Strategy<Value = Vec<&'static str>> {
    vec(select(&["", " ", "\n", "\t ", " \r\n  ", "\u{A0}", "\u{200E}"][..]), 1..30)
}

/// In these, `%` stands for a comment.
pub fn gaps() -> impl Strategy<Value = Vec<&'static str>> {
    let rich = ["%\n", " %\n  ", "\n%\n", "\n\n\n%\n\n", "%\n%\n \n%\n", "\n\n", "\n \n\t\n"];
    let gap = |plain| prop_oneof![plain => select(&["", " ", "\n"][..]), 1 => select(rich.to_vec())];
    prop_oneof![vec(gap(1), 1..30), vec(gap(15), 1..60)]
}

/// The text, and its comments in order.
pub fn written(tokens: &[&str], gaps: &[&str]) -> (String, Vec<String>) {
    let (mut text, mut comments) = (String::new(), Vec::new());
    let is_wordy = |character: char| character.is_alphanumeric() || character == '_';
    for (token, gap) in tokens.iter().chain(&[""]).zip(gaps.iter().cycle()) {
        if gap.is_empty() && text.ends_with(is_wordy) && (token.starts_with(is_wordy) || *token == "(") {
            text.push(' ');
        }
        for character in gap.chars() {
            if character == '%' {
                comments.push(format!("#: {} \" | ; [ }} #", comments.len()));
                text.push_str(&comments[comments.len() - 1]);
            } else {
                text.push(character);
            }
        }
        text.push_str(token);
    }
    (text, comments)
}
