//! Warnings, and where there must be none.

use crate::run::{Run, rcsc, specs_in};

fn codes(run: Run) -> Vec<String> {
    let (_, result) = run.args(["--no-explain"]).json();
    result["diagnostics"]
        .as_array()
        .unwrap()
        .iter()
        .map(|found| found["code"].as_str().unwrap().to_owned())
        .collect()
}

const CARELESS: &str = r#"alphabet { V = "aeiou"; C = "bcdfghjklmnpqrstvwxyz"; Digit = "0123456789"; }
pattern (V | C)+;
dictionary { Noun = "ship" | "sea" | "ship"; Adverb = "now"; }
grammar {
  S      -> Phrase "sinks" | Phrase "sinks" | List | ("oh"?)* Phrase;
  Phrase -> Name | "the" Noun;
  Name   -> Phrase;
  List   -> Noun "and" List;
  Spare  -> Noun Noun;
}
"#;

#[test]
fn each_kind() {
    insta::assert_snapshot!(rcsc(["check", "spec.rcs"]).file("spec.rcs", CARELESS).output().stderr);
}

#[test]
fn denying_warnings_makes_them_an_error() {
    let (code, result) = rcsc(["check", "--deny-warnings", "-e", CARELESS]).json();
    assert_eq!((code, result["verdict"].as_str()), (2, Some("error")));
    assert_eq!(result["diagnostics"].as_array().unwrap().last().unwrap()["code"], "denied-warnings");
}

#[test]
fn the_bundled_specs_have_none() {
    for (path, _) in [specs_in("specs/std"), specs_in("specs/paper")].concat() {
        assert_eq!(codes(rcsc(["check", &path])), [""; 0], "{path}");
    }
}

#[test]
fn a_large_import_gives_summaries() {
    let rules: String = (0..2000).map(|n| format!("A{n} -> \"a\" A{n} | \"a\" A{n};\n")).collect();
    let run = rcsc(["check", "-e", r#"use "large.rcs"; grammar { start S; S -> "go"; }"#]);
    insta::assert_snapshot!(run.file("large.rcs", format!("grammar {{\n{rules}}}\n")).output());
}

#[test]
fn what_is_meant_is_not_warned_about() {
    const ALPHABET: &str = r#"alphabet { V = "aeiou"; C = "gs"; } dictionary { W = "go" | "a"; }"#;
    const RULES: &str = r#"dictionary { N = "ship"; V = "sinks"; } grammar { S -> P V; P -> "the" N; }"#;
    let quiet = [
        rcsc(["check", "-e", r#"use vowel_consonant; pattern vowel; dictionary { W = "a"; }"#]),
        rcsc(["check", "-e", &format!("{ALPHABET} pattern runs(1, first: V);")]),
        rcsc(["check", "-e", &format!("{ALPHABET} pattern . V;")]),
        rcsc(["check", "-e", &format!("{ALPHABET} pattern !V;")]),
        rcsc(["check", "-e", &format!("{ALPHABET} pattern \"go\";")]),
        rcsc(["check", "-e", &format!("{ALPHABET} pattern C V;"), "--pattern", "V"]),
        rcsc(["check", "-e", ALPHABET]),
        rcsc(["check", "-e", RULES, "--start", "P"]),
        rcsc(["check", "-e", r#"dictionary { N = "ship"; V = "sinks"; }"#, "--start", "N"]),
        rcsc(["check", "-e", r#"dictionary { N = "ship"; } grammar { S -> "the" Word; }"#]),
        rcsc(["check", "-e", r#"grammar { S -> "a" S? | S "b" | (); }"#]),
        rcsc(["check", "-e", r#"use "base.rcs"; grammar { S -> P V @ 5; }"#]).file("base.rcs", RULES),
    ];
    for (index, run) in quiet.into_iter().enumerate() {
        assert_eq!(codes(run), [""; 0], "spec {index}");
    }
}
