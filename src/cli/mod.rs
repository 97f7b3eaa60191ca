//! The command line. Only this module and `lsp` touch files, the terminal or the process.
#![allow(clippy::disallowed_methods, clippy::disallowed_macros)]

mod allocator;
mod atomic;
mod check;
mod completions;
mod cutoff;
mod disk;
mod explain;
mod fmt;
mod init;
mod inputs;
mod limit_flags;
mod loading;
mod lsp;
mod output;
mod paper;
mod progress;
mod signals;
mod solutions;
mod test;
mod usage;
mod watch;

use std::panic::resume_unwind;
use std::process::ExitCode;
use std::{io, thread};

use clap::{ColorChoice, CommandFactory, FromArgMatches, Parser, Subcommand};

use crate::limits::Limits;
pub use allocator::Allocator;
pub use disk::Disk;
use limit_flags::RunFlags;
use output::{Format, Output};

/// Finds grammatical sentences whose letters follow a pattern.
#[derive(Parser)]
#[command(name = "rcsc", version, max_term_width = 100, arg_required_else_help = true)]
#[command(after_help = "Exit codes: 0 yes, 1 no, 2 error.

Examples:
  rcsc init            # writes spec.rcs, which the examples of the other commands use
  rcsc check spec.rcs
  rcsc help check")]
struct Cli {
    #[command(subcommand)]
    command: Command,

    /// When to use colour
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto", display_order = 900)]
    color: ColorChoice,
}

#[derive(Subcommand)]
enum Command {
    Check(check::Check),
    #[command(flatten)]
    Solutions(solutions::Command),
    Test(test::Test),
    #[command(flatten)]
    Paper(paper::Command),
    #[command(flatten)]
    Explain(explain::Command),
    Init(init::Init),
    Fmt(fmt::Fmt),
    Lsp(lsp::Lsp),
    Completions(completions::Completions),
}

/// The exit code. With several specs, the highest counts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Yes = 0,
    No = 1,
    Error = 2,
}

/// Runs the `rcsc` program with the arguments of this process.
pub fn main() -> ExitCode {
    signals::survive_file_size_limit();
    let status = match parse() {
        Ok((cli, flags)) => cli.start(&flags).unwrap_or_else(|error| {
            output::print_error(&format!("error: cannot start a thread: {error}\n"));
            Status::Error
        }),
        Err(error) => usage::report(&usage::with_advice_on_quotes(error)),
    };
    ExitCode::from(status as u8)
}

fn parse() -> Result<(Cli, RunFlags), clap::Error> {
    let colour = usage::flag_value("--color").and_then(|value| value.parse().ok()).unwrap_or_default();
    let command = || Cli::command().color(colour);
    let matches = command().try_get_matches().map_err(|error| usage::made_harmless(error, command))?;
    Ok((Cli::from_arg_matches(&matches)?, RunFlags::of(&matches)))
}

impl Cli {
    /// Runs the command with the threads and the stack that it needs.
    fn start(self, flags: &RunFlags) -> io::Result<Status> {
        if self.command.writes_files() {
            signals::wait_for_writes()?;
        }
        flags.timeout.map(cutoff::start_clock).transpose()?;
        let stack = flags.added_to(Limits::default()).stack_bytes();
        if stack <= Limits::default().stack_bytes() {
            return Ok(self.run());
        }
        let worker = thread::Builder::new().stack_size(stack).spawn(|| self.run())?;
        Ok(worker.join().unwrap_or_else(|panic| resume_unwind(panic)))
    }

    fn run(self) -> Status {
        let colour = self.color;
        match self.command {
            Command::Check(check) => Output::with(check.format, colour, |output| check.run(output)),
            Command::Solutions(command) => command.run(colour),
            Command::Test(test) => Output::with(test.format, colour, |output| test.run(output)),
            Command::Paper(command) => command.run(colour),
            Command::Explain(command) => command.run(colour),
            Command::Init(init) => Output::with(init.format, colour, |output| init.run(output)),
            Command::Fmt(fmt) => Output::with(fmt.format, colour, |output| fmt.run(output)),
            Command::Lsp(lsp) => lsp.run(),
            Command::Completions(script) => Output::with(Format::Text, colour, |output| script.run(output)),
        }
    }
}

impl Command {
    fn writes_files(&self) -> bool {
        use paper::Command::{Circle, Partition};

        matches!(self, Self::Test(_) | Self::Init(_) | Self::Fmt(_) | Self::Paper(Circle(_) | Partition(_)))
    }
}
