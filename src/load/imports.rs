//! Follows `use` from a spec to every file that it imports.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::ahead::{self, Parsed};
use super::{Reader, bundled, decode};
use crate::diagnostic::wording::{listed, quoted, suggestion};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits::ReadingLimit;
use crate::source::{Source, Span, Spanned};
use crate::syntax::ast::{self, Import, Name, Text};
use crate::syntax::parse_nltk;

/// One parsed file.
pub(crate) struct Module {
    pub source: Arc<Source>,
    pub file: ast::File,
    /// Where the files that it names are found.
    pub folder: PathBuf,
    /// The index of each module that it imports, and where it does.
    pub imports: Vec<Spanned<usize>>,
}

/// A spec and its imports, each once. A module comes after those it imports, so the spec is last.
pub(crate) struct Modules {
    pub all: Vec<Module>,
}

impl Modules {
    pub fn load(
        source: &Arc<Source>,
        path: Option<&Path>,
        reader: Reader,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Self {
        let mut walk = Walk {
            reader,
            diagnostics,
            modules: Vec::new(),
            seen: FxHashMap::default(),
            chain: Vec::new(),
            was_too_deep: false,
            ahead: Vec::new(),
        };
        let identity = path.map(|path| Identity::File(reader.files.identity(path)));
        walk.visit(source, identity, folder_of(path));
        Self { all: walk.modules }
    }

    /// Whether an imported text is built into the program.
    pub fn is_bundled(source: &Source) -> bool {
        let name = source.name();
        name.starts_with('<') && name.ends_with('>') || Path::new(name).starts_with(bundled::FOLDER)
    }

    /// The spec's own name may look like a bundled one's, as `<-e>` does.
    pub fn has_bundled(&self, span: &Span) -> bool {
        Self::is_bundled(&span.source) && !Arc::ptr_eq(&span.source, &self.all[self.all.len() - 1].source)
    }

    pub fn root(&self) -> &ast::File {
        &self.all[self.all.len() - 1].file
    }

    pub fn files(&self) -> impl Iterator<Item = &ast::File> {
        self.all.iter().map(|module| &module.file)
    }
}

pub(crate) fn is_spec_file(path: &Path) -> bool {
    path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("rcs"))
}

/// A feature grammar is taken for one too, so that its error can say what it is.
pub(crate) fn is_nltk(path: &Path) -> bool {
    path.extension()
        .is_some_and(|ending| ["cfg", "pcfg", "fcfg"].iter().any(|nltk| ending.eq_ignore_ascii_case(nltk)))
}

fn folder_of(path: Option<&Path>) -> PathBuf {
    path.and_then(Path::parent).map(Path::to_path_buf).unwrap_or_default()
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Identity {
    Bundled(&'static str),
    File(PathBuf),
}

enum Progress {
    /// Its imports are being followed, from this point of the chain.
    Open(usize),
    Done(usize),
}

struct Walk<'a> {
    reader: Reader<'a>,
    diagnostics: &'a mut Vec<Diagnostic>,
    modules: Vec<Module>,
    seen: FxHashMap<Identity, Progress>,
    /// The `use` statements that led here.
    chain: Vec<Span>,
    was_too_deep: bool,
    /// Parts of bundled modules that have been parsed, and not yet reached.
    ahead: Vec<Parsed>,
}

impl Walk<'_> {
    fn visit(&mut self, source: &Arc<Source>, identity: Option<Identity>, folder: PathBuf) -> usize {
        let is_bundled = matches!(identity, Some(Identity::Bundled(_)));
        self.seen.extend(identity.clone().map(|identity| (identity, Progress::Open(self.chain.len()))));
        let ready = self.ahead.iter().position(|part| part.source.name() == source.name());
        let Parsed { source, mut file, diagnostics } = match ready {
            Some(index) => self.ahead.swap_remove(index),
            None => Parsed::new(Arc::clone(source), self.reader.limits),
        };
        self.diagnostics.extend(diagnostics);
        if is_bundled {
            self.ahead.extend(ahead::parts_of(&file, self.reader.limits));
        }
        let mut imports = Vec::new();
        for import in &file.imports {
            let (Import::Bundled(Name { span, .. }) | Import::Path(Text { span, .. })) = import;
            self.chain.push(span.clone());
            match self.follow(import, span, &folder) {
                Ok(Some(index)) => imports.push(Spanned::new(index, span.clone())),
                failed => {
                    self.diagnostics.extend(failed.err());
                    file.damage.hide_everything();
                }
            }
            self.chain.pop();
        }
        self.seen.extend(identity.map(|identity| (identity, Progress::Done(self.modules.len()))));
        self.modules.push(Module { source, file, folder, imports });
        self.modules.len() - 1
    }

    /// NLTK reads what is not UTF-8 as Latin-1. Often only a name in a comment is, and needs no note.
    fn add_nltk(&mut self, path: &Path, bytes: Vec<u8>, identity: Identity) -> Option<usize> {
        let is_comment = |line: &[u8]| line.trim_ascii_start().starts_with(b"#");
        let has_ascii_rules =
            bytes.split(|byte| b"\r\n".contains(byte)).all(|line| line.is_ascii() || is_comment(line));
        let mut found = Vec::new();
        let source = decode(&path.to_string_lossy(), bytes, &|letter| letter > 'ÿ', &mut found);
        self.diagnostics.extend(found.into_iter().filter(|found| found.is_error() || !has_ascii_rules));
        let source = source?;
        let file = parse_nltk(&source, self.reader.limits, self.diagnostics);
        self.seen.insert(identity, Progress::Done(self.modules.len()));
        self.modules.push(Module { source, file, folder: folder_of(Some(path)), imports: Vec::new() });
        Some(self.modules.len() - 1)
    }

    /// The imported module, or `None` if an error has been reported for it.
    fn follow(&mut self, import: &Import, span: &Span, folder: &Path) -> Result<Option<usize>, Diagnostic> {
        if self.chain.len() > self.reader.limits.most_import_depth() {
            let is_reported = std::mem::replace(&mut self.was_too_deep, true);
            let refusal = || ReadingLimit::ImportDepth.refusal(self.reader.limits).at(span, "");
            return if is_reported { Ok(None) } else { Err(refusal()) };
        }
        let (identity, path, bytes) = match import {
            Import::Bundled(name) => {
                let (name, text) = find_bundled(name)?;
                (Identity::Bundled(name), PathBuf::from(format!("<{name}>")), text.into())
            }
            Import::Path(name) => {
                let (path, bytes) = self.reader.read_named(folder, name).map_err(|error| {
                    let is_module = bundled::MODULES.iter().any(|(module, _)| *module == name.value);
                    let advice = || format!("a bundled module has no quotes: `use {};`", name.value);
                    error.notes_from(is_module.then(advice))
                })?;
                (Identity::File(self.reader.files.identity(&path)), path, bytes)
            }
        };
        match self.seen.get(&identity) {
            Some(&Progress::Done(index)) => Ok(Some(index)),
            Some(&Progress::Open(from)) => {
                Err(Diagnostic::new(Code::ImportCycle, format!("`{}` imports itself", path.display()))
                    .at(span, "this closes the cycle")
                    .at_each(&self.chain[from..self.chain.len() - 1], "by way of this"))
            }
            None if is_nltk(&path) => Ok(self.add_nltk(&path, bytes, identity)),
            None => {
                let source = decode(&path.to_string_lossy(), bytes, &|_| false, self.diagnostics);
                let is_bundled = matches!(identity, Identity::Bundled(_));
                let folder = if is_bundled { bundled::FOLDER.into() } else { folder_of(Some(&path)) };
                Ok(source.map(|source| self.visit(&source, Some(identity), folder)))
            }
        }
    }
}

fn find_bundled(name: &Name) -> Result<(&'static str, &'static str), Diagnostic> {
    bundled::MODULES.into_iter().find(|(bundled, _)| *bundled == name.value).ok_or_else(|| {
        let names = bundled::MODULES.map(|(name, _)| name);
        let error = Diagnostic::new(
            Code::UnknownModule,
            format!("there is no bundled module {}", quoted(&name.value)),
        )
        .at(&name.span, "");
        match suggestion(&name.value, names) {
            Some(suggestion) => error.note(suggestion),
            None => error
                .note(format!("the bundled modules are {}", listed(names.map(quoted), "and")))
                .note(format!("a file of your own goes in quotes: `use \"{}.rcs\";`", name.value)),
        }
    })
}
