//! `rcsc list`

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, ColorChoice};

use super::{Search, rerank};
use crate::cli::Status;
use crate::cli::inputs::OneSpec;
use crate::report::solutions;

/// List the best solutions, each once
#[derive(Args)]
#[command(after_help = "Examples:
  rcsc list spec.rcs --limit 5
  rcsc list spec.rcs --all --like '... mule ...'
  rcsc list spec.rcs --rerank openai-community/gpt2")]
pub(crate) struct List {
    #[command(flatten)]
    spec: OneSpec,

    /// The most sentences to show
    #[arg(short = 'n', long, value_name = "N", default_value = "20", value_parser = super::at_least_one)]
    limit: NonZeroUsize,

    /// Show every solution
    #[arg(long, conflicts_with = "limit")]
    all: bool,

    /// Show each sentence's score, if there are weights or a model
    #[arg(long)]
    scores: bool,

    /// Re-order the best thousand with GPT-2: a Hugging Face name, or a folder
    #[arg(long, value_name = "MODEL")]
    rerank: Option<PathBuf>,

    #[command(flatten)]
    search: Search,
}

impl List {
    pub fn run(&self, colour: ColorChoice) -> Status {
        self.search.run(&self.spec.input(), colour, |session| {
            let limit = if self.all { usize::MAX } else { self.limit.get() };
            if let Some(model) = &self.rerank {
                return rerank::list(session, model, limit, self.scores);
            }
            let spec = session.spec;
            let sentences = session.work("searching", || spec.list())?;
            if self.all && session.work("searching", || sentences.try_is_infinite())? {
                let error = spec.endless_solutions("`--all` would never end");
                return Err(error.note("`--limit N` lists the best N").into());
            }
            session.stream(sentences.take(limit), self.scores, solutions::scored_json)
        })
    }
}
