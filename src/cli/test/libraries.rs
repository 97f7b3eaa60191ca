//! Finds the files of a run that are there only to be imported.
//!
//! Such a file need not be a valid spec by itself: its rules may use words that its importers give.

use std::cell::RefCell;
use std::io;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use super::SnapshotFile;
use crate::cli::Disk;
use crate::cli::inputs::Input;
use crate::diagnostic::Diagnostic;
use crate::limits::Limits;
use crate::load::{Files, Modules, Reader, decode};

/// For each input, whether it has no tests of its own and another input imports it.
pub(super) fn among(inputs: &[Input], limits: &Limits) -> Vec<bool> {
    if inputs.len() < 2 {
        return vec![false; inputs.len()];
    }
    let imports = Imports::default();
    let untested: Vec<_> = inputs.iter().map(|input| imports.follow(input, limits)).collect();
    let imported = imports.0.into_inner();
    untested.iter().map(|file| file.as_ref().is_some_and(|file| imported.contains(file))).collect()
}

/// The disk, with a record of the files that were read through it.
#[derive(Default)]
struct Imports(RefCell<FxHashSet<PathBuf>>);

impl Imports {
    /// Records what a spec imports, and gives its identity if it has no tests. A file with a syntax
    /// error may have some, and one in a cycle may have no importer that is tested.
    fn follow(&self, input: &Input, limits: &Limits) -> Option<PathBuf> {
        let Input::File(path) = input else { return None };
        let mut found = Vec::new();
        let bytes = Reader { files: &Disk, limits }.read(path, None).ok()?;
        let source = decode(&input.name(), bytes, &|_| false, &mut found)?;
        let modules = Modules::load(&source, Some(path), Reader { files: self, limits }, &mut found);
        let is_tested = !modules.root().expectations.is_empty() || SnapshotFile::of(input)?.exists();
        (!is_tested && !found.iter().any(Diagnostic::is_error)).then(|| Disk.identity(path))
    }
}

impl Files for Imports {
    fn read(&self, path: &Path, most: usize) -> io::Result<Vec<u8>> {
        self.0.borrow_mut().insert(Disk.identity(path));
        Disk.read(path, most)
    }

    fn identity(&self, path: &Path) -> PathBuf {
        Disk.identity(path)
    }
}
