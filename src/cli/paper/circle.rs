//! `rcsc circle`

use clap::Args;

use super::Style;
use crate::circle::{Circle, Steps};
use crate::cli::progress::while_showing;
use crate::cli::{Format, Output, Status};
use crate::diagnostic::Error;
use crate::report::paper::circle as report;

const MAX_STEP: u64 = 2000;

/// Count out a circle: who goes, and in what order? Or find the steps that give some runs
#[derive(Args)]
#[command(
    allow_negative_numbers = true,
    after_help = "Examples:
  rcsc circle --size 30 --step 9 --remove 15
  rcsc circle --runs 4,5,2,1,3,1,1,2,2,3,1,2,2,1"
)]
pub(in crate::cli) struct CountOut {
    /// How many positions the circle has
    #[arg(long, value_name = "N", required_unless_present_any = ["runs"])]
    size: Option<usize>,

    /// Remove every K-th, counting from position 1
    #[arg(long, value_name = "K", required_unless_present_any = ["runs"])]
    step: Option<u64>,

    /// How many to remove [default: all but one]
    #[arg(long, value_name = "M", requires = "step")]
    remove: Option<usize>,

    /// Find the steps that leave runs of these lengths, such as 2,4,2
    #[arg(long, value_name = "LENGTHS", value_delimiter = ',', num_args = 1.., value_parser = length)]
    #[arg(conflicts_with_all = ["size", "step", "remove"])]
    runs: Vec<usize>,

    /// The largest step to try
    #[arg(long, value_name = "K", default_value_t = MAX_STEP, conflicts_with = "step")]
    max_step: u64,

    #[command(flatten)]
    pub(super) style: Style,
}

/// Runs are often copied with spaces after their commas.
fn length(text: &str) -> Result<usize, std::num::ParseIntError> {
    text.trim().parse()
}

impl CountOut {
    pub(super) fn run(&self, output: &mut Output) -> Result<Status, Error> {
        let (Some(size), Some(step)) = (self.size, self.step) else { return self.search(output) };
        let circle = while_showing("counting out", || {
            Circle::new(size, step, self.remove.unwrap_or(size.saturating_sub(1)))
        })?;
        let show = if output.format == Format::Json { report::json } else { report::text };
        output.print(&show(&circle, &[]));
        Ok(Status::Yes)
    }

    fn search(&self, output: &mut Output) -> Result<Status, Error> {
        let steps = while_showing("trying steps", || Steps::search(&self.runs, self.max_step))?;
        let size = self.runs.iter().sum();
        match output.format {
            Format::Json => output.json(&report::steps_json(&steps, size)),
            _ => output.print(&report::steps_text(&steps, size, self.max_step)),
        }
        Ok(if steps.found().is_empty() { Status::No } else { Status::Yes })
    }
}
