//! `rcsc test`

use std::fs;

use serde_json::{Value, json};

use crate::run::{Output, Run, rcsc, specs_in};

const CHEER: &str = "pattern .{4};\ngrammar { Cheer -> \"go\" (\"go\" | \"öl\" | \"home\"); }\n";
const SNAPSHOT: &str = "rcsc snapshot 1\nverdict: sat\nsentences: 2\nparses: 2\nwarnings: none\nfirst:\n  \"go go\"\n  \"go öl\"\n";

/// It has 1,036,288 sentences, which a budget of 10 can only estimate, and 3,407,872 parses.
const AMBIGUOUS: &str = r#"pattern .{20}; grammar { S -> A* "a" A{6} "b" A*; A -> "a" | "b"; }"#;

/// Runs in the same folder with more arguments.
fn again(run: &Run, arguments: &[&str]) -> Output {
    let output = run.command().args(arguments).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Output { code: output.status.code().unwrap(), stdout: text(output.stdout), stderr: text(output.stderr) }
}

fn snapshot_of(run: &Run) -> Option<String> {
    fs::read_to_string(run.folder().join("a.rcs.snap")).ok()
}

fn with_snapshot(spec: &str, snapshot: impl AsRef<[u8]>) -> Run {
    rcsc(["test"]).file("a.rcs", spec).file("a.rcs.snap", snapshot)
}

fn column(lines: &[Value], key: &str) -> Value {
    lines.iter().map(|line| line[key].clone()).collect()
}

#[test]
fn the_cases_and_the_specs_pass() {
    for folder in ["tests/cases/core", "tests/cases/algebra", "tests/cases/unsat", "specs"] {
        let (code, lines) = rcsc(["test", folder]).json_lines();
        assert!(code == 0 && lines.len() > 3, "{lines:#?}");
        for line in lines {
            // The parts of a bundled language are tested through the file that imports them.
            let is_part = line["file"].as_str().unwrap().split(['/', '\\']).count() > 3 && folder == "specs";
            assert_eq!(line["status"], if is_part { "skipped" } else { "passed" }, "{line:#}");
        }
    }
}

#[test]
fn the_examples_give_no_warnings() {
    for (path, _) in specs_in("specs/examples") {
        let output = rcsc(["check", &path]).output();
        assert_eq!((output.code, output.stderr.as_str()), (0, ""), "{path}");
    }
}

#[test]
fn each_kind_of_expect_fails_at_its_line() {
    let expects = r#"expect unsat;
expect sentences 3;
expect parses infinite;
expect accepts "go home";
expect accepts "go go";
expect accepts "öl go";
expect accepts "go \"in\"";
expect rejects "Go, go!";
"#;
    let run = rcsc(["test"])
        .file("a.rcs", format!("{CHEER}{expects}"))
        .file("b.rcs", "pattern .{3};\ngrammar { S -> \"go\"+; }\nexpect sat;\nexpect sentences 1;\n");
    for format in ["text", "short", "github"] {
        insta::assert_snapshot!(format!("failures_as_{format}"), again(&run, &["--format", format]));
    }
    let (code, lines) = run.json_lines();
    assert_eq!((code, column(&lines, "passed")), (1, json!([false, false])));
    assert_eq!(lines[0]["expects"], json!({"total": 8, "failed": 7}));
}

#[test]
fn an_estimate_decides_nothing() {
    let run = |count: &str, budget| {
        rcsc(["test", "--budget", budget, "-e", &format!("{AMBIGUOUS}\nexpect sentences {count};")]).output()
    };
    assert_eq!(run("1036288", "1000000").code, 0);
    insta::assert_snapshot!(run("1036288", "10"));
    assert_eq!(run("7", "10").code, 2);
    for impossible in ["0", "3407873", "infinite"] {
        assert_eq!(run(impossible, "10").code, 1, "{impossible}");
    }
}

#[test]
fn a_snapshot_does_not_depend_on_the_budget() {
    let run = rcsc(["test"]).file("a.rcs", AMBIGUOUS);
    assert_eq!(again(&run, &["--update", "--budget", "10"]).code, 0);
    assert!(snapshot_of(&run).unwrap().contains("\nsentences: unknown\nparses: 3407872\n"));
    assert_eq!((again(&run, &["--budget", "10"]).code, run.output().code), (0, 0));
    again(&run, &["--update"]);
    assert!(snapshot_of(&run).unwrap().contains("\nsentences: 1036288\n"));
    let unchecked = again(&run, &["--budget", "10"]);
    assert!(unchecked.code == 2 && unchecked.stderr.contains("`--budget`"), "{unchecked}");
}

#[test]
fn only_update_writes() {
    let run = rcsc(["test"]).file("a.rcs", CHEER);
    assert_eq!((run.output().code, snapshot_of(&run)), (1, None));
    assert_eq!(again(&run, &["--update"]).stdout, "a.rcs: passed (snapshot created)\n");
    assert_eq!((run.output().code, snapshot_of(&run).unwrap().as_str()), (0, SNAPSHOT));

    let run = run.file("a.rcs", CHEER.replace("home", "up"));
    insta::assert_snapshot!(run.output());
    assert_eq!(snapshot_of(&run).unwrap(), SNAPSHOT);
    assert_eq!(again(&run, &["--update"]).stdout, "a.rcs: passed (snapshot updated)\n");
    assert_eq!((run.output().code, fs::read_dir(run.folder()).unwrap().count()), (0, 2));
}

#[test]
fn the_format_holds_causes_warnings_and_any_word() {
    let snapshot = |spec: &str| {
        let run = rcsc(["test"]).file("a.rcs", spec);
        assert_eq!((again(&run, &["--update"]).code, run.output().code), (0, 0));
        snapshot_of(&run).unwrap()
    };
    assert_eq!(
        snapshot(r#"pattern .{3}; grammar { S -> "go"+; T -> S S; } dictionary { N = "c"; }"#),
        "rcsc snapshot 1\nverdict: unsat\ncause: length\nsentences: 0\nparses: 0\nwarnings: unreachable-rule, unused-category\n"
    );
    let hostile = snapshot(r#"grammar { S -> () | "a\u{a}b\u{d}\u{1b}\u{202e}\u{2028}\"\\c"; }"#);
    let lines = ["first:", r#"  """#, r#"  "a\u{a}b\u{d}\u{1b}\u{202e}\u{2028}\"\\c""#, ""];
    assert!(hostile.ends_with(&lines.join("\n")), "{hostile}");
    let endless = snapshot(r#"grammar { S -> "a"+; }"#);
    assert!(endless.contains("sentences: infinite\n") && endless.lines().count() == 16, "{endless}");
}

#[test]
fn a_resaved_snapshot_matches_and_is_left_alone() {
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let forms: [Vec<u8>; 8] = [
        SNAPSHOT.replace('\n', "\r\n").into(),
        format!("\u{FEFF}{SNAPSHOT}\n\n").into(),
        SNAPSHOT.trim_end().into(),
        SNAPSHOT.replace("  ", "\t").replace('\n', " \n").into(),
        SNAPSHOT.replace('ö', "o\u{308}").into(),
        SNAPSHOT.chars().map(|letter| u8::try_from(letter).unwrap()).collect(),
        utf16(&format!("\u{FEFF}{SNAPSHOT}")),
        utf16(SNAPSHOT),
    ];
    for bytes in forms {
        let run = with_snapshot(CHEER, &bytes);
        for arguments in [&[][..], &["--update"]] {
            assert_eq!(again(&run, arguments).stdout, "a.rcs: passed (snapshot matches)\n", "{bytes:?}");
        }
        assert_eq!(fs::read(run.folder().join("a.rcs.snap")).unwrap(), bytes);
    }
}

#[test]
fn a_damaged_snapshot_fails_until_it_is_updated() {
    let conflict = format!("<<<<<<< ours\n{SNAPSHOT}=======\n{SNAPSHOT}>>>>>>> theirs\n");
    for damaged in ["", "hello", "rcsc snapshot 1", &SNAPSHOT[..50], &format!("{SNAPSHOT}more"), &conflict] {
        let run = with_snapshot(CHEER, damaged);
        assert_eq!((run.output().code, again(&run, &["--update"]).code), (1, 0), "{damaged}");
        assert_eq!(snapshot_of(&run).unwrap(), SNAPSHOT);
    }
}

#[test]
fn update_keeps_the_old_file_when_anything_is_wrong() {
    let old = "rcsc snapshot 1\nverdict: unsat\n";
    for (spec, stored, code, message) in [
        (format!("{CHEER}expect unsat;"), old, 1, "failed-expect"),
        (format!("{CHEER}pattern ("), old, 2, "syntax"),
        (CHEER.into(), "rcsc snapshot 2\nverdict: sat\n", 2, "snapshot-version"),
        (CHEER.into(), "%PDF-1.4", 2, "bad-encoding"),
    ] {
        let run = with_snapshot(&spec, stored).args(["--update"]);
        let output = run.output();
        assert!(output.code == code && output.stderr.contains(message), "{output}");
        assert_eq!(snapshot_of(&run).unwrap(), stored);
    }
    for flag in ["--pattern", "--start", "-e"] {
        let run = with_snapshot(CHEER, old).args(["--update", flag, "Cheer"]);
        assert_eq!((run.output().code, snapshot_of(&run).unwrap().as_str()), (2, old));
    }
}

#[cfg(unix)]
#[test]
fn update_follows_a_link_to_a_snapshot_and_keeps_its_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let run = rcsc(["test", "--update"]).file("a.rcs", CHEER).file("kept/a", "rcsc snapshot 1\n");
    let (link, target) = (run.folder().join("a.rcs.snap"), run.folder().join("kept/a"));
    symlink("kept/a", &link).unwrap();
    fs::set_permissions(&target, fs::Permissions::from_mode(0o640)).unwrap();
    assert_eq!((run.output().code, snapshot_of(&run).unwrap().as_str()), (0, SNAPSHOT));
    assert!(link.is_symlink());
    assert_eq!(fs::metadata(&target).unwrap().permissions().mode() & 0o777, 0o640);

    let run = run.file("kept/a", "my notes");
    assert_eq!((run.output().code, snapshot_of(&run).unwrap().as_str()), (2, "my notes"));
    fs::remove_file(&target).unwrap();
    assert_eq!((run.output().code, target.exists()), (2, false));
}

#[cfg(unix)]
#[test]
fn a_write_that_fails_leaves_the_old_file_whole() {
    let run = with_snapshot(CHEER, "rcsc snapshot 1\n");
    let script = r#"trap '' XFSZ; ulimit -f 0; exec "$0" test --update"#;
    let mut shell = std::process::Command::new("sh");
    let output =
        shell.args(["-c", script, env!("CARGO_BIN_EXE_rcsc")]).current_dir(run.folder()).output().unwrap();
    assert!(String::from_utf8_lossy(&output.stderr).contains("unwritable-file"), "{output:?}");
    assert_eq!((output.status.code(), snapshot_of(&run).unwrap().as_str()), (Some(2), "rcsc snapshot 1\n"));
    assert_eq!(fs::read_dir(run.folder()).unwrap().count(), 2);
}

#[test]
fn testing_nothing_fails() {
    for run in
        [rcsc(["test"]).file("notes.txt", ""), rcsc(["test", "-e", CHEER]), rcsc(["test", "-"]).stdin(CHEER)]
    {
        let (code, line) = run.json();
        assert_eq!((code, &line["passed"]), (1, &json!(false)));
        assert_eq!(line["diagnostics"][0]["code"], "nothing-to-test");
    }
    assert_eq!(rcsc(["test", "missing.rcs"]).json().0, 2);
    let piped = || rcsc(["test", "-"]).stdin(format!("{CHEER}expect sat;"));
    assert_eq!((piped().json().0, piped().args(["--update"]).json().0), (0, 2));
}

#[test]
fn a_file_that_is_only_imported_is_skipped() {
    let run = rcsc(["test"])
        .file("a.rcs", r#"use "lib/rules.rcs"; dictionary { Noun = "ship"; } expect accepts "the ship";"#)
        .file("lib/rules.rcs", r#"use "words.rcs"; grammar { S -> Det Noun; }"#)
        .file("lib/words.rcs", r#"dictionary { Det = "the"; }"#);
    assert_eq!((run.output().code, again(&run, &["--update"]).code), (0, 0));
    assert_eq!(fs::read_dir(run.folder().join("lib")).unwrap().count(), 2);
    assert_eq!(again(&run, &["lib/words.rcs"]).code, 1);

    let run = run
        .file("lib/words.rcs", r#"dictionary { Det = "the"; } expect unsat;"#)
        .file("x.rcs", r#"use "y.rcs";"#)
        .file("y.rcs", r#"use "x.rcs";"#);
    let (code, lines) = run.json_lines();
    assert_eq!(
        (code, column(&lines, "status")),
        (2, json!(["passed", "skipped", "failed", "error", "error"]))
    );
}

#[test]
fn results_come_once_each_and_in_order_with_any_number_of_threads() {
    let names: Vec<String> = (10..30).map(|number| format!("{number}.rcs")).collect();
    for threads in ["1", "8"] {
        let slow = rcsc(["test", ".", "12.rcs"]).file(&names[0], format!("{AMBIGUOUS} expect sentences 1;"));
        let run = names[1..].iter().fold(slow, |run, name| run.file(name, format!("{CHEER}expect sat;")));
        let (code, lines) = run.env("RAYON_NUM_THREADS", threads).json_lines();
        assert_eq!((code, column(&lines, "file")), (1, json!(names)));
    }
}

#[test]
fn warnings_that_are_newer_than_the_format_stay_out_of_a_snapshot() {
    let run = rcsc(["test", "--update"])
        .file("a.rcs", r#"pattern .{3}; dictionary { W = file("w.csv"); }"#)
        .file("w.csv", "word,freq\ncat,3\ndog,4\n");
    assert!(run.output().stderr.contains("suspect-word-file"));
    assert!(fs::read_to_string(run.folder().join("a.rcs.snap")).unwrap().contains("warnings: none"));
}
