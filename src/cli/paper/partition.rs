//! `rcsc partition`

use std::path::PathBuf;

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use super::{Style, draw};
use crate::circle::{Method, Partition};
use crate::cli::progress::while_showing;
use crate::cli::{Format, Output, Status};
use crate::diagnostic::Error;
use crate::report::paper::partition as report;

/// Split a circle into groups whose sizes differ by at most one
#[derive(Args)]
#[command(
    allow_negative_numbers = true,
    after_help = "Examples:
  rcsc partition --size 10 --groups 3 --step 4 --method removal
  rcsc partition --size 12 --groups 3 --step 4 --method non-removal --trace"
)]
pub(in crate::cli) struct Split {
    /// How many objects there are
    #[arg(long, value_name = "N")]
    size: usize,

    /// How many groups to make
    #[arg(long, value_name = "R")]
    groups: usize,

    /// How far to step round the circle
    #[arg(long, value_name = "K")]
    step: u64,

    /// Whether objects leave the circle as they are assigned
    #[arg(long, value_parser = method())]
    method: Method,

    /// Show each move, with dummies and swaps
    #[arg(long)]
    trace: bool,

    /// Draw the circle in this file; `-` is standard output
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,

    #[command(flatten)]
    pub(super) style: Style,
}

fn method() -> impl TypedValueParser<Value = Method> {
    PossibleValuesParser::new([
        PossibleValue::new("removal"),
        PossibleValue::new("non-removal").alias("non_removal"),
    ])
    .try_map(|name| Method::named(&name).ok_or("there is no such method"))
}

impl Split {
    pub(super) fn run(&self, output: &mut Output) -> Result<Status, Error> {
        let partition =
            while_showing("partitioning", || Partition::new(self.size, self.groups, self.step, self.method))?;
        let trace = self.trace.then(|| partition.trace()).transpose()?;
        let show = if output.format == Format::Json { report::json } else { report::text };
        if !draw(self.svg.as_deref(), || partition.to_svg(), output)? {
            output.print(&show(&partition, trace.as_ref()));
        }
        Ok(Status::Yes)
    }
}
