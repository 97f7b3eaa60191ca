//! The message for each mistake that people make in a spec.

use insta::assert_snapshot;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use rcsc::Spec;

const ALPHABET: &str = "alphabet { V = \"aeiou\"; C = \"bcd\"; }\n";

fn messages(specs: &[&str]) -> String {
    specs.iter().map(|spec| Spec::parse(spec).expect_err(spec).to_string()).collect()
}

fn pattern_messages(patterns: &[&str]) -> String {
    patterns.iter().map(|pattern| messages(&[&format!("{ALPHABET}pattern {pattern};")])).collect()
}

#[test]
fn statements() {
    assert_snapshot!(messages(&[
        "grammer { S -> \"a\"; }",
        "hello",
        "S -> \"a\";",
        "Noun = \"a\";",
        "grammar { S -> \"a\"; };",
        "grammar { S -> \"a\"; } }",
        "grammar { S -> \"a\";\npattern .;",
        "grammar S -> \"a\";",
        "// a comment\npattern .;",
        "use common.rcs;",
        "use vowel_consonnant;",
        "use klingon;",
        "expect stat;",
        "expect parses many;",
        "expect sentences 1.5;",
        "expect accepts go;",
    ]));
}

#[test]
fn missing_semicolons() {
    assert_snapshot!(messages(&[
        "pattern \"a\"\ndictionary { W = \"a\"; }",
        "pattern \"a\"  # one letter\nexpect sat;",
        "pattern \"a\"\nexpect sentences 2;",
        "grammar { S -> \"a\" }",
        "grammar { S -> A A -> \"a\"; }",
        "alphabet { V = \"a\" C = \"b\"; }",
        "dictionary {\n  A = \"a\"\n  B = \"b\";\n}",
        "use vowel_consonant\npattern vowel;",
    ]));
}

#[test]
fn strings_and_words() {
    assert_snapshot!(messages(&[
        "dictionary { W = \"a; }",
        "dictionary { W = 'a'; }",
        "dictionary { W = “a\"; }",
        "dictionary { W = a | b; }",
        "dictionary { W = \"a\", \"b\"; }",
        "dictionary { W = \"a\" \"b\"; }",
        "dictionary { W -> \"a\"; }",
        "dictionary { W = \"\"; }",
        "dictionary { W = \"\\u{d800}\"; }",
        "dictionary { W = \"a\" @ 0 | \"b\" @ 1e999; }",
        "dictionary { W = file(\"lists\\nouns.txt\"); }",
        "dictionary { W = file (\"a.txt\"); }",
    ]));
}

#[test]
fn rules() {
    assert_snapshot!(messages(&[
        "grammar { S ::= \"a\"; }",
        "grammar { S = \"a\"; }",
        "grammar { S -> \"a\" | ; }",
        "grammar { S -> (\"a\" | \"b\"; }",
        "grammar { S -> \"a\"); }",
        "grammar { S -> noun-phrase; }",
        "grammar { S -> [\"a\"]; }",
        "grammar { S -> \"a\" @ 2 \"b\"; }",
        "grammar { -> \"a\"; }",
        "grammar { S -> the S | \"a\"; }",
        "grammar { S -> X X X X X; }",
        "alphabet { V = \"a\"; } grammar { S -> V \"a\"; }",
        "grammar { start S; start T; S -> \"a\"; T -> \"b\"; }",
    ]));
}

#[test]
fn alphabets() {
    assert_snapshot!(messages(&[
        "alphabet { V = \" \"; }",
        "alphabet { upper = \"AB\"; lower = \"ab\"; }",
        "alphabet { V = \"a,e\"; C = \"b,c\"; }",
        "alphabet { V = \"a\"; V = \"e\"; }",
        "alphabet { V = \"a\"; }\nalphabet { C = \"b\"; }",
        "alphabet { V = \"a\"; case insensitive; }",
        "pattern vowel runs(1);",
    ]));
}

#[test]
fn patterns() {
    assert_snapshot!(pattern_messages(&[
        "",
        "VC",
        "V |",
        "V $",
        "\"box\"",
        "[x] [x-z]",
        "[d-a]",
        "[]",
        "[ab",
        "[\\d]",
        "V{,3}",
        "V{3,1}",
        "V{99999999999999999999}",
        "runs (1, 2)",
        "rusn(1, 2)",
        "runs()",
        "runs(-1, V, first: [a])",
        "josephus(8, 6, 4, V, C)",
        "josephus(size = 8)",
        "josephus(size: 3, stpe: 2, remove: 4, kept: V)",
        "josephus(size: 0, step: 0, step: 1, remove: 0, kept: 1, removed: C)",
        "word(V, C) lengths(0)",
    ]));
}

#[test]
fn one_run_reports_every_independent_error_and_no_other() {
    let spec = "alphabet { V = \"aeiou\"; C = \"bcda\"; }
pattern V K;
dictionary {
  Noun = cab;
  Verb = file(\"verbs.txt\");
}
grammar {
  S -> Nuon Verb Rest
  Rest => Noun;
  Other -> Rest Missing;
}";
    let error = Spec::parse(spec).unwrap_err();
    let found: Vec<_> =
        error.diagnostics().iter().map(|found| (found.labels()[0].line(), found.code())).collect();
    let expected = [
        (1, "overlapping-classes"),
        (2, "undefined-class"),
        (4, "syntax"),
        (5, "unreadable-file"),
        (8, "undefined-name"),
        (8, "syntax"),
        (9, "syntax"),
        (10, "undefined-name"),
    ];
    assert_eq!(found, expected);
}

#[test]
fn a_long_line_is_shown_only_around_the_error() {
    let words = "\"word\" | ".repeat(500);
    assert_snapshot!(messages(&[&format!("dictionary {{ W = {words}oops | {words}\"end\"; }}")]));
}

const TOKENS: &[&str] = &[
    "alphabet",
    "pattern",
    "dictionary",
    "grammar",
    "use",
    "expect",
    "sat",
    "start",
    "silent",
    "case",
    "as",
    "file(",
    "runs(",
    "word(",
    "josephus(",
    "size:",
    "V",
    "S",
    "é",
    "ب",
    "\"a\"",
    "\"é\"",
    "\"",
    "“",
    "”",
    "'",
    "\\",
    "{",
    "}",
    "(",
    ")",
    "[",
    "]",
    "[a-c]",
    ";",
    "=",
    "->",
    "|",
    "&",
    "!",
    "@",
    "*",
    "?",
    ",",
    ".",
    "-",
    "0",
    "2",
    "#",
    "\n",
    " ",
    "\u{a0}",
    "\u{200f}",
    "\u{301}",
    "→",
];

proptest! {
    #![proptest_config(ProptestConfig { cases: 5000, rng_seed: RngSeed::Fixed(30), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_damaged_spec_never_panics_or_names_a_parser_rule(
        edits in prop::collection::vec((any::<prop::sample::Index>(), 0..6usize, select(TOKENS)), 1..5)
    ) {
        let mut text: Vec<char> = include_str!("../../specs/paper/example5.rcs").split_once('\n').unwrap().1.chars().collect();
        for (place, removed, token) in edits {
            let start = place.index(text.len());
            text.splice(start..text.len().min(start + removed), token.chars());
        }
        if let Err(error) = Spec::parse(&String::from_iter(text)).and_then(|spec| spec.check()) {
            prop_assert!(error.to_string().starts_with("error["));
            for found in error.diagnostics() {
                prop_assert!(!found.labels().is_empty());
                let own_words: String = found.message().split('`').step_by(2).collect();
                prop_assert!(!own_words.contains('_') && !own_words.contains("cannot be read"), "{}", found);
            }
        }
    }
}
