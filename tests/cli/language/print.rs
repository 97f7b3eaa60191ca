//! How `print` shapes a text, and how such a text is read.

use insta::assert_snapshot;
use rcsc::Spec;

use crate::run::rcsc;

const ARABIC: &str = r#"print { prefix "و" | "ب" | "ال" | "ل"; suffix "ه" | "نا"; }
    dictionary { W = "و" | "ب" | "ال" | "ل" | "ه" | "نا" | "بيت" | "عيد" | "بعيد" | "كتب"; }"#;

const ENGLISH: &str = r#"print { sentence; suffix "," | "?" | "n't" | "'s"; }
    grammar { S -> Name "'s" "cat" | "do" "n't" "go" ("," "may")? | "may" Name "go" "?"; }
    dictionary { Name = "May" | "new york"; }"#;

fn printed(print: &str, words: &str) -> String {
    let spec = Spec::parse(&format!("print {{ {print} }} grammar {{ S -> {words}; }}")).unwrap();
    spec.check().unwrap().sentence().unwrap().text().to_owned()
}

fn read(source: &str, text: &str) -> Option<String> {
    Spec::parse(source).unwrap().verify(text).unwrap().sentence().map(|sentence| sentence.words().join("|"))
}

#[test]
fn a_sentence_has_a_capital_and_ends_in_punctuation() {
    let rows = [
        (r#""élan" "vital""#, "Élan vital."),
        (r#""¿" "qué" "?""#, "¿ Qué ?"),
        (r#""'tis" "so""#, "'Tis so."),
        (r#""3" "ships""#, "3 ships."),
        (r#""ǆep""#, "ǅep."),
        (r#""ßa""#, "ßa."),
        (r#""هل" "؟""#, "هل ؟"),
        ("()", ""),
    ];
    rows.into_iter().for_each(|(words, text)| assert_eq!(printed("sentence;", words), text));
}

#[test]
fn affixes_take_no_space() {
    let print = r#"prefix "(" | "l'" | "-"; suffix ")" | "," | "-";"#;
    assert_eq!(printed(print, r#""(" "l'" "eau" ")" "," "vis" "-" "à" "l'""#), "(l'eau), vis-à l'");
}

#[test]
fn only_the_text_changes_and_blocks_add_up_across_imports() {
    let text =
        r#"use "a.rcs"; print { suffix "s"; } print { prefix "un"; } grammar { S -> "un" "tie" "s"; }"#;
    let (_, json) = rcsc(["list", "-e", text]).file("a.rcs", "print { sentence; }").json();
    assert_eq!((&json["text"], &json["words"]), (&"Unties.".into(), &serde_json::json!(["un", "tie", "s"])));
}

#[test]
fn several_affixes_are_split_off_in_a_row() {
    assert_eq!(read(ARABIC, "«وبالبيت» وله كتبناه").unwrap(), "و|ب|ال|بيت|و|ل|ه|كتب|نا|ه");
    assert_eq!(read(ENGLISH, "Don’t go, may.").unwrap(), "do|n't|go|,|may");
    assert_eq!(read(ENGLISH, "New york's cat.").unwrap(), "new york|'s|cat");
}

#[test]
fn words_that_are_no_affixes_need_a_space() {
    let spec = Spec::parse(ARABIC).unwrap();
    for text in ["بيتعيد", "هبيت", "بيتو", "بيتوبيت"] {
        assert_eq!(spec.verify(text).unwrap().unknown(), [text]);
    }
}

#[test]
fn parses_add_up_over_the_ways_to_split_and_an_exact_match_comes_first() {
    let spec = Spec::parse(ARABIC).unwrap();
    let parses = |text| spec.verify(text).unwrap().parses().unwrap().to_u64().unwrap();
    assert_eq!((parses("بعيد"), parses("وبعيد"), parses("وبعيد وبعيد")), (1, 2, 4));
}

#[test]
fn printed_text_verifies_where_it_also_matches_other_words() {
    assert_eq!(read(&format!(r#"{ARABIC} grammar {{ S -> "ب" "عيد"; }}"#), "بعيد").unwrap(), "ب|عيد");
    assert_eq!(read(ENGLISH, "May May go?").unwrap(), "may|May|go|?");
    assert_eq!(read(ENGLISH, "May may go?"), None);
    assert_eq!(read(r#"print { sentence; } grammar { S -> "no"; X -> "no."; }"#, "No.").unwrap(), "no");
}

#[test]
fn the_reading_that_is_shown_keeps_the_marks_where_it_can() {
    let source = r#"print { sentence; suffix "," | "?"; } grammar { S -> "so" ","? "go" "?"? | "stop"; }"#;
    let found = ["So, go?", "So go.", "Stop?"].map(|text| read(source, text).unwrap());
    assert_eq!(found, ["so|,|go|?", "so|go", "stop"]);
}

#[test]
fn next_and_like_split_affixes_too() {
    let next = |text| rcsc(["next", "-e", ENGLISH, text]).json().1;
    assert_eq!(next("Don’t")["words"], serde_json::json!(["go"]));
    assert_eq!(next("May")["words"], serde_json::json!(["'s", "May", "new york"]));
    assert_eq!(next("Don't go,")["words"], serde_json::json!(["may"]));
    assert_eq!(next("Don't go.")["complete"], true);
    let like = |shape| rcsc(["list", "-e", ENGLISH, "--like", shape]).output().stdout;
    assert_eq!(like("Don't _"), "Don't go.\n");
    assert_eq!(like("_'s ..."), "May's cat.\nNew york's cat.\n");
}

#[test]
fn a_long_run_of_affixes_is_read_without_trying_each_split() {
    let spec = Spec::parse(r#"print { prefix "a"; suffix "a"; } grammar { S -> "a" S | "b"; }"#).unwrap();
    assert!(spec.verify(&format!("{}b", "a".repeat(5_000))).unwrap().is_solution());
}

#[test]
fn letters_stay_lined_up() {
    let check = |words: &str| {
        let print = r#"print { sentence; prefix "("; suffix "n't" | "," | ")" | "th"; }"#;
        rcsc(["check", "-e", &format!("use vowel_consonant; {print} grammar {{ S -> {words}; }}")])
            .output()
            .stdout
    };
    let texts = [
        r#""do" "n't" "(" "ever" ")" "," "ok""#,
        r#""the" "4" as "four" "th" "one""#,
        r#"("could" "n't" ","){10}"#,
    ];
    assert_snapshot!(texts.map(check).concat());
}

#[test]
fn the_normal_form_prints_alike() {
    let strict = Spec::parse(&Spec::parse(ENGLISH).unwrap().cnf().unwrap().to_string()).unwrap();
    assert_eq!(strict.verify("don't go").unwrap().sentence().unwrap().text(), "Don't go.");
}

#[test]
fn errors() {
    let texts = [
        "print { sentense; }",
        "print { prefix un; }",
        "print { suffix \",\", \"?\"; }",
        "print { suffix \"\"; }",
        "print {\n  sentence\n  suffix \",\";\n}",
        "print sentence;",
        "prefix \"un\";",
    ];
    assert_snapshot!(texts.map(|text| Spec::parse(text).expect_err(text).to_string()).concat());
}
