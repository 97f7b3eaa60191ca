//! `rcsc init`

use std::fs;
use std::path::{Path, PathBuf};

use clap::Args;
use serde_json::json;

use super::{Format, Output, Status, atomic};
use crate::diagnostic::{Code, Diagnostic};
use crate::report::harmless;

const STARTER: &str = include_str!("starter.rcs");
const DEFAULT_NAME: &str = "spec.rcs";

/// Write a small spec to start from
#[derive(Args)]
#[command(after_help = "It never replaces a file.

Examples:
  rcsc init
  rcsc init puzzles/riddle.rcs")]
pub(super) struct Init {
    /// The new file, a folder to put `spec.rcs` in, or `-` for standard output
    #[arg(default_value = DEFAULT_NAME)]
    path: PathBuf,

    /// How to show results and diagnostics
    #[arg(long, default_value = "text")]
    pub format: Format,
}

impl Init {
    pub fn run(&self, output: &mut Output) -> Status {
        if self.path == Path::new("-") {
            match output.format {
                Format::Json => output.json(&json!({"file": null, "text": STARTER})),
                _ => output.print(STARTER),
            }
            return Status::Yes;
        }
        let path = self.target();
        let name = path.to_string_lossy();
        if let Err(error) = create(&path) {
            return output.failure(Some(&name), &error.into());
        }
        let (shown, word) = (harmless(&name), shell_word(&name));
        match output.format {
            Format::Json => output.json(&json!({"file": name, "text": STARTER})),
            Format::Text => output.print(&format!(
                "{shown}: created\n\n  rcsc check {word}  # a solution\n  rcsc list {word}   # the best ones\n  rcsc test {word}   # do its expects hold?\n"
            )),
            _ => output.print(&format!("{shown}: created\n")),
        }
        Status::Yes
    }

    /// A new name with no extension is a folder's.
    fn target(&self) -> PathBuf {
        let is_folder = self.path.is_dir()
            || self.path.to_string_lossy().ends_with(std::path::is_separator)
            || self.path.extension().is_none() && !self.path.exists();
        if is_folder { self.path.join(DEFAULT_NAME) } else { self.path.clone() }
    }
}

fn create(path: &Path) -> Result<(), Diagnostic> {
    if path.symlink_metadata().is_ok() {
        return Err(Diagnostic::new(Code::UnwritableFile, format!("`{}` already exists", path.display()))
            .note("nothing was changed; give another name, as in `rcsc init other.rcs`"));
    }
    if let Some(file) = path.ancestors().find(|folder| folder.is_file()) {
        return Err(atomic::unwritable(path, &format!("`{}` is a file, not a folder", file.display())));
    }
    path.parent()
        .map_or(Ok(()), fs::create_dir_all)
        .and_then(|()| atomic::create(path, STARTER.as_bytes()))
        .map_err(|error| atomic::unwritable(path, &atomic::reason(&error)))
}

/// The name as it can be pasted into a shell.
fn shell_word(name: &str) -> String {
    let is_plain = name.chars().all(|character| character.is_alphanumeric() || "._-/".contains(character));
    if is_plain { name.to_owned() } else { format!("'{}'", harmless(name).replace('\'', r"'\''")) }
}
