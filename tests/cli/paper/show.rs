//! `rcsc show`

use insta::assert_snapshot;
use serde_json::json;

use super::*;

fn inline(source: &str, stage: &str) -> Run {
    rcsc(["show", "-e", source, stage])
}

#[test]
fn example_5_has_six_word_edges() {
    let edges = [("aa", 0, 2), ("ac", 1, 3), ("c", 2, 3), ("ca", 2, 4), ("aa", 3, 5), ("ab", 3, 5)];
    let edges = edges.map(|(word, from, to)| json!({"from": from, "to": to, "word": word}));
    let expected = json!({"states": 6, "start": 0, "accepting": [5], "edges": edges});
    assert_eq!(rcsc(["show", EXAMPLE_5, "lattice"]).json(), (0, expected.clone()));
    assert_eq!(rcsc(["show", "lattice", EXAMPLE_5]).json(), (0, expected));
}

#[test]
fn each_stage_in_each_format() {
    let stage =
        |stage| ["text", "json", "dot"].map(|format| rcsc(["show", EXAMPLE_5, stage, "--format", format]));
    assert_snapshot!(transcript(["dfa", "lattice", "cnf", "tree"].map(stage).into_iter().flatten()));
}

#[test]
fn automata_with_words_loops_and_long_chains() {
    assert_snapshot!(transcript([
        inline(r#"pattern word("s" .*)+;"#, "dfa"),
        inline(r#"pattern word("s" .*)+; dictionary { W = "so" | "to" | ","; }"#, "lattice"),
        inline("use vowel_consonant; pattern vowel{500} (vowel | [xy]){20} consonant*;", "dfa"),
        inline("use vowel_consonant; pattern runs(20, 1, 9)+;", "dfa"),
        inline("pattern .{50} (.{50})?;", "dfa"),
        inline("pattern (.{50})*;", "dfa"),
        inline(r#"pattern "a" & "b";"#, "dfa"),
    ]));
}

#[test]
fn a_large_graph_is_summarised_but_not_in_json_or_when_asked_for_in_full() {
    let words: String = (1..=8)
        .flat_map(|length| ('a'..='z').map(move |letter| format!("{letter}{}\n", "a".repeat(length))))
        .collect();
    let lattice = || {
        inline(r#"pattern .{300}; dictionary { W = file("words.txt"); }"#, "lattice")
            .file("words.txt", &words)
    };
    let edges: usize = (2..=9).map(|length| 26 * (301 - length)).sum();
    assert_eq!(lattice().json().1["edges"].as_array().unwrap().len(), edges);
    assert_eq!(lattice().args(["--full"]).output().stdout.lines().count(), edges / 26 + 3);
    for format in ["text", "dot"] {
        let summary = lattice().args(["--format", format]).output().stdout;
        assert!(
            summary.lines().count() < 100 && summary.contains("States 35 to 295 are left out."),
            "{summary}"
        );
    }
}

#[test]
fn the_normal_form_needs_no_other_file() {
    let source = r#"
        use "common.rcs";
        pattern .{2,4} # two to four letters
        ;
        dictionary { Noun = file("nouns.txt") | "say \"a\"\u{202E}" as "" | "x" as "B"; }
        grammar { start S; S -> Noun* ("and" S)? | S_1; S_1 -> "b" @ 2 | Word; }"#;
    let common = r#"alphabet { low = "abdn"; high = "Bé"; silent "h"; case sensitive; }"#;
    let original = |command| {
        rcsc([command, "spec.rcs"])
            .file("spec.rcs", source)
            .file("common.rcs", common)
            .file("nouns.txt", "ah\nBé\n")
    };
    let strict = original("show").args(["cnf"]).output().stdout;
    assert_snapshot!(strict);
    let listed = |run: Run| run.args(["--limit", "300", "--like", "_ _ _"]).json_lines().1;
    let texts = |run| {
        listed(run).iter().map(|found| found["text"].to_string()).collect::<std::collections::BTreeSet<_>>()
    };
    assert_eq!(texts(rcsc(["list", "-"]).stdin(&strict)), texts(original("list")));
    assert!(texts(original("list")).len() > 20);
}

#[test]
fn a_tree_shows_the_rules_as_they_were_written() {
    let source = r#"grammar { S -> Mood (Noun ",")* "and" Noun{2}; Mood -> "oh" | (); Noun -> "a" | "b"; }"#;
    assert_snapshot!(transcript([
        inline(source, "tree").args(["--text", "a, b, and a b"]),
        inline(source, "tree").args(["--text", "a and"]),
        inline(source, "tree").args(["--pattern", r#""z""#]),
        rcsc(["show", SHIP, "tree"]),
    ]));
}

#[test]
fn a_deep_grammar_is_shown_without_recursion() {
    let rules: String = (0..100_000).map(|level| format!("R{level} -> R{};\n", level + 1)).collect();
    let show = |stage| rcsc(["show", "-", stage]).stdin(format!("grammar {{ {rules} R100000 -> \"a\"; }}"));
    assert!(show("cnf").output().stdout.ends_with("R0 -> \"a\";\n}\n"));
    assert!(show("tree").args(["--full"]).output().stdout.ends_with("[depth 100000] R100000 \"a\"\n"));
}

#[test]
fn bad_usage() {
    assert_snapshot!(transcript([
        rcsc(["show", SHIP]),
        rcsc(["show", SHIP, "latice"]),
        rcsc(["show", SHIP, "dfa", "--text", "rats"]),
    ]));
}
