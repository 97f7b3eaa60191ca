//! `rcsc check`: its inputs, flags, formats and exit codes.

use insta::assert_snapshot;
use serde_json::json;

use crate::run::{Run, rcsc};

const GO: &str =
    "use vowel_consonant;\npattern consonant vowel;\ngrammar { S -> \"go\" | T; T -> \"at\"; }\n";

/// A folder with a spec for each exit code, and files that are passed over.
fn mixed_folder() -> Run {
    rcsc(["check", "specs", "--no-explain"])
        .file("specs/a.rcs", GO)
        .file("specs/deeper/b.rcs", GO.replace("consonant vowel", "vowel vowel"))
        .file("specs/c, 100%.rcs", "dictionary { Noun = \"a\"; }\ngrammar { S -> Nuon; }\n")
        .file("specs/.hidden/d.rcs", "?")
        .file("specs/notes.txt", "?")
}

#[test]
fn help() {
    assert_snapshot!(rcsc(["--help"]).output());
    assert_snapshot!(rcsc(["check", "--help"]).output());
}

#[test]
fn json_has_the_sentence_and_its_blocks() {
    let block = |class, letters: &str| json!({"class": class, "letters": letters, "length": letters.len()});
    let sentence = json!({"words": ["aa", "c", "aa"], "text": "aa c aa", "blocks": [block("A", "aa"), block("B", "c"), block("A", "aa")]});
    let file = "specs/paper/example5.rcs";
    let expected = json!({"file": file, "verdict": "sat", "sentence": sentence, "cause": null, "repairs": [], "diagnostics": []});
    assert_eq!(rcsc(["check", file]).json(), (0, expected));
}

#[test]
fn a_json_diagnostic_counts_columns_in_code_points() {
    let (code, json) = rcsc(["check", "-e", "dictionary { Nöm = \"😀é\"; } grammar { S -> Nom; }"]).json();
    let label = json!({"file": "<-e>", "line": 1, "column": 43, "message": ""});
    let message = "`Nom` has no rules and no words";
    let expected = json!([{"severity": "error", "code": "undefined-name", "message": message, "labels": [label], "notes": ["did you mean `Nöm`?"]}]);
    assert_eq!((code, &json["diagnostics"]), (2, &expected));
}

#[test]
fn blocks_line_up_under_the_sentence() {
    let specs = [
        "specs/paper/ship-english.rcs",
        "specs/paper/ship-arabic.rcs",
        "tests/cases/core/explicit-spelling.rcs",
        "tests/cases/core/empty-sentence.rcs",
        "tests/cases/algebra/lengths.rcs",
    ];
    let punctuated = "use vowel_consonant; grammar { S -> \"Où\" \",\" \"it's\" \"ﬁne\"; }";
    let wide = "alphabet { hard = \"山川\"; soft = \"あ\"; } grammar { S -> \"山あ\" \"あ川山\"; }";
    let long = "use vowel_consonant; grammar { S -> \"tsk-tsk\"{11} \"oh\"; }";
    assert_snapshot!(rcsc(["check", "-e", punctuated, "-e", wide, "-e", long]).args(specs).output());
}

#[test]
fn a_folder_in_each_format() {
    for format in ["text", "short", "github", "json"] {
        let output = mixed_folder().args(["--format", format]).output();
        assert_snapshot!(format!("folder_as_{format}"), output);
    }
}

#[test]
fn the_highest_exit_code_wins() {
    let unsat = "pattern \"b\"; grammar { S -> \"a\"; }";
    assert_eq!(rcsc(["check", "-e", GO, "-e", GO]).output().code, 0);
    assert_eq!(rcsc(["check", "-e", unsat, "-e", GO]).output().code, 1);
    assert_eq!(rcsc(["check", "missing.rcs", "-e", unsat]).output().code, 2);
}

#[test]
fn standard_input_finds_word_files_in_the_current_folder() {
    let (code, json) =
        rcsc(["check", "-"]).stdin("dictionary { file(\"words.txt\"); }").file("words.txt", "hello\n").json();
    assert_eq!((code, &json["file"], &json["sentence"]["text"]), (0, &"<stdin>".into(), &"hello".into()));
}

#[test]
fn pattern_and_start_replace_those_of_the_spec() {
    let text = |flags: [&str; 2]| rcsc(["check", "-e", GO]).args(flags).json().1["sentence"]["text"].clone();
    assert_eq!(text(["--pattern", "vowel ."]), "at");
    assert_eq!(text(["--pattern", "\"go\";"]), "go");
    assert_eq!(text(["--start", "T"]), json!(null));
    let (_, json) = rcsc(["check", "-e", "dictionary { A = \"a\"; B = \"b\"; }", "--start", "B"]).json();
    assert_eq!(json["sentence"]["text"], "b");
}

#[test]
fn errors_in_flags_point_into_the_flag() {
    let runs = [["--pattern", "vowl (consonant"], ["--pattern", "vowl"], ["--pattern", ""], ["--start", "t"]];
    let outputs: String =
        runs.map(|flags| rcsc(["check", "-e", GO]).args(flags).output().to_string()).concat();
    assert_snapshot!(outputs);
}

#[test]
fn unsat_points_at_the_pattern_unless_asked_not_to() {
    let run = || rcsc(["check", "tests/cases/unsat/wrong-order.rcs"]);
    assert_eq!(run().json().1["diagnostics"][0]["severity"], "note");
    let (code, json) = run().args(["--no-explain"]).json();
    assert_eq!(
        (code, &json["cause"], &json["repairs"], &json["diagnostics"]),
        (1, &json!(null), &json!([]), &json!([]))
    );
}

#[test]
fn bad_usage_is_an_error_in_json_too() {
    assert_snapshot!(rcsc(["check", "--patern", "."]).output());
    let (code, json) = rcsc(["check", "a.rcs", "--patern", "."]).json();
    assert_eq!(
        (code, &json["verdict"], &json["diagnostics"][0]["code"]),
        (2, &"error".into(), &"usage".into())
    );
}

#[test]
fn paths_that_give_no_spec() {
    assert_snapshot!(
        rcsc(["check", "shp.rcs", "ship", "empty"])
            .file("ship.rcs", GO)
            .file("empty/readme.txt", "")
            .output()
    );
}

#[test]
fn colour_is_only_for_a_terminal_or_on_request() {
    let run = || rcsc(["check", "-e", GO, "-e", "?"]);
    let has_colour = |run: Run| {
        let output = run.output();
        [output.stdout, output.stderr].map(|text| text.contains('\x1b'))
    };
    assert_eq!(has_colour(run()), [false, false]);
    assert_eq!(has_colour(run().args(["--color", "always"]).env("NO_COLOR", "1")), [true, true]);
}

#[test]
fn control_characters_never_reach_the_terminal() {
    for format in ["text", "short", "github", "json"] {
        let specs =
            ["-e", "grammar { S -> \"a\x1b[2J\u{202e}\u{9b}\"; }", "-e", "pattern \"\x1b[2J\u{202e}\" \x07;"];
        let output = rcsc(["check", "--format", format]).args(specs).output().to_string();
        assert!(!output.contains(['\x1b', '\u{202e}', '\u{9b}', '\x07']), "{output:?}");
    }
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let mut child = rcsc(["check", "-"]).command().spawn().unwrap();
    drop(child.stdout.take());
    std::io::Write::write_all(&mut child.stdin.take().unwrap(), GO.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn slips_on_the_command_line_get_advice() {
    let spec = r#"grammar { S -> "the" "old" "ship"; }"#;
    let runs = [
        rcsc(["check", "g.cfg"]).file("g.cfg", "S -> 'a' B\nB -> 'b'\n"),
        rcsc(["check", "-e", r#"use "english";"#]),
        rcsc(["check", "-e", "use english;", "--max-import-depth", "1"]),
        rcsc(["list", "-e", spec, "-n", "0"]),
        rcsc(["list", "-e", spec, "--like", "the * ship"]),
        rcsc(["next", "-e", spec, "the", "old"]),
        rcsc(["verify", "-e", spec, "the", "old", "ship"]),
    ];
    insta::assert_snapshot!(runs.map(|run| run.output().to_string()).concat());
}
