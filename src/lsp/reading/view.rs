//! One open document, read as far as a question needs.

use std::cell::OnceCell;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::context::Slot;
use super::layout::{Layout, TokenKind, extent};
use super::symbols::{Occurrence, occurrences};
use crate::diagnostic::{Diagnostic, Error};
use crate::load::decode;
use crate::lsp::lines::Lines;
use crate::lsp::workspace::{Document, Role, Workspace};
use crate::source::Source;
use crate::spec::{Loader, Spec};
use crate::syntax::ast;
use crate::syntax::literal::composed;

pub(in crate::lsp) struct View<'a> {
    pub workspace: &'a Workspace,
    pub document: &'a Document,
    pub source: Arc<Source>,
    pub lines: Lines,
    file: OnceCell<ast::File>,
    verdict_place: OnceCell<Range<usize>>,
    whole: OnceCell<Option<PathBuf>>,
}

impl<'a> View<'a> {
    /// `None` unless the document is open and is written in the spec language.
    pub fn new(workspace: &'a Workspace, uri: &str) -> Option<Self> {
        let document = workspace.documents.get(uri).filter(|document| document.role != Role::Data)?;
        let (name, text) = (document.path.to_string_lossy(), &document.buffer.text);
        let source = decode(&name, text.clone().into(), &|_| false, &mut Vec::new());
        // Its check says why it is not text, and no other question has an answer.
        let source = source.unwrap_or_else(|| Source::new(name, ""));
        let (file, verdict_place, whole) = Default::default();
        Some(Self { workspace, document, source, lines: Lines::new(text), file, verdict_place, whole })
    }

    pub fn layout(&self) -> Layout<'_> {
        Layout::new(self.source.text())
    }

    pub fn file(&self) -> &ast::File {
        self.file.get_or_init(|| self.workspace.parse(&self.source, &mut Vec::new()))
    }

    /// The spec that this file is a part of, if it is one.
    pub fn whole(&self) -> Option<&Path> {
        self.whole.get_or_init(|| self.find_whole()).as_deref()
    }

    /// A part may use names that only its whole defines. It then fails, but with no errors.
    pub fn load(&self, loader: &Loader) -> Result<Spec, Error> {
        let is_undefined = |found: &Diagnostic| found.code().starts_with("undefined-");
        let (own, whole) = match loader.file(&self.document.path) {
            Err(own) if own.diagnostics.iter().any(is_undefined) => match self.whole() {
                Some(whole) => (own, loader.file(whole)),
                None => return Err(own),
            },
            loaded => return loaded,
        };
        let in_whole = whole.err().map(|error| error.diagnostics).unwrap_or_default();
        let is_here = |found: &&Diagnostic| {
            found.labels().first().is_some_and(|label| label.file() == self.source.name())
        };
        let kept = own.diagnostics.into_iter().filter_map(|found| {
            let same = in_whole.iter().find(|other| other.message() == found.message());
            // The whole has more names to suggest.
            if is_undefined(&found) {
                Some(Some(same?).filter(is_here).cloned().unwrap_or(found))
            } else {
                Some(found)
            }
        });
        Err(Error { diagnostics: kept.collect() })
    }

    /// An empty file, or an alphabet for other specs to use, needs no verdict.
    pub fn asks_a_question(&self) -> bool {
        let asks = |keyword| matches!(keyword, "pattern" | "grammar" | "dictionary" | "expect");
        self.document.role == Role::Spec
            && self.layout().statements.iter().any(|statement| asks(statement.keyword()))
    }

    /// The first pattern, or in a spec with none, the keyword of what stands nearest to one.
    pub fn verdict_place(&self) -> Range<usize> {
        let find = || {
            let layout = self.layout();
            let first = |keyword| layout.statements_of(keyword).next();
            let other = || first("grammar").or(first("dictionary")).or(layout.statements.first());
            match first("pattern") {
                Some(pattern) => pattern.range(),
                None => other().map_or(0..0, |statement| extent(&statement.tokens[..1])),
            }
        };
        self.verdict_place.get_or_init(find).clone()
    }

    /// The name at an offset, in text that parses.
    pub fn occurrence_at(&self, offset: usize) -> Option<Occurrence> {
        let is_at = |found: &Occurrence| (found.span.range.start..=found.span.range.end).contains(&offset);
        occurrences(self.file()).into_iter().rfind(is_at)
    }

    /// The same, or in broken text, what the name there would be.
    pub fn symbol_at(&self, offset: usize) -> Option<Occurrence> {
        self.occurrence_at(offset).or_else(|| {
            let layout = self.layout();
            let token = layout.token_at(offset).filter(|token| token.kind == TokenKind::Name)?;
            let kind = match layout.slot_at(offset).0 {
                Slot::Symbol(kind, keywords) if !keywords.contains(&token.text) => kind,
                Slot::Argument(..) => super::Kind::Class,
                _ => return None,
            };
            Some(Occurrence::new(kind, &composed(token.text), &self.source.span(token.range()), false))
        })
    }
}
