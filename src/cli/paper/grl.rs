//! `rcsc grl`

use clap::{Args, ColorChoice, Subcommand};
use serde_json::{Value, json};

use super::Style;
use crate::alphabet::{RunVector, VectorCounts};
use crate::cli::inputs::SpecAndText;
use crate::cli::loading::Loading;
use crate::cli::progress::while_showing;
use crate::cli::{Format, Output, Status};
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Diagnostic, Error};
use crate::limits::{POSITIONS, fixed_refusal};
use crate::report::paper::grl as report;
use crate::report::{harmless, json};

#[derive(Subcommand)]
pub(in crate::cli) enum Grl {
    Encode(Encode),
    Decode(Decode),
    Count(Count),
}

impl Grl {
    pub(super) fn run(self, colour: ColorChoice) -> Status {
        match self {
            Self::Encode(command) if command.arrangement.is_empty() => {
                command
                    .style
                    .answer(colour, Some(command.subject.input().name()), |output| command.text(output))
            }
            Self::Encode(command) => command.style.answer(colour, None, |output| command.arrangement(output)),
            Self::Decode(command) => command.style.answer(colour, None, |output| command.run(output)),
            Self::Count(command) => command.style.answer(colour, None, |output| command.run(output)),
        }
    }
}

/// Give the runs of a text over a spec's alphabet, or those of an arrangement
#[derive(Args)]
#[command(mut_arg("first", |spec| spec.required_unless_present("arrangement").index(1)))]
#[command(mut_arg("second", |text| text.index(2)))]
#[command(after_help = "Examples:
  rcsc grl encode -e 'use straight_curved;' 'WE BURDEN'
  rcsc grl encode --arrangement A A B A")]
pub(in crate::cli) struct Encode {
    #[command(flatten)]
    subject: SpecAndText,

    /// The class of each position, in place of a spec and a text
    #[arg(long, value_name = "CLASS", num_args = 1.., conflicts_with_all = ["first", "source"])]
    arrangement: Vec<String>,

    #[command(flatten)]
    style: Style,

    #[command(flatten)]
    loading: Loading,
}

impl Encode {
    fn text(&self, output: &mut Output) -> Result<Status, Error> {
        let text = self.subject.text().ok_or_else(|| {
            Diagnostic::new(Code::Usage, "there is no text to encode")
                .note("give it after the spec, in quotes")
        })?;
        let blocks = self.loading.load(&self.subject.input())?.encode(text)?;
        match output.format {
            Format::Json => output.json(&json!({"runs": json::blocks(&blocks)})),
            _ => output.print(&report::blocks(&blocks)),
        }
        Ok(Status::Yes)
    }

    fn arrangement(&self, output: &mut Output) -> Result<Status, Error> {
        let vector = RunVector::from_arrangement(items(&self.arrangement));
        match output.format {
            Format::Json => output.json(&json!({"runs": report::vector_json(&vector)})),
            _ => output.print(&format!("{}\n", harmless(&vector.to_string()))),
        }
        Ok(Status::Yes)
    }
}

/// A list may come as many arguments, or as one with commas or spaces.
fn items(arguments: &[String]) -> impl Iterator<Item = &str> {
    let pieces = arguments.iter().flat_map(|argument| argument.split(',')).flat_map(str::split_whitespace);
    pieces.filter(|piece| !piece.is_empty())
}

/// Give the class of each position that some runs stand for
#[derive(Args)]
#[command(after_help = "Example:
  rcsc grl decode A:3 B:4")]
pub(in crate::cli) struct Decode {
    /// Each run, as a class and a length
    #[arg(value_name = "CLASS:LENGTH", required = true)]
    runs: Vec<String>,

    #[command(flatten)]
    style: Style,
}

impl Decode {
    fn run(&self, output: &mut Output) -> Result<Status, Error> {
        let vector = RunVector::new(items(&self.runs).map(run).collect::<Result<Vec<_>, _>>()?)?;
        if vector.runs().map(|(_, length)| length).fold(0, usize::saturating_add) > POSITIONS {
            return Err(fixed_refusal("the arrangement is longer than", POSITIONS, "positions").into());
        }
        let is_json = output.format == Format::Json;
        let (start, separator, end) =
            if is_json { (r#"{"arrangement":["#, ",", "]}\n") } else { ("", " ", "\n") };
        let runs = vector.runs().map(|(class, length)| {
            let shown = if is_json { json::line(&Value::from(class)) } else { harmless(class).into_owned() };
            vec![shown.trim_end(); length].join(separator)
        });
        output.print(&[start, &runs.collect::<Vec<_>>().join(separator), end].concat());
        Ok(Status::Yes)
    }
}

fn run(text: &str) -> Result<(&str, usize), Diagnostic> {
    let parts = text.rsplit_once(':').filter(|(class, _)| !class.is_empty());
    parts.and_then(|(class, length)| Some((class, length.parse().ok()?))).ok_or_else(|| {
        Diagnostic::new(Code::BadArgument, format!("{} is not a run", quoted(text)))
            .note("write a class, a colon and a length, as in `A:3`")
    })
}

/// Count the vectors of one length: all of them, those with every class, and the balanced ones
#[derive(Args)]
#[command(
    allow_negative_numbers = true,
    after_help = "Example:
  rcsc grl count --length 5 --classes 3"
)]
pub(in crate::cli) struct Count {
    /// How many positions there are
    #[arg(long, value_name = "N")]
    length: usize,

    /// How many classes there are
    #[arg(long, value_name = "R")]
    classes: usize,

    #[command(flatten)]
    style: Style,
}

impl Count {
    fn run(&self, output: &mut Output) -> Result<Status, Error> {
        let counts = while_showing("counting", || VectorCounts::new(self.length, self.classes))?;
        match output.format {
            Format::Json => output.json(&json!({
                "general": counts.general().to_string(),
                "surjective": counts.surjective().to_string(),
                "balanced": counts.balanced().to_string(),
            })),
            _ => output.print(&report::counts(&counts, self.length, self.classes)),
        }
        Ok(Status::Yes)
    }
}
