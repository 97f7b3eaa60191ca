//! `rcsc check --watch`
//!
//! It polls by path. So a file that is replaced, not there yet, or on a network drive is no special case.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::thread;
use std::time::{Duration, Instant};

use super::inputs::{Input, Specs};
use super::{Disk, Format, Output, Status};
use crate::diagnostic::wording::{counted, listed};
use crate::diagnostic::{Code, Diagnostic};
use crate::load::Files;
use crate::lsp::Stamp;
use crate::report::harmless;

const POLL: Duration = Duration::from_millis(100);

/// How long files must be left alone before they are read: an editor saves in several steps.
const QUIET: Duration = Duration::from_millis(50);

/// A file that never stops changing is read after this many waits.
const MOST_WAITS: usize = 20;

/// In a large folder, the pause is this many times as long as a look.
const REST: u32 = 10;

const CLEAR_SCREEN: &str = "\x1b[H\x1b[2J";

/// Checks the specs, and again after each change to a file that was read or looked for.
pub(super) fn run(
    specs: &Specs,
    output: &mut Output,
    check: impl Fn(&[Input], &dyn Files, &mut Output),
) -> Status {
    if let Some(stream) = specs.inputs().iter().find(|input| input.is_stream()) {
        let message = format!("`--watch` cannot read `{}` a second time", stream.name());
        return output
            .failure(None, &Diagnostic::new(Code::Usage, message).note("name a file or a folder").into());
    }
    let is_text = output.format == Format::Text;
    let clears =
        is_text && io::stdout().is_terminal() && std::env::var_os("TERM").is_some_and(|term| term != "dumb");
    loop {
        if clears {
            output.print(CLEAR_SCREEN);
        }
        let (inputs, files) = (specs.inputs(), Recorder::default());
        check(&inputs, &files, output);
        let seen = State { specs: inputs.iter().map(Input::name).collect(), files: files.0.into_inner() };
        if is_text {
            output.print(&format!("\nwatching {}; Ctrl-C stops\n", counted(seen.files.len(), "file")));
        }
        if output.is_closed() {
            return Status::Yes;
        }
        let now = seen.next(specs);
        if is_text && !clears {
            output.print(&format!("\n{} changed\n\n", harmless(&seen.changes(&now))));
        }
    }
}

/// The disk, with a note of each file as it was before it was read.
#[derive(Default)]
struct Recorder(RefCell<BTreeMap<PathBuf, Option<Stamp>>>);

impl Files for Recorder {
    fn read(&self, path: &Path, most: usize) -> io::Result<Vec<u8>> {
        self.0.borrow_mut().entry(path.to_owned()).or_insert_with(|| Stamp::of(path));
        Disk.read(path, most)
    }

    fn identity(&self, path: &Path) -> PathBuf {
        Disk.identity(path)
    }

    fn names_in(&self, folder: &Path) -> Vec<String> {
        Disk.names_in(folder)
    }
}

/// All that a check depended on.
#[derive(PartialEq, Eq)]
struct State {
    specs: Vec<String>,
    files: BTreeMap<PathBuf, Option<Stamp>>,
}

impl State {
    fn renewed(&self, specs: &Specs) -> Self {
        let files = self.files.keys().map(|path| (path.clone(), Stamp::of(path))).collect();
        Self { specs: specs.inputs().iter().map(Input::name).collect(), files }
    }

    /// Waits for a change, and for its end.
    fn next(&self, specs: &Specs) -> Self {
        let mut now = loop {
            let start = Instant::now();
            match self.renewed(specs) {
                now if now != *self => break now,
                _ => thread::sleep(POLL.max(start.elapsed() * REST)),
            }
        };
        for _ in 0..MOST_WAITS {
            thread::sleep(QUIET);
            let before = std::mem::replace(&mut now, self.renewed(specs));
            if before == now {
                break;
            }
        }
        now
    }

    fn changes(&self, now: &Self) -> String {
        let changed = self.files.iter().filter(|&(path, stamp)| now.files.get(path) != Some(stamp));
        let names = listed(changed.map(|(path, _)| path.display().to_string()), "and");
        if names.is_empty() { "the folder".into() } else { names }
    }
}
