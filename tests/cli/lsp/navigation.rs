//! Definitions and references.

use serde_json::json;

use super::SHIP;
use super::editor::Editor;

fn found(editor: &mut Editor, method: &str, marked: &str) -> Vec<String> {
    let locations = editor.ask(method, marked);
    editor.places(&locations)
}

#[test]
fn each_kind_of_name_leads_to_its_definitions() {
    let mut editor = Editor::with(SHIP);
    assert_eq!(found(&mut editor, "definition", "vowel‸ .*"), ["a.rcs:1 vowel"]);
    assert_eq!(found(&mut editor, "definition", "Det No‸un"), ["a.rcs:6 Noun", "a.rcs:7 Noun"]);
    assert_eq!(found(&mut editor, "definition", "Verb[‸Number"), ["a.rcs:3 Number"]);
    assert_eq!(found(&mut editor, "definition", "Verb[‸pl"), ["a.rcs:3 pl"]);
    assert_eq!(editor.ask("definition", "Who ‸does"), json!(null));
    assert_eq!(found(&mut editor, "references", "= ‸sg"), ["a.rcs:3 sg", "a.rcs:6 sg", "a.rcs:8 sg"]);
    let uses =
        editor.ask_with("references", "a.rcs", "Det", json!({"context": {"includeDeclaration": false}}));
    assert_eq!(editor.places(&uses.unwrap()), ["a.rcs:14 Det"]);
    assert_eq!(editor.ask("documentHighlight", "Phrase").as_array().unwrap().len(), 2);

    editor.edit("a.rcs", &SHIP.replace("Verb[Number];", "Verb[Number] (("));
    assert_eq!(found(&mut editor, "definition", "-> ‸Phrase"), ["a.rcs:14 Phrase"]);
}

#[test]
fn classes_and_rules_do_not_mix() {
    let mut editor = Editor::with("alphabet { a = \"a\"; }\npattern a;\ngrammar { S -> a;\n a -> \"a\"; }");
    assert_eq!(found(&mut editor, "references", "pattern ‸a"), ["a.rcs:1 a", "a.rcs:2 a"]);
    assert_eq!(found(&mut editor, "references", "-> ‸a"), ["a.rcs:3 a", "a.rcs:4 a"]);
}

#[test]
fn names_lead_into_imports_and_word_files() {
    let mut editor =
        Editor::with("use \"lib/b.rcs\";\ndictionary { file(\"w.tsv\"); }\ngrammar { S -> جملة Noun; }");
    editor.save("lib/b.rcs", "# 😀\r\ngrammar { T -> \"😀\"; جملة -> T; }");
    editor.save("w.tsv", "go\tVerb\nship\tNoun\n");
    editor.save("deep/other.rcs", "use \"../lib/b.rcs\"; grammar { U -> جملة; }");
    editor.save("stranger.rcs", "grammar { جملة -> \"a\"; }");
    assert_eq!(found(&mut editor, "definition", "جملة"), ["lib/b.rcs:2 جملة"]);
    assert_eq!(found(&mut editor, "definition", "Noun"), ["w.tsv:2 ship"]);
    assert_eq!(found(&mut editor, "definition", "lib/"), ["lib/b.rcs:1 "]);
    assert_eq!(found(&mut editor, "definition", "w.tsv"), ["w.tsv:1 "]);
    let all = ["a.rcs:3 جملة", "deep/other.rcs:1 جملة", "lib/b.rcs:2 جملة"];
    assert_eq!(found(&mut editor, "references", "جملة"), all);
}

#[test]
fn names_lead_into_nltk_grammars_and_are_renamed_there() {
    let mut editor = Editor::with("use \"g.cfg\"; grammar { S -> NP NP; }");
    editor.save("g.cfg", "S -> NP 'NP' | S/NP\nNP -> 'ship'\nS/NP -> 'go'\n");
    assert_eq!(found(&mut editor, "definition", "NP"), ["g.cfg:2 NP"]);
    let edit = editor.ask_with("rename", "a.rcs", "NP", json!({"newName": "Thing"})).unwrap();
    editor.apply(&edit);
    assert_eq!(editor.text("g.cfg"), "S -> Thing 'NP' | S/NP\nThing -> 'ship'\nS/NP -> 'go'\n");
}

#[test]
fn names_lead_into_every_file_of_english() {
    let mut editor = Editor::with("use english;\ngrammar { Sentence -> \"ahoy\" Sentense; }");
    let errors = editor.diagnostics_when("a.rcs", |_| true);
    assert_eq!(errors[0]["message"], "`Sentense` has no rules and no words\ndid you mean `Sentence`?");
    let location = editor.ask("definition", "use ‸english");
    let module = editor.name(location[0]["uri"].as_str().unwrap());
    editor.edit(&module, &editor.text(&module));
    for (marked, file) in
        [("start ‸Sentence", "/english/sentences.rcs"), ("words.tsv\"", "/english/words.tsv")]
    {
        let found = editor.ask_with("definition", &module, marked, json!({})).unwrap();
        assert!(editor.places(&found).iter().any(|place| place.contains(file)), "{found}");
    }
    let refusal = editor.ask_with("rename", "a.rcs", "Sentence", json!({"newName": "S"})).unwrap_err();
    assert!(refusal["message"].as_str().unwrap().contains("bundled"));
}

#[test]
fn a_bundled_name_leads_to_a_read_only_copy() {
    let mut editor = Editor::with("use vowel_consonant; pattern vowel;");
    let location = editor.ask("definition", "pattern ‸vowel");
    let copy = editor.name(location[0]["uri"].as_str().unwrap());
    assert!(editor.places(&location)[0].ends_with(" vowel") && copy.ends_with("/vowel_consonant.rcs"));
    assert!(editor.path(&copy).metadata().unwrap().permissions().readonly());
    assert_eq!(editor.ask("definition", "use ‸vowel")[0]["uri"], location[0]["uri"]);

    editor.edit(&copy, &editor.text(&copy));
    let again = editor.ask_with("definition", &copy, "‸consonant =", json!({})).unwrap();
    assert_eq!(again[0]["uri"], editor.uri(&copy));
    assert!(editor.ask_with("rename", &copy, "‸consonant =", json!({"newName": "c"})).is_err());
}
