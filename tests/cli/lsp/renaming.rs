//! A rename is whole, or it is refused.

use serde_json::{Value, json};

use super::SHIP;
use super::editor::Editor;

fn rename(editor: &mut Editor, name: &str, marked: &str, new: &str) -> Result<(), Value> {
    let edit = editor
        .ask_with("rename", name, marked, json!({"newName": new}))
        .map_err(|error| error["message"].clone())?;
    editor.apply(&edit);
    Ok(())
}

#[test]
fn each_kind_of_name_can_be_renamed() {
    let mut editor = Editor::with(SHIP);
    let mut wanted = SHIP.to_owned();
    for (old, new) in [("Noun", "اسم"), ("vowel", "𝒱"), ("Number", "N"), ("sg", "1"), ("Phrase", "vowel")]
    {
        let range = editor.ask("prepareRename", old);
        assert!(editor.place("a.rcs", &range).ends_with(old));
        rename(&mut editor, "a.rcs", old, new).unwrap();
        wanted = wanted.replace(old, new);
        assert_eq!(editor.text("a.rcs"), wanted);
    }
    editor.diagnostic("a.rcs", "sat: the ship sails");
}

#[test]
fn a_rename_reaches_every_spec_that_shares_the_name() {
    let mut editor = Editor::with("alphabet { v = \"a\"; } grammar { Café -> \"a\"; } # Café");
    editor.save("sub/user.rcs", "use \"../a.rcs\"; pattern v; grammar { S -> Cafe\u{301}+ \"Café\"; }");
    editor.save("own.rcs", "use \"a.rcs\"; alphabet { v = \"ab\"; } pattern v;");
    rename(&mut editor, "a.rcs", "Café", "Bar").unwrap();
    rename(&mut editor, "a.rcs", "v =", "w").unwrap();
    assert_eq!(editor.text("a.rcs"), "alphabet { w = \"a\"; } grammar { Bar -> \"a\"; } # Café");
    assert_eq!(editor.text("sub/user.rcs"), "use \"../a.rcs\"; pattern w; grammar { S -> Bar+ \"Café\"; }");
    assert_eq!(editor.text("own.rcs"), "use \"a.rcs\"; alphabet { v = \"ab\"; } pattern v;");
}

#[test]
fn what_cannot_be_done_whole_is_refused() {
    let mut editor = Editor::new();
    editor.save("w.tsv", "ship\tNoun[sg]\ngo\tVerb\n");
    editor.save("same.rcs", "alphabet { v = \"a\"; }");
    editor.save("twin.rcs", "alphabet { v = \"a\"; }");
    editor.save("user.rcs", "use \"a.rcs\"; grammar { Theirs -> S; }");
    let listed = "feature N = sg | pl; dictionary { file(\"w.tsv\"); } grammar { S -> Noun[sg] \"a\" T \"b\" Word; T -> (); }";
    let cases = [
        (listed, "Noun", "Thing"),
        (listed, "sg", "one"),
        (listed, "pl", "N"),
        (listed, "Word", "Any"),
        (listed, "T ->", "Verb"),
        (listed, "T ->", "Word"),
        (listed, "T ->", "Theirs"),
        (listed, "T ->", "two words"),
        (listed, "T ->", ""),
        (listed, "T ->", "as"),
        (listed, "grammar", "rules"),
        ("use vowel_consonant; pattern vowel;", "vowel;", "v"),
        ("alphabet { v = \"a\"; } pattern v(v);", "v =", "word"),
        ("use \"same.rcs\"; use \"twin.rcs\"; pattern v;", "v;", "w"),
        ("grammar { S -> T;\n U -> T (; T -> \"a\"; }", "T;", "V"),
    ];
    let refusal = |(text, marked, new): (&str, &str, &str)| {
        editor.edit("a.rcs", text);
        format!(
            "{marked} to `{new}`: {}\n",
            rename(&mut editor, "a.rcs", marked, new).unwrap_err().as_str().unwrap()
        )
    };
    insta::assert_snapshot!(String::from_iter(cases.map(refusal)));
}
