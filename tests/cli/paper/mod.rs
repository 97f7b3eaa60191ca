//! The systems of the paper, on the command line.

mod circle;
mod grl;
mod partition;
mod pictures;
mod reading;
mod show;
mod verify;

use crate::run::{Run, rcsc};

const SHIP: &str = "specs/paper/ship-english.rcs";
const ARABIC_SHIP: &str = "specs/paper/ship-arabic.rcs";
const EXAMPLE_5: &str = "specs/paper/example5.rcs";

const VERSES: [&str; 2] =
    ["الله يقضي بكل يسر   ويرزق الضيف حيث كان", "ولما فتنت بلحظ له   عذلت فما خفت من شامت"];

const SHIP_RUNS: &[usize] = &[4, 5, 2, 1, 3, 1, 1, 2, 2, 3, 1, 2, 2, 1];
const RUNS_2A: &[usize] = &[1, 3, 1, 1, 3, 2, 3, 3, 2, 1, 2, 4, 2, 1, 1];
const RUNS_2B: &[usize] = &[1, 1, 2, 2, 1, 2, 2, 1, 3, 3, 1, 1, 3, 3, 2, 3, 1];
const RUNS_2C: &[usize] = &[2, 2, 2, 1, 1, 1, 1, 1, 1, 2, 2, 1, 1, 1, 1, 2, 3, 1, 1, 2, 1];

/// A command line whose arguments have no spaces.
fn run(line: &str) -> Run {
    line.split(' ').fold(rcsc([]), |run, argument| run.args([argument]))
}

/// What each run prints, for one snapshot.
fn transcript(runs: impl IntoIterator<Item = Run>) -> String {
    let entry = |run: Run| {
        let command = run.command();
        let arguments: Vec<_> = command.get_args().map(|argument| argument.to_string_lossy()).collect();
        format!("$ rcsc {}\n{}\n", arguments.join(" "), run.output())
    };
    runs.into_iter().map(entry).collect()
}
