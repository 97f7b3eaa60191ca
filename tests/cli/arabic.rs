//! `use arabic`.

use crate::run::rcsc;

#[test]
fn the_grammar_accepts_and_rejects_what_it_should() {
    let (code, lines) = rcsc(["test", "tests/arabic"]).json_lines();
    assert!(code == 0 && lines.len() == 3, "{lines:#?}");
    assert!(lines.iter().all(|line| line["status"] == "passed"), "{lines:#?}");
}

/// Reads back each sentence that a command prints, with its particles attached.
fn assert_all_verify(spec: &str, printed: &str, count: usize) {
    let (code, answers) = rcsc(["verify", "-e", spec, "--from", "-"]).stdin(printed).json_lines();
    let rejected: Vec<_> = answers.iter().filter(|answer| answer["solution"] != true).collect();
    assert_eq!((code, answers.len()), (0, count), "{rejected:#?}");
}

#[test]
fn the_ship_and_both_figures_get_sentences() {
    for circle in
        ["size: 30, step: 9, remove: 15", "size: 30, step: 7, remove: 15", "size: 32, step: 7, remove: 16"]
    {
        let spec = format!(
            "use arabic; use dotted_dotless; pattern josephus({circle}, kept: dotless, removed: dotted);"
        );
        let output = rcsc(["list", "-e", &spec, "--limit", "10"]).output();
        assert_eq!(output.stderr, "");
        assert_all_verify(&spec, &output.stdout, 10);
    }
}

#[test]
fn random_sentences_of_the_whole_syntax_verify_as_printed() {
    let spec = "use arabic; pattern .{6,14};";
    let output = rcsc(["sample", "-e", spec, "--start", "AnySentence", "--weighted", "-n", "100"]).output();
    assert_all_verify(spec, &output.stdout, 100);
}
