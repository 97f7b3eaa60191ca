//! What `feature` means, and what is said about it.

use insta::assert_snapshot;
use rcsc::Spec;

use crate::run::rcsc;

const FEATURES: &str = "feature Number = sg | pl;\nfeature Kind = count | mass;\n";
const AGREEMENT: &str = "tests/cases/features/agreement.rcs";

fn spec(text: &str) -> Spec {
    Spec::parse(&format!("{FEATURES}{text}")).unwrap_or_else(|error| panic!("{error}"))
}

fn parses(text: &str, sentence: &str) -> u64 {
    spec(text).verify(sentence).unwrap().parses().unwrap().to_u64().unwrap()
}

fn errors(texts: &[&str]) -> String {
    texts.iter().map(|text| Spec::parse(text).expect_err(text).to_string()).collect()
}

#[test]
fn the_agreement_case_holds() {
    assert_eq!(rcsc(["test", AGREEMENT]).output().code, 0);
}

#[test]
fn a_free_value_multiplies_parses_and_a_named_one_agrees() {
    let sheep = r#"dictionary { N = "sheep"; N[sg] = "cat"; N[pl] = "cats"; }"#;
    let with = |rule: &str, sentence| parses(&format!("{sheep} grammar {{ S -> {rule}; }}"), sentence);
    assert_eq!((with("N N", "sheep sheep"), with("N[Number] N[Number]", "sheep sheep")), (4, 2));
    assert_eq!((with("N+", "cat cats"), with("N[Number]+", "cat cats")), (1, 0));
    assert_eq!((with("N? \"x\"", "x"), with("N[Number]? \"x\"", "x")), (1, 2));
    assert_eq!(with("N | N[sg]", "sheep"), 2, "`N[sg]` is filled in twice, and counts once");
}

#[test]
fn the_new_keywords_are_still_names() {
    let text = r#"alphabet { print = "ab"; model = "c"; feature = "d"; } pattern print {2} model feature;
        grammar { S -> print {2} feature model; print -> "a"; feature -> "c"; model -> "d"; }"#;
    assert_eq!(Spec::parse(text).unwrap().check().unwrap().sentence().unwrap().text(), "a a c d");
}

#[test]
fn the_start_symbol_takes_values() {
    let list = |start| rcsc(["list", AGREEMENT, "--start", start]).output().stdout;
    assert_eq!(list("Phrase[pl]"), "the cats\n");
    assert_eq!(list("Phrase"), "a cat\nthe cat\nthe cats\n");
    assert_eq!(list("Phrase[Number]"), list("Phrase"));
    let rules = r#"S[sg] -> "a"; S[pl] -> "b";"#;
    assert_eq!(parses(&format!("grammar {{ {rules} }}"), "b"), 1, "the first rule gives only its name");
    assert_eq!(parses(&format!("grammar {{ start S[sg]; {rules} }}"), "b"), 0);
}

#[test]
fn word_files_give_values_however_they_are_separated() {
    let text = format!(r#"{FEATURES} dictionary {{ file("words"); }} grammar {{ S -> Noun[count, pl]; }}"#);
    for words in [
        "ships,Noun[pl,count],3\nship,Noun[sg,count],2\nsheep,Noun[count],1\n",
        "ships,Noun[pl,count]\nship,Noun[sg,count]\nsheep,Noun",
        "pos,word\n Noun[ pl , count ] ,ships\nNoun[sg count],ship\n\"Noun[count,]\",sheep\n",
        "ships\tNoun[count, pl]\nship\tNoun[sg]\nsheep\tNoun[Number count]\n",
        "ships;Noun[pl,count]\nship;Noun[sg,count]\nsheep;Noun[count]\n",
    ] {
        let output = rcsc(["list", "-e", &text]).file("words", words).output();
        let mut found: Vec<&str> = output.stdout.lines().collect();
        found.sort_unstable();
        assert_eq!((found, output.stderr.as_str()), (vec!["sheep", "ships"], ""), "{words}");
    }
}

#[test]
fn with_no_features_brackets_are_part_of_a_category() {
    let run = rcsc(["list", "-e", r#"dictionary { file("words"); }"#, "--start", "NN[x]"]);
    assert_eq!(run.file("words", "a\tNN[x]\nb\tNN[y]\n").output().stdout, "a\n");
}

#[test]
fn a_spec_adds_to_an_import_with_or_without_values() {
    let text = r#"use "base.rcs"; feature Number = pl | sg;
        dictionary { Noun = "sheep"; Noun[pl] = "mice"; } grammar { Phrase -> "you"; }"#;
    let run = |sentence| {
        rcsc(["verify", "-e", text, sentence])
            .file("base.rcs", include_str!("../../cases/features/agreement.rcs"))
    };
    let codes =
        ["the sheep sees the mice", "you see a sheep", "a mice see you"].map(|text| run(text).output().code);
    assert_eq!(codes, [0, 0, 1]);
}

#[test]
fn free_features_do_not_multiply_rules() {
    let text = format!(r#"{FEATURES} grammar {{ S -> {}; N[Number, Kind] -> "a"; }}"#, "N ".repeat(20));
    let (_, json) = rcsc(["count", "-e", &text, "--max-rules", "10"]).json();
    assert_eq!(json["parses"], 4u64.pow(20).to_string());
}

#[test]
fn dead_combinations_are_not_warned_of() {
    let text = r#"grammar { S -> P[Number] V[Number]; P[Number] -> "very" P[Number]; P[sg] -> N[mass]; }
        dictionary { N[mass] = "tea"; N[count] = "cup"; V[sg] = "is"; }"#;
    assert!(spec(text).diagnostics().is_empty());
}

#[test]
fn warnings_speak_once_of_the_name_as_written() {
    let text = r#"grammar {
  S[Number, Kind] -> S[Number, Kind] | A[Number]* | A[sg, mass] "b" | A[mass, sg] "b" | Loop;
  A[Number] -> ();
  Loop[Number] -> Loop[Number] "c";
  Spare[Kind] -> "d" "e";
}
dictionary { Noun[sg] = "f"; Noun[pl] = "g"; }"#;
    assert_snapshot!(spec(text).diagnostics().iter().map(ToString::to_string).collect::<String>());
}

#[test]
fn syntax_errors() {
    assert_snapshot!(errors(&[
        "feature Number = sg, pl;",
        "feature Number = \"sg\";",
        "feature Number { sg | pl }",
        "featur Number = sg; grammar { S[sg] -> \"a\"; }",
        "grammar { feature Number = sg | pl; S[sg] -> \"a\"; }",
        "grammar { S[] -> \"a\"; }",
        "grammar { S[Number=sg] -> \"a\"; }",
        "grammar { S -> A[?n]; }",
        "grammar { S -> A[sg|pl]; }",
        "grammar { S -> A [\"x\"]; }",
        "grammar { S -> \"x\"[sg]; }",
        "grammar { S -> A[sg; }",
        "grammar { S -> A A[sg] -> \"a\"; }",
        "S[sg] -> \"a\";",
        "model news.arpa;",
    ]));
}

#[test]
fn wrong_declarations() {
    assert_snapshot!(errors(&[
        "feature Number = sg | pl;\nfeature Number = dual;",
        "feature Number = sg | pl | sg;",
        "feature Number = sg | pl;\nfeature Object = sg | many;",
        "feature Number = sg | pl;\nfeature Kind = Number | Name;",
    ]));
}

#[test]
fn wrong_values() {
    let with_features = |rule| format!("{FEATURES}grammar {{ S -> {rule}; A -> \"a\"; }}");
    let rules = [
        "A[sgl]",
        "A[number]",
        "A[dual] A[dual]",
        "A [S]",
        "A[sg, pl]",
        "A[Number, sg]",
        "A[sg sg]",
        "Word[sg]",
    ];
    let texts = rules.map(with_features);
    let texts = texts.iter().map(String::as_str).chain(["dictionary { A[sg] = \"a\" | \"b\"; }"]);
    assert_snapshot!(errors(&Vec::from_iter(texts)));
}

#[test]
fn wrong_values_outside_the_spec() {
    let text = r#"dictionary { file("words.csv"); } grammar { S -> Noun; }"#;
    let words = "ship,Noun[sg,cuont]\nboat,Noun[sg,cuont]\nsheep,\"Noun[sg, pl]\"\n";
    let runs = [
        rcsc(["check", "-e", &format!("{FEATURES}{text}")]).file("words.csv", words),
        rcsc(["check", "-e", text]).file("words.csv", words),
        rcsc(["check", AGREEMENT, "--start", "Phrase[plural]"]),
        rcsc(["check", "-e", "use \"a.rcs\"; feature Number = sg | dual | pl;"]).file("a.rcs", FEATURES),
    ];
    assert_snapshot!(runs.map(|run| run.output().to_string()).concat());
}

#[test]
fn too_many_rules_are_refused_before_they_are_made() {
    let features: String =
        (0..70).map(|number| format!("feature F{number} = a{number} | b{number};\n")).collect();
    let each = |count: usize, item: fn(usize) -> String| (0..count).map(item).collect::<Vec<_>>().join(" ");
    let check = |text: String| rcsc(["check", "-"]).stdin(format!("{features}{text}"));
    let words = each(20, |number| format!("A{number} = \"a\";"));
    let runs = [
        check(format!(
            "grammar {{ S -> {}; }}\ndictionary {{ {words} }}",
            each(20, |n| format!("A{n}[F{n}]"))
        )),
        check(format!("grammar {{ S -> A[{}]; A -> \"a\"; }}", each(70, |number| format!("F{number}")))),
        check(format!("dictionary {{ A[{}] = file(\"words\"); }}", each(12, |number| format!("F{number}"))))
            .file("words", each(100, |number| format!("w{number}\n")))
            .args(["--max-memory", "1"]),
        check(format!("grammar {{ S -> {}; A[F0] -> \"a\"; }}", "A ".repeat(1100))),
        rcsc(["check", AGREEMENT, "--max-rules", "5"]),
    ];
    assert_snapshot!(runs.map(|run| run.output().to_string()).concat());
}

#[test]
fn answers_speak_of_the_grammar_as_written() {
    let text = format!(
        r#"{FEATURES}dictionary {{ Det[sg] = "a"; Det[pl] = "two"; Noun[sg] = "ox"; Noun[pl, count] = "oxen"; }}
grammar {{ S -> Det[Number] Noun[Number]; }}"#
    );
    let undefined =
        format!(r#"{FEATURES}grammar {{ S -> D[Number] N[Number]; D[sg] -> "a"; N[pl] -> "b"; }}"#);
    let runs = [
        rcsc(["show", AGREEMENT, "tree"]),
        rcsc(["show", AGREEMENT, "cnf"]),
        rcsc(["verify", "-e", &text, "two ox"]),
        rcsc(["check", "-e", &text, "--pattern", "\"twooxox\""]),
        rcsc([
            "check",
            "-e",
            &text.replace("Noun[Number]", "Noun[Number] | Noun[pl] Det"),
            "--pattern",
            "\"oxenoxa\"",
        ]),
        rcsc(["check", "-e", &undefined]),
    ];
    assert_snapshot!(runs.map(|run| run.output().to_string()).concat());
}

#[test]
fn a_word_with_many_values_is_described_by_those_they_share() {
    let text = r#"feature Frame = a | b | c | d; grammar { S -> "it" V[sg]; }
        dictionary { V[pl, a] = "go"; V[pl, b] = "go"; V[pl, c] = "go"; V[pl, d] = "be"; V[sg] = "goes"; }"#;
    let found = spec(text).verify("it go").unwrap();
    assert_eq!(found.diagnostics()[0].labels()[0].message(), "this is in `V[pl]`");
}

#[test]
fn a_repair_can_be_pasted_into_the_spec() {
    let text = format!(
        "{} pattern \"thecatsseethe\" [x-z]{{3}};",
        include_str!("../../cases/features/agreement.rcs")
    );
    let (_, json) = rcsc(["check", "-e", &text]).json();
    let repairs = json["repairs"].as_array().unwrap().iter().filter(|repair| repair["kind"] == "add-word");
    let pasted = repairs.map(|repair| {
        let category = repair["category"].as_str().unwrap();
        let repaired = format!("{text} dictionary {{ {category} = {}; }}", repair["example"]);
        assert_eq!(rcsc(["check", "-e", &repaired]).output().code, 0, "{repaired}");
        category
    });
    assert!(pasted.collect::<Vec<_>>().iter().any(|category| category.starts_with("Noun[")));
}
