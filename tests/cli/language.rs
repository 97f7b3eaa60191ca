//! What each form of the language means.

mod features;
mod nltk;
mod print;

use rcsc::Spec;

fn solution(spec: &str) -> Option<String> {
    let verdict = Spec::parse(spec).and_then(|spec| spec.check()).unwrap_or_else(|error| panic!("{error}"));
    verdict.sentence().map(|sentence| sentence.text().to_owned())
}

/// The letters that a word counts as, or `None` if it is foreign.
fn spelled(alphabet: &str, word: &str) -> Option<String> {
    let spec = Spec::parse(&format!("alphabet {{ {alphabet} }} grammar {{ S -> \"{word}\"; }}")).unwrap();
    let verdict = spec.check().unwrap();
    assert_eq!(
        verdict.sentence().is_none(),
        spec.diagnostics().iter().any(|found| found.code() == "foreign-words")
    );
    Some(verdict.sentence()?.blocks().iter().map(rcsc::Block::letters).collect())
}

fn matches(pattern: &str, word: &str) -> bool {
    solution(&format!("pattern {pattern}; grammar {{ S -> \"{word}\"; }}")).is_some()
}

#[test]
fn the_spelling_table_row_by_row() {
    let rows = [
        ("A = \"a&7\";", "A&7", Some("a&7")),
        ("A = \"e\"; B = \"é\";", "e\u{301}È", Some("ée")),
        ("A = \"a\"; silent \"hé\";", "haĥé", Some("a")),
        ("A = \"a\"; silent \"a\";", "a", Some("a")),
        ("A = \"ا ي و\";", "أإآئؤ", Some("ااايو")),
        ("A = \"ي\";", "ى", None),
        ("A = \"ل ا\";", "ﻻ", Some("لا")),
        ("A = \"fi2\";", "ﬁ²Ｆİ", Some("fi2fi")),
        ("A = \"σ\";", "Σςσ", Some("σσσ")),
        ("A = \"s\";", "ß", None),
        ("A = \"ß\";", "ẞ", Some("ß")),
        ("A = \"a\";", "a1", None),
        ("A = \"a\";", "aж", None),
        ("A = \"aب\";", "a -'بـَ\u{200f}😀a", Some("aبa")),
        ("A = \"A\"; b = \"a\"; case sensitive;", "ÀaA", Some("AaA")),
        ("A = \"a\"; case sensitive;", "A", None),
    ];
    for (alphabet, word, expected) in rows {
        assert_eq!(spelled(alphabet, word).as_deref(), expected, "{word} in {alphabet}");
    }
}

#[test]
fn with_no_alphabet_every_letter_and_digit_counts_as_its_base() {
    assert!(matches("\"ez9ж\" .", "É-z9Ж한"));
    assert!(matches("[^e]{2}", "한ж"));
    assert!(!matches("[^e]", "é"));
    assert!(matches("()", "?!"));
}

#[test]
fn sets() {
    assert!(matches("[A-C]{3}", "abc") && matches("[a-C]", "B") && !matches("[A-c]", "d"));
    assert!(matches("[é]", "e") && matches("[a-e\u{301}]", "z"));
    let spec = |pattern| {
        format!(
            "alphabet {{ A = \"az]^-\\\\#\"; }} pattern {pattern}; grammar {{ S -> \"]^-\\\\#\" | \"z\"; }}"
        )
    };
    assert_eq!(solution(&spec(r"[\]] [\^] [\-] [\\] [#]")).unwrap(), "]^-\\#");
    assert_eq!(solution(&spec(r"[^a] [a^] [a-] . .")).unwrap(), "]^-\\#");
    assert_eq!(solution(&spec("[a-z]")).unwrap(), "z");
}

#[test]
fn operators_bind_from_repetition_down_to_alternatives() {
    assert!(matches("\"a\" \"b\"* | \"c\"", "abb") && !matches("\"a\" \"b\"* | \"c\"", "ac"));
    assert!(matches("\"a\" | \"b\" & \"c\"", "a") && matches(". . & \"ab\"", "ab"));
    assert!(!matches("!\"a\"*", "aa") && matches("!\"a\" \"b\"", "cb") && !matches("!\"a\" \"b\"", "cc"));
    assert!(
        matches("\"a\"{2,}", "aaa") && !matches("\"a\"{ 1, 2 }", "aaa") && matches("\"a\"{2}{2}?", "aaaa")
    );
}

#[test]
fn keywords_are_names_where_that_is_not_ambiguous() {
    let spec = r#"
        alphabet { silent = "a"; case = "b"; word = "c"; use = "d"; grammar = "e"; }
        pattern silent case word (use) grammar{1};
        dictionary { file = "a"; as = "b"; pattern = "cd"; }
        grammar {
          start start;
          grammar -> "e";
          start -> "x" as "" as? word("x" as "")? grammar;
          word -> file as
          pattern;
        }
    "#;
    assert_eq!(solution(spec).unwrap(), "x a b cd e");
}

#[test]
fn blocks_and_rules_add_up_in_any_order() {
    let spec = r#"
        grammar { S -> N V; } pattern .{4}; dictionary { N = "we"; }
        grammar { V -> "rest"; N -> "I"; } dictionary { V = "go" | "sit"; } pattern "i" .*;
    "#;
    assert_eq!(solution(spec).unwrap(), "I sit");
}

#[test]
fn word_is_any_word_unless_the_spec_defines_it() {
    let spec = "pattern \"thecat\"; dictionary { N = \"cat\"; } grammar { S -> \"the\" Word; }";
    assert_eq!(solution(spec).unwrap(), "the cat");
    assert_eq!(solution(&format!("{spec} dictionary {{ Word = \"dog\"; }}")), None);
}

#[test]
fn with_no_grammar_a_sentence_has_one_word_or_more() {
    assert_eq!(solution("pattern (); dictionary { W = \"a\"; }"), None);
    assert_eq!(solution("pattern \"ba\"; dictionary { A = \"a\"; B = \"b\"; }").unwrap(), "b a");
    assert_eq!(solution(""), None);
}

#[test]
fn words_and_names_are_composed() {
    assert_eq!(
        solution("dictionary { No\u{302}m = \"e\u{301}\\\"\\u{41}\"; } grammar { S -> Nôm; }").unwrap(),
        "é\"A"
    );
}

#[test]
fn the_heaviest_word_that_fits_is_shown() {
    assert_eq!(
        solution(
            "pattern ..; dictionary { W = \"aa\" | \"bb\" @ 1.5 | \"cc\" | \"cc\"; } grammar { S -> W; }"
        )
        .unwrap(),
        "cc"
    );
}

#[test]
fn a_range_is_folded_before_its_direction_is_judged() {
    assert_eq!(Spec::parse("pattern [Z-a];").unwrap_err().diagnostics()[0].code(), "bad-set");
}

#[test]
fn the_warning_names_every_missing_letter() {
    let spec = Spec::parse("alphabet { A = \"a-z\"; } grammar { S -> \"cat\"; }").unwrap();
    let warning = &spec.diagnostics()[0];
    assert_eq!(warning.message(), "1 word cannot be used, as the alphabet lacks `c` and `t`");
    assert!(warning.notes()[0].starts_with("a class has no ranges"));
}

#[test]
fn a_mark_that_is_split_off_may_be_a_word_or_be_skipped() {
    let text = r#"grammar { S -> "a" "b" | "a" "," "c" | "(" "d" "."; }"#;
    let spec = Spec::parse(text).unwrap();
    assert_eq!(spec.next_words("a.").unwrap().words(), ["b", ","]);
    assert_eq!(spec.next_words("a ,").unwrap().words(), ["c"]);
    for solution in ["A b.", "(a, b.)", "(a, c", "((d."] {
        assert!(spec.next_words(solution).unwrap().is_complete(), "{solution}");
        let shaped = rcsc::Loader::new(&rcsc::Disk).like(solution).text("spec", text).unwrap();
        assert_eq!(shaped.count_parses().unwrap().to_string(), "1", "{solution}");
    }
}
