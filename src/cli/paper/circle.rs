//! `rcsc circle`

use std::collections::BTreeSet;
use std::path::PathBuf;

use clap::Args;

use super::{Style, draw};
use crate::alphabet::Block;
use crate::circle::{Circle, Fate, Steps};
use crate::cli::inputs::Input;
use crate::cli::loading::Loading;
use crate::cli::progress::while_showing;
use crate::cli::{Format, Output, Status};
use crate::diagnostic::wording::grouped;
use crate::diagnostic::{Code, Diagnostic, Error};
use crate::report::paper::circle as report;
use crate::report::paper::pictures::check_length;
use crate::spec::Spec;

const MAX_STEP: u64 = 2000;

/// Count out a circle: who goes, and in what order? Or find the steps that give some runs
#[derive(Args)]
#[command(
    allow_negative_numbers = true,
    after_help = "Examples:
  rcsc circle --size 30 --step 9 --remove 15
  rcsc circle --runs 4,5,2,1,3,1,1,2,2,3,1,2,2,1
  rcsc circle --spec spec.rcs --text 'a tiger' --step 2 --remove 3 --svg circle.svg"
)]
pub(in crate::cli) struct CountOut {
    /// How many positions the circle has [default: one for each letter of the text]
    #[arg(long, value_name = "N", required_unless_present_any = ["runs", "text"])]
    size: Option<usize>,

    /// Remove every K-th, counting from position 1 [default: the least that removes one class of the text]
    #[arg(long, value_name = "K", required_unless_present_any = ["runs", "text"])]
    step: Option<u64>,

    /// How many to remove [default: all but one]
    #[arg(long, value_name = "M", requires = "step")]
    remove: Option<usize>,

    /// Find the steps that leave runs of these lengths, such as 2,4,2
    #[arg(long, value_name = "LENGTHS", value_delimiter = ',', num_args = 1.., value_parser = length)]
    #[arg(conflicts_with_all = ["size", "step", "remove", "spec", "text", "svg"])]
    runs: Vec<usize>,

    /// The largest step to try
    #[arg(long, value_name = "K", default_value_t = MAX_STEP, conflicts_with = "step")]
    max_step: u64,

    /// The spec whose alphabet the text is spelled in
    #[arg(long, value_name = "SPEC", requires = "text")]
    spec: Option<PathBuf>,

    /// Put the letters of this text on the circle
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    text: Option<String>,

    /// Draw the circle in this file; `-` is standard output
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,

    #[command(flatten)]
    pub(super) style: Style,

    #[command(flatten)]
    loading: Loading,
}

/// Runs are often copied with spaces after their commas.
fn length(text: &str) -> Result<usize, std::num::ParseIntError> {
    text.trim().parse()
}

impl CountOut {
    pub(super) fn run(&self, output: &mut Output) -> Result<Status, Error> {
        match (&self.text, self.size, self.step) {
            (Some(text), ..) => self.with_letters(text, output),
            (None, Some(size), Some(step)) => {
                let circle = self.count_out(size, step)?;
                self.show(&circle, &[], || circle.to_svg(), output)
            }
            _ => self.search(output),
        }
    }

    fn count_out(&self, size: usize, step: u64) -> Result<Circle, Error> {
        while_showing("counting out", || {
            Circle::new(size, step, self.remove.unwrap_or(size.saturating_sub(1)))
        })
    }

    fn with_letters(&self, text: &str, output: &mut Output) -> Result<Status, Error> {
        let spec = match &self.spec {
            Some(path) => self.loading.load(&Input::from_path(path))?,
            None => Spec::parse("")?,
        };
        let letters = while_showing("spelling the text", || spec.letters_of(text))?;
        check_length(self.size.unwrap_or(letters.len().max(1)), &letters, text)?;
        let size = letters.len();
        let circle = match self.step {
            Some(step) => Some(self.count_out(size, step)?),
            None => self.separate(&spec.alphabet.blocks(letters.iter().copied()), size)?,
        };
        if circle.is_none() && self.spec.is_some() {
            let message =
                format!("no step up to {} removes just one class of these letters", grouped(self.max_step));
            let note =
                Diagnostic::new(Code::DoesNotFit, message).note("`--step` and `--remove` choose who goes");
            output.diagnostics("rcsc", &[note]);
        }
        let circle = circle.map_or_else(|| Circle::new(size, 1, 0), Ok)?;
        self.show(&circle, &letters, || circle.to_svg_with(&spec, text), output)
    }

    /// Counts out by the least step that removes the letters of one class and leaves the others.
    fn separate(&self, blocks: &[Block], size: usize) -> Result<Option<Circle>, Error> {
        let classes: BTreeSet<&str> = blocks.iter().map(Block::class).collect();
        let mut circles = Vec::new();
        for class in classes.iter().filter(|_| classes.len() > 1) {
            let is_of_class = |block: &Block| block.class() == *class;
            let runs = blocks.chunk_by(|a, b| is_of_class(a) == is_of_class(b));
            let runs: Vec<usize> = runs.map(|run| run.iter().map(Block::length).sum()).collect();
            let first = if is_of_class(&blocks[0]) { Fate::Removed } else { Fate::Kept };
            let steps = while_showing("trying steps", || Steps::search(&runs, self.max_step))?;
            circles.extend(
                steps
                    .found()
                    .iter()
                    .find(|found| found.first == first)
                    .map(|found| (found.step, found.remove)),
            );
        }
        circles.into_iter().min().map(|(step, remove)| Circle::new(size, step, remove)).transpose()
    }

    fn show(
        &self,
        circle: &Circle,
        letters: &[char],
        picture: impl FnOnce() -> Result<String, Error>,
        output: &mut Output,
    ) -> Result<Status, Error> {
        if !draw(self.svg.as_deref(), picture, output)? {
            let show = if output.format == Format::Json { report::json } else { report::text };
            output.print(&show(circle, letters));
        }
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
