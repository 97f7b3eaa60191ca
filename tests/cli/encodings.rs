//! Specs and word files in the encodings that editors and spreadsheets use.

use encoding_rs::{Encoding, GBK, MACINTOSH, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252, WINDOWS_1256};
use insta::assert_snapshot;
use serde_json::Value;

use crate::run::rcsc;

fn encoded(encoding: &'static Encoding, text: &str) -> Vec<u8> {
    let (bytes, _, is_lossy) = encoding.encode(text);
    assert!(!is_lossy);
    bytes.into_owned()
}

fn unicode_forms(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{text}");
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    vec![
        marked.clone().into(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.replace('\n', "\u{2028}").into(),
        text.replace(' ', "\u{a0}").into(),
        text.replace('é', "e\u{301}").into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        utf16(text, u16::to_be_bytes),
        marked.chars().flat_map(|character| u32::from(character).to_le_bytes()).collect(),
    ]
}

fn check_spec(bytes: &[u8]) -> Value {
    rcsc(["check", "-"]).stdin(bytes).json().1
}

fn check_list(alphabet: &str, bytes: &[u8]) -> Value {
    rcsc(["check", "-e", &format!("{alphabet} dictionary {{ file(\"words.txt\"); }}")])
        .file("words.txt", bytes)
        .json()
        .1
}

#[test]
fn every_unicode_form_gives_the_same_answer_and_no_note() {
    let spec = "# A comment.\npattern \"lecafe\" .*;\ngrammar {\n  S -> \"le café\" \"باب\";\n}\n";
    unicode_forms(spec).iter().for_each(|bytes| assert_eq!(check_spec(bytes), check_spec(spec.as_bytes())));
    for list in ["le café\nzoo\n", "سفينة\nيم\n"] {
        unicode_forms(list)
            .iter()
            .for_each(|bytes| assert_eq!(check_list("", bytes), check_list("", list.as_bytes())));
    }
}

#[test]
fn lines_are_counted_alike_in_every_form() {
    let spec = "# é\n\npattern é;\n";
    for bytes in unicode_forms(spec) {
        let label = &check_spec(&bytes)["diagnostics"][0]["labels"][0];
        assert_eq!((&label["line"], &label["column"]), (&3.into(), &9.into()));
    }
}

#[test]
fn even_one_word_in_a_legacy_encoding_is_read_right_with_a_note() {
    let western = [
        "café",
        "à",
        "où",
        "naïve",
        "crème",
        "señor",
        "größe",
        "œuf",
        "it’s",
        "não",
        "año",
        "über",
        "été",
        "ação",
        "smörgås",
    ];
    let arabic = ["باب", "في", "سفينة", "الله", "يقضي", "من", "كل", "شامت"];
    let words =
        western.map(|word| (WINDOWS_1252, word)).into_iter().chain(arabic.map(|word| (WINDOWS_1256, word)));
    for (encoding, word) in words {
        let spec = format!("grammar {{ S -> \"{word}\"; }}");
        for json in [
            check_list("", &encoded(encoding, &format!("{word}\r\n"))),
            check_spec(&encoded(encoding, &spec)),
        ] {
            assert_eq!(json["sentence"]["text"], word);
            assert_eq!(
                json["diagnostics"][0]["message"],
                format!("this file is not UTF-8, and was read as {}", encoding.name())
            );
        }
    }
}

#[test]
fn an_arabic_spec_in_windows_1256_is_the_same_spec() {
    let spec = "alphabet { dotless = \"ا ح د ر\"; dotted = \"ب ت ث\"; }\npattern dotted dotless dotted;\ngrammar { S -> \"باب\"; }";
    assert_eq!(check_spec(&encoded(WINDOWS_1256, spec))["sentence"], check_spec(spec.as_bytes())["sentence"]);
}

#[test]
fn the_alphabet_or_enough_text_shows_other_encodings() {
    let russian = check_list("alphabet { A = \"дом\"; }", &encoded(WINDOWS_1251, "дом\n"));
    assert_eq!(russian["sentence"]["text"], "дом");
    for (encoding, line) in [
        (WINDOWS_1251, "белеет парус одинокий в тумане моря голубом"),
        (GBK, "床前明月光疑是地上霜举头望明月低头思故乡"),
    ] {
        assert_eq!(check_list("", &encoded(encoding, line))["sentence"]["text"], line);
    }
}

#[test]
fn files_that_cannot_be_decoded() {
    let mixed = ["# déjà vu\npattern \"caf".as_bytes(), b"\xe9\";"].concat();
    let files: [&[u8]; 4] =
        [&mixed, b"PK\x03\x04\x14\0", b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0\x03\0>\0", b"pattern .;\0"];
    assert_snapshot!(
        files.map(|bytes| rcsc(["check", "spec.rcs"]).file("spec.rcs", bytes).output().stderr).concat()
    );
}

#[test]
fn excel_for_mac_and_central_europe_are_told_apart() {
    for (encoding, word) in [(MACINTOSH, "café"), (MACINTOSH, "naïve señor"), (WINDOWS_1250, "žluťoučký kůň")]
    {
        assert_eq!(check_list("", &encoded(encoding, &format!("{word}\r")))["sentence"]["text"], word);
    }
}

/// The one diagnostic of a list.
fn message(bytes: &[u8]) -> Value {
    let found = &check_list("", bytes)["diagnostics"];
    assert!(found[1].is_null(), "{found}");
    found[0]["message"].clone()
}

#[test]
fn what_only_stands_for_a_list_is_refused() {
    let utf16: Vec<u8> = "sea\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let files: [(&[u8], &str); 5] = [
        (b"version https://git-lfs.github.com/spec/v1\noid sha256:4d7a\nsize 12\n", "only a Git LFS pointer"),
        (b"\xFD7zXZ\0\0\x04", "compressed with xz"),
        (&[&b"words.txt"[..], &[0; 248], b"ustar"].concat(), "a tar archive"),
        (&[&b"ship\r\n"[..], &utf16].concat(), "only partly in UTF-16"),
        (&[&b"\xFF\xFE"[..], &utf16, b"cat\n"].concat(), "only partly in UTF-16"),
    ];
    for (bytes, fault) in files {
        assert_eq!(message(bytes), format!("`words.txt` is {fault}"));
    }
}

#[test]
fn a_file_that_was_opened_in_the_wrong_encoding_and_saved_is_warned_of() {
    for (page, list) in
        [(WINDOWS_1252, "\u{feff}café\nit’s\n"), (WINDOWS_1252, "باب\n"), (WINDOWS_1256, "باب\n")]
    {
        let spoilt = page.decode_without_bom_handling(list.as_bytes()).0;
        let expected =
            format!("this file seems to be UTF-8 that was opened as {} and saved again", page.name());
        assert_eq!(message(spoilt.as_bytes()), expected);
    }
    assert_eq!(message("caf\u{fffd}\n".as_bytes()), "letters of this file were lost when it was saved");
}

#[test]
fn a_merge_conflict_is_warned_of() {
    assert_eq!(message(b"a\n<<<<<<< HEAD\nb\n=======\nc\n>>>>>>> other\n"), "this file has a merge conflict");
}

#[test]
fn sound_text_is_not_taken_for_damage() {
    for list in ["CAFÉ’S\n", "Spaß…\n", "NÃO\n", "ط\nظل\n", "Рим\n", "café\nnaïve\ncafÃ©\n", "ਪਾਣੀ\nਘਰ"]
    {
        unicode_forms(list)
            .iter()
            .take(7)
            .for_each(|bytes| assert_eq!(message(bytes), Value::Null, "{list}"));
    }
}
