//! Splits text into tokens, statements and the items of blocks, however broken it is.
//!
//! The parser cuts out what it cannot read, and that is just where a person is typing.

use std::ops::Range;

use crate::alphabet::is_direction_control;
use crate::syntax::STATEMENTS;

const BLOCKS: [&str; 4] = ["alphabet", "dictionary", "grammar", "print"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::lsp) enum TokenKind {
    /// A name, a keyword or digits.
    Name,
    /// A string or a set. One that is not closed runs to the end of its line.
    Quoted,
    Mark,
}

#[derive(Clone, Copy, Debug)]
pub(in crate::lsp) struct Token<'a> {
    pub kind: TokenKind,
    pub text: &'a str,
    pub start: usize,
}

impl Token<'_> {
    pub fn range(&self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }
}

/// From the first of some tokens to the last.
pub(in crate::lsp) fn extent(tokens: &[Token]) -> Range<usize> {
    tokens.first().zip(tokens.last()).map_or(0..0, |(first, last)| first.start..last.range().end)
}

pub(in crate::lsp) struct Statement<'a> {
    /// At least one.
    pub tokens: Vec<Token<'a>>,
    /// The index of the first token of each item, if this is a block.
    item_starts: Vec<usize>,
    pub is_closed: bool,
    /// Braces that are open, the block's own among them.
    depth: usize,
}

impl<'a> Statement<'a> {
    pub fn keyword(&self) -> &'a str {
        self.tokens[0].text
    }

    pub fn range(&self) -> Range<usize> {
        extent(&self.tokens)
    }

    pub fn is_block(&self) -> bool {
        BLOCKS.contains(&self.keyword())
    }

    /// None is empty.
    pub fn items(&self) -> impl Iterator<Item = &[Token<'a>]> {
        let end = self.tokens.len() - usize::from(self.is_closed);
        let ends = self.item_starts.iter().copied().skip(1).chain([end]);
        self.item_starts.iter().zip(ends).map(|(&start, end)| &self.tokens[start..end])
    }

    fn push(&mut self, token: Token<'a>, text: &str) {
        let is_between_items = self.is_block()
            && self.depth == 1
            && self.tokens.last().is_some_and(|last| last.text == ";" || self.tokens.len() == 2);
        match token.text {
            "{" => self.depth += 1,
            "}" if self.is_block() && self.depth <= 1 => self.is_closed = true,
            "}" => self.depth = self.depth.saturating_sub(1),
            ";" if self.is_block() => self.depth = 1,
            ";" => self.is_closed = true,
            "=" | "->" => self.split_before_head(token, text),
            _ => {}
        }
        if is_between_items && !self.is_closed {
            self.item_starts.push(self.tokens.len());
        }
        self.tokens.push(token);
    }

    /// A name at the start of a line, with `=` or `->` after it, starts an item even if a `;` is missing.
    fn split_before_head(&mut self, sign: Token, text: &str) {
        let Some(&item) = self.item_starts.last() else { return };
        let mut head = self.tokens.len() - 1;
        if self.tokens[head].text == "]" {
            let inside =
                self.tokens.iter().rev().skip(1).take_while(|token| !matches!(token.text, "[" | "]"));
            head = head.saturating_sub(inside.count() + 2);
        }
        let is_broken = |range: Range<usize>| text[range].contains('\n');
        if head > item
            && self.tokens[head].kind == TokenKind::Name
            && is_broken(self.tokens[head - 1].range().end..self.tokens[head].start)
            && !is_broken(self.tokens[head].start..sign.start)
        {
            self.item_starts.push(head);
            self.depth = 1;
        }
    }
}

pub(in crate::lsp) struct Layout<'a> {
    pub text: &'a str,
    pub statements: Vec<Statement<'a>>,
}

impl<'a> Layout<'a> {
    pub fn new(text: &'a str) -> Self {
        let mut statements: Vec<Statement> = Vec::new();
        let mut at = 0;
        loop {
            let open = statements.last_mut().filter(|last| !last.is_closed);
            let in_pattern = open.as_ref().is_some_and(|open| open.keyword() == "pattern");
            let Some(token) = next_token(text, at, in_pattern) else { return Self { text, statements } };
            at = token.range().end;
            match open.filter(|_| !starts_statement(token, text)) {
                Some(open) => open.push(token, text),
                None => {
                    let is_closed = matches!(token.text, ";" | "}");
                    statements.push(Statement {
                        tokens: vec![token],
                        item_starts: Vec::new(),
                        is_closed,
                        depth: 0,
                    });
                }
            }
        }
    }

    pub fn statements_of(&self, keyword: &str) -> impl Iterator<Item = &Statement<'a>> {
        self.statements.iter().filter(move |statement| statement.keyword() == keyword)
    }

    /// The last statement that starts at or before an offset.
    pub fn statement_from(&self, offset: usize) -> Option<&Statement<'a>> {
        self.statements[..self.statements.partition_point(|statement| statement.tokens[0].start <= offset)]
            .last()
    }

    /// The item, or else the statement, that holds an offset.
    pub fn clause_at(&self, offset: usize) -> Option<&[Token<'a>]> {
        let statement = self.statement_from(offset).filter(|statement| offset <= statement.range().end)?;
        statement.items().find(|item| extent(item).contains(&offset)).or(Some(&statement.tokens))
    }

    /// A cursor just past a name or a string is at it too.
    pub fn token_at(&self, offset: usize) -> Option<Token<'a>> {
        let tokens = &self.statement_from(offset)?.tokens;
        let near = tokens[..tokens.partition_point(|token| token.start <= offset)].iter().rev().take(2);
        near.copied().find(|token| token.kind != TokenKind::Mark && offset <= token.range().end)
    }

    /// What follows each `use`, `model` and `file(`.
    pub fn files_named(&self) -> impl Iterator<Item = Token<'a>> {
        self.statements.iter().flat_map(|statement| {
            let named = statement.tokens.get(1).filter(|_| matches!(statement.keyword(), "use" | "model"));
            let calls =
                statement.tokens.windows(3).filter(|call| (call[0].text, call[1].text) == ("file", "("));
            let words = calls.map(|call| call[2]).filter(|_| statement.keyword() == "dictionary");
            named.copied().into_iter().chain(words)
        })
    }
}

/// A keyword in the first column ends whatever was left open.
fn starts_statement(token: Token, text: &str) -> bool {
    if !STATEMENTS.contains(&token.text) || !text[..token.start].ends_with('\n') {
        return false;
    }
    match next_token(text, token.range().end, false).map(|next| next.text) {
        next if BLOCKS.contains(&token.text) => next == Some("{"),
        Some("=" | "->" | ";" | "|") => false,
        Some("[") => token.text == "pattern",
        _ => true,
    }
}

pub(in crate::lsp) fn is_name_part(character: char) -> bool {
    character == '_' || pest::unicode::XID_CONTINUE(character)
}

fn next_token(text: &str, mut start: usize, in_pattern: bool) -> Option<Token<'_>> {
    loop {
        let rest = &text[start..];
        let first = rest.chars().next()?;
        let (kind, length) = match first {
            '#' => (None, rest.find('\n')?),
            '\u{200B}' | '\u{FEFF}' => (None, first.len_utf8()),
            _ if first.is_whitespace() || is_direction_control(first) => (None, first.len_utf8()),
            '"' => (Some(TokenKind::Quoted), quoted_length(rest, '"')),
            '[' if in_pattern => (Some(TokenKind::Quoted), quoted_length(rest, ']')),
            '-' if rest.starts_with("->") => (Some(TokenKind::Mark), 2),
            _ if is_name_part(first) => {
                (Some(TokenKind::Name), rest.find(|next| !is_name_part(next)).unwrap_or(rest.len()))
            }
            _ => (Some(TokenKind::Mark), first.len_utf8()),
        };
        match kind {
            Some(kind) => return Some(Token { kind, text: &rest[..length], start }),
            None => start += length,
        }
    }
}

fn quoted_length(rest: &str, closer: char) -> usize {
    let mut is_escaped = false;
    for (at, character) in rest.char_indices().skip(1) {
        match character {
            '\n' => return at,
            _ if character == closer && !is_escaped => return at + 1,
            _ => is_escaped = character == '\\' && !is_escaped,
        }
    }
    rest.len()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::oracle::for_all;

    fn pieces(text: &str) -> Vec<&str> {
        let layout = Layout::new(text);
        let all = layout.statements.iter().flat_map(|statement| match statement.is_block() {
            true => statement.items().map(extent).collect(),
            false => vec![statement.range()],
        });
        all.map(|range| &text[range]).collect()
    }

    #[test]
    fn marks_in_strings_sets_and_comments_end_nothing() {
        let text = "pattern [;#\"] \"\\\";\"; # ;\ngrammar { A[x] -> B{2} \"}\"; use -> A; }";
        assert_eq!(pieces(text), ["pattern [;#\"] \"\\\";\";", "A[x] -> B{2} \"}\";", "use -> A;"]);
    }

    #[test]
    fn what_is_left_open_does_not_swallow_the_rest() {
        let text = "grammar {\n  A -> B{ (\n  B[x, y] -> \"open;\n  C -> A;\npattern a\nexpect sat;";
        assert_eq!(pieces(text), ["A -> B{ (", "B[x, y] -> \"open;", "C -> A;", "pattern a", "expect sat;"]);
    }

    #[test]
    fn any_text_has_a_layout() {
        for_all(1000, "(grammar|pattern|use|file|->|[a={};()\"\\[\\]\\\\#س\n ]){0,40}", |text| {
            let layout = Layout::new(&text);
            for statement in &layout.statements {
                assert!(statement.items().all(|item| !item.is_empty()));
            }
            for (offset, _) in text.char_indices() {
                assert!(text.get(layout.slot_at(offset).1).is_some());
            }
        });
    }
}
