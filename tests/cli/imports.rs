//! `use`

use insta::assert_snapshot;

use crate::run::{Run, rcsc};

fn main_spec(text: &str) -> Run {
    rcsc(["check", "main.rcs"]).file("main.rcs", text)
}

fn sentence(run: Run) -> String {
    let (_, json) = run.json();
    json["sentence"]["text"].as_str().unwrap_or_else(|| panic!("{json}")).to_owned()
}

#[test]
fn an_import_brings_all_but_its_patterns_and_finds_files_beside_itself() {
    let run = main_spec("use \"lib/common.rcs\"; pattern C V;")
        .file(
            "lib/common.rcs",
            "alphabet { V = \"o\"; C = \"g\"; } pattern V; expect unsat; dictionary { file(\"words.txt\"); }",
        )
        .file("lib/words.txt", "go\n");
    assert_eq!(sentence(run), "go");
}

#[test]
fn a_file_reached_twice_counts_once() {
    let run =
        main_spec("use \"base.rcs\"; use \"lib/other.rcs\"; pattern .; dictionary { W = \"b\" @ 1.5; }")
            .file("base.rcs", "dictionary { W = \"a\"; }")
            .file("lib/other.rcs", "use \"../base.rcs\";");
    assert_eq!(sentence(run), "b");
}

#[test]
fn the_start_is_explicit_or_else_imported_or_else_the_first_rule() {
    let with = |main: &str| {
        let run = main_spec(main)
            .file("a.rcs", "grammar { A -> \"a\"; }")
            .file("b.rcs", "grammar { X -> \"x\"; B -> \"b\"; start B; }");
        sentence(run.file("words.rcs", "dictionary { W = \"w\"; }"))
    };
    assert_eq!(with("use \"words.rcs\"; grammar { M -> W; }"), "w");
    assert_eq!(with("use \"a.rcs\"; grammar { M -> \"m\"; }"), "a");
    assert_eq!(with("use \"a.rcs\"; use \"b.rcs\";"), "b");
    assert_eq!(with("use \"b.rcs\"; grammar { M -> \"m\"; start M; }"), "m");
}

#[test]
fn alphabets_are_settled_by_agreement_or_by_the_file_itself() {
    let same = "alphabet { consonant = \"BCDFGHJKLMNPQRSTVWXYZ\"; vowel = \"u o i e a\"; }";
    let run = main_spec("use vowel_consonant; use \"same.rcs\"; pattern vowel; grammar { S -> \"a\"; }");
    assert_eq!(sentence(run.file("same.rcs", same)), "a");
    let run = main_spec("use \"both.rcs\"; alphabet { A = \"a\"; } pattern A; grammar { S -> \"a\"; }");
    assert_eq!(sentence(run.file("both.rcs", "use vowel_consonant; use straight_curved;")), "a");
}

#[test]
fn imports_that_disagree() {
    let run = main_spec(
        "use vowel_consonant;\nuse straight_curved;\nuse \"a.rcs\";\nuse \"b.rcs\";\npattern vowel;",
    );
    let run = run.file("a.rcs", "grammar { A -> \"a\"; }").file("b.rcs", "grammar { B -> \"b\"; }");
    assert_snapshot!(run.output());
}

#[test]
fn a_cycle_of_imports() {
    assert_snapshot!(
        main_spec("use \"a.rcs\";\ngrammar { S -> A; }").file("a.rcs", "use \"main.rcs\";").output()
    );
}

#[test]
fn a_missing_or_broken_import_causes_no_further_errors() {
    let run = main_spec("use \"comon.rcs\";\nuse \"broken.rcs\";\npattern V;\ngrammar { S -> Noun; }");
    assert_snapshot!(run.file("common.rcs", "").file("broken.rcs", "\ndictionary { Verb = go; }").output());
}
