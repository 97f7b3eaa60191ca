//! Quick fixes and formatting.

use serde_json::{Value, json};

use super::editor::Editor;

#[test]
fn each_suggestion_gives_a_valid_spec() {
    const WORDS: &str = "\ndictionary { Noun = \"a\"; }\n";
    let cases = [
        ("grammar { S -> Nuon Nuon Nuon Nuon Nuon; }", "grammar { S -> Noun Noun Noun Noun Noun; }"),
        ("grammar { S -> the Noun; }", "grammar { S -> \"the\" Noun; }"),
        ("grammar { S -> Noun | epsilon; }", "grammar { S -> Noun | (); }"),
        ("grammar { S ::= Noun; }", "grammar { S -> Noun; }"),
        ("grammar { S -> (Noun; }", "grammar { S -> (Noun); }"),
        ("grammar { S -> Noun); }", "grammar { S -> Noun; }"),
        ("grammar { S -> Noun }", "grammar { S -> Noun; }"),
        ("grammar { S -> Noun;", "grammar { S -> Noun; }"),
        ("grammar { S -> Noun; };", "grammar { S -> Noun; }"),
        ("gramar { S -> Noun; }", "grammar { S -> Noun; }"),
        ("grammar { S -> \"it's\" “don’t” | 'a'; }", "grammar { S -> \"it's\" \"don’t\" | \"a\"; }"),
        (
            "feature F = one | two; grammar { S -> Noun[tow]; }",
            "feature F = one | two; grammar { S -> Noun[two]; }",
        ),
        ("dictionary { V = go; }", "dictionary { V = \"go\"; }"),
        ("dictionary { V = \"go\", \"be\"; }", "dictionary { V = \"go\" | \"be\"; }"),
        ("dictionary { V = \"go\" \"be\"; }", "dictionary { V = \"go\" | \"be\"; }"),
        ("dictionary { V = file(\"sub/verb.txt\"); }", "dictionary { V = file(\"sub/verbs.txt\"); }"),
        ("use vowel_consonants;", "use vowel_consonant;"),
        ("use vowel_consonant; pattern vowl+;", "use vowel_consonant; pattern vowel+;"),
        (
            "use vowel_consonant; pattern runs(1, frist: vowel);",
            "use vowel_consonant; pattern runs(1, first: vowel);",
        ),
        ("pattern lenghts(1);", "pattern lengths(1);"),
        ("pattern lengths (1);", "pattern lengths(1);"),
        ("pattern a+;", "pattern \"a\"+;"),
        ("pattern .{3,1};", "pattern .{1,3};"),
        ("pattern [c-a];", "pattern [a-c];"),
        ("pattern \"a\0\";", "pattern \"a\";"),
        ("expect sta;", "expect sat;"),
        ("// a comment", "# a comment"),
    ];
    let mut editor = Editor::new();
    editor.save("sub/verbs.txt", "go\n");
    for (wrong, right) in cases {
        editor.edit("a.rcs", &format!("{wrong}{WORDS}"));
        let actions = editor.ask("codeAction", "");
        assert_eq!(actions.as_array().unwrap().len(), 1, "{wrong}: {actions}");
        editor.apply(&actions[0]["edit"]);
        assert_eq!(editor.text("a.rcs"), format!("{right}{WORDS}"));
        editor.diagnostic("a.rcs", "sat");
    }
}

#[test]
fn a_suggestion_that_would_not_help_is_not_offered() {
    let mut editor = Editor::with("pattern lenghts(first: 1);");
    assert_eq!(editor.ask("codeAction", ""), json!([]));
}

#[test]
fn each_repair_makes_the_spec_sat() {
    let specs = [
        "pattern lengths(3, 5);\r\ndictionary {\r\n\tDet = \"the\";\r\n\tNoun = \"ship\"; # Last.\r\n}\r\ngrammar { S -> Det Noun; }\r\n",
        "pattern .{5};\npattern \"a\" .*;\ndictionary { W = \"aa\"; } grammar { S -> W W; }",
        "feature N = sg | pl; pattern lengths(1, 3);\ngrammar { S -> D[N] W[N]; D[pl] -> \"a\"; W[pl] -> \"bb\"; W[sg] -> \"ccc\"; } # End",
        "grammar { S -> \"a\" S; }",
    ];
    let (mut editor, mut shown) = (Editor::new(), String::new());
    for spec in specs {
        editor.edit("a.rcs", spec);
        editor.diagnostic("a.rcs", "unsat");
        let actions = editor.ask("codeAction", "");
        assert_ne!(actions, json!([]), "{spec}");
        for action in actions.as_array().unwrap() {
            editor.edit("a.rcs", spec);
            editor.apply(&action["edit"]);
            editor.diagnostic("a.rcs", "sat");
            let text = editor.text("a.rcs").replace('\r', "␍");
            shown += &format!("== {}\n{}\n", action["title"].as_str().unwrap(), text.trim_end());
        }
    }
    insta::assert_snapshot!(shown);
}

#[test]
fn formatting_keeps_line_ends_and_leaves_broken_text_alone() {
    let mut editor = Editor::with("\u{FEFF}# 😀\r\npattern   \"س\"+ ;\r\nexpect sat;\r\n");
    let edits = editor.ask("formatting", "");
    editor.apply_to("a.rcs", &edits);
    assert_eq!(
        editor.text("a.rcs").replace("\r\n\r\n", "\r\n"),
        "\u{FEFF}# 😀\r\npattern \"س\"+;\r\nexpect sat;\r\n"
    );
    assert_eq!(editor.ask("formatting", ""), json!([]));
    editor.edit("a.rcs", "pattern   (;");
    assert_eq!(editor.ask("formatting", ""), Value::Null);
}
