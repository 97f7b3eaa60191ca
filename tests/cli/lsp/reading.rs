//! Hover, completion and the outline.

use serde_json::{Value, json};

use super::SHIP;
use super::editor::Editor;

fn able_editor(text: &str) -> Editor {
    let hover = json!({"contentFormat": ["markdown"]});
    let symbols = json!({"hierarchicalDocumentSymbolSupport": true});
    let mut editor =
        Editor::launch(&[]).initialized(json!({"textDocument": {"hover": hover, "documentSymbol": symbols}}));
    editor.edit("a.rcs", text);
    editor
}

fn hovers(editor: &mut Editor, places: &[&str]) -> String {
    let hover = |marked: &&str| {
        format!(
            "== {marked}\n{}\n",
            editor.ask("hover", marked)["contents"]["value"].as_str().unwrap_or("(none)")
        )
    };
    places.iter().map(hover).collect()
}

#[test]
fn hover_on_words_and_names() {
    let mut editor = able_editor(SHIP);
    editor.diagnostic("a.rcs", "sat");
    let places = [
        "\"ships\"",
        "\"sail\"",
        "Sentence",
        "-> ‸Phrase",
        "Noun[pl]",
        "Noun[‸pl]",
        "Verb[‸Number",
        "} ‸vowel .",
        "pattern",
        "feature",
        "Who",
    ];
    insta::assert_snapshot!(hovers(&mut editor, &places));
}

#[test]
fn hover_goes_on_working_in_a_broken_spec() {
    let mut editor = Editor::with(SHIP);
    editor.diagnostic("a.rcs", "sat");
    editor.edit("a.rcs", &format!("{SHIP}grammar {{ T -> Phrase \"ﬁ, é\" \"س\" \"!\" ( \"open"));
    insta::assert_snapshot!(hovers(&mut editor, &["T -> ‸Phrase", "\"ﬁ", "\"س", "\"!", "\"open"]));
}

#[test]
fn an_example_is_joined_as_the_spec_prints_but_is_no_sentence() {
    let mut editor = Editor::with("print { sentence; prefix \"l'\"; } grammar { P -> \"l'\" \"eau\"; }");
    assert!(editor.ask("hover", "P")["contents"]["value"].as_str().unwrap().ends_with("\nl'eau"));
}

#[test]
fn hover_on_circles() {
    let mut editor = able_editor(
        "use straight_curved;
         pattern josephus(size: 30, step: 9, remove: 15, kept: straight, removed: curved);
         pattern partition(straight, curved, [a], size: 10, step: 4, method: removal) | runs(4, 5) | lengths(3, 1);",
    );
    insta::assert_snapshot!(hovers(&mut editor, &["josephus", "step", "partition", "runs(4, ‸5", "lengths"]));
}

#[test]
fn completion_offers_what_fits() {
    let mut editor = Editor::new();
    editor.save("lib.rcs", "alphabet { v = \"a\"; c = \"b\"; } feature N = sg | pl; dictionary { file(\"w/w.tsv\"); } grammar { جملة -> Noun; }");
    editor.save("w/w.tsv", "a\tNoun[sg]\nb\tNoun[pl]\n");
    let cases = [
        ("gr‸", "alphabet dictionary expect feature grammar model pattern print use"),
        ("# gr‸", ""),
        ("use \"‸\";", "lib.rcs w/"),
        ("dictionary { file(\"w/‸", "w.tsv"),
        ("pattern v ‸", "c josephus lengths partition runs v word"),
        ("pattern v{‸", ""),
        ("pattern [‸", ""),
        ("pattern josephus(size: 3, kept: word(v), ‸", "remove removed step"),
        ("pattern runs(1, first: ‸);", "c v"),
        ("pattern partition(v, method: ‸", "non_removal removal"),
        ("expect parses ‸", "infinite"),
        ("print { sentence; ‸ }", "prefix sentence suffix"),
        ("dictionary {‸}", "Noun file جملة"),
        ("dictionary { A = \"‸\"; }", ""),
        ("dictionary { A[sg, ‸] }", "N pl sg"),
        ("grammar { S -> \"😀\" (ج‸\n T -> S; }", "Noun S T Word جملة"),
        ("grammar { S -> Noun[‸; }", "N pl sg"),
        ("grammar { S -> Noun[sg]; ‸ }", "Noun S start جملة"),
    ];
    for (marked, wanted) in cases {
        let marked = format!("use \"lib.rcs\";\n{marked}");
        editor.edit("a.rcs", &marked.replace('‸', ""));
        let items = editor.ask("completion", &marked);
        let mut labels: Vec<_> =
            items.as_array().unwrap().iter().map(|item| item["label"].as_str().unwrap()).collect();
        labels.sort_unstable();
        assert_eq!(labels.join(" "), wanted, "{marked}");
    }
}

#[test]
fn a_completion_replaces_the_name_that_is_being_typed() {
    let mut editor = Editor::with("# 😀\nuse vowel_c;");
    let items = editor.ask("completion", "vow‸el");
    let item = items.as_array().unwrap().iter().find(|item| item["label"] == "vowel_consonant").unwrap();
    editor.apply_to("a.rcs", &json!([item["textEdit"]]));
    assert_eq!(editor.text("a.rcs"), "# 😀\nuse vowel_consonant;");
}

#[test]
fn the_outline_has_broken_rules_too() {
    fn drawn(symbols: &Value, depth: usize) -> String {
        let draw = |symbol: &Value| {
            let lines = ["start", "end"].map(|end| symbol["range"][end]["line"].as_u64().unwrap() + 1);
            let name = symbol["name"].as_str().unwrap();
            format!("{}{name} {lines:?}\n{}", "  ".repeat(depth), drawn(&symbol["children"], depth + 1))
        };
        symbols.as_array().unwrap().iter().map(draw).collect()
    }
    let text = format!(
        "{}use\n  \"b.rcs\"; dictionary {{ file(\"w.tsv\"); }}",
        SHIP.replace("Verb[Number];", "(Verb")
    );
    insta::assert_snapshot!(drawn(&able_editor(&text).ask("documentSymbol", ""), 0));
    let flat = Editor::with(SHIP).ask("documentSymbol", "");
    assert_eq!((&flat[1]["name"], &flat[1]["containerName"]), (&json!("vowel"), &json!("alphabet")));
}
