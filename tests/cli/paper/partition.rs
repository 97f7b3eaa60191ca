//! `rcsc partition`, and the `partition(…)` pattern.

use insta::assert_snapshot;
use serde_json::{Value, json};

use super::*;

fn partition(size: usize, groups: usize, step: u64, method: &str) -> Run {
    run(&format!("partition --size {size} --groups {groups} --step {step} --method {method}"))
}

fn groups(size: usize, groups: usize, step: u64, method: &str) -> Value {
    let (code, answer) = partition(size, groups, step, method).json();
    assert_eq!(code, 0);
    answer["groups"].clone()
}

fn trace(size: usize, groups: usize, step: u64, method: &str) -> Value {
    partition(size, groups, step, method).args(["--trace"]).json().1["trace"].clone()
}

#[test]
fn the_three_examples() {
    assert_eq!(groups(10, 3, 4, "removal"), json!([[4, 5, 8], [3, 7, 10], [1, 2, 6, 9]]));
    assert_eq!(groups(10, 4, 4, "non-removal"), json!([[1, 5, 9], [2, 6, 10], [3, 7], [4, 8]]));
    assert_eq!(groups(12, 3, 4, "non_removal"), json!([[1, 4, 5, 9], [2, 6, 8, 10], [3, 7, 11, 12]]));
}

#[test]
fn removal_does_not_reduce_the_step_modulo_the_size() {
    assert_ne!(groups(10, 2, 13, "removal"), groups(10, 2, 3, "removal"));
}

#[test]
fn where_the_proofs_break() {
    assert_eq!(groups(4, 3, 2, "removal"), json!([[2], [4], [1, 3]]));
    assert_eq!(trace(4, 2, 4, "non-removal")["padded_groups"], json!([[1, 5, 3], [2, 6, 4]]));
    assert_eq!(groups(4, 3, 8, "non-removal"), json!([[1, 4], [2], [3]]));
    assert_eq!(trace(4, 3, 8, "non-removal")["visits"].as_array().unwrap().len(), 12);
    assert_eq!(groups(12, 6, 2, "non-removal"), json!([[1, 7], [3, 9], [5, 11], [2, 8], [4, 10], [6, 12]]));
    assert_eq!(groups(12, 6, 3, "non-removal"), json!([[1, 7], [4, 10], [2, 8], [5, 11], [3, 9], [6, 12]]));
    assert_eq!(groups(8, 8, 2, "non-removal"), json!([[1], [3], [5], [7], [2], [4], [6], [8]]));
}

#[test]
fn all_five_cases_are_named() {
    for (groups, step, case) in [(4, 4, "1.1"), (3, 4, "1.2"), (4, 2, "2.1"), (5, 2, "2.2"), (3, 1, "2.3")] {
        assert_eq!(trace(12, groups, step, "non-removal")["case"], case);
    }
}

#[test]
fn traces() {
    let tasks = [
        (10, 3, 4, "removal"),
        (5, 2, 1, "removal"),
        (10, 4, 4, "non-removal"),
        (12, 3, 4, "non-removal"),
        (11, 5, 2, "non-removal"),
        (7, 3, 1, "non-removal"),
    ];
    assert_snapshot!(transcript(
        tasks.map(|(size, groups, step, method)| partition(size, groups, step, method).args(["--trace"]))
    ));
}

#[test]
fn the_pattern_gives_each_position_that_of_its_group() {
    let fits = |arguments: &str, text| {
        let source = format!("pattern partition([a], [b], [c], {arguments});");
        rcsc(["verify", "-e", &source, text]).output().code == 0
    };
    assert!(fits("size: 10, step: 4, method: removal", "ccbaacbacb"));
    assert!(!fits("size: 10, step: 4, method: removal", "cbbaacbacb"));
    assert!(fits("size: 12, step: 4, method: non_removal", "abcaabcbabcc"));
    assert!(fits("method: non-removal, step: 4, size: 12,", "abcaabcbabcc"));
}

#[test]
fn impossible_arguments() {
    let pattern = |call: &str| rcsc(["check", "-e", &format!("pattern partition({call});")]);
    assert_snapshot!(transcript([
        partition(5, 0, 2, "removal"),
        partition(5, 6, 2, "non-removal"),
        partition(5, 2, 0, "removal"),
        partition(0, 1, 1, "removal"),
        partition(5, 2, 1_000_000_007, "non-removal").args(["--trace"]),
        pattern("size: 4, step: 2, method: removal"),
        pattern("., ., ., size: 2, step: 2, method: removal"),
        pattern("., size: 2, step: 0, method: remove"),
        pattern("., size: 2, step: 1"),
    ]));
}
