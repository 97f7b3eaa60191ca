//! Notes the files that a check reads, to tell later whether it is out of date.

use std::cell::RefCell;
use std::io;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::load::Files;
use crate::lsp::Stamp;
use crate::lsp::uri::{path_of, uri_of};
use crate::lsp::workspace::{Document, Workspace};

/// A file that was read, or that was looked for in vain. Paths are URIs here, as JSON can hold those.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct FileRead {
    path: String,
    identity: String,
    /// `None` if the editor's text was read, so that saving it changes nothing.
    stamp: Option<String>,
}

impl FileRead {
    pub fn is(&self, document: &Document) -> bool {
        self.identity == uri_of(&document.identity)
    }

    pub fn has_changed(&self) -> bool {
        self.stamp.as_ref().zip(path_of(&self.path)).is_some_and(|(then, path)| *then != stamp(&path))
    }
}

/// As text, since it goes from one process to another.
fn stamp(path: &Path) -> String {
    format!("{:?}", Stamp::of(path))
}

pub(super) struct Watched<'a> {
    pub workspace: &'a Workspace,
    pub read: RefCell<Vec<FileRead>>,
}

impl Files for Watched<'_> {
    fn read(&self, path: &Path, most: usize) -> io::Result<Vec<u8>> {
        // The stamp comes first, so that a change during the reading is seen as one.
        let stamp = self.workspace.document_at(path).is_none().then(|| stamp(path));
        self.read.borrow_mut().push(FileRead {
            path: uri_of(path),
            identity: uri_of(&self.identity(path)),
            stamp,
        });
        self.workspace.read(path, most)
    }

    fn identity(&self, path: &Path) -> PathBuf {
        self.workspace.identity(path)
    }

    fn names_in(&self, folder: &Path) -> Vec<String> {
        self.workspace.names_in(folder)
    }
}
