//! The specs that a command line names.

use std::io;
use std::path::{Path, PathBuf};

use clap::builder::{ArgPredicate, Resettable};
use clap::{Arg, Args};
use rustc_hash::FxHashSet;
use walkdir::WalkDir;

use super::disk::{Disk, read_up_to};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits::Limits;
use crate::load::{Files, Reader, is_spec_file};

/// One spec to load.
pub(super) enum Input {
    File(PathBuf),
    Stdin,
    Inline(String),
    /// A folder that gave no specs, or a thing in it that cannot be one, and why.
    Failed(PathBuf, Diagnostic),
}

impl Input {
    pub fn from_path(path: &Path) -> Self {
        if path == Path::new("-") { Self::Stdin } else { Self::File(path.to_owned()) }
    }

    pub fn name(&self) -> String {
        match self {
            Self::File(path) | Self::Failed(path, _) => path.to_string_lossy().into_owned(),
            Self::Stdin => "<stdin>".into(),
            Self::Inline(_) => "<-e>".into(),
        }
    }

    /// Whether it can be read only once. A spec may not name a pipe, but a person may:
    /// `rcsc check <(make-spec)`.
    pub fn is_stream(&self) -> bool {
        match self {
            Self::File(path) => is_stream(path),
            other => matches!(other, Self::Stdin),
        }
    }

    /// Where it is kept, unless it is a stream or was written on the command line.
    pub fn path(&self) -> Option<&Path> {
        match self {
            Self::File(path) | Self::Failed(path, _) if !self.is_stream() => Some(path),
            _ => None,
        }
    }

    pub fn bytes(&self, limits: &Limits) -> Result<Vec<u8>, Diagnostic> {
        let (reader, most) = (Reader { files: &Disk, limits }, limits.file_bytes());
        let streamed = match self {
            Self::File(path) if self.is_stream() => {
                std::fs::File::open(path).and_then(|pipe| read_up_to(pipe, 0, most))
            }
            Self::Stdin => read_up_to(io::stdin().lock(), 0, most),
            Self::File(path) => return reader.read(path, None),
            Self::Inline(text) => return Ok(text.clone().into()),
            Self::Failed(_, error) => return Err(error.clone()),
        };
        reader.checked(streamed, Path::new(&self.name()), None)
    }
}

/// Any number of specs.
#[derive(Args)]
pub(super) struct Specs {
    /// Spec files, folders to search for `.rcs` files, or `-` for standard input
    #[arg(value_name = "SPEC", required_unless_present = "source")]
    paths: Vec<PathBuf>,

    /// A spec written out on the command line
    #[arg(short = 'e', long, value_name = "SOURCE")]
    source: Vec<String>,
}

impl Specs {
    pub fn inputs(&self) -> Vec<Input> {
        let named = self
            .paths
            .iter()
            .flat_map(|path| if path.is_dir() { specs_in(path) } else { vec![Input::from_path(path)] });
        named.chain(self.source.iter().cloned().map(Input::Inline)).collect()
    }

    /// Each file once, so that none is written twice.
    pub fn distinct_inputs(&self) -> Vec<Input> {
        let mut seen = FxHashSet::default();
        let mut inputs = self.inputs();
        inputs.retain_mut(|input| {
            let Input::File(path) = input else { return true };
            let folder = Disk.identity(&Path::new(".").join(path.parent().unwrap_or(path)));
            let is_new = seen.insert((folder, path.file_name().map(PathBuf::from)));
            // An annotation finds its file only by a plain path.
            if let Ok(plain) = path.strip_prefix(".") {
                *path = plain.to_owned();
            }
            is_new
        });
        inputs
    }
}

/// Makes the paths of [`Specs`] optional: with no spec, the current folder is searched.
pub(super) fn here_by_default(paths: Arg) -> Arg {
    paths.value_name("PATH").required_unless_present(Resettable::Reset).default_value(".").default_value_if(
        "source",
        ArgPredicate::IsPresent,
        None,
    )
}

/// Exactly one spec.
#[derive(Args)]
#[group(required = true, multiple = false)]
pub(super) struct OneSpec {
    /// A spec file, or `-` for standard input
    #[arg(value_name = "SPEC")]
    path: Option<PathBuf>,

    /// A spec written out on the command line
    #[arg(short = 'e', long, value_name = "SOURCE")]
    source: Option<String>,
}

impl OneSpec {
    pub fn input(&self) -> Input {
        self.path
            .as_deref()
            .map_or_else(|| Input::Inline(self.source.clone().unwrap_or_default()), Input::from_path)
    }
}

/// Exactly one spec, and then a text. With `-e`, the text is the only positional argument.
#[derive(Args)]
pub(super) struct SpecAndText {
    /// A spec file, or `-` for standard input
    #[arg(value_name = "SPEC", required_unless_present = "source")]
    first: Option<String>,

    /// The words, in quotes
    #[arg(value_name = "TEXT", conflicts_with = "source")]
    second: Option<String>,

    /// A spec written out on the command line
    #[arg(short = 'e', long, value_name = "SOURCE")]
    source: Option<String>,
}

impl SpecAndText {
    pub fn input(&self) -> Input {
        let path = || Input::from_path(Path::new(self.first.as_deref().unwrap_or_default()));
        self.source.clone().map_or_else(path, Input::Inline)
    }

    pub fn text(&self) -> Option<&str> {
        if self.source.is_some() { self.first.as_deref() } else { self.second.as_deref() }
    }
}

/// The `.rcs` files under a folder, in the order of their names. Hidden ones are passed over.
fn specs_in(folder: &Path) -> Vec<Input> {
    let is_visible = |entry: &walkdir::DirEntry| {
        entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".")
    };
    let entries = WalkDir::new(folder).sort_by_file_name().into_iter().filter_entry(is_visible);
    let mut inputs: Vec<Input> = entries
        .filter_map(|entry| match entry {
            Ok(entry) => {
                let is_spec = is_spec_file(entry.path());
                (is_spec && !entry.path().is_dir()).then(|| found(entry.into_path()))
            }
            Err(error) => Some(Input::Failed(
                error.path().unwrap_or(folder).to_owned(),
                Diagnostic::new(Code::UnreadableFile, error.to_string()),
            )),
        })
        .collect();
    if inputs.is_empty() {
        let error =
            Diagnostic::new(Code::Usage, format!("there are no `.rcs` files in `{}`", folder.display()));
        inputs.push(Input::Failed(folder.to_owned(), error));
    }
    inputs
}

/// Nobody named this path, so it must not be waited for if it is a pipe.
fn found(path: PathBuf) -> Input {
    let reader = Reader { files: &Disk, limits: &Limits::default() };
    match is_stream(&path).then(|| reader.read(&path, None)) {
        Some(Err(refusal)) => Input::Failed(path, refusal),
        _ => Input::File(path),
    }
}

pub(super) fn is_stream(path: &Path) -> bool {
    path.exists() && !path.is_file() && !path.is_dir()
}
