//! The command line. Only this module and `lsp` touch files, the terminal or the process.
#![allow(clippy::disallowed_methods, clippy::disallowed_macros)]

mod atomic;
mod check;
mod completions;
mod disk;
mod explain;
mod fmt;
mod init;
mod inputs;
mod lsp;
mod output;
mod paper;
mod progress;
mod solutions;
mod test;
mod usage;
mod watch;

use std::process::ExitCode;

use clap::{ColorChoice, CommandFactory, FromArgMatches, Parser, Subcommand};

pub use disk::Disk;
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
    let status = match parse() {
        Ok(cli) => match cli.command {
            Command::Check(check) => Output::with(check.format, cli.color, |output| check.run(output)),
            Command::Solutions(command) => command.run(cli.color),
            Command::Test(test) => Output::with(test.format, cli.color, |output| test.run(output)),
            Command::Paper(command) => command.run(cli.color),
            Command::Explain(command) => command.run(cli.color),
            Command::Init(init) => Output::with(init.format, cli.color, |output| init.run(output)),
            Command::Fmt(fmt) => Output::with(fmt.format, cli.color, |output| fmt.run(output)),
            Command::Lsp(lsp) => lsp.run(),
            Command::Completions(script) => {
                Output::with(Format::Text, cli.color, |output| script.run(output))
            }
        },
        Err(error) => usage::report(&error),
    };
    ExitCode::from(status as u8)
}

fn parse() -> Result<Cli, clap::Error> {
    let colour = usage::flag_value("--color").and_then(|value| value.parse().ok()).unwrap_or_default();
    Cli::from_arg_matches(&Cli::command().color(colour).try_get_matches()?)
}
