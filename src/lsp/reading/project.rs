//! A spec with its imports and word files, read for their names even if they have errors.

use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::symbols::{Kind, Occurrence, occurrences};
use super::view::View;
use crate::alphabet::Alphabet;
use crate::diagnostic::Diagnostic;
use crate::load::word_file::{self, Context};
use crate::load::{Module, Modules, decode};
use crate::lsp::workspace::{Role, Workspace};
use crate::source::{Source, Span};
use crate::spec::{parse_term, resolve_alphabet};
use crate::syntax::ast::{Text, WordsFrom};

pub(in crate::lsp) struct Project<'a> {
    workspace: &'a Workspace,
    pub modules: Modules,
    /// The module that was asked about.
    own: usize,
    /// From parsing and following imports.
    diagnostics: Vec<Diagnostic>,
    /// For each module.
    written: Vec<Vec<Occurrence>>,
    listed: OnceCell<(Vec<Occurrence>, Vec<Diagnostic>)>,
}

impl<'a> Project<'a> {
    /// A part of a spec, or of a bundled module, is read with the whole of it.
    pub fn of(view: &View<'a>) -> Self {
        let workspace = view.workspace;
        let whole = match &view.document.role {
            Role::Bundled(module) => {
                Some(Self::new(workspace, &Source::new("", format!("use {module};")), None))
            }
            _ => view.whole().and_then(|path| Some(Self::new(workspace, &view.read(path)?, Some(path)))),
        };
        let is_own = |module: &Module| module.source.text() == view.source.text();
        whole
            .and_then(|whole| Some(Self { own: whole.modules.all.iter().rposition(is_own)?, ..whole }))
            .unwrap_or_else(|| Self::new(workspace, &view.source, Some(&view.document.path)))
    }

    pub fn new(workspace: &'a Workspace, source: &Arc<Source>, path: Option<&Path>) -> Self {
        let mut diagnostics = Vec::new();
        let modules = Modules::load(source, path, workspace.reader(), &mut diagnostics);
        let written = modules.files().map(occurrences).collect();
        Self { workspace, own: modules.all.len() - 1, modules, diagnostics, written, listed: OnceCell::new() }
    }

    pub fn root(&self) -> &Module {
        &self.modules.all[self.modules.all.len() - 1]
    }

    pub fn own(&self) -> &Module {
        &self.modules.all[self.own]
    }

    pub fn alphabet(&self) -> Alphabet {
        resolve_alphabet(&self.modules, &mut Vec::new()).0
    }

    /// An error that may hide some names.
    pub fn first_error(&self) -> Option<&Diagnostic> {
        self.diagnostics.iter().chain(&self.listed().1).find(|diagnostic| diagnostic.is_error())
    }

    /// All that is named in one namespace, the spec's own names first.
    pub fn all(&self, kind: Kind) -> Vec<&Occurrence> {
        self.all_seen_from(self.own, kind)
    }

    /// A file's own alphabet hides those of its imports, so classes depend on the module that asks.
    pub fn all_seen_from(&self, module: usize, kind: Kind) -> Vec<&Occurrence> {
        let mut homes: Vec<Option<usize>> = Vec::new();
        for (index, module) in self.modules.all.iter().enumerate() {
            let imported = module.imports.iter().find_map(|import| homes[import.value]);
            homes.push(if module.file.alphabets.is_empty() { imported } else { Some(index) });
        }
        let is_seen = |&(index, _): &(usize, _)| kind != Kind::Class || homes[index] == homes[module];
        let written = self.written.iter().enumerate().rev().filter(is_seen).flat_map(|(_, found)| found);
        let listed = if kind == Kind::Class { &[][..] } else { &self.listed().0 };
        written.chain(listed).filter(|occurrence| occurrence.kind == kind).collect()
    }

    pub fn definitions(&self, symbol: &Occurrence) -> Vec<&Occurrence> {
        let all = self.all(symbol.kind).into_iter();
        all.filter(|other| other.is_definition && other.names_same(symbol)).collect()
    }

    pub fn word_file(&self, module: &Module, name: &Text) -> Result<Arc<Source>, Vec<Diagnostic>> {
        let (path, bytes) =
            self.workspace.reader().read_named(&module.folder, name).map_err(|error| vec![error])?;
        let mut errors = Vec::new();
        decode(&path.to_string_lossy(), bytes, &|_| false, &mut errors).ok_or(errors)
    }

    /// The names in the categories of word files, and the errors in those files.
    fn listed(&self) -> &(Vec<Occurrence>, Vec<Diagnostic>) {
        self.listed.get_or_init(|| {
            let names = self.written.iter().flatten().filter(|found| found.kind == Kind::Name);
            let known: FxHashSet<&str> = names.map(|found| found.name.as_str()).collect();
            let context = Context { uses_categories: true, is_name: &|name| known.contains(name) };
            let (mut found, mut errors) = (Vec::new(), Vec::new());
            for module in &self.modules.all {
                for words in module.file.words.iter().filter(|words| words.category.is_none()) {
                    let WordsFrom::File(name) = &words.from else { continue };
                    let read =
                        self.word_file(module, name).map(|source| categories(&source, &context, &mut found));
                    errors.extend(read.unwrap_or_else(|errors| errors));
                }
            }
            (found, errors)
        })
    }
}

/// Adds the names of each category once, at its first word.
fn categories(source: &Arc<Source>, context: &Context, found: &mut Vec<Occurrence>) -> Vec<Diagnostic> {
    let mut cells: BTreeMap<String, (Span, usize)> = BTreeMap::new();
    let errors = word_file::read(source, context, |row| {
        let Some(category) = row.category else { return };
        match cells.get_mut(category) {
            Some((_, rows)) => *rows += 1,
            None => _ = cells.insert(category.to_owned(), (source.span(row.place), 1)),
        }
    });
    let mut cells = Vec::from_iter(cells);
    cells.sort_by_key(|(_, (span, _))| span.range.start);
    for (cell, (span, rows)) in cells {
        let term = parse_term(&cell, &span);
        let listed =
            |kind, name| Occurrence { rows, ..Occurrence::new(kind, name, &span, kind == Kind::Name) };
        found.push(listed(Kind::Name, &term.name.value));
        found.extend(term.values.iter().map(|value| listed(Kind::Value, &value.value)));
    }
    errors
}
