//! `rcsc list`

use std::num::NonZeroUsize;

use clap::{Args, ColorChoice};

use super::Search;
use crate::cli::Status;
use crate::cli::inputs::OneSpec;
use crate::report::solutions;

/// List the best solutions, each once
#[derive(Args)]
#[command(after_help = "Examples:
  rcsc list specs/paper/ship-english.rcs --limit 5
  rcsc list specs/paper/ship-english.rcs --all --like 'that ...'")]
pub(crate) struct List {
    #[command(flatten)]
    spec: OneSpec,

    /// The most sentences to show
    #[arg(short = 'n', long, value_name = "N", default_value = "20")]
    limit: NonZeroUsize,

    /// Show every solution
    #[arg(long, conflicts_with = "limit")]
    all: bool,

    /// Show each sentence's score, if the spec has weights
    #[arg(long)]
    scores: bool,

    #[command(flatten)]
    search: Search,
}

impl List {
    pub fn run(&self, colour: ColorChoice) -> Status {
        self.search.run(&self.spec.input(), colour, |session| {
            let spec = session.spec;
            let sentences = session.work("searching", || spec.list())?;
            if self.all && sentences.is_infinite() {
                let error = spec.endless_solutions("`--all` would never end");
                return Err(error.note("`--limit N` lists the best N").into());
            }
            let limit = if self.all { usize::MAX } else { self.limit.get() };
            session.stream(sentences.take(limit), self.scores, solutions::scored_json)
        })
    }
}
