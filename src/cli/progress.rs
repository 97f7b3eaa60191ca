//! Shows on a terminal that long work is still going on.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use super::cutoff;
use crate::report::harmless;

pub(super) const DELAY: Duration = Duration::from_secs(1);
pub(super) const TICK: Duration = Duration::from_millis(100);

/// Does the work, with a spinner once it has taken a second. The work must not print, and
/// `--timeout` may cut it off.
pub(super) fn while_showing<T>(message: &str, work: impl FnOnce() -> T) -> T {
    cutoff::during(message, || if io::stderr().is_terminal() { with_spinner(message, work) } else { work() })
}

fn with_spinner<T>(message: &str, work: impl FnOnce() -> T) -> T {
    let (working, finished) = mpsc::channel::<()>();
    thread::scope(|scope| {
        scope.spawn(move || {
            let is_busy_after = |wait| finished.recv_timeout(wait) == Err(RecvTimeoutError::Timeout);
            if is_busy_after(DELAY) {
                let style = ProgressStyle::with_template("{spinner} {wide_msg} {elapsed}")
                    .unwrap_or_else(|_| ProgressStyle::default_spinner());
                let spinner = ProgressBar::new_spinner()
                    .with_style(style)
                    .with_elapsed(DELAY)
                    .with_message(harmless(message).into_owned());
                while is_busy_after(TICK) {
                    spinner.tick();
                }
                spinner.finish_and_clear();
            }
        });
        let _working = working;
        work()
    })
}
