//! Files that are too deep, too large, or no files at all.

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;
use serde_json::Value;

use crate::run::{Run, rcsc};

fn diagnostics(run: Run) -> Vec<Value> {
    let (code, json) = run.json();
    assert_eq!(code, 2, "{json}");
    json["diagnostics"].as_array().unwrap().clone()
}

#[track_caller]
fn assert_refused(run: Run, flag: &str) {
    let refusal = &diagnostics(run)[0];
    assert_eq!(refusal["code"], "limit");
    assert!(refusal["notes"][0].as_str().unwrap().contains(flag), "{refusal}");
    assert!(refusal["labels"][0]["line"].is_u64(), "{refusal}");
}

#[test]
fn a_flag_raises_the_nesting_and_the_stack_with_it() {
    let (open, close) = ("(".repeat(2000), ")?".repeat(2000));
    let spec = format!("pattern {open}.{close}; grammar {{ S -> {open}\"a\"{close}; }} expect sat;");
    for command in ["check", "count", "fmt", "test"] {
        let run = || rcsc([command, "a.rcs"]).file("a.rcs", &spec);
        assert_refused(run(), "--max-nesting");
        assert_eq!(run().args(["--max-nesting", "2000"]).output().code, 0, "{command}");
    }
    let several = rcsc(["test", "--max-nesting", "2000"]).file("a.rcs", &spec).file("b.rcs", &spec);
    assert_eq!(several.output().code, 0);
    assert_refused(rcsc(["check", "-", "--max-nesting", "999999999"]).stdin("(".repeat(20_000)), "no flag");
}

#[test]
fn a_flag_raises_the_depth_of_imports() {
    let chain = || {
        let run = rcsc(["check", "0.rcs"]).file("3000.rcs", "grammar { S -> \"a\"; }");
        (0..3000).fold(run, |run, at| run.file(&format!("{at}.rcs"), format!("use \"{}.rcs\";", at + 1)))
    };
    assert_refused(chain(), "--max-import-depth");
    assert_eq!(chain().args(["--max-import-depth", "3000"]).output().code, 0);
}

#[test]
fn a_line_of_unclosed_sets_or_quotes_counts_as_nesting() {
    for opener in ["[", "[;", "“", "\"\\"] {
        assert_refused(rcsc(["check", "-"]).stdin(opener.repeat(500_000)), "--max-nesting");
    }
}

#[test]
fn each_reader_keeps_to_the_limit_on_memory() {
    let small = |spec: &str| rcsc(["check", "-e", spec, "--max-memory", "1"]);
    let items = "\"a\" ".repeat(10_000);
    assert_refused(small(&format!("grammar {{ S -> {items}; }}")), "--max-memory");
    assert_refused(small("use \"g.cfg\";").file("g.cfg", format!("S -> {items}")), "--max-memory");
    assert_refused(
        small("dictionary { file(\"w.txt\"); }").file("w.txt", "a".repeat(10_000)),
        "--max-memory",
    );
    let words = format!("\\data\\\nngram 1=50000\n\\1-grams:\n{}", "-1 a\n".repeat(50_000));
    let orders: String = (1..10_000).map(|order| format!("ngram {order}=1\n")).collect();
    for model in [words, format!("\\data\\\n{orders}")] {
        assert_refused(small("model \"m.arpa\";").file("m.arpa", model), "--max-memory");
    }
    assert_refused(rcsc(["check", "-e", "pattern \"abcdef\";", "--max-states", "5"]), "--max-states");
}

#[test]
fn a_gzip_is_refused_by_what_it_expands_to() {
    let mut member = GzEncoder::new(Vec::new(), Compression::fast());
    member.write_all(&vec![b'\n'; 1 << 20]).unwrap();
    let run = rcsc(["check", "-e", "model \"m.gz\";", "--max-file-size", "4"]);
    assert_refused(run.file("m.gz", member.finish().unwrap().repeat(200)), "--max-file-size");
}

#[test]
fn a_flood_of_errors_is_cut_short() {
    for command in ["check", "fmt"] {
        let found = diagnostics(rcsc([command, "-"]).stdin("$;\n".repeat(1100)));
        let last_note = found.last().unwrap()["notes"].as_array().unwrap().last().unwrap();
        assert_eq!((found.len(), last_note), (100, &"and 1,000 more of this kind".into()));
    }
}

#[test]
fn only_short_pieces_of_long_names_are_repeated() {
    let long = "x".repeat(50_000);
    let spec = format!("use {long}; use \"{long}\"; model \"{long}\";");
    let runs = [
        rcsc(["check", "-"]).stdin(spec),
        rcsc(["check", "-"]).stdin(format!("pattern {long}; grammar {{ S -> {long}; }}")),
        rcsc(["circle", "--size", &long]),
    ];
    for output in runs.map(|run| run.output()) {
        assert!(output.code == 2 && output.stderr.lines().all(|line| line.len() < 500), "{output}");
    }
}

#[cfg(unix)]
#[test]
fn a_pipe_is_read_only_if_a_person_names_it() {
    let folder = rcsc([]).file("ok.rcs", "grammar { S -> \"a\"; } expect sat;");
    super::in_shell("mkfifo pipe.rcs ok.rcs.snap", &folder);
    let specs = ["use \"pipe.rcs\";", "model \"pipe.rcs\";", "dictionary { file(\"pipe.rcs\"); }"];
    let named_in_specs = specs.map(|spec| format!("check -e '{spec}'"));
    let found = ["check .", "fmt .", "test .", "test ok.rcs --update"].map(String::from);
    for arguments in named_in_specs.iter().chain(&found) {
        let output = super::in_shell(&format!("\"$0\" {arguments}"), &folder);
        assert!(output.code == 2 && output.stderr.contains("a device or a pipe"), "{arguments}: {output}");
    }
    assert_eq!(super::in_shell("cat ok.rcs | \"$0\" check /dev/stdin", &folder).code, 0);
}
