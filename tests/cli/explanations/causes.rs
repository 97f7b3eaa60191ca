//! What `check` says when there is no solution.

use serde_json::{Value, json};

use crate::run::{Run, rcsc, specs_in};

fn check(spec: &str) -> Run {
    rcsc(["check", "spec.rcs"])
        .file("spec.rcs", spec.lines().map(|line| format!("{}\n", line.trim())).collect::<String>())
}

#[test]
fn each_case_has_its_cause_and_its_repairs_work() {
    for (path, text) in specs_in("tests/cases/unsat") {
        let (code, result) = rcsc(["check", &path]).json();
        let cause = text.lines().next().unwrap().strip_prefix("# cause: ").unwrap();
        assert_eq!((code, &result["cause"]), (1, &json!(cause)), "{path}");
        let note = result["diagnostics"].as_array().unwrap().last().unwrap();
        assert_eq!((&note["severity"], &note["code"]), (&json!("note"), &json!(cause)));
        for repair in result["repairs"].as_array().unwrap() {
            let repaired = match &repair["pattern"] {
                Value::String(pattern) => check(&text).args(["--pattern", pattern]),
                _ => check(&format!(
                    "{text} dictionary {{ {} = {}; }}",
                    repair["category"].as_str().unwrap(),
                    repair["example"]
                )),
            };
            assert_eq!(repaired.output().code, 0, "{path}: {repair}");
        }
        let name = path.rsplit('/').next().unwrap().trim_end_matches(".rcs");
        insta::assert_snapshot!(name, rcsc(["check", &path]).output());
    }
}

#[test]
fn other_formats() {
    let output = |format| {
        rcsc(["check", "tests/cases/unsat/wrong-order.rcs", "--format", format]).output().to_string()
    };
    insta::assert_snapshot!(["json", "short", "github"].map(output).join("\n"));
}

#[test]
fn no_explain_gives_the_verdict_alone() {
    let (code, result) = rcsc(["check", "--no-explain", "tests/cases/unsat/wrong-order.rcs"]).json();
    assert_eq!((code, &result["cause"]), (1, &Value::Null));
    assert_eq!((&result["repairs"], &result["diagnostics"]), (&json!([]), &json!([])));
}

macro_rules! snapshots {
    ($($name:ident: $spec:literal $(like $shape:literal)?,)*) => {$(
        #[test]
        fn $name() {
            insta::assert_snapshot!(check($spec)$(.args(["--like", $shape]))?.output());
        }
    )*};
}

snapshots! {
    a_category_of_foreign_words: r#"alphabet { V = "aeiou"; C = "bcdgst"; }
        pattern runs(1, 1, 2, 1);
        dictionary { Noun = "cow" | "fox"; Verb = "go"; }
        grammar { S -> Noun Verb; }"#,
    rules_that_need_each_other: r#"grammar {
        S -> "the" Phrase;
        Phrase -> "ship" Tail;
        Tail -> "of" Phrase | "and" Phrase;
        }"#,
    no_words_at_all: "use vowel_consonant;\npattern vowel+;",
    parts_of_different_lengths: r#"use vowel_consonant;
        pattern .* & consonant (runs(2, 1) & vowel+ .* & .{4,6});
        dictionary { W = "go"; }"#,
    parts_that_end_differently: r#"pattern .* "s";
        pattern .* [aeiou];
        dictionary { W = "go"; }"#,
    a_lipogram_with_its_letter: r#"pattern !(.* "e" .*) & .{3,} & .* "the" .*;
        dictionary { W = "go"; }"#,
    lengths_of_a_loop: r#"pattern . (.{4})+;
        dictionary { W = "go" | "ship"; }"#,
    a_gap_in_a_circle: r#"use straight_curved;
        pattern josephus(size: 8, step: 6, remove: 4, kept: straight, removed: curved);
        dictionary { W = "we" | "burn" | "in"; }"#,
    a_gap_in_word_lengths: r#"pattern lengths(3, 1, 4, 1, 5);
        dictionary { W = "how" | "I" | "drink" | "a" | "we"; }"#,
    a_gap_in_an_acrostic: r#"pattern word("s" .*) word("e" .*) word("a" .*);
        dictionary { W = "ships" | "are" | "old"; }"#,
    a_bracket_that_never_closes: r#"alphabet { letter = "abc"; open = "<"; close = ">"; }
        pattern open{2} letter close;
        dictionary { Open = "<"; Close = ">"; Name = "a" | "bc"; }
        grammar { Term -> Name | Open Term Close; }"#,
    the_wrong_category_fits: r#"use vowel_consonant;
        pattern "the" consonant vowel consonant{2} vowel;
        dictionary { Det = "the"; Noun = "ship" | "cat"; Verb = "sinks" | "is"; Prep = "to"; }
        grammar { S -> Det Noun Verb (Prep Noun)?; }"#,
    only_the_shape_excludes: r#"pattern .{8};
        dictionary { Det = "the" | "a"; Noun = "ship" | "yacht"; }
        grammar { S -> Det Noun; }"# like "_ ship",
    no_sentence_has_the_shape: r#"dictionary { Det = "the"; Noun = "ship"; }
        grammar { S -> Det Noun; }"# like "the shop",
    arabic: r#"use dotted_dotless;
        pattern dotless{2} dotted{4} dotless{3};
        dictionary { اسم = "عَمَلٌ" | "سِرّ"; فعل = "بَنَى" | "ثَبَتَ"; }
        grammar { جملة -> اسم فعل اسم; }"#,
    arabic_under_labels: r#"alphabet { A = "السم"; B = "بت"; }
        dictionary { اسم = "لَا بَأْسَ" | "سَلَامٌ عَلَيْكُمْ" | "قَلَمٌ"; فعل = "لَعِبَ"; }
        grammar { جملة -> اسم فعل; }"#,
}

#[test]
fn past_the_budget_the_cause_is_given_and_the_gaps_are_named() {
    let spec = r#"pattern .{20000} "q" .{20000}; grammar { S -> S S | "go" | "a" | "ship"; }"#;
    let (code, result) = check(spec).json();
    assert_eq!((code, &result["cause"]), (1, &json!("gap")));
    assert_eq!(result["repairs"][0]["nearest"], false);
    assert!(result["diagnostics"][0]["notes"].to_string().contains("a nearer pattern may exist"));
}

#[test]
fn on_a_terminal_arabic_words_keep_their_columns() {
    let output = check(r#"grammar { جملة -> "لَا" جملة "بَأْسَ"; }"#).args(["--color", "always"]).output();
    let line = output.stderr.lines().find(|line| line.contains("grammar {")).unwrap();
    assert_eq!(line.matches('\u{200E}').count(), 4, "{line}");
    // Vowel signs and direction marks take no column, and lam with alef takes two.
    assert!(output.stderr.contains(&format!(" {}\u{1b}", " ".repeat(23))), "{}", output.stderr);
    assert!(!output.stderr.contains(&" ".repeat(25)), "{}", output.stderr);
}

#[test]
fn a_long_pattern_is_repaired_where_it_goes_wrong() {
    let spec = r#"alphabet { letter = "abc"; open = "<"; close = ">"; }
        pattern letter{300} open letter{300} open open letter{300} close;
        grammar { S -> Term Term | Term S; Term -> "a" | "bc" | "abc" | "<" S ">"; }"#;
    let (_, result) = check(spec).json();
    let repair = result["repairs"].as_array().unwrap().last().unwrap();
    assert_eq!((&result["cause"], &repair["edits"]), (&json!("grammar"), &json!(1)), "{repair}");
}

#[test]
fn a_pattern_too_costly_to_confirm_is_not_shown() {
    let rules: String = (0..15_000).map(|n| format!("A{n} -> \"a\" A{};\n", n + 1)).collect();
    let (_, result) = check(&format!("pattern .{{5}}; grammar {{ {rules} A15000 -> \"go\"; }}")).json();
    assert_eq!((&result["cause"], &result["repairs"]), (&json!("length"), &json!([])));
    assert!(result["diagnostics"][0]["notes"].to_string().contains("too long to confirm"));
}
