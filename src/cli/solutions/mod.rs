//! The commands that go through all solutions.

use clap::{ColorChoice, Subcommand};

use super::Status;

#[derive(Subcommand)]
pub(super) enum Command {}

impl Command {
    pub fn run(self, _colour: ColorChoice) -> Status {
        match self {}
    }
}
