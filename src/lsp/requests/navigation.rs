//! Definitions, references and highlights.

use lsp_types::{DocumentHighlight, DocumentHighlightKind};
use serde_json::{Value, json};

use super::{Answer, Question};
use crate::lsp::places::Places;
use crate::lsp::reading::{Occurrence, Project, Related, View, occurrences};
use crate::source::Span;
use crate::syntax::ast::WordsFrom;

pub(super) fn definition(question: &Question) -> Answer {
    let (view, offset) = (&question.view, question.offset()?);
    let spans = match view.symbol_at(offset) {
        Some(symbol) => {
            Project::of(view).definitions(&symbol).iter().map(|found| found.span.clone()).collect()
        }
        None => Vec::from_iter(file_named_at(view, offset)),
    };
    Ok(locations(view, &spans))
}

/// The start of the module or the word file that is named at an offset.
fn file_named_at(view: &View, offset: usize) -> Option<Span> {
    let named = view
        .layout()
        .files_named()
        .find(|token| (token.start..=token.range().end).contains(&offset))?
        .range();
    let project = Project::of(view);
    let module = project.own();
    if let Some(import) = module.imports.iter().find(|import| import.span.range == named) {
        return Some(project.modules.all[import.value].source.span(0..0));
    }
    let name = module.file.words.iter().find_map(|words| match &words.from {
        WordsFrom::File(name) if name.span.range == named => Some(name),
        _ => None,
    })?;
    Some(project.word_file(module, name).ok()?.span(0..0))
}

pub(super) fn references(question: &Question) -> Answer {
    let Some(symbol) = question.view.symbol_at(question.offset()?) else { return Ok(Value::Null) };
    let with_definitions = question.params["context"]["includeDeclaration"] != false;
    let found = Related::find(&question.view, &symbol).occurrences.into_iter();
    let spans: Vec<Span> =
        found.filter(|found| with_definitions || !found.is_definition).map(|found| found.span).collect();
    Ok(locations(&question.view, &spans))
}

fn locations(view: &View, spans: &[Span]) -> Value {
    let mut places = Places::new(view.workspace);
    let found: Vec<_> = spans.iter().filter_map(|span| places.location(span)).collect();
    if found.is_empty() { Value::Null } else { json!(found) }
}

pub(super) fn highlights(question: &Question) -> Answer {
    let view = &question.view;
    let Some(symbol) = view.symbol_at(question.offset()?) else { return Ok(Value::Null) };
    let highlight = |found: &Occurrence| DocumentHighlight {
        range: view.lines.range(&found.span.range),
        kind: Some(if found.is_definition {
            DocumentHighlightKind::WRITE
        } else {
            DocumentHighlightKind::READ
        }),
    };
    let all = occurrences(view.file());
    Ok(json!(Vec::from_iter(all.iter().filter(|found| found.names_same(&symbol)).map(highlight))))
}
