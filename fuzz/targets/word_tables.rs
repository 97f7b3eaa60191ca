//! A word file, as one category and with its own. Saving it in Notepad must not change the words.

#![no_main]

use libfuzzer_sys::fuzz_target;
use rcsc_fuzz::{files, first_sentences, loaded, loader, resaved};

const SPECS: [&str; 2] = [
    r#"dictionary { Noun = file("words") @ 2; } grammar { S -> Noun; }"#,
    r#"use vowel_consonant; feature Number = sg | pl; feature Person = 1 | 2;
       dictionary { Noun = "ship"; Verb = "go"; file("words"); } grammar { S -> Noun[pl] | Verb | Word; }"#,
];

fuzz_target!(|bytes: &[u8]| {
    for spec in SPECS {
        let found = words(spec, bytes);
        if let Some(resaved) = resaved(bytes) {
            assert_eq!(found, words(spec, &resaved), "the file means something else in UTF-16");
        }
    }
});

fn words(spec: &str, file: &[u8]) -> Option<Vec<rcsc::Sentence>> {
    first_sentences(&loaded(loader(&files(&[("words", file)])).text("spec.rcs", spec))?)
}
