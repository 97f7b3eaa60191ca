//! Finds the other specs on the disk.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use walkdir::{DirEntry, WalkDir};

use super::layout::Layout;
use super::view::View;
use crate::load::is_spec_file;
use crate::load::{Files, decode};
use crate::lsp::uri::path_of;
use crate::lsp::workspace::Role;
use crate::source::Source;

/// The most files and folders that are looked at under each root, which may be a whole disk.
const MOST_IN_PROJECT: usize = 200_000;

/// The same for each folder that is looked at while a person types.
const MOST_NEARBY: usize = 1000;

/// A spec that names files.
pub(super) struct Neighbour {
    pub path: PathBuf,
    pub source: Arc<Source>,
    /// The identity of each of those files.
    names: Vec<PathBuf>,
}

impl View<'_> {
    /// Those that are open, or beside this one, or in the project's folders.
    pub(super) fn specs_in_project(&self) -> Vec<Neighbour> {
        let roots = self.workspace.folders.iter().filter_map(|folder| path_of(folder)).map(WalkDir::new);
        self.neighbours(self.folders_above(1).chain(roots), MOST_IN_PROJECT)
    }

    /// The spec that this file is a part of: one that imports it, and that no other imports. A file
    /// with a pattern or an `expect` is a spec of its own.
    pub(super) fn find_whole(&self) -> Option<PathBuf> {
        if self
            .layout()
            .statements
            .iter()
            .any(|statement| matches!(statement.keyword(), "pattern" | "expect"))
        {
            return None;
        }
        let mut others = self.neighbours(self.folders_above(2), MOST_NEARBY);
        let (mut whole, mut identity) = (None, self.document.identity.clone());
        while let Some(index) = others.iter().position(|other| other.names.contains(&identity)) {
            identity = self.workspace.identity(whole.insert(others.remove(index).path));
        }
        whole
    }

    fn folders_above(&self, count: usize) -> impl Iterator<Item = WalkDir> {
        self.document.path.ancestors().skip(1).take(count).map(|folder| WalkDir::new(folder).max_depth(1))
    }

    fn neighbours(&self, walks: impl Iterator<Item = WalkDir>, most: usize) -> Vec<Neighbour> {
        let open = self.workspace.documents.values().filter(|open| open.role == Role::Spec);
        let paths = open.map(|open| open.path.clone()).chain(walks.flat_map(|walk| specs_under(walk, most)));
        let mut seen = BTreeSet::from([self.document.identity.clone()]);
        paths
            .filter(|path| seen.insert(self.workspace.identity(path)))
            .filter_map(|path| self.neighbour(path))
            .collect()
    }

    fn neighbour(&self, path: PathBuf) -> Option<Neighbour> {
        let source = self.read(&path)?;
        let layout = Layout::new(source.text());
        let named = layout.files_named().filter_map(|name| name.text.strip_prefix('"')?.strip_suffix('"'));
        let folder = path.parent()?;
        let names: Vec<PathBuf> = named.map(|name| self.workspace.identity(&folder.join(name))).collect();
        (!names.is_empty()).then_some(Neighbour { path, source, names })
    }

    pub(super) fn read(&self, path: &Path) -> Option<Arc<Source>> {
        let bytes = self.workspace.reader().read(path, None).ok()?;
        decode(&path.to_string_lossy(), bytes, &|_| false, &mut Vec::new())
    }
}

fn specs_under(walk: WalkDir, most: usize) -> impl Iterator<Item = PathBuf> {
    let is_searched = |entry: &DirEntry| {
        let name = entry.file_name().as_encoded_bytes();
        let is_generated = || name == b"node_modules" || entry.path().join("CACHEDIR.TAG").exists();
        entry.depth() == 0 || !(name.starts_with(b".") || entry.file_type().is_dir() && is_generated())
    };
    let entries = walk.sort_by_file_name().into_iter().filter_entry(is_searched).take(most);
    entries.flatten().map(DirEntry::into_path).filter(|path| is_spec_file(path))
}
