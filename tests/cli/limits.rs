//! Large specs: refused past a limit, and answered below it.

mod cutoff;
mod reading;
mod writing;

use std::fmt::Write;

use insta::assert_snapshot;

use crate::run::rcsc;

/// Runs a script in the folder of `run`. `$0` is the program.
#[cfg(unix)]
fn in_shell(script: &str, run: &crate::run::Run) -> crate::run::Output {
    let mut shell = std::process::Command::new("sh");
    let output =
        shell.args(["-c", script, env!("CARGO_BIN_EXE_rcsc")]).current_dir(run.folder()).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    let code = output.status.code().unwrap_or(-1);
    crate::run::Output { code, stdout: text(output.stdout), stderr: text(output.stderr) }
}

fn words_in_solution(spec: &str) -> usize {
    let (code, json) = rcsc(["check", "-"]).stdin(spec).json();
    assert_eq!(code, 0, "{}", json["diagnostics"]);
    json["sentence"]["words"].as_array().unwrap().len()
}

#[test]
fn each_refusal_names_its_limit() {
    let refusals = [
        rcsc(["check", "-e", "pattern .* \"a\" .{12}; grammar { S -> \"a\"+; }", "--max-states", "1000"]),
        rcsc(["check", "-e", "pattern josephus(size: 9999999999, step: 2, remove: 1, kept: ., removed: .);"]),
        rcsc(["check", "-e", "pattern .{9000}; grammar { S -> S S | \"a\"; }", "--max-memory", "1"]),
        rcsc(["check", "-e", "grammar { S -> \"a\"{1000000000000}; }", "--max-words", "100"]),
        rcsc(["check", "-e", "dictionary { file(\"big.txt\"); }", "--max-file-size", "1"])
            .file("big.txt", "a\n".repeat(600_000)),
        rcsc(["check", "-"]).stdin(format!("pattern {}.;", "(".repeat(100_000))),
        rcsc(["check", "-"]).stdin(format!("pattern {}.;", "!".repeat(100_000))),
        rcsc(["check", "-"]).stdin(format!("grammar {{ S -> \"a\"{}; }}", "?".repeat(100_000))),
    ];
    assert_snapshot!(refusals.map(|run| run.output().to_string()).concat());
}

#[cfg(unix)]
#[test]
fn a_device_is_not_a_word_file() {
    let (code, json) = rcsc(["check", "-e", "dictionary { file(\"/dev/zero\"); }"]).json();
    assert_eq!((code, &json["diagnostics"][0]["code"]), (2, &"unreadable-file".into()));
}

#[test]
fn nesting_up_to_the_limit_works() {
    let (open, close) = ("(".repeat(200), ")?".repeat(200));
    assert_eq!(
        words_in_solution(&format!(
            "pattern {open}.{close}; pattern .; grammar {{ S -> {open}\"a\"{close}; }}"
        )),
        1
    );
}

#[test]
fn a_long_chain_of_rules_works() {
    let mut rules = String::new();
    (0..100_000).for_each(|index| writeln!(rules, "R{index} -> \"a\" R{};", index + 1).unwrap());
    for pattern in ["", "pattern .{100001};"] {
        assert_eq!(words_in_solution(&format!("{pattern} grammar {{ {rules} R100000 -> \"a\"; }}")), 100_001);
    }
}

#[test]
fn a_word_that_starts_many_rules_is_listed_and_counted_in_each() {
    let rules: String = (0..3000).map(|at| format!("R{at} -> \"a\" R{} | \"a\" \"b\";", at + 1)).collect();
    let run = |command| rcsc([command, "-"]).stdin(format!("grammar {{ {rules} R3000 -> \"a\"; }}"));
    assert_eq!(run("list").args(["-n", "2"]).output().stdout, "a b\na a b\n");
    assert_eq!(run("next").args(["a a a"]).json().1["words"], serde_json::json!(["b", "a"]));
    assert_eq!(run("count").json().1["sentences"], "3001");
}

#[test]
fn a_long_sentence_works_with_any_recursion() {
    for rules in [
        "S -> \"a\" S | \"a\";",
        "S -> S \"a\" | \"a\";",
        "S -> S S | \"a\";",
        "S -> \"a\"{10000};",
        "S -> \"a\"+ L; L -> L \"a\" | ();",
    ] {
        assert_eq!(
            words_in_solution(&format!("pattern .{{10000}}; grammar {{ {rules} }}")),
            10_000,
            "{rules}"
        );
    }
}

#[test]
fn brackets_match_across_loops_of_different_lengths() {
    let spec = "pattern (\"a\"{17})+ (\"b\"{19})+; grammar { S -> \"a\" S \"b\" | (); }";
    assert_eq!(words_in_solution(spec), 2 * 17 * 19);
}
