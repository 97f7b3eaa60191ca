//! `--svg`

use std::fs;

use roxmltree::Document;

use super::*;

/// A position in a picture.
#[derive(Debug)]
struct Seat {
    /// 0 for a circle.
    corners: usize,
    x: f64,
    y: f64,
    /// The label, then the turn if it has one, then the inner note.
    texts: Vec<String>,
}

fn seats(run: Run) -> Vec<Seat> {
    let output = run.args(["--svg", "-"]).output();
    let document = Document::parse(&output.stdout).unwrap_or_else(|error| panic!("{error}\n{output}"));
    let seat = |group: roxmltree::Node| {
        let texts: Vec<_> = group.children().filter(|child| child.has_tag_name("text")).collect();
        let coordinate = |name| texts[0].attribute(name).unwrap().parse().unwrap();
        Seat {
            corners: group
                .first_element_child()
                .unwrap()
                .attribute("points")
                .map_or(0, |points| points.split(' ').count()),
            x: coordinate("x"),
            y: coordinate("y"),
            texts: texts.iter().map(|text| text.text().unwrap().to_owned()).collect(),
        }
    };
    document.descendants().filter(|node| node.has_tag_name("g")).map(seat).collect()
}

#[test]
fn the_picture_in_the_docs_is_what_the_program_draws() {
    let drawing =
        rcsc(["circle", "--spec", SHIP, "--text", "A few good rats find lost houseboats", "--svg", "-"]);
    let committed = fs::read_to_string(drawing.folder().join("docs/ship.svg")).unwrap();
    assert!(drawing.output().stdout == committed, "draw it again: {:?} > docs/ship.svg", drawing.command());
}

#[test]
fn letters_go_clockwise_from_the_top_with_the_dotted_in_squares_and_numbered_as_they_go() {
    let seats = seats(rcsc(["circle", "--spec", ARABIC_SHIP, "--text", VERSES[0]]));
    assert_eq!(
        seats.iter().map(|seat| seat.texts[0].as_str()).collect::<String>(),
        VERSES[0].replace(' ', "")
    );
    let angles: Vec<f64> =
        seats.iter().map(|seat| seat.x.atan2(-seat.y).rem_euclid(std::f64::consts::TAU)).collect();
    assert!(angles[0] == 0.0 && angles.is_sorted(), "{angles:?}");
    let order = [9, 18, 27, 6, 16, 26, 7, 19, 30, 12, 24, 8, 22, 5, 23];
    for (seat, position) in seats.iter().zip(1..) {
        let turn = order.iter().position(|&removed| removed == position).map(|index| index + 1);
        assert_eq!(seat.corners, if turn.is_some() { 4 } else { 0 });
        assert!(
            seat.texts[1..]
                .iter()
                .cloned()
                .eq(turn.into_iter().chain([position]).map(|number| number.to_string()))
        );
    }
}

#[test]
fn a_partition_marks_each_group_and_the_order_of_the_visits() {
    let seats = seats(run("partition --size 10 --groups 3 --step 4 --method removal"));
    assert_eq!(seats[3].texts, ["4", "1", "G1"]);
    assert_eq!(seats[0].texts, ["1", "10", "G3"]);
    assert_ne!(seats[3].corners, seats[0].corners);
}

#[test]
fn markup_in_a_text_is_escaped() {
    let drawing = rcsc(["circle", "--spec", "-", "--text", "<a&\u{1}\u{FFFF}>", "--step", "2"]);
    let seats = seats(drawing.stdin(r#"alphabet { letter = "a"; sign = "<&>"; }"#));
    assert_eq!(seats.iter().map(|seat| seat.texts[0].as_str()).collect::<String>(), "<A&>");
}

#[test]
fn a_picture_goes_to_a_file_beside_the_answer() {
    let drawing = run("circle --size 8 --step 6 --svg out.svg").file("out.svg", "");
    assert!(drawing.output().stdout.starts_with("8 positions"));
    assert!(fs::read_to_string(drawing.folder().join("out.svg")).unwrap().starts_with("<svg"));
    let (code, failure) = run("circle --size 8 --step 6 --svg missing/out.svg").file("other", "").json();
    assert_eq!((code, failure["diagnostics"][0]["code"].as_str()), (2, Some("unwritable-file")));
}
