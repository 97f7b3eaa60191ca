//! What is shown for the thing under the pointer.

mod circles;
mod names;
mod page;
mod words;

use std::ops::Range;

use serde_json::{Value, json};

use super::glossary::{Term, term};
use super::{Answer, Question};
use crate::lsp::reading::{Layout, Token, TokenKind};
use page::Page;

pub(super) fn hover(question: &Question) -> Answer {
    let (view, offset) = (&question.view, question.offset()?);
    let layout = view.layout();
    let found = layout
        .token_at(offset)
        .and_then(|token| Some((about_token(question, &layout, token)?, token.range())))
        .or_else(|| circles::call_around(view, offset))
        .or_else(|| verdict(question, &layout, offset));
    let shown = |(page, range): (Page, Range<usize>)| json!({"contents": page.markup(question.client.reads_markdown), "range": view.lines.range(&range)});
    Ok(found.map_or(Value::Null, shown))
}

fn about_token(question: &Question, layout: &Layout, token: Token) -> Option<Page> {
    let view = &question.view;
    if token.kind == TokenKind::Quoted {
        return words::spelling(view, layout, token);
    }
    if let Some(page) = view.symbol_at(token.start).and_then(|symbol| names::describe(question, &symbol)) {
        return Some(page);
    }
    let Term(word, example, meaning) = term(token.text)?;
    let is_undefined_name = *word != "Word" && view.occurrence_at(token.start).is_some();
    let keyword = Page::default().spec(example).prose(*meaning);
    let is_first = |range: &Range<usize>| range.start == token.start;
    let more = circles::call_around(view, token.start).filter(|(_, range)| is_first(range));
    let more = more.or_else(|| verdict(question, layout, token.start).filter(|(_, range)| is_first(range)));
    (!is_undefined_name).then(|| more.map_or(keyword, |(page, _)| page))
}

/// The verdict, anywhere in a pattern.
fn verdict(question: &Question, layout: &Layout, offset: usize) -> Option<(Page, Range<usize>)> {
    let verdict = question.known.report.as_ref()?.verdict.as_ref()?;
    let patterns = layout.statements_of("pattern").map(|pattern| pattern.range());
    let range = patterns.chain([question.view.verdict_place()]).find(|range| range.contains(&offset))?;
    let page = Page::default().plain(&verdict.summary);
    Some((if verdict.detail.is_empty() { page } else { page.table(&verdict.detail) }, range))
}
