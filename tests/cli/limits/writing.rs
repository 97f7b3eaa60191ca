//! Text stays text, and a write that fails loses nothing.

use std::fs;

use crate::run::rcsc;

const HOSTILE: &str = "\x1b[2J\u{202e}\u{9b}\u{7}\u{2066}";

#[test]
fn control_characters_are_never_shown_raw() {
    let spec = format!(
        "grammar{{S->\"a{HOSTILE}\"|W;}} dictionary{{W=file(\"w.txt\");}} expect rejects \"a{HOSTILE}\";"
    );
    let broken = format!("use \"g.cfg\"; model \"m.arpa\"; use \"{HOSTILE}\"; {HOSTILE};");
    let flag = format!("--{HOSTILE}");
    for format in ["text", "json", "short", "github"] {
        let commands = ["check", "list", "sample", "next", "test"].map(|command| rcsc([command, "a.rcs"]));
        let others = [
            rcsc(["check", "a.rcs", "--pattern", ".{3}"]),
            rcsc(["check", "-e", &broken]),
            rcsc(["check", HOSTILE]),
            rcsc(["check", &flag]),
            rcsc([HOSTILE]),
            rcsc(["circle", "--size", HOSTILE]),
            rcsc(["fmt", "a.rcs", "--check"]),
            rcsc(["verify", "a.rcs", HOSTILE]),
            rcsc(["show", "a.rcs", "lattice"]),
            rcsc(["show", "a.rcs", "cnf"]),
            rcsc(["show", "a.rcs", "tree"]),
        ];
        for run in commands.into_iter().chain(others) {
            let run = run
                .file("a.rcs", &spec)
                .file("w.txt", format!("b{HOSTILE}"))
                .file("g.cfg", format!("S -> {HOSTILE}"));
            let run = run.file("m.arpa", format!("\\data\\\n{HOSTILE}"));
            let output = run.args(["--format", format]).output().to_string();
            assert!(!output.contains(['\x1b', '\u{202e}', '\u{9b}', '\u{7}', '\u{2066}']), "{output:?}");
        }
    }
}

#[test]
fn a_sentence_is_not_a_workflow_command() {
    let output =
        rcsc(["list", "-e", "grammar { S -> \"::error::a ##[error]b\"; }", "--format", "github"]).output();
    assert_eq!(output.stdout, "\\u{3a}:error::a ##\\u{5b}error]b\n");
}

#[cfg(unix)]
#[test]
fn a_write_that_fails_leaves_the_old_file() {
    let spec = "grammar{S->\"a\";}";
    let folder = rcsc([]).file("a.rcs", spec).file("a.svg", "old");
    super::in_shell("\"$0\" test a.rcs --update", &folder);
    fs::write(folder.folder().join("a.rcs"), spec.replace("\"a\"", "\"b\"")).unwrap();
    let contents = || {
        let paths = fs::read_dir(folder.folder()).unwrap().map(|entry| entry.unwrap().path());
        paths.map(|path| (fs::read(&path).unwrap(), path)).collect::<std::collections::BTreeSet<_>>()
    };
    let before = contents();
    assert_eq!(before.len(), 3);
    for arguments in ["fmt", "test --update", "circle --size 5 --step 2 --svg a.svg"] {
        let output = super::in_shell(&format!("ulimit -f 0; \"$0\" {arguments}"), &folder);
        assert!(output.code == 2 && output.stderr.contains("unwritable-file"), "{arguments}: {output}");
        assert_eq!(contents(), before, "{arguments}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn standard_output_on_a_full_disk_is_an_error() {
    let folder = rcsc([]).file("a.rcs", "grammar { S -> \"a\"; } expect sat;");
    for arguments in
        ["check a.rcs", "list a.rcs", "test", "fmt - < a.rcs", "completions bash", "--help", "--version"]
    {
        for script in
            [format!("\"$0\" {arguments} > /dev/full"), format!("ulimit -f 0; \"$0\" {arguments} > out")]
        {
            let output = super::in_shell(&script, &folder);
            assert!(
                output.code == 2 && output.stderr.contains("cannot write the result"),
                "{script}: {output}"
            );
        }
    }
}

#[cfg(unix)]
#[test]
fn a_picture_is_saved_through_a_link_to_no_file() {
    let run = rcsc(["circle", "--size", "5", "--step", "2", "--svg", "link.svg"]).file("other", "");
    std::os::unix::fs::symlink("new.svg", run.folder().join("link.svg")).unwrap();
    assert_eq!(run.output().code, 0);
    assert!(std::fs::read_to_string(run.folder().join("new.svg")).unwrap().contains("<svg"));
}
