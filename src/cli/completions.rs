//! `rcsc completions`

use clap::{Args, CommandFactory};
use clap_complete::Shell;

use super::{Cli, Output, Status};

/// Print a script that lets a shell complete rcsc's commands and flags
#[derive(Args)]
#[command(after_help = "Examples:
  rcsc completions bash > ~/.local/share/bash-completion/completions/rcsc
  rcsc completions zsh > ~/.zfunc/_rcsc
  rcsc completions fish > ~/.config/fish/completions/rcsc.fish")]
pub(super) struct Completions {
    /// The shell
    #[arg(ignore_case = true)]
    shell: Shell,
}

impl Completions {
    pub fn run(&self, output: &mut Output) -> Status {
        // Written straight to a closed pipe, it would panic.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "rcsc", &mut script);
        output.print(&String::from_utf8_lossy(&script));
        Status::Yes
    }
}
