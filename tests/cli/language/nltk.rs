//! Grammars that are imported from NLTK's files.

use std::io::Write;
use std::path::{Path, PathBuf};

use insta::assert_snapshot;

use crate::run::{Run, rcsc};

fn with<const N: usize>(arguments: [&str; N], grammar: impl AsRef<[u8]>) -> Run {
    rcsc(arguments).args(["-e", "use \"g.cfg\";"]).file("g.cfg", grammar)
}

fn sentences(grammar: impl AsRef<[u8]>) -> Vec<String> {
    let output = with(["list", "--all"], grammar).output();
    assert_eq!(output.code, 0, "{output}");
    output.stdout.lines().map(str::to_owned).collect()
}

#[test]
fn every_form_of_the_format() {
    let grammar = r##"
        # A comment that ends in a backslash does not go on. \
        det -> "the" | 'a' |
        % start s/np
        s/np -> det NP-SBJ^<S> \

            2nd   # after a rule
        NP-SBJ^<S>->"o'clock"
                 | '"#|'
        2nd ->
    "##;
    let expected = ["\"#|", "o'clock", "a \"#|", "a o'clock", "the \"#|", "the o'clock"];
    assert_eq!(sentences(grammar), expected);
    assert_eq!(sentences(grammar.replace('\n', "\r\n")), expected);
    assert_eq!(sentences(r"S -> | 'a\' '' | | 'b''c'"), ["(the empty sentence)", "a\\", "b c"]);
}

#[test]
fn latin_1_is_read_and_is_noted_only_outside_comments() {
    assert_eq!(
        sentences(b"S -> 'ni\xF1o' | '\xE5\xE4\xF6' | '\xE8\xE0\xEC\xF2\xF9'"),
        ["niño", "åäö", "èàìòù"]
    );
    assert!(with(["list"], b"S -> 'caf\xE9'").output().stderr.starts_with("note[guessed-encoding]"));
    assert_eq!(with(["list"], b"# Ljungl\xF6f\nS -> 'a'").output().stderr, "");
}

#[test]
fn probabilities_are_weights_and_zero_comes_last() {
    let grammar = "S -> A A [0.75] | 'c' [.25] | 'a' 'z' [0]\nA -> 'a' [1e-1] | 'b' [0.9]";
    let (_, lines) = rcsc(["list", "-e", "use \"G.PCFG\";"]).file("G.PCFG", grammar).json_lines();
    let texts: Vec<_> = lines.iter().map(|line| line["text"].as_str().unwrap()).collect();
    assert_eq!(texts, ["b b", "c", "a b", "b a", "a a", "a z"]);
    assert!((lines[0]["score"].as_f64().unwrap() - (0.75_f64 * 0.9 * 0.9).ln()).abs() < 1e-5);
}

#[test]
fn a_spec_adds_words_and_rules() {
    let text = r#"use "g.cfg"; grammar { VP -> "sinks"; } dictionary { N = "ship"; }"#;
    let output = rcsc(["list", "-e", text]).file("g.cfg", "S -> 'the' N VP").output();
    assert_eq!((output.stdout.as_str(), output.stderr.as_str()), ("the ship sinks\n", ""));
}

#[test]
fn a_name_with_no_rules_is_a_warning_there_and_an_error_in_a_spec() {
    let grammar = "S -> Noun | Nuon 'x' | the Noun\nNoun -> 'ship'";
    let runs = [
        with(["list"], grammar),
        with(["list"], "S -> 'a' | B | C | D | E"),
        with(["check"], "S -> 'a' Verb"),
        rcsc(["list", "-e", "use \"g.cfg\"; grammar { S -> Nuon; }"]).file("g.cfg", grammar),
    ];
    assert_snapshot!(runs.map(|run| run.output().to_string()).concat());
}

#[test]
fn errors_point_into_the_file() {
    let grammars = [
        "S -> 'it's'\nS -> A;\nS = A\nS -> A\n  B\n'a' -> S\nS -> A B -> C\nS -> A*\nS -> A .\nS -> ‘a’",
        "%begin S\n%start\n%start A B\nS -> A [0.5\nS -> A [-1]\nS -> A [0.5] B [0.5]\nS -> A \\ B",
        "S -> NP[NUM=?n] VP\nNP[NUM=sg] -> 'it'",
        "# Nothing but a comment\n",
    ];
    assert_snapshot!(grammars.map(|grammar| with(["check"], grammar).output().to_string()).concat());
    let (_, json) = with(["check"], "not a grammar\n".repeat(1000)).json();
    assert_eq!(json["diagnostics"].as_array().unwrap().len(), 10);
}

/// ATIS has non-commercial terms, so it is not part of the project.
#[test]
fn atis_has_its_published_numbers_of_parses() {
    let beside = || Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/atis");
    let folder = std::env::var_os("RCSC_ATIS").map_or_else(beside, PathBuf::from);
    if !folder.is_dir() && std::env::var_os("RCSC_ATIS").is_none() {
        // Written directly, since the test runner hides what is printed.
        let message = "SKIPPED: set RCSC_ATIS to a folder with atis.cfg and atis_sentences.txt";
        return writeln!(std::io::stderr(), "{message}").unwrap();
    }
    let read = |name| std::fs::read(folder.join(name)).unwrap();
    let published = String::from_utf8_lossy(&read("atis_sentences.txt")).into_owned();
    let rows =
        published.lines().filter(|line| !line.starts_with('#')).filter_map(|line| line.split_once(" : "));
    let (counts, texts): (Vec<&str>, Vec<&str>) = rows.unzip();
    let run = with(["verify", "--from", "texts"], read("atis.cfg")).file("texts", texts.join("\n"));
    let (_, lines) = run.json_lines();
    let found: Vec<&str> = lines.iter().filter_map(|line| line["parses"].as_str()).collect();
    assert_eq!((found, counts.len()), (counts, 98));
}

#[test]
fn marks_of_direction_and_of_joined_files_are_passed_over() {
    assert_eq!(sentences("S -> A\u{200e}\n\u{feff}A -> \u{200f}'باب'\u{200e}\n\u{200f}\n"), ["باب"]);
}
