//! The commands that go through all solutions.

mod count;
mod list;
mod next;
#[cfg_attr(not(feature = "neural"), path = "rerank/absent.rs")]
mod rerank;
mod sample;

use std::num::{IntErrorKind, NonZeroUsize, ParseIntError};

use clap::{Args, ColorChoice, Subcommand};
use serde_json::Value;

use super::inputs::Input;
use super::loading::{Like, Loading};
use super::progress::while_showing;
use super::{Format, Output, Status};
use crate::answers::Sentence;
use crate::diagnostic::{Code, Diagnostic, Error};
use crate::report::solutions;
use crate::spec::Spec;

#[derive(Subcommand)]
pub(super) enum Command {
    Count(count::Count),
    List(list::List),
    Sample(sample::Sample),
    Next(next::Next),
}

impl Command {
    pub fn run(self, colour: ColorChoice) -> Status {
        match self {
            Self::Count(count) => count.run(colour),
            Self::List(list) => list.run(colour),
            Self::Sample(sample) => sample.run(colour),
            Self::Next(next) => next.run(colour),
        }
    }
}

/// The flags that these commands share.
#[derive(Args)]
struct Search {
    #[command(flatten)]
    like: Like,

    /// How to show results and diagnostics
    #[arg(long, default_value = "text")]
    format: Format,

    #[command(flatten)]
    loading: Loading,
}

impl Search {
    fn run(
        &self,
        input: &Input,
        colour: ColorChoice,
        answer: impl FnOnce(&mut Session) -> Result<Status, Error>,
    ) -> Status {
        let name = input.name();
        Output::with(self.format, colour, |output| {
            let status = self.loading.load_like(input, &self.like).and_then(|spec| {
                let mut session = Session { spec: &spec, name: &name, output, diagnostics: Vec::new() };
                session.note(spec.diagnostics().iter().cloned().chain(spec.unknown_in_shape()));
                answer(&mut session)
            });
            status.unwrap_or_else(|error| output.failure(Some(&name), &error))
        })
    }
}

/// One command at work on its spec.
struct Session<'a> {
    spec: &'a Spec,
    name: &'a str,
    output: &'a mut Output,
    /// Those shown so far, for a JSON object to hold.
    diagnostics: Vec<Diagnostic>,
}

impl Session<'_> {
    fn note(&mut self, diagnostics: impl IntoIterator<Item = Diagnostic>) {
        let first = self.diagnostics.len();
        self.diagnostics.extend(diagnostics);
        self.output.diagnostics(self.name, &self.diagnostics[first..]);
    }

    fn work<T>(&self, verb: &str, work: impl FnOnce() -> T) -> T {
        while_showing(&format!("{verb} {}", self.name), work)
    }

    /// Shows a command's one result.
    fn show(&mut self, text: impl FnOnce() -> String, json: impl FnOnce() -> Value) {
        if self.output.format == Format::Json {
            let mut object = json();
            object["diagnostics"] = crate::report::json::diagnostics(&self.diagnostics);
            self.output.json(&object);
        } else {
            self.output.print(&text());
        }
    }

    /// Shows each sentence as soon as it is found, for as long as somebody is reading.
    fn stream(
        &mut self,
        mut sentences: impl Iterator<Item = Result<Sentence, Error>>,
        shows_scores: bool,
        json: fn(&Sentence) -> Value,
    ) -> Result<Status, Error> {
        let mut is_empty = true;
        while !self.output.is_closed()
            && let Some(sentence) = self.work("searching", || sentences.next()).transpose()?
        {
            is_empty = false;
            match self.output.format {
                Format::Json => self.output.json(&json(&sentence)),
                _ => self.output.print(&solutions::line(&sentence, shows_scores)),
            }
        }
        Ok(if is_empty { self.no_solutions() } else { Status::Yes })
    }

    fn no_solutions(&mut self) -> Status {
        let wildcards = || "in a shape, `_` is any one word and `...` is any number of words".to_owned();
        let note = match &self.spec.like {
            Some(shape) => Diagnostic::new(Code::Unsat, "there are no solutions of this shape").notes_from(
                shape.text().split_whitespace().any(|word| ["*", ".."].contains(&word)).then(wildcards),
            ),
            None => Diagnostic::new(Code::Unsat, "there are no solutions").note("`rcsc check` says why"),
        };
        self.note([note]);
        Status::No
    }
}

fn at_least_one(text: &str) -> Result<NonZeroUsize, String> {
    text.parse().map_err(|error: ParseIntError| match error.kind() {
        IntErrorKind::Zero => "it must be at least 1".to_owned(),
        _ => error.to_string(),
    })
}
