//! The one way in which the library reaches files.

use std::collections::BTreeMap;
use std::io;
use std::path::{Component, Path, PathBuf};

use unicode_normalization::UnicodeNormalization;

use super::bundled;
use crate::diagnostic::wording::suggestion;
use crate::diagnostic::{Code, Diagnostic};
use crate::limits::{Limit, Limits};
use crate::source::Span;
use crate::syntax::ast::Text;

/// Where specs and word files come from: the [`Disk`](crate::Disk), a map in memory, or your own.
pub trait Files {
    /// The bytes of a file. More than `most` are refused, so a reader may stop just past that.
    ///
    /// # Errors
    ///
    /// If the file is missing or cannot be read.
    fn read(&self, path: &Path, most: usize) -> io::Result<Vec<u8>>;

    /// A name that is the same for all paths to one file, so that it is imported once.
    fn identity(&self, path: &Path) -> PathBuf {
        tidied(path)
    }

    /// The names of the files in a folder, to suggest one when a name is misspelt.
    fn names_in(&self, _folder: &Path) -> Vec<String> {
        Vec::new()
    }
}

/// Files in memory, by path.
impl Files for BTreeMap<PathBuf, Vec<u8>> {
    fn read(&self, path: &Path, _most: usize) -> io::Result<Vec<u8>> {
        self.get(&tidied(path)).cloned().ok_or_else(|| io::ErrorKind::NotFound.into())
    }
}

/// The path with `.` and `folder/..` taken out.
fn tidied(path: &Path) -> PathBuf {
    let mut tidy = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if tidy.file_name().is_some() => _ = tidy.pop(),
            _ => tidy.push(component),
        }
    }
    tidy
}

/// Reads files within the limits, and words the failures.
#[derive(Clone, Copy)]
pub(crate) struct Reader<'a> {
    pub files: &'a dyn Files,
    pub limits: &'a Limits,
}

impl Reader<'_> {
    /// Reads a file. `named_at` is where a spec asks for it.
    pub fn read(&self, path: &Path, named_at: Option<&Span>) -> Result<Vec<u8>, Diagnostic> {
        let result = self.files.read(path, self.limits.file_bytes());
        self.checked(result, path, named_at)
    }

    /// Reads a file that a spec in `folder` names, and gives its path too.
    pub fn read_named(&self, folder: &Path, name: &Text) -> Result<(PathBuf, Vec<u8>), Diagnostic> {
        let path = folder.join(&name.value);
        if let Some(bytes) = bundled::file(&path) {
            return Ok((path, bytes.to_vec()));
        }
        let attempt = |name: &str| {
            let path = folder.join(name);
            let result = self.files.read(&path, self.limits.file_bytes());
            (path, result)
        };
        let mut found = attempt(&name.value);
        if found.1.is_err() {
            // The spec may have been written on a system that stores accents or folders otherwise.
            let respelt: [String; 3] =
                [name.value.nfc().collect(), name.value.nfd().collect(), name.value.replace('\\', "/")];
            let others = respelt.iter().filter(|other| **other != name.value);
            found = others.map(|other| attempt(other)).find(|(_, result)| result.is_ok()).unwrap_or(found);
        }
        let (path, result) = found;
        let bytes = self.checked(result, &path, Some(&name.span))?;
        Ok((path, bytes))
    }

    pub fn checked(
        &self,
        result: io::Result<Vec<u8>>,
        path: &Path,
        named_at: Option<&Span>,
    ) -> Result<Vec<u8>, Diagnostic> {
        let error = match result {
            Ok(bytes) if bytes.len() <= self.limits.file_bytes() => return Ok(bytes),
            Ok(_) => Limit::FileSize.refusal(self.limits).note(format!("the file is `{}`", path.display())),
            Err(error) if error.kind() == io::ErrorKind::NotFound => self.missing(path, named_at.is_some()),
            Err(error) => {
                let reason = error.to_string();
                let reason = reason.split(" (os error").next().unwrap_or_default().to_lowercase();
                Diagnostic::new(Code::UnreadableFile, format!("cannot read `{}`: {reason}", path.display()))
            }
        };
        Err(error.at_each(named_at, ""))
    }

    fn missing(&self, path: &Path, is_named_in_spec: bool) -> Diagnostic {
        let neighbours = self.files.names_in(path.parent().unwrap_or(Path::new("")));
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let with_extension =
            neighbours.iter().filter(|other| Path::new(other).file_stem() == path.file_name()).min();
        let hint = with_extension
            .map(|other| format!("did you mean `{other}`?"))
            .or_else(|| suggestion(&name, neighbours.iter().map(String::as_str)))
            .or_else(|| is_named_in_spec.then(|| "a path is relative to the file that names it".into()));
        Diagnostic::new(Code::UnreadableFile, format!("there is no file `{}`", path.display()))
            .notes_from(hint)
    }
}
