//! Every question about a small spec. The input is a spec, with a text to try after a line `---`.
//! Bytes that are not UTF-8 steer a generator of such inputs, which `SHOW_INPUT=1` prints.

#![no_main]

use libfuzzer_sys::{Corpus, fuzz_target};
use rcsc_fuzz::{cross_examine, files, generate, is_slow, loader};

fuzz_target!(|bytes: &[u8]| -> Corpus {
    let (spec, probe) = match str::from_utf8(bytes) {
        Ok(text) => {
            let (spec, probe) = text.split_once("\n---\n").unwrap_or((text, ""));
            (spec.to_owned(), probe.to_owned())
        }
        Err(_) => generate(bytes),
    };
    if std::env::var_os("SHOW_INPUT").is_some() {
        eprintln!("{spec}\n---\n{probe}");
    }
    // Invalid specs have a target of their own.
    let is_valid = !is_slow(&spec) && cross_examine(&loader(&files(&[])), &spec, &probe).is_some();
    if is_valid { Corpus::Keep } else { Corpus::Reject }
});
