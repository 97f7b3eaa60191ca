//! A snapshot file, compared with the answers of a sat spec and of an unsat one.

#![no_main]

use std::sync::LazyLock;

use libfuzzer_sys::fuzz_target;
use rcsc::{Snapshot, Spec, fuzzing};
use rcsc_fuzz::{answer, draw, resaved};

/// With no budget, the number of sentences is `unknown`.
static SPECS: LazyLock<[(Spec, Snapshot); 3]> = LazyLock::new(|| {
    [(4, Spec::DEFAULT_BUDGET), (4, 0), (3, Spec::DEFAULT_BUDGET)].map(|(letters, budget)| {
        let text = format!(r#"pattern .{{{letters}}}; grammar {{ S -> S S | "go" | "né"; }}"#);
        let spec = Spec::parse(&text).expect("the spec is valid");
        let snapshot = spec.snapshot_within(budget).expect("the spec is small");
        (spec, snapshot)
    })
});

fuzz_target!(|bytes: &[u8]| {
    for (spec, current) in &*SPECS {
        let passes = |bytes: &[u8]| {
            let failure = answer(fuzzing::compare(bytes, spec, current))?;
            draw(failure.as_slice());
            Some(failure.is_none())
        };
        let verdict = passes(bytes);
        if verdict == Some(true) {
            let (stored, current) = (fuzzing::decoded(bytes).unwrap_or_default(), current.to_string());
            let mut answers =
                current.lines().filter(|line| line.starts_with("verdict") || line.starts_with("parses"));
            assert!(answers.all(|line| stored.contains(line)), "another answer passes");
        }
        if let Some(resaved) = resaved(bytes) {
            assert_eq!(verdict, passes(&resaved), "the file means something else in UTF-16");
        }
    }
});
