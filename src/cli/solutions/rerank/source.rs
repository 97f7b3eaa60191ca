//! Where a model's files are: in a folder, or on the Hugging Face Hub.

use std::fs::File;
use std::path::{Path, PathBuf};

use super::cache::Cache;
use super::hub::Hub;
use crate::cli::Disk;
use crate::diagnostic::wording::suggestion;
use crate::diagnostic::{Code, Diagnostic};
use crate::load::Files;
use crate::neural::Fault;

/// Far more than any configuration or tokenizer needs.
const MOST_JSON_BYTES: usize = 100_000_000;

const WHAT_A_MODEL_IS: &str = "a model is a Hugging Face name such as `openai-community/gpt2`, or a folder \
                               with config.json, tokenizer.json and model.safetensors";

pub(super) enum Source {
    Folder(PathBuf),
    Hub(Cache, Hub),
}

impl Source {
    pub fn new(model: &Path) -> Result<Self, Diagnostic> {
        if model.is_dir() {
            return Ok(Self::Folder(model.to_owned()));
        }
        if model.exists() {
            return Err(missing(format!("`{}` is a file, not a model's folder", model.display()), None));
        }
        let Some(name) = model.to_str().filter(|name| is_hub_name(name)) else {
            let message = format!("there is no folder `{}`", model.display());
            return Err(missing(message, similar_name(model)));
        };
        Ok(Self::Hub(Cache::new(name)?, Hub::new(name)))
    }

    /// Downloads the file if need be.
    pub fn file(&self, name: &str) -> Result<ModelFile, Diagnostic> {
        match self {
            Self::Folder(folder) => match folder.join(name) {
                path if path.is_file() => Ok(ModelFile { path, cache: None }),
                _ => Err(missing(format!("`{}` has no {name}", folder.display()), None)),
            },
            Self::Hub(cache, hub) => {
                Ok(ModelFile { path: cache.fetch(name, hub)?, cache: Some(cache.folder.clone()) })
            }
        }
    }
}

/// The error for a model, or a file of one, that is not there.
pub(super) fn missing(message: String, hint: Option<String>) -> Diagnostic {
    Diagnostic::new(Code::UnreadableFile, message).notes_from(hint).note(WHAT_A_MODEL_IS)
}

pub(super) fn similar_name(path: &Path) -> Option<String> {
    let mut names = Disk.names_in(path.parent()?);
    names.retain(|name| path.with_file_name(name).is_dir());
    suggestion(path.file_name()?.to_str()?, names.iter().map(String::as_str))
}

/// `name` or `owner/name`, by the Hub's rules.
fn is_hub_name(name: &str) -> bool {
    let is_part = |part: &str| {
        part.starts_with(|first: char| first.is_ascii_alphanumeric() || first == '_')
            && part.chars().all(|character| character.is_ascii_alphanumeric() || "-_.".contains(character))
    };
    name.splitn(2, '/').all(is_part) && !name.contains("--") && !name.contains("..")
}

pub(super) struct ModelFile {
    path: PathBuf,
    /// The model's folder in the cache, if the file was downloaded.
    cache: Option<PathBuf>,
}

impl ModelFile {
    pub fn parse<T>(&self, parse: impl FnOnce(&[u8]) -> Result<T, Fault>) -> Result<T, Diagnostic> {
        let bytes = Disk.read(&self.path, MOST_JSON_BYTES).map_err(|error| self.error(error.to_string()))?;
        // A byte-order mark may say that it is UTF-16.
        parse(encoding_rs::UTF_8.decode(&bytes).0.as_bytes()).map_err(|fault| self.error(fault))
    }

    pub fn open<T>(&self, read: impl FnOnce(File) -> Result<T, Fault>) -> Result<T, Diagnostic> {
        File::open(&self.path)
            .map_err(|error| error.to_string())
            .and_then(read)
            .map_err(|fault| self.error(fault))
    }

    pub fn error(&self, fault: Fault) -> Diagnostic {
        let advice = |cache: &PathBuf| format!("if the download is damaged, delete `{}`", cache.display());
        Diagnostic::new(Code::UnreadableFile, format!("cannot use `{}`: {fault}", self.path.display()))
            .notes_from(self.cache.as_ref().map(advice))
    }
}
