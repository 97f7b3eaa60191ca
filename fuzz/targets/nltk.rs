//! An NLTK grammar, and every question about it.

#![no_main]

use libfuzzer_sys::fuzz_target;
use rcsc_fuzz::{cross_examine, files, loader};

fuzz_target!(|bytes: &[u8]| {
    let files = files(&[("grammar.pcfg", bytes)]);
    cross_examine(&loader(&files), r#"use "grammar.pcfg"; pattern .{0,6};"#, "");
});
