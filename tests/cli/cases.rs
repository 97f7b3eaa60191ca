//! The specs under `tests/cases` and `specs/paper`, each of which states its own answer.

use crate::run::{rcsc, specs_in};

#[test]
fn every_spec_gives_the_verdict_it_expects() {
    for (path, text) in [
        "tests/cases/core",
        "tests/cases/algebra",
        "tests/cases/features",
        "tests/cases/unsat",
        "specs/paper",
    ]
    .into_iter()
    .flat_map(specs_in)
    {
        let expected = if text.contains("expect unsat;") { (1, "unsat") } else { (0, "sat") };
        let (code, json) = rcsc(["check", &path]).json();
        assert_eq!((code, json["verdict"].as_str().unwrap()), expected, "{path}");
        assert_eq!(json["sentence"].is_null(), code == 1, "{path}");
    }
}

#[test]
fn every_error_case_gives_one_error_on_its_line() {
    for (path, text) in specs_in("tests/cases/errors") {
        let line: u64 =
            text.lines().next().unwrap().strip_prefix("# error on line: ").unwrap().parse().unwrap();
        let (code, json) = rcsc(["check", &path]).json();
        assert_eq!((code, &json["verdict"]), (2, &"error".into()), "{path}");
        assert_eq!(json["diagnostics"].as_array().unwrap().len(), 1, "{path}");
        assert_eq!(json["diagnostics"][0]["labels"][0]["line"], line, "{path}");
    }
}

#[test]
fn error_cases_read_well() {
    insta::assert_snapshot!(rcsc(["check", "tests/cases/errors"]).output());
}

#[test]
fn the_ship_has_the_runs_of_the_paper_in_both_languages() {
    for path in ["specs/paper/ship-english.rcs", "specs/paper/ship-arabic.rcs"] {
        let (_, json) = rcsc(["check", path]).json();
        let lengths: Vec<_> = json["sentence"]["blocks"]
            .as_array()
            .unwrap()
            .iter()
            .map(|block| block["length"].clone())
            .collect();
        assert_eq!(lengths, [4, 5, 2, 1, 3, 1, 1, 2, 2, 3, 1, 2, 2, 1]);
    }
}
