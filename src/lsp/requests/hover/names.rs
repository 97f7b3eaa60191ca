//! A name's definition, and for a rule or a category, phrases that it gives.

use std::path::Path;

use super::page::Page;
use crate::diagnostic::wording::counted;
use crate::dictionary::Print;
use crate::limits::Limits;
use crate::load::is_nltk;
use crate::lsp::places::file_name;
use crate::lsp::reading::{Kind, Layout, Occurrence, Project, extent};
use crate::lsp::requests::Question;
use crate::lsp::workspace::{Role, Workspace};
use crate::source::Span;
use crate::spec::Spec;

const DEFINITIONS: usize = 4;
const LINES_EACH: usize = 8;
const EXAMPLES: usize = 3;

/// The most words in an example. This also bounds the work of finding one.
const LONGEST_EXAMPLE: usize = 60;

pub(super) fn describe(question: &Question, symbol: &Occurrence) -> Option<Page> {
    let project = Project::of(&question.view);
    let (listed, written): (Vec<_>, Vec<_>) =
        project.definitions(symbol).into_iter().partition(|found| found.rows > 0);
    if listed.is_empty() && written.is_empty() {
        return None;
    }
    let mut page = Page::default();
    if !written.is_empty() {
        let shown = written.iter().take(DEFINITIONS).map(|found| definition(&found.span));
        let more = written.len().checked_sub(DEFINITIONS + 1).map(|more| format!("# and {} more", more + 1));
        page = page.spec(&shown.chain(more).collect::<Vec<_>>().join("\n"));
    }
    for file in listed.chunk_by(|a, b| a.span.source.name() == b.span.source.name()) {
        let words = counted(file.iter().map(|found| found.rows).sum(), "word");
        page = page.plain(&format!("{words} in {}", file_name(&file[0].span.source)));
    }
    if symbol.kind != Kind::Name {
        return Some(page);
    }
    Some(match examples(question, symbol) {
        None => page,
        Some(phrases) if phrases.is_empty() => page.prose("It gives no phrase of usable words."),
        Some(phrases) => page.prose("For example:").table(&phrases.join("\n")),
    })
}

/// The statement or item that defines a name, under the comment that stands above it.
fn definition(name: &Span) -> String {
    let (source, line) = (&name.source, name.line() - 1);
    let text_of = |line| &source.text()[source.line_range(line)];
    // An NLTK grammar has no blocks, and is shown by the line.
    let layout = Layout::new(if is_nltk(Path::new(source.name())) { "" } else { source.text() });
    let range = layout.clause_at(name.range.start).map_or_else(|| source.line_range(line), extent);
    let margin = &source.text()[source.line_range(source.line_index(range.start)).start..range.start];
    let is_alone = margin.trim().is_empty();
    let comments = (0..line)
        .rev()
        .take(LINES_EACH)
        .take_while(|&above| is_alone && text_of(above).trim_start().starts_with('#'));
    let mut lines: Vec<&str> =
        (line - comments.count()..line).map(|above| text_of(above).trim_start()).collect();
    let mut own = source.text()[range].lines().map(|line| line.strip_prefix(margin).unwrap_or(line));
    lines.extend(own.by_ref().take(LINES_EACH));
    lines.extend(own.next().map(|_| "  …"));
    lines.join("\n")
}

/// The best phrases, whatever the pattern. While the spec is broken, they come from its last valid text.
fn examples(question: &Question, symbol: &Occurrence) -> Option<Vec<String>> {
    let (workspace, document) = (question.view.workspace, question.view.document);
    let load = |workspace: &Workspace, start: &str| {
        let loader = workspace.loader().pattern(".*").start(start);
        match &document.role {
            Role::Bundled(module) => loader.text("", &format!("use {module};")).ok(),
            _ => loader.file(&document.path).ok().or_else(|| loader.file(question.view.whole()?).ok()),
        }
    };
    let spec = load(workspace, symbol.term.text()).or_else(|| {
        let earlier =
            workspace.with_text(&document.path, question.known.last_valid.as_ref()?.buffer.text.clone());
        load(&earlier, symbol.term.text())
    })?;
    let spec = Spec { model: None, limits: Limits { words: LONGEST_EXAMPLE, ..spec.limits }, ..spec };
    // A phrase takes no capital and no full stop.
    let print = Print { as_sentence: false, ..spec.dictionary.print.clone() };
    let mut phrases = Vec::new();
    for found in spec.list().ok()?.take(EXAMPLES) {
        match found {
            Ok(phrase) if phrase.words().is_empty() => phrases.push("(no words)".into()),
            Ok(phrase) => phrases.push(print.text(phrase.words()).0),
            Err(_) if phrases.is_empty() => return None,
            Err(_) => break,
        }
    }
    Some(phrases)
}
