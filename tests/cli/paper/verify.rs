//! `rcsc verify`

use insta::assert_snapshot;
use serde_json::{Value, json};

use super::*;

fn inline(source: &str, text: &str) -> Run {
    rcsc(["verify", "-e", source, text])
}

fn facts(answer: &Value) -> Value {
    ["fits", "grammatical", "parses", "unknown"].map(|key| answer[key].clone()).into()
}

#[test]
fn the_verses_and_the_sentences_of_the_paper_are_solutions() {
    for (spec, text) in [
        (ARABIC_SHIP, VERSES[0]),
        (ARABIC_SHIP, VERSES[1]),
        (SHIP, "THAT SOURCE: ADVANCED CLASS RESULTS."),
        ("specs/paper/figure2a.rcs", "HOUSE SITEPRINT: PROVIDE ACCOUNT... OH!"),
        ("specs/paper/figure2b.rcs", "STORE, AUTHOR EDUCATION; POST THOSE INS."),
        ("specs/paper/figure2c.rcs", "DO MESSAGE RIGHT? COMPARE ISSUES - FAQ"),
        ("specs/paper/we-burden.rcs", "WE BURDEN"),
    ] {
        let (code, answer) = rcsc(["verify", spec, text]).json();
        assert_eq!((code, facts(&answer)), (0, json!([true, true, "1", []])), "{text}");
        assert_eq!(answer["text"], text);
    }
}

#[test]
fn example_5_has_exactly_two_solutions() {
    let words = ["aa", "ac", "ab", "c", "ca"];
    let texts =
        words.map(|a| words.map(|b| words.map(|c| format!("{a} {b} {c}\n")).concat()).concat()).concat();
    let (code, answers) = rcsc(["verify", EXAMPLE_5, "--from", "-"]).stdin(texts).json_lines();
    let solutions: Vec<_> =
        answers.iter().filter(|answer| answer["solution"] == true).map(|answer| &answer["text"]).collect();
    assert_eq!((code, answers.len()), (1, 125));
    assert_eq!(solutions, ["aa c aa", "aa c ab"]);
}

#[test]
fn each_fact_is_about_one_side_alone() {
    let catalan = r#"pattern .{4}; grammar { S -> S S | "a"; }"#;
    for (source, text, code, expected) in [
        (catalan, "a a a a a", 1, json!([false, true, "14", []])),
        (catalan, "a bbb", 1, json!([true, false, "0", ["bbb"]])),
        (r#"grammar { S -> S | "a"; }"#, "a", 0, json!([true, true, "infinite", []])),
        ("pattern lengths(3, 1, 4);", "How, I want!", 0, json!([true, null, null, []])),
        ("pattern lengths(3, 1, 4);", "How we want", 1, json!([false, null, null, []])),
    ] {
        let (found_code, answer) = inline(source, text).json();
        assert_eq!((found_code, facts(&answer)), (code, expected), "{text}");
    }
}

#[test]
fn the_first_wrong_letter() {
    assert_snapshot!(transcript([
        rcsc(["verify", SHIP, "A few old rats find lost houseboats."]),
        inline("use straight_curved; pattern runs(2, 4, 2);", "we burn"),
        inline("use straight_curved; pattern runs(2, 4, 2);", "wet"),
        inline("use straight_curved; pattern runs(2, 4, 2);", "we burdens"),
        inline("use straight_curved; pattern runs(2, 4, 2);", "we burd."),
        inline("pattern lengths(3, 1, 4);", "How I won"),
        inline(r#"pattern .* "t"; pattern !(.* "e" .*);"#, "I went"),
        inline(r#"pattern word("s" .*)+;"#, "so far"),
        inline(r#"pattern "a" ([bc] | "de");"#, "ax"),
        inline(r#"pattern ("ab" | "cd") & (. "d");"#, "ab"),
        inline(r#"pattern "a" & "b";"#, "a"),
        inline(
            r#"pattern "10"; dictionary { N = "record" as "10"; V = "record" as "01"; } grammar { S -> V; }"#,
            "record"
        ),
        inline("use vowel_consonant;", "catch 22"),
    ]));
}

#[test]
fn the_first_wrong_word() {
    let ship = |text| rcsc(["verify", SHIP, "--pattern", ".*", text]);
    assert_snapshot!(transcript(
        [
            "the rats, the waves",
            "find rats",
            "some old board",
            "many rats sink",
            "rats find rats find",
            "the rast sink rats"
        ]
        .map(ship)
    ));
}

#[test]
fn accepted() {
    assert_snapshot!(transcript([rcsc(["verify", SHIP, "A few good rats find lost houseboats."])]));
}

#[test]
fn a_file_has_one_text_a_line() {
    let from = |format| {
        rcsc([
            "verify",
            "-e",
            r#"pattern .{2}; grammar { S -> "é" "b"+; }"#,
            "--from",
            "texts.txt",
            "--format",
            format,
        ])
        .file("texts.txt", "\u{FEFF}é b\r\n\r\nb b\r\né b b\r\né c")
    };
    assert_snapshot!(transcript([from("text"), from("short")]));
}

#[test]
fn bad_usage() {
    assert_snapshot!(transcript([
        rcsc(["verify", SHIP]),
        rcsc(["verify", SHIP, "rats", "--from", "-"]),
        rcsc(["verify", "-", "--from", "-"]),
        rcsc(["verify", SHIP, "--from", "missing.txt"]),
        rcsc(["verify", SHIP, "--from", "-"]),
        rcsc(["verify", SHIP, "rats find rats", "--max-words", "2"]),
    ]));
}

#[test]
fn a_line_of_unseen_marks_is_blank() {
    let run = rcsc(["verify", "-e", r#"grammar { S -> "go"; }"#, "--from", "-"]);
    let (code, lines) = run.stdin("go\n\u{feff}\n\u{200f} \ngo\n").json_lines();
    assert_eq!((code, lines.len()), (0, 2));
}
