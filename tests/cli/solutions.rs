//! `count`, `list`, `sample`, `next` and `--like`.

use std::io::Read;

use insta::assert_snapshot;
use serde_json::json;

use crate::run::rcsc;

const SHIP: &str = "specs/paper/ship-english.rcs";
const NO_SOLUTION: &str = r#"pattern .{3}; dictionary { W = "go"; }"#;
const ENDLESS: &str = r#"pattern .{2}; grammar { S -> ("go" | "do") ","*; }"#;

/// 10^200 sentences, each with more than 10^100 parses.
const VAST: &str = r#"pattern .{200};
    grammar { S -> S S | "0" | "1" | "2" | "3" | "4" | "5" | "6" | "7" | "8" | "9"; }"#;

fn lines<const N: usize>(arguments: [&str; N]) -> Vec<String> {
    let output = rcsc(arguments).output();
    assert_eq!(output.code, 0, "{output}");
    output.stdout.lines().map(String::from).collect()
}

fn error_code<const N: usize>(arguments: [&str; N]) -> String {
    let (code, json) = rcsc(arguments).json();
    assert_eq!(code, 2, "{json}");
    json["diagnostics"][0]["code"].as_str().unwrap().to_owned()
}

#[test]
fn counts_are_strings_in_json_and_grouped_in_text() {
    let spec = "tests/cases/core/forty-optionals.rcs";
    let (code, counts) = rcsc(["count", spec]).json();
    assert_eq!((code, &counts["sentences"], &counts["parses"]), (0, &json!("1"), &json!("9880")));
    assert_eq!(lines(["count", spec]), ["sentences  1", "parses     9,880"]);
    assert_eq!(lines(["count", spec, "--parses"]), ["parses     9,880"]);
    assert_eq!(lines(["count", "-e", ENDLESS]), ["sentences  infinite", "parses     infinite"]);
}

#[test]
fn an_estimate_is_never_shown_as_a_count() {
    let spec = r#"pattern .{12}; grammar { S -> S S | "a" | "b" S "c" | "d" S "e"; }"#;
    let (code, counts) = rcsc(["count", "-e", spec, "--budget", "0"]).json();
    let exact: u64 = rcsc(["count", "-e", spec]).json().1["sentences"].as_str().unwrap().parse().unwrap();
    let number = |key: &str| counts["estimate"][key].as_str().unwrap().parse::<u64>().unwrap();
    assert_eq!((code, &counts["sentences"]), (0, &json!(null)));
    assert!(number("low") < number("value") && number("value") < number("high"));
    assert!((number("low")..=number("high")).contains(&exact));
    assert!(lines(["count", "-e", spec, "--budget", "0"])[0].contains("an estimate"));
}

#[test]
fn a_vast_set_is_never_enumerated() {
    assert_eq!(rcsc(["count", "-e", VAST]).json().1["sentences"], format!("1{}", "0".repeat(200)));
    let listed = lines(["list", "-e", VAST]);
    assert_eq!((listed.len(), &listed[19]), (20, &format!("{}1 9", "0 ".repeat(198))));
    assert_eq!(lines(["sample", "-e", VAST, "-n", "3"]).len(), 3);
}

#[test]
fn nothing_to_show_exits_with_1() {
    for command in ["count", "list", "sample", "next"] {
        assert_eq!(rcsc([command, "-e", NO_SOLUTION]).output().code, 1, "{command}");
    }
    assert_eq!(rcsc(["list", "-e", NO_SOLUTION]).json_lines(), (1, vec![]));
}

#[test]
fn list_scores_by_the_heaviest_parse() {
    let (_, listed) =
        rcsc(["list", "-e", r#"grammar { S -> A @ 2 | "a" | "b" @ 5; A -> "a"; }"#]).json_lines();
    assert_eq!(Vec::from_iter(listed.iter().map(|sentence| &sentence["text"])), ["b", "a"]);
    assert!((listed[1]["score"].as_f64().unwrap() - 0.25f64.ln()).abs() < 1e-9);
    assert_eq!(rcsc(["list", "-e", ENDLESS, "--limit", "1"]).json().1.get("score"), Some(&json!(null)));
}

#[test]
fn equal_products_tie() {
    // "a" and "c" weigh 1/2 · 1/6, and "b" 1/2 · 1/2 · 1/3.
    let spec = r#"grammar { S -> A | B; A -> "c" @ 0.1 | "a" @ 0.1 | "x" @ 0.4; B -> C | "y"; C -> "b" | "z" @ 2; }"#;
    assert_eq!(lines(["list", "-e", spec]), ["x", "y", "z", "a", "b", "c"]);
}

#[test]
fn an_infinite_set_is_listed_but_not_exhausted() {
    assert_eq!(lines(["list", "-e", ENDLESS, "--limit", "5"]), ["do", "go", "do ,", "go ,", "do , ,"]);
    assert_eq!(error_code(["list", "-e", ENDLESS, "--all"]), "infinite-solutions");
    assert_eq!(error_code(["sample", "-e", ENDLESS]), "infinite-solutions");
    assert_eq!(error_code(["sample", "-e", ENDLESS, "--weighted"]), "divergent-weights");
    let convergent = r#"grammar { S -> "very" S | "good"; }"#;
    assert_eq!(lines(["sample", "-e", convergent, "--weighted", "-n", "9"]).len(), 9);
}

#[test]
fn list_ends_quietly_when_nobody_reads() {
    let mut child = rcsc(["list", "--all", "-e", r#"pattern .{60}; dictionary { W = "a" | "b"; }"#])
        .command()
        .spawn()
        .unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 100]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
}

#[test]
fn a_sentence_of_ten_thousand_words_is_no_trouble() {
    let spec = r#"pattern .{10000}; grammar { S -> "a"{9999} ("a" | "b"); }"#;
    assert_eq!(lines(["count", "-e", spec])[0], "sentences  2");
    assert_eq!(lines(["list", "-e", spec])[1], "a ".repeat(9999) + "b");
}

/// These draws must never change: people keep seeds.
#[test]
fn a_seed_fixes_the_draws() {
    let spec = r#"pattern .{6}; dictionary { W = "a" @ 9 | "to" | "be" | "sea"; }"#;
    let draws = |seed| rcsc(["sample", "-e", spec, "-n", "3", "--seed", seed]);
    assert_snapshot!(format!(
        "{}{}{}",
        draws("1").output(),
        draws("2").output(),
        draws("1").args(["--weighted"]).output()
    ));
}

#[test]
fn next_leads_to_a_solution() {
    let next = |text| {
        let (code, next) = rcsc(["next", SHIP, text]).json();
        (code, next["words"].clone(), next["complete"] == true)
    };
    assert_eq!(next(""), (0, json!(["a few", "many", "that"]), false));
    assert_eq!(next("A few"), (0, json!(["good", "source"]), false));
    assert_eq!(next("That source:"), (0, json!(["advanced"]), false));
    assert_eq!(next("That source: advanced class results."), (0, json!([]), true));
    assert_eq!(next("many rats"), (1, json!([]), false));
}

#[test]
fn next_follows_every_reading() {
    let spec = r#"grammar { S -> "new york" "city" | "new" "york" "minute"; }"#;
    assert_eq!(lines(["next", "-e", spec, "new york"]), ["city", "minute"]);
}

#[test]
fn dead_ends_say_where_they_are() {
    let outputs = [
        rcsc(["next", SHIP, "many good sailors find"]),
        rcsc(["next", SHIP, "many godo"]),
        rcsc(["list", SHIP, "--like", "... huoseboats"]),
    ];
    assert_snapshot!(outputs.map(|run| run.output().to_string()).concat());
}

#[test]
fn every_search_keeps_to_the_shape() {
    let (like, only) = ("a few _ : ...", "a few source : advanced class results");
    assert_eq!(lines(["list", SHIP, "--like", like]), [only]);
    assert_eq!(lines(["sample", SHIP, "--like", like, "-n", "2"]), [only, only]);
    assert_eq!(lines(["count", SHIP, "--like", like])[0], "sentences  1");
    assert_eq!(lines(["next", SHIP, "a few", "--like", like]), ["source"]);
    assert_eq!(rcsc(["check", SHIP, "--like", like]).json().1["sentence"]["text"], only);
    assert_eq!(rcsc(["check", SHIP, "--like", "_ _"]).output().code, 1);
}

#[test]
fn check_shows_the_best_sentence() {
    let shown = |spec| rcsc(["check", "-e", spec]).json().1["sentence"]["text"].clone();
    assert_eq!(shown(r#"pattern .{120}; dictionary { W = "a" | "go" @ 9 | "far"; }"#), ["go"; 60].join(" "));
    assert_eq!(shown(r#"pattern .{6}; dictionary { W = "a" | "go" | "far"; }"#), "far far");
    assert_eq!(shown(r#"pattern .; dictionary { W = "b" | "b" | "a"; }"#), "a");
}
