//! What may be written at a place, judged by the tokens before it.

use std::ops::Range;

use super::layout::{Layout, Token, TokenKind};
use super::symbols::Kind;
use crate::syntax::{FUNCTIONS, STATEMENTS};

#[derive(Debug, PartialEq, Eq)]
pub(in crate::lsp) enum Slot<'a> {
    Nothing,
    /// One of these keywords.
    Keyword(&'static [&'static str]),
    /// A symbol, or one of these keywords.
    Symbol(Kind, &'static [&'static str]),
    /// The start of an argument, with the function and the labels that the call has so far.
    Argument(&'a str, Vec<&'a str>),
    Module,
    /// A path, with the keyword that takes it and the folders that are typed so far.
    Path(&'a str, &'a str),
}

impl<'a> Layout<'a> {
    /// The slot, and the text in it that a completion replaces.
    pub fn slot_at(&self, offset: usize) -> (Slot<'a>, Range<usize>) {
        let is_inside = |token: &Token| match token.kind {
            TokenKind::Quoted => token.start < offset && (offset < token.range().end || !is_closed(token)),
            _ => true,
        };
        let typed = self.token_at(offset).filter(is_inside);
        let start = typed.map_or(offset, |token| token.start);
        let statement = start.checked_sub(1).and_then(|before| self.statement_from(before));
        let before = statement.map_or(&[][..], |statement| {
            &statement.tokens[..statement.tokens.partition_point(|token| token.start < start)]
        });
        let gap = &self.text[before.last().map_or(0, |last| last.range().end.min(start))..start];
        if gap.rsplit('\n').next().is_some_and(|line| line.contains('#')) {
            return (Slot::Nothing, offset..offset);
        }
        if let Some(string) = typed.filter(|token| token.kind == TokenKind::Quoted) {
            return path_slot(before, string, offset);
        }
        let slot = match statement.filter(|open| !open.is_closed || before.len() < open.tokens.len()) {
            None => Slot::Keyword(&STATEMENTS),
            Some(block) if block.is_block() && before.len() > 1 => {
                let item = block.items().take_while(|item| item[0].start <= start).last().unwrap_or_default();
                let item = &item[..item.partition_point(|token| token.start < start)];
                item_slot(block.keyword(), if texts(item).ends_with(&[";"]) { &[] } else { item })
            }
            Some(_) => statement_slot(before),
        };
        (slot, typed.map_or(offset..offset, |token| token.range()))
    }
}

fn is_closed(quoted: &Token) -> bool {
    quoted.text.len() > 1 && quoted.text.ends_with(['"', ']'])
}

fn texts<'a>(tokens: &[Token<'a>]) -> Vec<&'a str> {
    tokens.iter().map(|token| token.text).collect()
}

fn path_slot<'a>(before: &[Token<'a>], string: Token<'a>, offset: usize) -> (Slot<'a>, Range<usize>) {
    let ([keyword @ ("use" | "model")] | ["dictionary", .., keyword @ "file", "("]) = texts(before)[..]
    else {
        return (Slot::Nothing, offset..offset);
    };
    let typed = &string.text[1..offset - string.start];
    let folders = &typed[..typed.rfind('/').map_or(0, |slash| slash + 1)];
    let end = if is_closed(&string) { string.range().end - 1 } else { offset };
    (Slot::Path(keyword, folders), string.start + 1 + folders.len()..end)
}

fn statement_slot<'a>(before: &[Token<'a>]) -> Slot<'a> {
    match texts(before)[..] {
        ["use"] => Slot::Module,
        ["expect"] => Slot::Keyword(&["sat", "unsat", "sentences", "parses", "accepts", "rejects"]),
        ["expect", "sentences" | "parses"] => Slot::Keyword(&["infinite"]),
        ["pattern", .., "method", ":"] => Slot::Keyword(&["removal", "non_removal"]),
        ["pattern", .., "first", ":"] => Slot::Symbol(Kind::Class, &[]),
        ["pattern", .., "size" | "step" | "remove", ":"] => Slot::Nothing,
        ref pattern @ ["pattern", ..] => pattern_slot(pattern),
        _ => Slot::Nothing,
    }
}

fn pattern_slot<'a>(before: &[&'a str]) -> Slot<'a> {
    let mut open = Vec::new();
    for (index, &text) in before.iter().enumerate() {
        match text {
            "(" | "{" => open.push(index),
            ")" | "}" => _ = open.pop(),
            _ => {}
        }
    }
    match open.last().map(|&bracket| &before[bracket - 1..]) {
        Some([_, "{", ..]) => Slot::Nothing,
        Some(call @ [function, .., "(" | ","]) if FUNCTIONS.contains(function) => Slot::Argument(
            function,
            call.windows(2).filter(|pair| pair[1] == ":").map(|pair| pair[0]).collect(),
        ),
        Some(["runs" | "lengths", ..]) => Slot::Nothing,
        _ => Slot::Symbol(Kind::Class, &FUNCTIONS),
    }
}

fn item_slot(block: &str, before: &[Token]) -> Slot<'static> {
    let texts = texts(before);
    let innermost = texts.iter().rfind(|text| matches!(**text, "[" | "]" | "{" | "}" | "=" | "->"));
    let follows_word = before.last().is_some_and(|last| last.kind == TokenKind::Quoted)
        && !matches!(texts[..], [.., "as", _] | [.., "file", "(", _]);
    match (block, &texts[..], innermost) {
        ("dictionary" | "grammar", _, Some(&"[")) => Slot::Symbol(Kind::Value, &[]),
        ("alphabet", [], _) => Slot::Keyword(&["silent", "case"]),
        ("alphabet", ["case"], _) => Slot::Keyword(&["sensitive"]),
        ("print", [], _) => Slot::Keyword(&["sentence", "prefix", "suffix"]),
        ("dictionary", [], _) => Slot::Symbol(Kind::Name, &["file"]),
        ("dictionary", [.., "=" | "|"], _) => Slot::Keyword(&["file"]),
        ("dictionary", ..) if follows_word => Slot::Keyword(&["as"]),
        ("grammar", [], _) => Slot::Symbol(Kind::Name, &["start"]),
        ("grammar", [.., "@"], _) | ("grammar", _, Some(&"{")) => Slot::Nothing,
        ("grammar", ..) if follows_word => Slot::Symbol(Kind::Name, &["Word", "as"]),
        ("grammar", ..) => Slot::Symbol(Kind::Name, &["Word"]),
        _ => Slot::Nothing,
    }
}
