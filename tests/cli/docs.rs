//! The examples in the README and in `docs` say what the program does.

use std::fs;
use std::path::Path;

use rcsc::Spec;

/// Each fenced block of a language, with the name of its page.
fn blocks(language: &str) -> Vec<(String, String)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let pages = fs::read_dir(root.join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .chain([root.join("README.md")]);
    let mut blocks = Vec::new();
    for page in pages.filter(|page| page.extension().is_some_and(|extension| extension == "md")) {
        let text = fs::read_to_string(&page).unwrap();
        let bodies = text
            .split(&format!("```{language}\n"))
            .skip(1)
            .map(|rest| rest.split("```").next().unwrap().to_owned())
            .collect::<Vec<_>>();
        blocks.extend(bodies.into_iter().map(|body| (page.display().to_string(), body)));
    }
    assert!(!blocks.is_empty());
    blocks
}

#[test]
fn every_spec_is_sat() {
    for (page, text) in blocks("rcs") {
        let verdict = Spec::parse(&text)
            .and_then(|spec| spec.check())
            .unwrap_or_else(|error| panic!("{page}\n{error}"));
        assert!(verdict.sentence().is_some(), "{page}\n{text}");
    }
}

#[cfg(unix)]
#[test]
fn every_command_prints_what_the_page_shows() {
    let trimmed = |text: &str| text.trim_end().lines().map(str::trim_end).collect::<Vec<_>>().join("\n");
    for (page, block) in blocks("console") {
        for example in format!("\n{block}").split("\n$ ").skip(1) {
            let (command, shown) = example.split_once('\n').unwrap_or((example, ""));
            let script = format!("rcsc() {{ \"$RCSC\" \"$@\"; }}; exec 2>&1; {command}");
            let mut shell = std::process::Command::new("sh");
            shell
                .args(["-c", &script])
                .env("RCSC", env!("CARGO_BIN_EXE_rcsc"))
                .current_dir(env!("CARGO_MANIFEST_DIR"));
            let printed = String::from_utf8(shell.output().unwrap().stdout).unwrap();
            assert_eq!(trimmed(&printed), trimmed(shown), "{page}: {command}");
        }
    }
}
