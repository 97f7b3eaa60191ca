//! Loading and formatting. The input is a spec, and after a form feed a file that it can import.

#![no_main]

use libfuzzer_sys::fuzz_target;
use rcsc::fuzzing::{decoded, formatted, meaning};
use rcsc_fuzz::{files, is_slow, loaded, loader};

fuzz_target!(|bytes: &[u8]| {
    let mut parts = bytes.splitn(2, |&byte| byte == b'\x0C');
    let (spec, other) = (parts.next().unwrap_or_default(), parts.next().unwrap_or_default());
    if ![spec, other].into_iter().filter_map(decoded).any(|text| is_slow(&text)) {
        let files = files(&[("spec.rcs", spec), ("other.rcs", other), ("words.txt", b"ab\nba\n")]);
        loaded(loader(&files).file("spec.rcs"));
    }
    if let Some(once) = formatted(spec) {
        let [before, after] = [spec, &once].map(|bytes| decoded(bytes).expect("it was formatted"));
        // `meaning` finds places by this name.
        assert!(
            before.contains("<place>") || meaning(&before) == meaning(&after),
            "the meaning changed:\n{after}"
        );
        assert!(formatted(&once).as_ref() == Some(&once), "a second pass changes it:\n{after}");
    }
});
