//! How `verify` finds words in a text.

use rcsc::{Spec, Verification};

fn verify(source: &str, text: &str) -> Verification {
    Spec::parse(source).unwrap().verify(text).unwrap()
}

/// The words of the reading that is a solution.
fn words(source: &str, text: &str) -> Option<String> {
    verify(source, text).sentence().map(|sentence| sentence.words().join("|"))
}

fn parses(source: &str, text: &str) -> u64 {
    verify(source, text).parses().unwrap().to_u64().unwrap()
}

#[test]
fn an_exact_match_hides_those_that_ignore_case() {
    let source = r#"dictionary { W = "polish" | "Polish" | "école" | "don't"; }"#;
    assert_eq!((parses(source, "Polish"), parses(source, "POLISH"), parses(source, "Polish!")), (1, 2, 1));
    assert_eq!(words(source, "E\u{301}COLE don’t").unwrap(), "école|don't");
    assert_eq!(verify(source, "ecole").unknown(), ["ecole"]);
}

#[test]
fn an_entry_spans_pieces() {
    let source = r#"dictionary { W = "new york" | "new" | "in" | "a b" | "a" | "b"; }"#;
    assert_eq!(words(source, " in \t(New\n York). ").unwrap(), "in|new york");
    assert_eq!(parses(source, "a b a b"), 4);
    assert_eq!(verify(source, "in york, new york, york").unknown(), ["york"]);
    assert_eq!(verify(source, "new, york").unknown(), ["york"]);
}

#[test]
fn a_mark_that_is_split_off_is_read_or_skipped_and_a_lone_word_is_read() {
    let source = r#"dictionary { W = "go" | ","; }"#;
    assert_eq!((parses(source, "go, go"), parses(source, "go , go"), parses(source, "go - go")), (2, 1, 1));
    assert_eq!(words(r#"grammar { S -> "go" "go"; X -> ","; }"#, "go , go"), None);
    assert_eq!(words(r#"grammar { S -> "«" "go" "..."; }"#, "«go...»").unwrap(), "«|go|...");
}

#[test]
fn readings_with_the_same_words_count_once() {
    assert_eq!(parses(r#"grammar { S -> "go" "."; }"#, "go..."), 1);
    assert_eq!(parses(r#"grammar { S -> "go" "."*; }"#, "go..."), 4);
}

#[test]
fn a_word_keeps_its_own_marks() {
    let source = r#"dictionary { W = "mr." | "'tis" | "well-known"; }"#;
    assert_eq!(words(source, "\"'Tis (Mr.), well-known\"").unwrap(), "'tis|mr.|well-known");
}

#[test]
fn a_sign_that_counts_as_a_letter_is_never_skipped() {
    let source = r#"alphabet { letter = "a"; sign = "&"; } dictionary { W = "a"; }"#;
    assert_eq!(verify(source, "a & a&").unknown(), ["&", "a&"]);
}

#[test]
fn a_solution_needs_one_reading_that_fits_and_is_grammatical() {
    let source = r#"pattern "10"; dictionary { Noun = "record" as "10"; Verb = "record" as "01"; }"#;
    let found = verify(&format!("{source} grammar {{ S -> Verb; }}"), "record");
    assert_eq!((found.fits(), found.is_grammatical(), found.is_solution()), (true, Some(true), false));
    assert!(verify(&format!("{source} grammar {{ S -> Noun; }}"), "record").is_solution());
}

#[test]
fn an_unknown_word_is_spelled_by_its_own_letters() {
    let found = verify(r#"pattern "1b"; dictionary { W = "a" as "1"; }"#, "a (b)");
    assert_eq!((found.fits(), found.is_grammatical(), found.parses()), (true, Some(false), Some(&0.into())));
    assert_eq!(found.unknown(), ["b"]);
}

#[test]
fn a_word_with_a_foreign_letter_cannot_be_used() {
    let found = verify(r#"alphabet { A = "a"; } dictionary { W = "a" | "az"; }"#, "a az");
    assert_eq!((found.fits(), found.is_grammatical(), found.unknown().len()), (false, Some(false), 0));
    assert!(!verify(r#"alphabet { A = "a"; }"#, "az").is_solution());
    assert!(verify(r#"alphabet { A = "a"; } dictionary { W = "z" as "a"; }"#, "z").is_solution());
}

#[test]
fn the_empty_text_is_the_empty_sentence() {
    assert_eq!(parses(r#"grammar { S -> () | "a"?; }"#, " "), 2);
    assert_eq!(parses(r#"dictionary { W = "a"; }"#, ""), 0);
}

#[test]
fn a_long_text_is_explained_without_recursion() {
    let source = r#"pattern "a"{9999} "b"; grammar { S -> "a" S | "c"; }"#;
    let found = verify(source, &"a ".repeat(10_000));
    assert_eq!(found.diagnostics()[0].message(), "letter 10,000, `a`, does not fit the pattern");
    assert_eq!(found.diagnostics()[1].message(), "the text ends before the sentence does");
}
