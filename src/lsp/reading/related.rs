//! Follows a name beyond one spec, into every other that shares a file with it.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use super::project::Project;
use super::symbols::{Kind, Occurrence};
use super::view::View;
use crate::load::{Files, decode};
use crate::lsp::bundled::path_in_bundle;
use crate::lsp::uri::path_of;
use crate::lsp::workspace::{Role, Workspace, is_spec_file};
use crate::source::Source;

/// The most files and folders that are looked at under each root, which may be a whole disk.
const MOST_ENTRIES: usize = 200_000;

pub(in crate::lsp) struct Related<'a> {
    /// The specs that see the name, the one that asked first.
    pub projects: Vec<Project<'a>>,
    /// Each once, file by file.
    pub occurrences: Vec<Occurrence>,
}

impl<'a> Related<'a> {
    pub fn find(view: &View<'a>, symbol: &Occurrence) -> Self {
        let workspace = view.workspace;
        let identity = |source: &Source| workspace.identity(Path::new(source.name()));
        let mut found: BTreeMap<PathBuf, Vec<Occurrence>> = BTreeMap::new();
        let add = |found: &mut BTreeMap<_, _>, named: &[&Occurrence]| {
            for file in named.chunk_by(|a, b| a.span.source.name() == b.span.source.name()) {
                let all = || file.iter().map(|&occurrence| occurrence.clone()).collect();
                found.entry(identity(&file[0].span.source)).or_insert_with(all);
            }
        };
        let own = Project::of(view);
        add(&mut found, &named(own.all(symbol.kind), symbol));
        let (mut projects, mut others) = (vec![own], other_specs(view));
        // Two specs that use one bundled module are no nearer for it.
        let is_shared = |found: &BTreeMap<_, _>, file: &[&Occurrence]| {
            let source = &file[0].span.source;
            path_in_bundle(source).is_none() && found.contains_key(&identity(source))
        };
        loop {
            let known = projects.len();
            for other in std::mem::take(&mut others) {
                let viewpoints = if symbol.kind == Kind::Class { other.modules.all.len() } else { 1 };
                let shared = (0..viewpoints)
                    .map(|module| named(other.all_seen_from(module, symbol.kind), symbol))
                    .find(|named| {
                        let mut files = named.chunk_by(|a, b| a.span.source.name() == b.span.source.name());
                        files.any(|file| is_shared(&found, file))
                    });
                match shared {
                    Some(named) => {
                        add(&mut found, &named);
                        projects.push(other);
                    }
                    None => others.push(other),
                }
            }
            if projects.len() == known {
                return Self { projects, occurrences: found.into_values().flatten().collect() };
            }
        }
    }
}

fn named<'a>(mut all: Vec<&'a Occurrence>, symbol: &Occurrence) -> Vec<&'a Occurrence> {
    all.retain(|other| other.names_same(symbol));
    all
}

/// The specs that are open, or in the project's folders, or beside this one, and that name files.
fn other_specs<'a>(view: &View<'a>) -> Vec<Project<'a>> {
    let workspace = view.workspace;
    let open =
        workspace.documents.values().filter(|open| open.role == Role::Spec).map(|open| open.path.clone());
    let beside = view.document.path.parent().map(|folder| WalkDir::new(folder).max_depth(1));
    let roots = workspace.folders.iter().filter_map(|folder| path_of(folder)).map(WalkDir::new);
    let mut seen = BTreeSet::from([view.document.identity.clone()]);
    open.chain(beside.into_iter().chain(roots).flat_map(specs_under))
        .filter(|path| seen.insert(workspace.identity(path)))
        .filter_map(|path| sharing_project(workspace, &path))
        .collect()
}

fn specs_under(walk: WalkDir) -> impl Iterator<Item = PathBuf> {
    let is_searched = |entry: &DirEntry| {
        let name = entry.file_name().as_encoded_bytes();
        let is_generated = || name == b"node_modules" || entry.path().join("CACHEDIR.TAG").exists();
        entry.depth() == 0 || !(name.starts_with(b".") || entry.file_type().is_dir() && is_generated())
    };
    let entries = walk.sort_by_file_name().into_iter().filter_entry(is_searched).take(MOST_ENTRIES);
    entries.flatten().map(DirEntry::into_path).filter(|path| is_spec_file(path))
}

fn sharing_project<'a>(workspace: &'a Workspace, path: &Path) -> Option<Project<'a>> {
    let bytes = workspace.reader().read(path, None).ok()?;
    let source = decode(&path.to_string_lossy(), bytes, &|_| false, &mut Vec::new())?;
    let names_files = super::Layout::new(source.text()).files_named().any(|name| name.text.starts_with('"'));
    names_files.then(|| Project::new(workspace, &source, Some(path)))
}
