//! The commands for the systems of the paper.

mod circle;
mod grl;
mod partition;
mod show;
mod verify;

use std::path::Path;

use clap::{Args, ColorChoice, Subcommand};

use super::inputs::is_stream;
use super::progress::while_showing;
use super::{Format, Output, Status, atomic};
use crate::diagnostic::Error;

#[derive(Subcommand)]
pub(super) enum Command {
    Verify(verify::Verify),
    Show(show::Show),
    Circle(circle::CountOut),
    Partition(partition::Split),
    /// Encode, decode and count generalised run-length encodings
    #[command(subcommand)]
    #[command(after_help = "Examples:
  rcsc grl encode -e 'use straight_curved;' 'WE BURDEN'
  rcsc grl decode A:3 B:4")]
    Grl(grl::Grl),
}

impl Command {
    pub fn run(self, colour: ColorChoice) -> Status {
        match self {
            Self::Verify(command) => {
                command
                    .style
                    .answer(colour, Some(command.subject.input().name()), |output| command.run(output))
            }
            Self::Circle(command) => command.style.answer(colour, None, |output| command.run(output)),
            Self::Partition(command) => command.style.answer(colour, None, |output| command.run(output)),
            Self::Show(command) => command.run(colour),
            Self::Grl(command) => command.run(colour),
        }
    }
}

#[derive(Args)]
pub(super) struct Style {
    /// How to show results and diagnostics
    #[arg(long, default_value = "text")]
    format: Format,
}

impl Style {
    /// Runs a command, and shows its error if it has one. `file` is the spec that it is about.
    fn answer(
        &self,
        colour: ColorChoice,
        file: Option<String>,
        command: impl FnOnce(&mut Output) -> Result<Status, Error>,
    ) -> Status {
        Output::with(self.format, colour, |output| {
            command(output).unwrap_or_else(|error| output.failure(file.as_deref(), &error))
        })
    }
}

/// Saves the picture if `--svg` asks for one, and says whether it took standard output.
fn draw(
    path: Option<&Path>,
    picture: impl FnOnce() -> Result<String, Error>,
    output: &mut Output,
) -> Result<bool, Error> {
    let Some(path) = path else { return Ok(false) };
    let (svg, is_piped) = (while_showing("drawing", picture)?, path == Path::new("-"));
    if is_piped {
        output.print(&svg);
    } else {
        // A device, a pipe or a link to no file cannot be replaced, and holds nothing that could be lost.
        let saved = if is_stream(path) || path.starts_with("/dev") || path.is_symlink() && !path.exists() {
            std::fs::write(path, svg)
        } else {
            atomic::write_unless_read_only(path, svg.as_bytes())
        };
        saved.map_err(|error| atomic::unwritable(path, &atomic::reason(&error)))?;
    }
    Ok(is_piped)
}
