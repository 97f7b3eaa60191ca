//! A progress bar for work whose size is known.

use std::sync::Once;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};

use crate::cli::progress::{DELAY, TICK};

/// Shows on a terminal once the work has taken a second, until it is dropped.
pub(super) struct Meter {
    bar: ProgressBar,
    shown: Once,
}

impl Meter {
    pub fn of_sentences(count: usize) -> Self {
        Self::new("scoring".into(), "{human_pos}/{human_len} sentences", Some(count as u64))
    }

    pub fn of_download(name: &str, bytes: Option<u64>) -> Self {
        Self::new(format!("downloading {name}"), "{decimal_bytes}/{decimal_total_bytes}", bytes)
    }

    fn new(message: String, figures: &str, total: Option<u64>) -> Self {
        let style = ProgressStyle::with_template(&format!("{{msg}} {{wide_bar}} {figures}, {{eta}} left"))
            .unwrap_or_else(|_| ProgressStyle::default_bar());
        let bar = ProgressBar::with_draw_target(total, ProgressDrawTarget::hidden());
        let bar = bar.with_style(style).with_message(message).with_finish(ProgressFinish::AndClear);
        Self { bar, shown: Once::new() }
    }

    pub fn start_at(&self, position: u64) {
        self.bar.set_position(position);
        self.bar.reset_eta();
    }

    pub fn advance(&self, amount: usize) {
        self.bar.inc(amount as u64);
        if self.bar.elapsed() >= DELAY {
            self.shown.call_once(|| {
                self.bar.set_draw_target(ProgressDrawTarget::stderr());
                self.bar.enable_steady_tick(TICK);
            });
        }
    }
}
