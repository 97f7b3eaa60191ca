//! The editor's open documents, laid over the disk.

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{bundled, uri};
use crate::diagnostic::Diagnostic;
use crate::limits::Limits;
use crate::load::is_spec_file;
use crate::load::{Files, Reader};
use crate::source::Source;
use crate::spec::Loader;
use crate::syntax::{ast, parse_file};

/// A document as the editor sends it.
#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Buffer {
    pub uri: String,
    #[serde(default)]
    pub language_id: String,
    pub version: Option<i64>,
    pub text: String,
}

#[derive(PartialEq, Eq)]
pub(super) enum Role {
    Spec,
    /// Part of the copy of this bundled module.
    Bundled(String),
    /// A word file or the like, which is only read for the specs that name it.
    Data,
}

pub(super) struct Document {
    pub buffer: Buffer,
    /// A document that is no file is given a place in the first folder.
    pub path: PathBuf,
    pub identity: PathBuf,
    pub role: Role,
}

/// A copy is cheap, and does not see later edits.
#[derive(Clone)]
pub(super) struct Workspace {
    disk: &'static (dyn Files + Sync),
    pub limits: Limits,
    /// The URIs of the project's roots.
    pub folders: Vec<String>,
    /// By URI.
    pub documents: BTreeMap<String, Arc<Document>>,
}

impl Workspace {
    pub fn new(disk: &'static (dyn Files + Sync), limits: Limits) -> Self {
        Self { disk, limits, folders: Vec::new(), documents: BTreeMap::new() }
    }

    /// Opens a document, or replaces its text.
    pub fn open(&mut self, buffer: Buffer) -> Arc<Document> {
        let file = uri::path_of(&buffer.uri);
        let is_spec = buffer.language_id == "rcs" || file.as_deref().is_none_or(is_spec_file);
        let path = file.unwrap_or_else(|| self.first_folder().join(uri::file_name_for(&buffer.uri)));
        let role = match bundled::module_of(&path) {
            Some(module) if is_spec => Role::Bundled(module),
            None if is_spec => Role::Spec,
            _ => Role::Data,
        };
        let document = Arc::new(Document { identity: self.identity(&path), path, role, buffer });
        self.documents.insert(document.buffer.uri.clone(), Arc::clone(&document));
        document
    }

    fn first_folder(&self) -> PathBuf {
        let given = self.folders.iter().find_map(|folder| uri::path_of(folder));
        given.or_else(|| std::env::current_dir().ok()).unwrap_or_default()
    }

    /// The open document of a file, by whichever path it was opened.
    pub fn document_at(&self, path: &Path) -> Option<&Arc<Document>> {
        self.documents.values().find(|document| document.path == path).or_else(|| {
            let identity = self.identity(path);
            self.documents.values().find(|document| document.identity == identity)
        })
    }

    /// A copy in which one file has another text, to try out a change.
    pub fn with_text(&self, path: &Path, text: String) -> Self {
        let uri = self.document_at(path).map_or_else(|| uri::uri_of(path), |open| open.buffer.uri.clone());
        let mut copy = self.clone();
        copy.open(Buffer { uri, language_id: String::new(), version: None, text });
        copy
    }

    pub fn reader(&self) -> Reader<'_> {
        Reader { files: self, limits: &self.limits }
    }

    pub fn parse(&self, source: &Arc<Source>, diagnostics: &mut Vec<Diagnostic>) -> ast::File {
        parse_file(source, &self.limits, diagnostics)
    }

    pub fn loader(&self) -> Loader<'_> {
        Loader::new(self).limits(self.limits)
    }
}

impl Files for Workspace {
    fn read(&self, path: &Path, most: usize) -> io::Result<Vec<u8>> {
        match self.document_at(path) {
            Some(document) => Ok(document.buffer.text.clone().into()),
            None => self.disk.read(path, most),
        }
    }

    fn identity(&self, path: &Path) -> PathBuf {
        match (path.parent(), path.file_name()) {
            // A file that has never been saved is known by its folder.
            (Some(folder), Some(name)) if !path.exists() => self.disk.identity(folder).join(name),
            _ => self.disk.identity(path),
        }
    }

    fn names_in(&self, folder: &Path) -> Vec<String> {
        self.disk.names_in(folder)
    }
}
