//! Diagnostics and verdicts, as buffers and files change.

use serde_json::{Value, json};

use super::SHIP;
use super::editor::Editor;

/// Thousands of states that all lead to each other, under a grammar that splits a phrase in many ways.
fn slow_spec() -> String {
    let rule = |at: usize| {
        let [next, far, inner] = [at + 1, at * 7, at * 3].map(|other| other % 40);
        format!("N{at} -> N{next} N{far} | \"a\" N{inner} \"b\" | \"a\" | \"bb\";")
    };
    format!(
        "pattern .* \"a\" .{{11}};\ngrammar {{ S -> N0 \"c\"?; {} }}",
        String::from_iter((0..40).map(rule))
    )
}

#[test]
fn the_verdict_is_at_the_pattern() {
    let mut editor = Editor::with(SHIP);
    let verdict = editor.diagnostic("a.rcs", "sat");
    assert_eq!((&verdict["message"], &verdict["severity"]), (&json!("sat: the ship sails"), &json!(4)));
    assert_eq!(editor.place("a.rcs", &verdict["range"]), "a.rcs:2 pattern consonant{2} vowel .*;");
    let lens = &editor.ask("codeLens", "")[0];
    assert_eq!((&lens["command"]["title"], &lens["range"]), (&verdict["message"], &verdict["range"]));
    let hint = &editor.ask("inlayHint", ".*;‸")[0];
    assert_eq!((&hint["label"], &hint["position"]), (&verdict["message"], &verdict["range"]["end"]));
    assert_eq!(editor.asked, [""; 0]);

    editor.edit("a.rcs", &SHIP.replace(".*", "."));
    let verdict = editor.diagnostic("a.rcs", "unsat");
    assert_eq!((&verdict["code"], &verdict["severity"]), (&json!("length"), &json!(2)));
    editor.edit("a.rcs", &format!("{}expect unsat;", SHIP.replace(".*", ".")));
    assert_eq!(editor.diagnostic("a.rcs", "unsat")["severity"], 3);
}

#[test]
fn an_editor_that_can_is_told_to_refresh() {
    let mut editor =
        Editor::launch(&[]).initialized(json!({"workspace": {"codeLens": {"refreshSupport": true}}}));
    editor.edit("a.rcs", SHIP);
    editor.diagnostic("a.rcs", "sat");
    assert_eq!(editor.asked[0], "workspace/codeLens/refresh");
}

#[test]
fn an_alphabet_alone_gets_no_verdict() {
    let mut editor = Editor::with("alphabet { a = \"a\"; }");
    editor.diagnostics_when("a.rcs", <[Value]>::is_empty);
    assert_eq!(editor.ask("codeLens", ""), json!([]));
}

#[test]
fn a_broken_file_shows_every_error_in_place() {
    let text =
        "grammar {¶ S -> \"😀𝒜\" \"سَفِينَة\" Nuon;¶ T = S;¶ U -> \"😀\" فِعل; }¶dictionary { Noun = \"a\"; }";
    let mut editor = Editor::new();
    for (mark, end) in [("", "\n"), ("\u{FEFF}", "\r\n"), ("", "\r"), ("\u{FEFF}", "\u{2028}")] {
        editor.edit("a.rcs", &format!("{mark}{}", text.replace('¶', end)));
        let found = editor.diagnostics_when("a.rcs", |all| all.len() == 3);
        let places: Vec<_> = found.iter().map(|found| editor.place("a.rcs", &found["range"])).collect();
        let lines = if end == "\u{2028}" { [1, 1, 1] } else { [2, 3, 4] };
        let wanted =
            lines.iter().zip(["Nuon", "=", "فِعل"]).map(|(line, text)| format!("a.rcs:{line} {text}"));
        assert_eq!(places, Vec::from_iter(wanted));
        assert_eq!(found[0]["message"], "`Nuon` has no rules and no words\ndid you mean `Noun`?");
    }
}

#[test]
fn errors_go_to_their_own_files_and_are_cleared() {
    let mut editor = Editor::new();
    editor.save("كلمات/w.tsv", "word\tcategory\tweight\nship\tNoun\tmany\n");
    editor.save("lib.rcs", "dictionary { file(\"كلمات/w.tsv\"); }\ngrammar { S -> Noun; }");
    editor.edit("sub/a.rcs", "use \"../lib.rcs\";\npattern .+;");
    editor.save("sub/other", "");
    let error = editor.diagnostic("كلمات/w.tsv", "the weight `many` is not a number");
    assert_eq!(editor.place("كلمات/w.tsv", &error["range"]), "كلمات/w.tsv:2 many");
    editor.diagnostic("sub/a.rcs", "no verdict: 1 error in w.tsv, line 2");

    // Nothing tells the server of these changes.
    editor.save("كلمات/w.tsv", "word\tcategory\nboat\tNoun\n");
    editor.diagnostic("sub/a.rcs", "sat: boat");
    editor.diagnostics_when("كلمات/w.tsv", <[Value]>::is_empty);
    editor.save("lib.rcs", "grammar { S -> Missing; }");
    editor.diagnostic("lib.rcs", "`Missing` has no rules");
    editor.close("sub/a.rcs");
    editor.diagnostics_when("lib.rcs", <[Value]>::is_empty);
    editor.diagnostics_when("sub/a.rcs", <[Value]>::is_empty);
}

#[test]
fn unsaved_buffers_hide_the_disk_until_they_close() {
    let mut editor = Editor::with("use \"lib.rcs\"; pattern .+;");
    editor.diagnostic("a.rcs", "there is no file");
    editor.edit("lib.rcs", "dictionary { W = file(\"w.txt\"); }");
    editor.save("w.txt", "saved\n");
    editor.diagnostic("a.rcs", "sat: saved");
    editor.edit("w.txt", "typed\n");
    editor.diagnostic("a.rcs", "sat: typed");
    editor.close("w.txt");
    editor.diagnostic("a.rcs", "sat: saved");

    // Both specs find this, and it is shown once.
    editor.edit("lib.rcs", "grammar { S -> Missing; }");
    editor.diagnostic("a.rcs", "no verdict");
    assert_eq!(editor.diagnostics_when("lib.rcs", |all| !all.is_empty()).len(), 1);
}

#[test]
fn a_part_sees_the_names_of_the_spec_that_imports_it() {
    let mut editor = Editor::new();
    editor.save("main.rcs", "use \"parts/all.rcs\"; feature N = sg | pl; dictionary { Noun = \"ship\"; }");
    editor.save("parts/all.rcs", "use \"a.rcs\";");
    editor.edit("parts/a.rcs", "grammar { Phrase -> Nuon[sg]; }");
    let found = editor.diagnostics_when("parts/a.rcs", |_| true);
    assert_eq!(Vec::from_iter(found.iter().map(|found| &found["code"])), ["undefined-name"]);
    let ask = |editor: &mut Editor, method, marked| {
        editor.ask_with(method, "parts/a.rcs", marked, json!({})).unwrap()
    };
    let fixes = ask(&mut editor, "codeAction", "Nuon");
    editor.apply(&fixes[0]["edit"]);
    editor.diagnostic("parts/a.rcs", "no verdict: this is a part of main.rcs");
    let definition = ask(&mut editor, "definition", "Noun");
    assert_eq!(editor.places(&definition), ["main.rcs:1 Noun"]);
    assert!(ask(&mut editor, "hover", "Phrase")["contents"]["value"].as_str().unwrap().ends_with("ship"));

    editor.save("main.rcs", "use \"parts/all.rcs\"; feature N = sg | pl;");
    editor.diagnostic("parts/a.rcs", "`Noun` has no rules");
}

#[test]
fn a_document_need_not_be_a_file_nor_its_uri_be_escaped() {
    let mut editor = Editor::new();
    editor.save("w.txt", "ship\n");
    for uri in ["untitled:Untitled-1", "file://", "file:///no such/[folder]/../../é.rcs"] {
        editor.edit(uri, "grammar { S -> T; T -> \"a\"; }");
        editor.diagnostic(uri, "sat: a");
        assert_eq!(editor.ask_with("definition", uri, "T;", json!({})).unwrap()[0]["uri"], uri);
    }
    editor.edit("untitled:Untitled-1", "dictionary { W = file(\"w.txt\"); }");
    editor.diagnostic("untitled:Untitled-1", "sat: ship");
}

#[test]
fn a_limit_is_an_error_at_the_pattern() {
    let mut editor = Editor::launch(&["--max-states", "50"]).initialized(json!({}));
    editor.edit("a.rcs", "pattern .* \"a\" .{9};\ndictionary { W = \"a\"; }");
    let error = editor.diagnostic("a.rcs", "the pattern needs more than the limit of 50 states");
    assert_eq!(editor.place("a.rcs", &error["range"]), "a.rcs:1 .* \"a\" .{9}");
    editor.edit("a.rcs", SHIP);
    editor.diagnostic("a.rcs", "sat");
}

#[test]
fn slow_solves_block_nothing() {
    let mut editor = Editor::new();
    for name in ["b.rcs", "c.rcs", "a.rcs"] {
        editor.edit(name, &slow_spec());
        editor.diagnostics_when(name, |_| true);
    }
    assert_eq!(editor.ask("codeLens", "")[0]["command"]["title"], "checking…");
    assert_eq!(editor.ask("hover", "‸\"c\"")["contents"]["value"], "\"c\"\n\n1 letter: c");
    editor.edit("a.rcs", SHIP);
    editor.diagnostic("a.rcs", "sat");
}

#[cfg(target_os = "linux")]
mod processes {
    use super::*;

    /// The state and the parent of a process.
    fn status(process: &str) -> Option<(String, u32)> {
        let stat = std::fs::read_to_string(format!("/proc/{process}/stat")).ok()?;
        let mut fields = stat.rsplit_once(") ")?.1.split(' ');
        Some((fields.next()?.into(), fields.next()?.parse().ok()?))
    }

    fn solving() -> (Editor, String) {
        let mut editor = Editor::with(&slow_spec());
        editor.diagnostics_when("a.rcs", |_| true);
        let mut all = std::fs::read_dir("/proc")
            .unwrap()
            .flatten()
            .filter_map(|entry| entry.file_name().into_string().ok());
        let child =
            all.find(|process| status(process).is_some_and(|(_, parent)| parent == editor.server.id()));
        (editor, child.unwrap())
    }

    fn wait_for_end(process: &str) {
        while status(process).is_some_and(|(state, _)| state != "Z") {
            std::thread::yield_now();
        }
    }

    #[test]
    fn an_edit_ends_the_solve() {
        let (mut editor, child) = solving();
        editor.edit("a.rcs", SHIP);
        editor.diagnostic("a.rcs", "sat");
        wait_for_end(&child);
    }

    #[test]
    fn no_solve_outlives_a_server_that_is_killed() {
        let (mut editor, child) = solving();
        editor.server.kill().unwrap();
        wait_for_end(&child);
    }

    #[test]
    fn a_solve_that_dies_gives_no_verdict_and_the_server_goes_on() {
        let (mut editor, child) = solving();
        std::process::Command::new("sh").args(["-c", &format!("kill -9 {child}")]).status().unwrap();
        editor.diagnostic("a.rcs", "no verdict: the check ended early");
        editor.edit("a.rcs", SHIP);
        editor.diagnostic("a.rcs", "sat");
    }
}
