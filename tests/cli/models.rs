//! `model`: reading ARPA files, and the order that they give.

use std::f64::consts::LN_10;
use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;
use insta::assert_snapshot;

use crate::run::{Run, rcsc};

const SPEC: &str = r#"model "m.arpa"; grammar { S -> ("the" | "a") ("cat" | "dog") | "eels"; }"#;

const ARPA: &str = "Made for a test

\\data\\
ngram 1=6
ngram 2=3
ngram 3=1

\\1-grams:
-99\t<s>\t-0.5
-1\t</s>
-1\tthe\t-0.25
-1.5\ta
-2\tcat\t-0.1
-3\tdog

\\2-grams:
-0.2\t<s> a\t-0.3
-0.4\ta dog
-0.6\tcat </s>

\\3-grams:
-0.05\t<s> a dog

\\end\\
";

fn list(spec: &str, model: impl AsRef<[u8]>) -> Run {
    rcsc(["list", "-e", spec]).file("m.arpa", model)
}

/// Each sentence, and its score in thousandths of a base-10 logarithm.
fn scores(run: Run) -> Vec<(String, i64)> {
    let (code, lines) = run.json_lines();
    assert_eq!(code, 0, "{lines:?}");
    let score = |line: &serde_json::Value| (line["score"].as_f64().unwrap() / LN_10 * 1000.0).round() as i64;
    lines.iter().map(|line| (line["text"].as_str().unwrap().into(), score(line))).collect()
}

fn expected() -> Vec<(String, i64)> {
    let sums = [
        ("a dog", -200 - 50 - 1000),
        ("a cat", -200 - (300 + 2000) - 600),
        ("the cat", -(500 + 1000) - (250 + 2000) - 600),
        // A word that the model lacks is a tenth as likely as its rarest.
        ("eels", -(500 + 4000) - 1000),
        ("the dog", -(500 + 1000) - (250 + 3000) - 1000),
    ];
    sums.map(|(text, score)| (text.into(), score)).to_vec()
}

fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn scores_back_off_and_count_the_ends_of_the_sentence() {
    assert_eq!(scores(list(SPEC, ARPA)), expected());
    let (_, verdict) = rcsc(["check", "-e", SPEC]).file("m.arpa", ARPA).json();
    assert_eq!(verdict["sentence"]["text"], "a dog");
}

#[test]
fn a_model_reads_the_same_however_it_was_saved() {
    let utf16: Vec<u8> = format!("\u{FEFF}{ARPA}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let (first, second) = ARPA.as_bytes().split_at(100);
    let variants = [
        gzipped(ARPA.as_bytes()),
        [gzipped(ARPA.as_bytes()), vec![0; 99]].concat(),
        [gzipped(first), gzipped(second)].concat(),
        ARPA.replace('\n', " \r\n").into_bytes(),
        ARPA.replace('\t', "  ").replace("ngram 2=", "ngram  2 =  ").trim_end().into(),
        ARPA.replace("-99", "-inf").replace("-0.05", "-5E-2").into_bytes(),
        ARPA.replace("the", "THE").replace("cat", "CAT").into_bytes(),
        format!("\u{FEFF}{}", &ARPA[ARPA.find('\\').unwrap()..]).into_bytes(),
        utf16,
    ];
    for bytes in variants {
        assert_eq!(scores(list(SPEC, &bytes)), expected(), "{}", String::from_utf8_lossy(&bytes));
    }
}

#[test]
fn marks_that_the_model_lacks_are_passed_over() {
    let spec = r#"model "m.arpa"; grammar { S -> "a" "," "dog" "!" | "the cat"; }"#;
    assert_eq!(scores(list(spec, ARPA)), [("a , dog !".into(), -1250), ("the cat".into(), -4350)]);
}

#[test]
fn near_copies_move_down() {
    let spec = r#"model "m.arpa"; grammar { S -> "a" "dog" "the" ("cat" | "dog") | "a" "cat" "a" "cat"; }"#;
    let listed = scores(list(spec, ARPA));
    assert_eq!(
        Vec::from_iter(listed.iter().map(|found| &found.0)),
        ["a dog the cat", "a cat a cat", "a dog the dog"]
    );
    assert!(listed[1].1 < listed[2].1);
}

#[test]
fn loops_and_long_patterns_are_searched() {
    let spec = r#"model "m.arpa"; dictionary { W = "a" | "dog" | "cat"; }"#;
    assert_eq!(scores(list(spec, ARPA).args(["-n", "1"]))[0].0, "a dog");
    assert_eq!(list(spec, ARPA).args(["--all"]).output().code, 2);
    let long = scores(list(spec, ARPA).args(["--pattern", "word(.) word(...) .{400}", "-n", "1"]));
    assert!(long[0].0.starts_with("a dog a dog a dog"), "{long:?}");
    let shaped = scores(list(spec, ARPA).args(["--like", "cat _ _", "-n", "1"]));
    assert_eq!(shaped[0].0, "cat a dog");
}

#[test]
fn verdicts_and_counts_do_not_depend_on_the_model() {
    assert_eq!(list(SPEC, ARPA).args(["--pattern", ".{9}"]).output().code, 1);
    assert_eq!(rcsc(["count", "-e", SPEC]).file("m.arpa", ARPA).json().1["sentences"], "5");
}

#[test]
fn a_files_own_model_wins_over_imported_ones() {
    let with_imports = |spec: &str| {
        rcsc(["list", "-e", spec])
            .file("m.arpa", ARPA)
            .file("one/a.rcs", r#"model "../m.arpa";"#)
            .file("b.rcs", r#"model "m.arpa";"#)
            .file("c.rcs", r#"model "missing.arpa";"#)
    };
    let grammar = &SPEC[SPEC.find("grammar").unwrap()..];
    assert_eq!(scores(with_imports(&format!(r#"use "one/a.rcs"; use "b.rcs"; {grammar}"#))), expected());
    assert_eq!(scores(with_imports(&format!(r#"use "c.rcs"; {SPEC}"#))), expected());
    assert_snapshot!(with_imports(&format!("use \"b.rcs\";\nuse \"c.rcs\";\n{grammar}")).output());
}

#[test]
fn errors_point_into_the_model() {
    let changes = [
        ("ngram 2=3", "ngram 2=4"),
        ("ngram 2=3", "ngram 3=3"),
        ("\\2-grams:", "\\bigrams:"),
        ("-0.4\ta dog", "0.4\ta dog"),
        ("-0.4\ta dog", "-0,4\ta dog"),
        ("-0.4\ta dog", "-0.4\tdog"),
        ("-0.4\ta dog", "-0.4\ta dig"),
        ("-0.4\ta dog", "-0.4\t<s> a"),
        ("\\end\\", ""),
        ("\\data\\", ""),
        ("Made", "mmap lm "),
    ];
    let zipped = gzipped(ARPA.as_bytes());
    let cut = [
        &ARPA.as_bytes()[..ARPA.find("-0.4").unwrap()],
        &zipped[..zipped.len() / 2],
        b"rcsc n-grams 1\n\x03",
    ];
    let files =
        changes.map(|(from, to)| ARPA.replace(from, to).into_bytes()).into_iter().chain(cut.map(Vec::from));
    let outputs =
        files.map(|bytes| list("model \"m.arpa\";\ngrammar { S -> \"a\"; }", bytes).output().to_string());
    assert_snapshot!(outputs.collect::<Vec<_>>().join("\n"));
    assert_snapshot!(list("model \"m.arpa\";\nmodel \"m.arpa\";\ngrammar { S -> \"a\"; }", ARPA).output());
}

#[test]
fn the_limit_on_file_size_holds_after_unzipping() {
    let (code, result) = list(SPEC, gzipped(&vec![b'\n'; 3 << 20])).args(["--max-file-size", "2"]).json();
    assert_eq!((code, &result["diagnostics"][0]["code"]), (2, &"limit".into()));
}

#[test]
fn a_word_of_a_model_may_hold_a_rare_line_end() {
    let model = "\\data\\\nngram 1=3\n\\1-grams:\n-1 a\u{85}b\n-1 a\u{2028}b\n-2 a\n\\end\\\n";
    let run = rcsc(["list", "-e", r#"model "lm"; grammar { S -> "a"; }"#]).file("lm", model);
    assert_eq!(run.output().stdout, "a\n");
}

#[test]
fn a_bundled_file_that_is_no_model_is_refused() {
    let (code, result) =
        rcsc(["check", "-e", r#"model "<rcsc>/english/words.tsv"; grammar { S -> "a"; }"#]).json();
    assert_eq!((code, &result["diagnostics"][0]["code"]), (2, &"bad-model".into()));
}

#[test]
fn all_lists_nothing_if_a_limit_hides_whether_it_would_end() {
    let spec = r#"model "m.arpa"; pattern .{700} .*; grammar { S -> S S | "a"; }"#;
    let (code, result) = list(spec, ARPA).args(["--all", "--max-memory", "1"]).json();
    assert_eq!((code, &result["diagnostics"][0]["code"]), (2, &"limit".into()));
}

#[test]
fn a_list_can_be_read_on_another_thread() {
    let files = std::collections::BTreeMap::from([("m.arpa".into(), ARPA.into())]);
    let spec = rcsc::Loader::new(&files).text("spec", SPEC).unwrap();
    let solutions = spec.list().unwrap();
    assert_eq!(std::thread::scope(|scope| scope.spawn(|| solutions.count()).join().unwrap()), 5);
}
