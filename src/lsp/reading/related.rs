//! Follows a name beyond one spec, into every other that shares a file with it.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::nearby::Neighbour;
use super::project::Project;
use super::symbols::{Kind, Occurrence};
use super::view::View;
use crate::load::Files;
use crate::lsp::bundled::path_in_bundle;
use crate::source::Source;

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
        let load = |other: Neighbour| Project::new(workspace, &other.source, Some(&other.path));
        let mut others: Vec<Project> = view.specs_in_project().into_iter().map(load).collect();
        let own = Project::of(view);
        let mut next = Some((by_file(own.all(symbol.kind), symbol), own));
        let (mut projects, mut found) = (Vec::new(), BTreeMap::<PathBuf, Vec<Occurrence>>::new());
        while let Some((files, project)) = next {
            projects.push(project);
            found.extend(files.into_iter().map(|file| (identity(&file[0].span.source), file)));
            // Two specs that use one bundled module are no nearer for it.
            let is_shared = |file: &Vec<Occurrence>| {
                let source = &file[0].span.source;
                path_in_bundle(source).is_none() && found.contains_key(&identity(source))
            };
            let shared = |other: &Project| {
                let viewpoints = 0..if symbol.kind == Kind::Class { other.modules.all.len() } else { 1 };
                let mut seen =
                    viewpoints.map(|module| by_file(other.all_seen_from(module, symbol.kind), symbol));
                seen.find(|files| files.iter().any(is_shared))
            };
            let sharer = others.iter().enumerate().find_map(|(index, other)| Some((shared(other)?, index)));
            next = sharer.map(|(files, index)| (files, others.remove(index)));
        }
        Self { projects, occurrences: found.into_values().flatten().collect() }
    }
}

fn by_file(all: Vec<&Occurrence>, symbol: &Occurrence) -> Vec<Vec<Occurrence>> {
    let named: Vec<Occurrence> = all.into_iter().filter(|other| other.names_same(symbol)).cloned().collect();
    named.chunk_by(|a, b| a.span.source.name() == b.span.source.name()).map(Vec::from).collect()
}
