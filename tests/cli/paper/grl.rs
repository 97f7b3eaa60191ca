//! `rcsc grl`

use insta::assert_snapshot;
use serde_json::json;

use super::*;

#[test]
fn example_4() {
    let runs = json!([{"class": "A1", "letters": "aab", "length": 3}, {"class": "A2", "letters": "ccdd", "length": 4}]);
    assert_eq!(run("grl encode specs/paper/example4.rcs aabccdd").json(), (0, json!({"runs": runs})));
}

#[test]
fn the_counts_of_theorem_4_1() {
    for (length, classes, general, surjective, balanced) in [
        (5, 3, "243", "150", "90"),
        (10, 4, "1048576", "818520", "151200"),
        (30, 2, "1073741824", "1073741822", "155117520"),
        (70, 2, "1180591620717411303424", "1180591620717411303422", "112186277816662845432"),
    ] {
        assert_eq!(
            run(&format!("grl count --length {length} --classes {classes}")).json(),
            (0, json!({"general": general, "surjective": surjective, "balanced": balanced}))
        );
    }
}

#[test]
fn the_two_maps() {
    assert_eq!(run("grl decode A:2 B:1,A:1").json(), (0, json!({"arrangement": ["A", "A", "B", "A"]})));
    let runs = json!([{"class": "1", "length": 2}, {"class": "2", "length": 2}, {"class": "3", "length": 1}]);
    assert_eq!(run("grl encode --arrangement 1,1,2,2,3").json(), (0, json!({"runs": runs})));
}

fn encoded(spec: &str, text: &str) -> Vec<(String, usize)> {
    let blocks = rcsc::Spec::parse(&format!("use {spec};")).unwrap().encode(text).unwrap();
    blocks.iter().map(|block| (block.class().to_owned(), block.length())).collect()
}

#[test]
fn the_sentences_of_the_paper_have_its_runs() {
    for (alphabet, text, runs, first) in [
        ("dotted_dotless", VERSES[0], SHIP_RUNS, "dotless"),
        ("dotted_dotless", VERSES[1], SHIP_RUNS, "dotless"),
        ("straight_curved", "THAT SOURCE: ADVANCED CLASS RESULTS.", SHIP_RUNS, "straight"),
        ("straight_curved", "HOUSE SITEPRINT: PROVIDE ACCOUNT... OH!", RUNS_2A, "straight"),
        ("straight_curved", "STORE, AUTHOR EDUCATION; POST THOSE INS.", RUNS_2B, "curved"),
        ("straight_curved", "DO MESSAGE RIGHT? COMPARE ISSUES - FAQ", RUNS_2C, "curved"),
    ] {
        let (classes, lengths): (Vec<_>, Vec<_>) = encoded(alphabet, text).into_iter().unzip();
        assert_eq!((classes[0].as_str(), &lengths[..]), (first, runs), "{text}");
    }
}

#[test]
fn the_arabic_letters_are_in_the_classes_that_the_paper_lists() {
    let only = |class: &str, length| [(class.to_owned(), length)];
    assert_eq!(encoded("dotted_dotless", "ا ح د ر س ص ط ع ك ل م هـ و ى"), only("dotless", 14));
    assert_eq!(encoded("dotted_dotless", "ب ت ث ج خ ذ ز ش ض ظ غ ف ق ن ئ ي"), only("dotted", 16));
    assert_eq!(encoded("dotted_dotless", "ء ٱ ک"), only("dotless", 3));
    assert_eq!(encoded("dotted_dotless", "ة ی"), only("dotted", 2));
}

#[test]
fn the_vowels_of_the_traditional_mnemonics_are_the_runs_of_the_ship() {
    for text in ["Populeam virgam mater regina ferebat", "From numbers' aid and art, never will fame depart"]
    {
        let (_, found) = rcsc(["grl", "encode", "specs/paper/vowel-mnemonics.rcs", text]).json();
        let vowels = found["runs"][0]["letters"].as_str().unwrap().chars();
        assert!(vowels.map(|vowel| "aeiou".find(vowel).unwrap() + 1).eq(SHIP_RUNS.iter().copied()));
    }
}

#[test]
fn text() {
    assert_snapshot!(transcript(
        [
            "grl encode specs/paper/example4.rcs aabccdd",
            "grl encode --arrangement A A B A",
            "grl decode A:3 B:4",
            "grl count --length 5 --classes 3"
        ]
        .map(run)
    ));
}

#[test]
fn impossible_arguments() {
    assert_snapshot!(transcript([
        run("grl encode specs/paper/example4.rcs abzcz"),
        run("grl encode specs/paper/example4.rcs axby"),
        run("grl encode specs/paper/example4.rcs"),
        rcsc(["grl", "encode", "-e", "", "abc"]),
        run("grl decode A:3 A:4"),
        run("grl decode A:3 B:0"),
        run("grl decode A3"),
        run("grl decode A:99999999999"),
        run("grl count --length 5 --classes 0"),
        run("grl count --length 0 --classes 2"),
        run("grl count --length 1000000 --classes 1000"),
    ]));
}
