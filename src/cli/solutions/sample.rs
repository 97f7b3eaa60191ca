//! `rcsc sample`

use std::num::NonZeroUsize;

use clap::{Args, ColorChoice};

use super::Search;
use crate::cli::Status;
use crate::cli::inputs::OneSpec;
use crate::report::json;
use crate::spec::Spec;

/// Draw random solutions, each distinct sentence as likely as any other
#[derive(Args)]
#[command(after_help = "Examples:
  rcsc sample spec.rcs -n 5 --seed 7
  rcsc sample -e 'grammar { S -> \"very\" S | \"good\" @ 2; }' --weighted")]
pub(crate) struct Sample {
    #[command(flatten)]
    spec: OneSpec,

    /// How many to draw; a sentence can come up more than once
    #[arg(short = 'n', long, value_name = "N", default_value = "10", value_parser = super::at_least_one)]
    number: NonZeroUsize,

    /// The same seed gives the same draws
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,

    /// Draw parses in proportion to their weights
    #[arg(long)]
    weighted: bool,

    /// The most steps for one uniform draw
    #[arg(long, value_name = "STEPS", default_value_t = Spec::DEFAULT_BUDGET, conflicts_with = "weighted")]
    budget: u64,

    #[command(flatten)]
    search: Search,
}

impl Sample {
    pub fn run(&self, colour: ColorChoice) -> Status {
        self.search.run(&self.spec.input(), colour, |session| {
            let spec = session.spec;
            let samples = session.work("searching", || {
                if self.weighted {
                    spec.sample_weighted(self.seed)
                } else {
                    spec.sample_within(self.seed, self.budget)
                }
            })?;
            session.stream(samples.take(self.number.get()), false, json::sentence)
        })
    }
}
