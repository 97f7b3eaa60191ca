//! Runs the examples on the pages of `rcsc explain`.

use crate::run::rcsc;

/// Splits at spaces, except in single quotes.
fn arguments(line: &str) -> Vec<&str> {
    let parts = line.split('\'').enumerate();
    parts
        .flat_map(|(index, part)| if index % 2 == 1 { vec![part] } else { part.split_whitespace().collect() })
        .collect()
}

/// What `printf` writes, with the escapes `\n` and three octal digits.
fn printed(format: &str) -> Vec<u8> {
    let mut parts = format.split('\\');
    let mut bytes = parts.next().unwrap().as_bytes().to_vec();
    for part in parts {
        let (byte, rest) = match part.strip_prefix('n') {
            Some(rest) => (b'\n', rest),
            None => (u8::from_str_radix(&part[..3], 8).unwrap(), &part[3..]),
        };
        bytes.push(byte);
        bytes.extend(rest.as_bytes());
    }
    bytes
}

/// The exit code and standard error of each `rcsc` command on a page.
fn run_examples(text: &str) -> Vec<(i32, String)> {
    let mut files: Vec<(&str, Vec<u8>)> = vec![("README", Vec::new())];
    let mut outputs = Vec::new();
    for line in text.lines().filter_map(|line| line.strip_prefix("    ")) {
        match line.strip_prefix("$ ").map(arguments).as_deref() {
            Some(["cat", name]) => files.push((name, Vec::new())),
            Some(["printf", format, ">", name]) => files.push((name, printed(format))),
            Some(["rcsc", arguments @ ..]) => {
                let run = files.iter().fold(rcsc([]), |run, (name, bytes)| run.file(name, bytes));
                let output = arguments.iter().fold(run, |run, argument| run.args([argument])).output();
                outputs.push((output.code, output.stderr));
            }
            Some(other) => panic!("cannot run {other:?}"),
            None => files.last_mut().unwrap().1.extend(format!("{line}\n").bytes()),
        }
    }
    outputs
}

#[test]
fn each_example_gives_its_code_and_each_correction_does_not() {
    let (_, pages) = rcsc(["explain"]).json_lines();
    assert!(pages.len() > 40);
    let mut failures = Vec::new();
    for page in &pages {
        let heading = format!("{}[{}]", page["severity"].as_str().unwrap(), page["code"].as_str().unwrap());
        let [(_, mistake), (code, correction)] = &run_examples(page["text"].as_str().unwrap())[..] else {
            panic!("{heading} needs an example and its correction");
        };
        // The only example that stays unsat is the one that shows how to get an explanation.
        let is_corrected = *code == 0 && correction.is_empty()
            || heading == "note[unexplained]" && correction.starts_with("note[length]");
        if !mistake.contains(&heading) || !is_corrected {
            failures.push(format!("=== {heading}\n{mistake}{correction}"));
        }
    }
    assert!(failures.is_empty(), "{}", failures.concat());
}

#[test]
fn a_page() {
    let page = rcsc(["explain", "gap"]).output();
    assert_eq!(rcsc(["explain", "note[gap]:"]).output().stdout, page.stdout);
    insta::assert_snapshot!(page);
}

#[test]
fn a_misspelt_code() {
    insta::assert_snapshot!(rcsc(["explain", "unit-cylce"]).output());
}
