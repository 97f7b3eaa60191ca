//! `rcsc check --watch`

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::Child;
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use crate::run::{Run, rcsc};

struct Watcher {
    run: Run,
    child: Child,
    lines: Receiver<String>,
}

impl Watcher {
    fn start(run: Run) -> Self {
        let mut child = run.command().spawn().unwrap();
        let stdout = BufReader::new(child.stdout.take().unwrap());
        let (sender, lines) = mpsc::channel();
        std::thread::spawn(move || {
            stdout.lines().map_while(Result::ok).try_for_each(|line| sender.send(line))
        });
        Self { run, child, lines }
    }

    /// Passes over other lines, since a check may catch a save halfway.
    #[track_caller]
    fn shows(&self, text: &str) {
        while !self.lines.recv_timeout(Duration::from_secs(60)).expect(text).contains(text) {}
    }

    fn write(&self, path: &str, text: &str) {
        let path = self.run.folder().join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
}

impl Drop for Watcher {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}

fn watch(path: &str) -> Run {
    rcsc(["check", "--watch", path, "--format", "json"])
}

#[test]
fn it_follows_imports_and_word_files_as_they_come_and_go() {
    let watcher = Watcher::start(watch("a.rcs").file("README", ""));
    watcher.shows("there is no file `a.rcs`");
    watcher.write("a.rcs", r#"use "lib/b.rcs";"#);
    watcher.shows("there is no file `lib/b.rcs`");
    watcher.write("lib/b.rcs", r#"dictionary { W = file("words.txt"); }"#);
    watcher.shows("there is no file `lib/words.txt`");
    watcher.write("lib/words.txt", "cat");
    watcher.shows(r#""text":"cat""#);
    watcher.write("lib/words.txt", "dog");
    watcher.shows(r#""text":"dog""#);
    fs::remove_dir_all(watcher.run.folder().join("lib")).unwrap();
    watcher.shows("there is no file `lib/b.rcs`");
}

#[test]
fn it_follows_a_model() {
    let spec = r#"model "m.arpa"; grammar { S -> "cat"; }"#;
    let watcher = Watcher::start(watch("a.rcs").file("a.rcs", spec));
    watcher.shows("there is no file `m.arpa`");
    watcher.write("m.arpa", "\\data\\\nngram 1=3\n\n\\1-grams:\n-1 <s>\n-1 </s>\n-1 cat\n\n\\end\\\n");
    watcher.shows(r#""verdict":"sat""#);
}

#[test]
fn it_sees_each_save_by_renaming() {
    let spec = |word| format!("grammar {{ S -> \"{word}\"; }}");
    let watcher = Watcher::start(watch("a.rcs").file("a.rcs", spec("one")));
    watcher.shows(r#""text":"one""#);
    for word in ["two", "six"] {
        watcher.write("a.rcs.new", &spec(word));
        fs::rename(watcher.run.folder().join("a.rcs.new"), watcher.run.folder().join("a.rcs")).unwrap();
        watcher.shows(&format!(r#""text":"{word}""#));
    }
}

#[test]
fn it_sees_new_specs_in_a_folder_and_nothing_else() {
    let watcher = Watcher::start(rcsc(["check", "--watch", "."]).file("a.rcs", r#"grammar { S -> "a"; }"#));
    watcher.shows("watching 1 file;");
    watcher.write("notes.txt", "");
    assert!(watcher.lines.recv_timeout(Duration::from_millis(500)).is_err());
    watcher.write("inner/b.rcs", r#"pattern "x"; grammar { S -> "b"; }"#);
    watcher.shows("2 specs: 1 sat, 1 unsat");
    watcher.write("a.rcs", "grammar {");
    watcher.shows("a.rcs changed");
}

#[test]
fn standard_input_cannot_be_watched() {
    let (code, result) = rcsc(["check", "--watch", "-"]).json();
    assert_eq!((code, &result["diagnostics"][0]["code"]), (2, &"usage".into()));
}
