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

#[test]
fn check_gives_the_first_of_the_list_however_long_the_pattern_may_be() {
    let spec = "use english; pattern .{20,200};";
    assert_eq!(
        rcsc(["check", "-e", spec]).json().1["sentence"]["text"],
        rcsc(["list", "-n", "1", "-e", spec]).json().1["text"]
    );
}

#[test]
fn sentences_are_estimated_where_no_walk_fits_in_memory() {
    let run = rcsc(["count", "--budget", "0", "--max-memory", "100", "-e", "use english; pattern .{15};"]);
    let (code, counts) = run.json();
    assert!(
        code == 0 && counts["sentences"].is_null() && counts["estimate"]["value"].is_string(),
        "{counts}"
    );
}

#[test]
fn a_question_has_its_mark_and_no_mark_comes_twice() {
    let question = rcsc(["list", "-n", "1", "-e", "use english;", "--start", "Question"]).output().stdout;
    assert!(question.ends_with("?\n"), "{question}");
    for shape in ["... , , ...", "... ? ? ...", "... , ? ...", "... ? , ...", ", ...", "... ,"] {
        assert_eq!(
            rcsc(["check", "--no-explain", "-e", "use english;", "--like", shape]).output().code,
            1,
            "{shape}"
        );
    }
}

#[test]
fn likely_slips_are_named() {
    let added = [
        r#"dictionary { Noun[plural] = "wugs"; Verb[pst] = "glorped"; }"#,
        r#"dictionary { Noun[plur] = "wugs"; Name[sg] = "Zanele"; }"#,
        r#"dictionary { noun = "wug"; }"#,
        r#"feature Mood = glad | sad; dictionary { Interjection[glad] = "yay"; }"#,
    ];
    let shown = added
        .map(|added| rcsc(["verify", "-e", &format!("use english; {added}"), "I sleep."]).output().stderr);
    insta::assert_snapshot!(shown.concat());
}

#[test]
fn the_wrong_alphabet_is_blamed_and_not_the_grammar() {
    for spec in ["use english; use dotted_dotless;", "use arabic; use vowel_consonant;"] {
        let (_, result) = rcsc(["check", "-e", spec]).json();
        let message = &result["diagnostics"][1]["message"];
        assert_eq!(
            message,
            "the grammar has no sentence, as most words have letters that the alphabet lacks"
        );
    }
}
