//! `rcsc circle`

use insta::assert_snapshot;
use serde_json::{Value, json};

use super::*;

fn circle(size: usize, step: u64, remove: usize) -> Value {
    let (code, circle) = run(&format!("circle --size {size} --step {step} --remove {remove}")).json();
    assert_eq!(code, 0);
    circle
}

fn steps(runs: &[usize]) -> (i32, Value) {
    let runs: Vec<String> = runs.iter().map(usize::to_string).collect();
    rcsc(["circle", "--runs", &runs.join(", ")]).json()
}

#[test]
fn the_circles_of_the_paper() {
    let ship = circle(30, 9, 15);
    assert_eq!(ship["removed"], json!([9, 18, 27, 6, 16, 26, 7, 19, 30, 12, 24, 8, 22, 5, 23]));
    assert_eq!(ship["kept"], json!([1, 2, 3, 4, 10, 11, 13, 14, 15, 17, 20, 21, 25, 28, 29]));
    assert_eq!(ship["runs"], json!(SHIP_RUNS));
    assert_eq!(circle(30, 7, 15)["runs"], json!(RUNS_2A));
    assert_eq!(circle(32, 7, 16)["runs"], json!(RUNS_2B));
}

#[test]
fn we_burden_takes_step_six_and_not_five() {
    assert_eq!(circle(8, 6, 4)["removed"], json!([6, 4, 3, 5]));
    assert_eq!(circle(8, 6, 4)["runs"], json!([2, 4, 2]));
    assert_ne!(circle(8, 5, 4)["runs"], json!([2, 4, 2]));
}

#[test]
fn runs_lead_back_to_their_steps() {
    let found = [(SHIP_RUNS, 9, 15, "kept"), (RUNS_2A, 7, 15, "removed"), (RUNS_2B, 7, 16, "removed")];
    for (runs, step, remove, first) in found {
        let (code, answer) = steps(runs);
        assert_eq!((code, &answer["steps"]), (0, &json!([{"step": step, "remove": remove, "first": first}])));
    }
}

#[test]
fn no_step_gives_figure_2c_and_step_five_is_wrong_only_at_position_27() {
    assert_eq!(steps(RUNS_2C), (1, json!({"steps": [], "size": 30, "bound": 2000, "period": null})));
    let goes = RUNS_2C.iter().enumerate().flat_map(|(index, &length)| vec![index % 2 == 0; length]);
    let removed = rcsc::Circle::new(30, 5, 15).unwrap().removed().to_vec();
    let differences = (1..).zip(goes).filter(|(position, goes)| removed.contains(position) != *goes);
    assert_eq!(differences.map(|(position, _)| position).collect::<Vec<_>>(), [27]);
}

#[test]
fn all_but_one_go_by_default() {
    for (step, survivors) in
        [(2, [1, 1, 3, 1, 3, 5, 7, 1, 3, 5, 7, 9]), (3, [1, 2, 2, 1, 4, 1, 4, 7, 1, 4, 7, 10])]
    {
        for (size, survivor) in (1..).zip(survivors) {
            assert_eq!(
                run(&format!("circle --size {size} --step {step}")).json().1["kept"],
                json!([survivor])
            );
        }
    }
    let (_, josephus) = run("circle --size 41 --step 3").json();
    assert_eq!((&josephus["removed"][39], &josephus["kept"]), (&json!(16), &json!([31])));
}

#[test]
fn a_million_positions_with_the_largest_step_leave_the_survivor_of_the_recurrence() {
    let survivor = (1..=1_000_000).fold(0, |place, size| (place + u128::from(u64::MAX)) % size) + 1;
    let output = run(&format!("circle --size 1000000 --step {} --format json", u64::MAX)).output();
    assert!(output.stdout.contains(&format!(r#""kept":[{survivor}]"#)));
}

#[test]
fn a_text_gives_the_size_and_the_step() {
    let (code, circle) = rcsc(["circle", "--spec", ARABIC_SHIP, "--text", VERSES[1]]).json();
    assert_eq!((code, &circle["step"], &circle["runs"]), (0, &json!(9), &json!(SHIP_RUNS)));
    assert_eq!(circle["letters"][0], "و");
    let stresses = ["circle", "--spec", "tests/cases/core/explicit-spelling.rcs", "--text", "record again"];
    assert_eq!(rcsc(stresses).json().1["letters"], json!(["0", "1", "0", "1"]));
}

#[test]
fn text() {
    assert_snapshot!(transcript([
        run("circle --size 30 --step 9 --remove 15"),
        run("circle --size 40 --step 3 --remove 40"),
        run("circle --runs 2,4,2 --max-step 100"),
        run("circle --runs 2,4,2"),
        run("circle --runs 2,4,2 --max-step 5"),
        run("circle --runs 1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,9,1,3"),
        run("circle --spec specs/paper/we-burden.rcs --text").args(["WE BURDEN"]),
        run("circle --spec specs/paper/figure2c.rcs --text").args(["DO MESSAGE RIGHT? COMPARE ISSUES - FAQ"]),
    ]));
}

#[test]
fn impossible_arguments() {
    assert_snapshot!(transcript(
        [
            "circle --size 0 --step 3",
            "circle --size 5 --step 0",
            "circle --size 5 --step 2 --remove 6",
            "circle --size 99999999999 --step 2",
            "circle --size 5",
            "circle --runs 2,0,2",
            "circle --runs 18446744073709551615,2",
            "circle --size 5 --step 2 --text abc",
            "circle --spec specs/paper/example5.rcs --text abz",
            "circle --size 2001 --step 2 --svg -",
        ]
        .map(run)
    ));
}
