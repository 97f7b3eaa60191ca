//! The commands for the systems of the paper.

use clap::{ColorChoice, Subcommand};

use super::Status;

#[derive(Subcommand)]
pub(super) enum Command {}

impl Command {
    pub fn run(self, _colour: ColorChoice) -> Status {
        match self {}
    }
}
