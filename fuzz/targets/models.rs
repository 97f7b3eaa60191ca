//! An n-gram model: ARPA or packed, plain or gzipped. It may change the order of solutions, and no more.

#![no_main]

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;
use libfuzzer_sys::fuzz_target;
use rcsc::Sentence;
use rcsc_fuzz::{files, first_sentences, loaded, loader};

const SPEC: &str = r#"model "model"; grammar { S -> ("a" | "The") ("b" | "c d") | "a" "a" "b" "a" | (); }"#;

fuzz_target!(|bytes: &[u8]| {
    let Some(sentences) = ranked(bytes) else { return };
    let mut texts: Vec<&str> = sentences.iter().map(Sentence::text).collect();
    texts.sort_unstable();
    assert_eq!(texts, ["", "The b", "The c d", "a a b a", "a b", "a c d"]);
    assert!(sentences.iter().all(|sentence| sentence.score().is_some_and(f64::is_finite)));
    if !bytes.starts_with(b"\x1F\x8B") {
        let mut zipper = GzEncoder::new(Vec::new(), Compression::none());
        let zipped = zipper.write_all(bytes).and_then(|()| zipper.finish()).expect("memory can be written");
        assert_eq!(ranked(&zipped), Some(sentences), "gzip changes the model");
    }
});

fn ranked(model: &[u8]) -> Option<Vec<Sentence>> {
    let spec = loaded(loader(&files(&[("model", model)])).text("spec.rcs", SPEC))?;
    Some(first_sentences(&spec).expect("six sentences are within the limits"))
}
