//! The statements of a file, with what each defines.

use std::ops::Range;

use lsp_types::SymbolKind;
use serde_json::{Value, json};

use super::{Answer, Question};
use crate::diagnostic::wording::clipped;
use crate::lsp::reading::{Statement, Token, TokenKind, extent};
use crate::syntax::STATEMENTS;

/// The most characters of a statement that are shown.
const LONGEST: usize = 60;

struct Entry {
    name: String,
    kind: SymbolKind,
    whole: Range<usize>,
    head: Range<usize>,
    children: Vec<Entry>,
}

pub(super) fn outline(question: &Question) -> Answer {
    let layout = question.view.layout();
    let statements = layout.statements.iter().filter(|statement| STATEMENTS.contains(&statement.keyword()));
    let entries: Vec<Entry> = statements.map(|statement| statement_entry(statement, layout.text)).collect();
    if question.client.nests_symbols {
        return Ok(entries.iter().map(|entry| nested(question, entry)).collect());
    }
    let flat = |entry: &Entry, container: Option<&str>| {
        let range = question.view.lines.range(&entry.whole);
        let location = json!({"uri": question.view.document.buffer.uri, "range": range});
        json!({"name": entry.name, "kind": entry.kind, "location": location, "containerName": container.unwrap_or("")})
    };
    let mut listed = Vec::new();
    for entry in &entries {
        listed.push(flat(entry, None));
        listed.extend(entry.children.iter().map(|child| flat(child, Some(&entry.name))));
    }
    Ok(listed.into())
}

fn nested(question: &Question, entry: &Entry) -> Value {
    json!({
        "name": entry.name,
        "kind": entry.kind,
        "range": question.view.lines.range(&entry.whole),
        "selectionRange": question.view.lines.range(&entry.head),
        "children": Value::from_iter(entry.children.iter().map(|child| nested(question, child))),
    })
}

fn entry(head: &[Token], whole: &[Token], kind: SymbolKind, text: &str) -> Entry {
    let mut name = String::new();
    for (index, token) in head.iter().enumerate().take(LONGEST) {
        let is_apart = index > 0 && head[index - 1].range().end < token.start;
        name.extend([if is_apart { " " } else { "" }, &text[token.range()]]);
    }
    let name = clipped(&name, LONGEST).into_owned();
    Entry { name, kind, whole: extent(whole), head: extent(head), children: Vec::new() }
}

fn statement_entry(statement: &Statement, text: &str) -> Entry {
    let tokens = &statement.tokens[..];
    let code = &tokens[..tokens.len() - usize::from(statement.is_closed)];
    match (statement.keyword(), tokens) {
        (keyword, _) if statement.is_block() => Entry {
            children: statement.items().filter_map(|item| item_entry(keyword, item, text)).collect(),
            ..entry(&tokens[..1], tokens, SymbolKind::NAMESPACE, text)
        },
        ("feature", [_, name, values @ ..]) if name.kind == TokenKind::Name => {
            let values = values.chunks(1).filter(|value| value[0].kind == TokenKind::Name);
            Entry {
                children: values.map(|value| entry(value, value, SymbolKind::ENUM_MEMBER, text)).collect(),
                ..entry(&[*name], tokens, SymbolKind::ENUM, text)
            }
        }
        ("use" | "model", _) => entry(code, tokens, SymbolKind::MODULE, text),
        ("expect", _) => entry(code, tokens, SymbolKind::BOOLEAN, text),
        _ => entry(code, tokens, SymbolKind::OPERATOR, text),
    }
}

fn item_entry(block: &str, item: &[Token], text: &str) -> Option<Entry> {
    let sign = item.iter().position(|token| matches!(token.text, "=" | "->"));
    let (head, kind) = match (block, sign) {
        ("alphabet", Some(sign)) => (sign, SymbolKind::CLASS),
        ("dictionary", Some(sign)) => (sign, SymbolKind::CONSTANT),
        ("grammar", Some(sign)) => (sign, SymbolKind::FUNCTION),
        ("dictionary", None) if item[0].text == "file" => {
            (item.iter().position(|token| token.text == ")")? + 1, SymbolKind::FILE)
        }
        _ => return None,
    };
    (item[0].kind == TokenKind::Name).then(|| entry(&item[..head], item, kind, text))
}
