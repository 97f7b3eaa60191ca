//! `rcsc lsp`

use clap::Args;

use super::limit_flags::LimitFlags;
use super::{Disk, Status};
use crate::lsp::{check_for_server, serve};

/// Run the language server for an editor, on standard input and output
#[derive(Args)]
#[command(after_help = "Examples:
  rcsc lsp
  rcsc lsp --max-memory 4096")]
pub(super) struct Lsp {
    /// Change nothing; some editors always pass this
    #[arg(long)]
    stdio: bool,

    /// Be one of the server's own processes
    #[arg(long, hide = true)]
    check_for_server: bool,

    #[command(flatten)]
    limits: LimitFlags,
}

impl Lsp {
    /// The protocol asks for 1 if the editor did not shut the server down first.
    pub fn run(&self) -> Status {
        let run = if self.check_for_server { check_for_server } else { serve };
        if run(&Disk, self.limits.limits()) { Status::Yes } else { Status::No }
    }
}
