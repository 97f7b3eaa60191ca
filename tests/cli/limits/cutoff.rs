//! Time and memory that run out. The slow work here never ends, so no test depends on the machine's speed.

use insta::assert_snapshot;
use serde_json::Value;

use crate::run::{Run, rcsc};

/// Standard input stays open and empty.
fn kept_waiting(run: Run) -> (i32, String, String) {
    let mut child = run.command().spawn().unwrap();
    let _stdin = child.stdin.take();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn objects(stdout: &str) -> Vec<Value> {
    stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn every_command_that_loads_a_spec_takes_a_timeout() {
    let commands = ["check", "count", "list", "sample", "next", "test"].map(|command| rcsc([command, "-"]));
    let others = [
        rcsc(["verify", "-", "a"]),
        rcsc(["verify", "-e", "", "--from", "-"]),
        rcsc(["show", "-", "dfa"]),
        rcsc(["grl", "encode", "-", "a"]),
        rcsc(["circle", "--spec", "-", "--text", "a"]),
    ];
    for run in commands.into_iter().chain(others) {
        let (code, stdout, stderr) = kept_waiting(run.args(["--timeout", "10ms", "--format", "json"]));
        let [object] = &objects(&stdout)[..] else { panic!("{stdout}") };
        assert_eq!((code, &object["diagnostics"][0]["code"], &*stderr), (2, &"limit".into(), ""), "{stdout}");
    }
}

#[test]
fn a_timeout_is_shown_in_each_format() {
    let shown = ["text", "short", "github", "json"].map(|format| {
        let run = rcsc(["check", "-", "-e", "", "--timeout", "0.01", "--format", format]);
        let (code, stdout, stderr) = kept_waiting(run);
        format!("--- {format}: exit code {code}\n{stderr}{stdout}")
    });
    assert_snapshot!(shown.concat());
}

#[test]
fn a_timeout_that_is_not_reached_changes_nothing() {
    let run = || rcsc(["check", "-e", "pattern .{3}; grammar { S -> \"go\"+; }"]);
    for timeout in ["1h", "1e300"] {
        assert_eq!(run().args(["--timeout", timeout]).output().to_string(), run().output().to_string());
    }
    for timeout in ["0", "nan", "soon"] {
        assert_eq!(run().args(["--timeout", timeout]).json().1["diagnostics"][0]["code"], "usage");
    }
}

#[test]
fn a_stream_is_cut_off_between_two_lines() {
    let run = rcsc(["sample", "-e", "grammar { S -> \"a\" | \"b\"; }", "-n", "999999999999"]);
    let (code, mut lines) = run.args(["--timeout", "0.3"]).json_lines();
    assert_eq!((code, &lines.pop().unwrap()["diagnostics"][0]["code"]), (2, &"limit".into()));
    assert!(lines.iter().all(|line| line["text"] == "a" || line["text"] == "b"));
}

#[test]
fn each_spec_of_a_run_that_is_cut_off_gets_its_line() {
    for command in ["check", "test"] {
        let run = rcsc([command, "a.rcs", "-", "b.rcs", "--timeout", "0.3", "--format", "json"]);
        let spec = "grammar { S -> \"a\"; } expect sat;";
        let (code, stdout, _) = kept_waiting(run.file("a.rcs", spec).file("b.rcs", spec));
        let lines = objects(&stdout);
        assert_eq!(lines.iter().map(|line| &line["file"]).collect::<Vec<_>>(), ["a.rcs", "<stdin>", "b.rcs"]);
        assert_eq!((code, &lines[1]["diagnostics"][0]["code"]), (2, &"limit".into()));
        assert!(lines.iter().all(|line| line["verdict"] != "unsat" && line["status"] != "failed"));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_lack_of_memory_is_a_limit_and_not_a_crash() {
    let script =
        "ulimit -v 300000; exec \"$0\" circle --spec /dev/zero --text a --max-file-size 9999 --format json";
    let output = super::in_shell(script, &rcsc([]));
    let [object] = &objects(&output.stdout)[..] else { panic!("{output}") };
    assert_eq!((output.code, &object["diagnostics"][0]["code"]), (2, &"limit".into()));
}
