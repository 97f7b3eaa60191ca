//! `use english`.

use std::collections::HashSet;

use crate::run::rcsc;

/// The ship, and Figures 2a, 2b and 2c of the paper.
const PAPER: [&str; 4] = [
    "4,5,2,1,3,1,1,2,2,3,1,2,2,1",
    "1,3,1,1,3,2,3,3,2,1,2,4,2,1,1",
    "1,1,2,2,1,2,2,1,3,3,1,1,3,3,2,3,1",
    "2,2,2,1,1,1,1,1,1,2,2,1,1,1,1,2,3,1,1,2,1",
];

/// How many lines of a file are grammatical, and how many it has.
fn accepted(name: &str) -> (usize, usize) {
    let path = format!("tests/english/{name}.txt");
    let (_, answers) = rcsc(["verify", "-e", "use english;", "--from", &path]).json_lines();
    assert!(answers.len() >= 100, "{answers:?}");
    (answers.iter().filter(|answer| answer["grammatical"] == true).count(), answers.len())
}

#[test]
fn the_sentences_used_in_tuning_are_judged_rightly() {
    let (good, all) = accepted("tuning-good");
    assert_eq!(good, all);
    let (bad, all) = accepted("tuning-bad");
    assert!(bad * 100 <= all * 6, "{bad} of {all}");
}

#[test]
fn most_held_out_sentences_are_judged_rightly() {
    let (good, all) = accepted("held-out-good");
    assert!(good * 100 >= all * 90, "{good} of {all}");
    let (bad, all) = accepted("held-out-bad");
    assert!(bad * 100 <= all * 15, "{bad} of {all}");
}

#[test]
fn the_lexicon_meets_its_expects() {
    let (code, result) = rcsc(["test", "tests/english/lexicon.rcs"]).json();
    assert_eq!((code, &result["status"]), (0, &"passed".into()), "{result:#}");
}

#[test]
fn each_of_the_papers_patterns_gets_ten_varied_solutions() {
    for runs in PAPER {
        let spec = format!("use english; use straight_curved; pattern runs({runs});");
        let output = rcsc(["list", "-n", "10", "-e", &spec]).output();
        assert_eq!(output.stderr, "");
        let (code, answers) = rcsc(["verify", "-e", &spec, "--from", "-"]).stdin(&output.stdout).json_lines();
        assert_eq!((code, answers.len()), (0, 10), "{answers:#?}");

        let mut triples = HashSet::new();
        for line in output.stdout.lines() {
            assert!(line.starts_with(char::is_uppercase) && line.ends_with(['.', '?']), "{line}");
            let words: Vec<&str> = line.split(' ').collect();
            assert!(words.windows(3).all(|triple| triples.insert(triple.join(" "))), "{}", output.stdout);
        }
    }
}

#[test]
fn a_word_of_ones_own_is_ranked_with_the_rest() {
    let spec = r#"use english; dictionary { Noun[sg, anim, cons] = "wug"; } pattern .{10,16};"#;
    let (code, sentence) = rcsc(["list", "-n", "1", "--like", "... wug", "-e", spec]).json();
    assert!(code == 0 && sentence["text"].as_str().unwrap().ends_with(" wug."), "{sentence}");
}
