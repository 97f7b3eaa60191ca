//! The flags that change how specs are loaded.

use clap::Args;

use super::cutoff;
use super::disk::Disk;
use super::inputs::Input;
use super::limit_flags::{LimitFlags, RunFlags};
use crate::diagnostic::Error;
use crate::limits::Limits;
use crate::load::Files;
use crate::spec::{Loader, Spec};

/// The flag of every command that searches.
#[derive(Args, Default)]
pub(super) struct Like {
    /// Keep sentences of this shape: `_` is any one word, `...` any number of words
    #[arg(long, value_name = "SHAPE")]
    like: Option<String>,
}

/// How specs are loaded.
#[derive(Args)]
pub(super) struct Loading {
    /// Use this pattern in place of the spec's own
    #[arg(long, value_name = "PATTERN")]
    pattern: Option<String>,

    /// Start from this rule or category
    #[arg(long, value_name = "NAME")]
    start: Option<String>,

    #[command(flatten)]
    limits: LimitFlags,

    #[command(flatten)]
    run: RunFlags,
}

impl Loading {
    pub fn limits(&self) -> Limits {
        self.run.added_to(self.limits.limits())
    }

    pub fn load(&self, input: &Input) -> Result<Spec, Error> {
        self.load_like(input, &Like::default())
    }

    /// For a command with one spec, which is then the one to blame if the command is cut off.
    pub fn load_like(&self, input: &Input, like: &Like) -> Result<Spec, Error> {
        let name = input.name();
        let activity = format!("reading {name}");
        cutoff::last_words(move |output, refusal| output.failure(Some(&name), &refusal.into()));
        cutoff::during(&activity, || self.load_from(&Disk, input, like))
    }

    pub fn load_from(&self, files: &dyn Files, input: &Input, like: &Like) -> Result<Spec, Error> {
        let limits = self.limits();
        let loader = Loader::new(files).limits(limits);
        let loader = self.pattern.iter().fold(loader, Loader::pattern);
        let loader = self.start.iter().fold(loader, Loader::start);
        let loader = like.like.iter().fold(loader, Loader::like);
        match input {
            Input::File(path) if !input.is_stream() => loader.file(path),
            Input::Inline(text) => loader.text(&input.name(), text),
            _ => loader.stream(&input.name(), Ok(input.bytes(&limits)?)),
        }
    }
}
