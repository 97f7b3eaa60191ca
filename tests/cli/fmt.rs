//! `rcsc fmt`

use std::fs;

use serde_json::json;

use crate::run::{Run, rcsc};

const UNTIDY: &str = "# café\ngrammar{S->\"été\";}";
const TIDY: &str = "# café\ngrammar {\n  S -> \"été\";\n}\n";
const BROKEN: &str = "grammar{S->\"a\" T->\"b\";}";

fn read(run: &Run, path: &str) -> Vec<u8> {
    fs::read(run.folder().join(path)).unwrap()
}

fn folder<const N: usize>(arguments: [&str; N]) -> Run {
    rcsc(arguments)
        .file("a.rcs", UNTIDY)
        .file("b.rcs", TIDY)
        .file("inner/c.rcs", UNTIDY)
        .file("notes.txt", UNTIDY)
}

#[test]
fn the_specs_of_the_repository_are_formatted() {
    let output = rcsc(["fmt", "--check", "specs", "src/cli/init"]).output();
    assert_eq!(output.code, 0, "run `rcsc fmt specs`\n{output}");
}

#[test]
fn a_folder_is_formatted_but_for_its_broken_spec() {
    let run = folder(["fmt"]).file("broken.rcs", BROKEN);
    insta::assert_snapshot!(run.output());
    for (path, text) in
        [("a.rcs", TIDY), ("inner/c.rcs", TIDY), ("notes.txt", UNTIDY), ("broken.rcs", BROKEN)]
    {
        assert_eq!(read(&run, path), text.as_bytes(), "{path}");
    }
}

#[test]
fn a_formatted_file_is_not_written() {
    let run = folder(["fmt", "b.rcs"]);
    let modified = || run.folder().join("b.rcs").metadata().unwrap().modified().unwrap();
    let before = modified();
    assert_eq!(run.output().to_string(), "exit code 0\n");
    assert_eq!(modified(), before);
}

#[test]
fn check_shows_the_changes_and_makes_none() {
    let run = folder(["fmt", "--check", "a.rcs", "b.rcs"]);
    insta::assert_snapshot!(run.output());
    assert_eq!(read(&run, "a.rcs"), UNTIDY.as_bytes());
    let output = |format| folder(["fmt", "--check", "a.rcs", "b.rcs", "--format", format]).output();
    assert_eq!(output("short").stderr, "a.rcs:2:8: error[unformatted]: this spec is not formatted\n");
    assert!(output("github").stdout.starts_with("::error file=a.rcs,line=2,"));
}

#[test]
fn standard_input_and_inline_specs_are_printed() {
    assert_eq!(rcsc(["fmt", "-"]).stdin(UNTIDY).output().stdout, TIDY);
    assert_eq!(rcsc(["fmt", "-e", UNTIDY]).output().stdout, TIDY);
    assert_eq!(rcsc(["fmt", "-"]).stdin("use a ;\r\n").output().stdout, "use a;\r\n");
    assert_eq!(rcsc(["fmt", "--check", "-e", "use a;"]).output().code, 0);
    assert_eq!(rcsc(["fmt", "--check", "-"]).stdin(UNTIDY).output().code, 1);
    let broken = rcsc(["fmt", "-"]).stdin(BROKEN).output();
    assert_eq!((broken.code, broken.stdout.as_str()), (2, ""));
}

#[test]
fn json() {
    let printed = json!({"file": "<-e>", "changed": true, "diff": null, "text": TIDY, "diagnostics": []});
    assert_eq!(rcsc(["fmt", "-e", UNTIDY]).json(), (0, printed));
    let (code, lines) = folder(["fmt", "--check", "a.rcs", "b.rcs", "none.rcs"]).json_lines();
    assert_eq!(code, 2);
    assert!(lines[0]["diff"].as_str().unwrap().contains("\n+grammar {\n"));
    assert_eq!(lines[0]["diagnostics"][0]["code"], "unformatted");
    assert_eq!(lines[1]["changed"], false);
    assert_eq!(lines[2]["diagnostics"][0]["code"], "unreadable-file");
}

#[test]
fn encodings_marks_and_line_endings_are_kept() {
    let encodings: [fn(&str) -> Vec<u8>; 8] = [
        |text| text.into(),
        |text| format!("\u{FEFF}{text}\u{1A}").into(),
        |text| format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| format!("\u{FEFF}{text}").chars().flat_map(|it| u32::from(it).to_le_bytes()).collect(),
        |text| format!("\u{FEFF}{text}").chars().flat_map(|it| u32::from(it).to_be_bytes()).collect(),
        |text| text.chars().map(|latin| u8::try_from(latin).unwrap()).collect(),
    ];
    for (index, encode) in encodings.into_iter().enumerate() {
        for end in ["\n", "\r\n", "\r"] {
            let run = rcsc(["fmt"]).file("a.rcs", encode(&UNTIDY.replace('\n', end)));
            assert_eq!(run.output().code, 0);
            assert_eq!(read(&run, "a.rcs"), encode(&TIDY.replace('\n', end)), "{index} {end:?}");
            assert_eq!(run.args(["--check"]).output().code, 0);
        }
    }
}

#[test]
fn mixed_line_endings_become_the_commonest() {
    let mixed = "use a;\nuse b;\r\nuse c;\r\n";
    let checked = rcsc(["fmt", "--check", "-"]).stdin(mixed).output();
    assert!(checked.code == 1 && checked.stderr.contains("mixes line endings"), "{checked}");
    assert_eq!(rcsc(["fmt", "-"]).stdin(mixed).output().stdout, "use a;\r\nuse b;\r\nuse c;\r\n");
}

#[test]
fn a_huge_spec() {
    let rules: String = (0..20_000).map(|index| format!("R{index}->R{};", index + 1)).collect();
    let text = format!("grammar{{{rules}S->{};}}", "\"word\"|".repeat(20_000) + "()");
    let output = rcsc(["fmt", "-"]).stdin(text).output();
    assert!(output.stdout.starts_with("grammar {\n  R0     -> R1;\n"));
    assert!(output.stdout.lines().all(|line| line.len() <= 100));
}

#[cfg(unix)]
mod writing {
    use std::os::unix::fs::{PermissionsExt, symlink};
    use std::process::{Command, Stdio};

    use super::*;

    fn names(run: &Run) -> Vec<String> {
        let entries = fs::read_dir(run.folder()).unwrap();
        entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect()
    }

    #[test]
    fn links_and_permissions_are_kept() {
        let run = rcsc(["fmt", "link.rcs"]).file("inner/a.rcs", UNTIDY);
        let (link, target) = (run.folder().join("link.rcs"), run.folder().join("inner/a.rcs"));
        symlink("inner/a.rcs", &link).unwrap();
        fs::set_permissions(&target, fs::Permissions::from_mode(0o640)).unwrap();
        assert_eq!(run.output().code, 0);
        assert!(link.is_symlink());
        assert_eq!(read(&run, "inner/a.rcs"), TIDY.as_bytes());
        assert_eq!(target.metadata().unwrap().permissions().mode() & 0o777, 0o640);
    }

    #[test]
    fn a_read_only_file_is_left_alone() {
        let run = rcsc(["fmt"]).file("a.rcs", UNTIDY);
        fs::set_permissions(run.folder().join("a.rcs"), fs::Permissions::from_mode(0o444)).unwrap();
        let output = run.output();
        assert!(
            output.code == 2 && output.stderr.contains("cannot write `a.rcs`: it is read-only"),
            "{output}"
        );
        assert_eq!(read(&run, "a.rcs"), UNTIDY.as_bytes());
    }

    #[test]
    fn a_write_that_fails_halfway_leaves_the_old_file_and_no_other() {
        let text = UNTIDY.repeat(500);
        let run = rcsc([]).file("a.rcs", &text);
        let mut shell = Command::new("sh");
        shell.args(["-c", "ulimit -f 1 && exec \"$0\" fmt", env!("CARGO_BIN_EXE_rcsc")]);
        let output = shell.current_dir(run.folder()).output().unwrap();
        assert_eq!(output.status.code(), Some(2));
        assert!(String::from_utf8_lossy(&output.stderr).contains("cannot write `a.rcs`"));
        assert_eq!(read(&run, "a.rcs"), text.as_bytes());
        assert_eq!(names(&run), ["a.rcs"]);
    }

    #[test]
    fn an_interrupt_leaves_whole_files_and_no_others() {
        for _ in 0..5 {
            let run = (0..200).fold(rcsc(["fmt"]), |run, index| run.file(&format!("{index:03}.rcs"), UNTIDY));
            let mut child = run.command().stdout(Stdio::null()).spawn().unwrap();
            while read(&run, "000.rcs") != TIDY.as_bytes() && child.try_wait().unwrap().is_none() {}
            if child.try_wait().unwrap().is_none() {
                Command::new("sh").args(["-c", &format!("kill -TERM {}", child.id())]).status().unwrap();
            }
            child.wait().unwrap();
            assert_eq!(names(&run).len(), 200);
            assert!(names(&run).iter().all(|name| [TIDY, UNTIDY].map(Vec::from).contains(&read(&run, name))));
        }
    }
}
