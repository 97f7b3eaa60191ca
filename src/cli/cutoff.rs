//! Ends the program in good order when time or memory runs out in the middle of some work.
//!
//! The engine cannot be interrupted, so another thread says the command's last words and exits. Time
//! runs out only [`during`] work, which prints nothing: so a result is shown whole or not at all.

use std::cell::Cell;
use std::io::{self, IsTerminal, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use std::{process, thread};

use clap::ColorChoice;

use super::{Format, Output, Status, atomic};
use crate::diagnostic::{Code, Diagnostic};

/// Memory that is set aside to report the lack of it.
const RESERVE: usize = 4 << 20;

const ERASE_LINE: &str = "\r\x1b[2K";

type LastWords = Box<dyn FnOnce(&mut Output, Diagnostic) -> Status + Send>;

struct State {
    style: Option<(Format, ColorChoice)>,
    last_words: Option<LastWords>,
    /// The work under way, the innermost last.
    activities: Vec<String>,
    /// The limit on time, once it has passed.
    passed: Option<Duration>,
    reserve: Vec<u8>,
}

static STATE: Mutex<State> = Mutex::new(State {
    style: None,
    last_words: None,
    activities: Vec::new(),
    passed: None,
    reserve: Vec::new(),
});

thread_local! {
    /// If memory runs out on a thread that has the state, it must not wait for it.
    static HAS_STATE: Cell<bool> = const { Cell::new(false) };
}

fn with_state<T>(change: impl FnOnce(&mut State) -> T) -> T {
    let mut state: MutexGuard<State> = STATE.lock().unwrap_or_else(PoisonError::into_inner);
    HAS_STATE.set(true);
    let result = change(&mut state);
    HAS_STATE.set(false);
    result
}

/// Says how the command shows its results.
pub(super) fn prepare(format: Format, colour: ColorChoice) {
    with_state(|state| (state.style, state.reserve) = (Some((format, colour)), Vec::with_capacity(RESERVE)));
}

/// Says how to finish the output, given the refusal, if the work from now on is cut off.
pub(super) fn last_words(words: impl FnOnce(&mut Output, Diagnostic) -> Status + Send + 'static) {
    let words: LastWords = Box::new(words);
    with_state(|state| state.last_words = Some(words));
}

pub(super) fn start_clock(limit: Duration) -> io::Result<()> {
    let watch = move || {
        thread::sleep(limit);
        with_state(|state| {
            state.passed = Some(limit);
            state.end_if_late();
        });
    };
    thread::Builder::new().spawn(watch).map(drop)
}

/// Does work that prints nothing, unless time runs out. `activity` is such as "counting ship.rcs".
pub(super) fn during<T>(activity: &str, work: impl FnOnce() -> T) -> T {
    let activity = activity.to_owned();
    with_state(|state| {
        state.activities.push(activity);
        state.end_if_late();
    });
    let result = work();
    with_state(|state| state.activities.pop());
    result
}

/// Returns only if the lack of memory cannot be reported.
pub(super) fn out_of_memory() {
    if HAS_STATE.get() || atomic::is_writing_here() {
        return;
    }
    with_state(|state| {
        state.reserve = Vec::new();
        let refusal =
            Diagnostic::new(Code::Limit, "the work needs more memory than the system's limit allows");
        state.end(
            refusal,
            "`--max-memory` limits each table, and `ulimit -v` or the machine limits their sum",
        );
    });
}

impl State {
    fn end_if_late(&mut self) {
        if let Some(limit) = self.passed.filter(|_| !self.activities.is_empty()) {
            let message = format!("the work takes longer than the limit of {} s", limit.as_secs_f64());
            self.end(Diagnostic::new(Code::Limit, message), "`--timeout` raises the limit");
        }
    }

    fn end(&mut self, refusal: Diagnostic, advice: &str) {
        let Some((format, colour)) = self.style else { return };
        let activity = self.activities.last().map(|activity| format!("it was stopped while {activity}"));
        let refusal = refusal.notes_from(activity).note(advice);
        // From here on no other thread writes a file, prints or draws a spinner.
        let (_files, _stdout, mut stderr) = (atomic::pause(), io::stdout().lock(), io::stderr().lock());
        if stderr.is_terminal() && std::env::var_os("TERM").is_some_and(|term| term != "dumb") {
            _ = stderr.write_all(ERASE_LINE.as_bytes());
        }
        let mut output = Output::new(format, colour);
        let status = match self.last_words.take() {
            Some(last_words) => last_words(&mut output, refusal),
            None => output.failure(None, &refusal.into()),
        };
        process::exit(output.finish(status) as i32)
    }
}
