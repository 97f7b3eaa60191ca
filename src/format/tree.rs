//! From pest's pairs to tokens with their comments, and a tree that says where lines may break.

use std::mem::take;
use std::ops::Range;

use super::gap::Gap;
use crate::syntax::{Pair, Rule};

pub(super) struct Token<'a> {
    pub text: &'a str,
    pub before: Gap<'a>,
    /// Whether a space parts it from the token before.
    pub is_spaced: bool,
    /// Whether it may be moved to a new line to keep within the width.
    pub can_start_line: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    Token(Rule),
    /// Parts that only a comment can put on different lines.
    Row,
    /// Parts one after the other, which fill lines.
    Sequence,
    /// Operands with `|` or `&` between them.
    Choice,
    /// Operands with commas between them.
    List,
    /// `(`, one part and `)`.
    Group,
    /// A keyword, `{`, statements and `}`.
    Block,
}

pub(super) struct Node {
    pub shape: Shape,
    pub tokens: Range<usize>,
    pub parts: Vec<Node>,
}

impl Node {
    pub fn is(&self, rule: Rule) -> bool {
        self.shape == Shape::Token(rule)
    }

    /// Whether it always stays on one line, comments aside. A name's values count as part of it.
    pub fn is_plain(&self) -> bool {
        match self.shape {
            Shape::Token(_) => true,
            Shape::Row => self.parts.iter().all(Self::is_plain),
            _ => false,
        }
    }
}

/// The parts of the root are the statements, and then an empty token for the end of the file.
pub(super) fn read(spec: Pair<'_>) -> (Vec<Token<'_>>, Node) {
    let mut reader = Reader { text: spec.get_input(), at: 0, gap: Gap::first(), tokens: Vec::new() };
    let parts = spec.into_inner().map(|statement| reader.node(statement, Rule::spec)).collect();
    let root = reader.joined(Shape::Block, parts);
    (reader.tokens, root)
}

struct Reader<'a> {
    text: &'a str,
    /// The end of the last token that was read.
    at: usize,
    /// What stands before the next token.
    gap: Gap<'a>,
    tokens: Vec<Token<'a>>,
}

impl<'a> Reader<'a> {
    fn node(&mut self, pair: Pair<'a>, parent: Rule) -> Node {
        let rule = pair.as_rule();
        if pair.clone().into_inner().next().is_none() {
            return self.token(&pair, parent);
        }
        let mut parts = self.parts(pair);
        let count = parts.len();
        let is_operator = |part: &Node| part.is(Rule::bar) || part.is(Rule::ampersand);
        if let Some((first, last)) =
            parts.iter().position(is_operator).zip(parts.iter().rposition(is_operator))
        {
            self.gather(&mut parts, first - 1..last + 2, Shape::Choice);
        }
        match rule {
            Rule::call => self.gather(&mut parts, 2..count - 1, Shape::List),
            Rule::succession => self.gather(&mut parts, 0..count, Shape::Sequence),
            Rule::alternative => {
                let is_weighted = self.tokens[parts[count - 1].tokens.start].text == "@";
                self.gather(&mut parts, 0..count - usize::from(is_weighted), Shape::Sequence);
            }
            _ => {}
        }
        match rule {
            Rule::pattern_group | Rule::item_group if count > 2 => self.joined(Shape::Group, parts),
            _ if is_block(rule) => self.joined(Shape::Block, parts),
            _ if parts.len() == 1 => parts.remove(0),
            _ => self.joined(Shape::Row, parts),
        }
    }

    /// Lists get a comma between their items, and none at the end.
    fn parts(&mut self, pair: Pair<'a>) -> Vec<Node> {
        let rule = pair.as_rule();
        let mut parts = Vec::new();
        let mut follows_item = false;
        for child in pair.into_inner() {
            if child.as_rule() == Rule::comma && rule != Rule::bounds {
                self.pass(&child);
                continue;
            }
            let is_item = matches!(rule, Rule::call | Rule::values)
                && matches!(child.as_rule(), Rule::argument | Rule::value);
            if is_item && follows_item {
                parts.push(self.push(Rule::comma, ",", Gap::default(), false));
            }
            follows_item = is_item;
            parts.push(self.node(child, rule));
        }
        parts
    }

    fn token(&mut self, pair: &Pair<'a>, parent: Rule) -> Node {
        self.pass(pair);
        let rule = pair.as_rule();
        let previous = self.tokens.last().map_or("", |token| token.text);
        let before = match rule {
            // These end a line, so a comment in front of them moves behind.
            Rule::open_brace if is_block(parent) => self.gap.postponed(),
            Rule::semicolon if self.gap.comments.is_empty() => self.gap.postponed(),
            // These start a line, so a comment behind them moves in front.
            Rule::bar | Rule::ampersand => Gap::default(),
            _ if matches!(previous, "|" | "&") => {
                let operator = self.tokens.len() - 1;
                self.tokens[operator].before = take(&mut self.gap);
                Gap::default()
            }
            _ => take(&mut self.gap),
        };
        let touches = match rule {
            Rule::open_paren => matches!(parent, Rule::call | Rule::words_from_file),
            Rule::open_bracket | Rule::close_bracket | Rule::close_paren => true,
            Rule::colon | Rule::semicolon | Rule::question | Rule::star | Rule::plus => true,
            _ => parent == Rule::bounds,
        };
        self.push(rule, pair.as_str(), before, !touches && !matches!(previous, "(" | "[" | "!"))
    }

    /// Reads up to the end of a token.
    fn pass(&mut self, token: &Pair<'a>) {
        self.gap.extend(&self.text[self.at..token.as_span().start()]);
        self.at = token.as_span().end();
    }

    fn push(&mut self, rule: Rule, text: &'a str, before: Gap<'a>, is_spaced: bool) -> Node {
        self.tokens.push(Token { text, before, is_spaced, can_start_line: false });
        Node {
            shape: Shape::Token(rule),
            tokens: self.tokens.len() - 1..self.tokens.len(),
            parts: Vec::new(),
        }
    }

    /// Makes one node of some of the parts, if they are several.
    fn gather(&mut self, parts: &mut Vec<Node>, range: Range<usize>, shape: Shape) {
        if range.len() > 1 {
            let gathered = parts.drain(range.clone()).collect();
            parts.insert(range.start, self.joined(shape, gathered));
        }
    }

    fn joined(&mut self, shape: Shape, parts: Vec<Node>) -> Node {
        let (first, step) = match shape {
            Shape::Token(_) | Shape::Row => (parts.len(), 1),
            Shape::Sequence | Shape::Block => (1, 1),
            Shape::Choice => (1, 2),
            Shape::List | Shape::Group => (2, 2),
        };
        for part in parts.iter().skip(first).step_by(step) {
            self.tokens[part.tokens.start].can_start_line = true;
        }
        Node { shape, tokens: parts[0].tokens.start..parts[parts.len() - 1].tokens.end, parts }
    }
}

fn is_block(rule: Rule) -> bool {
    matches!(rule, Rule::alphabet | Rule::dictionary | Rule::grammar | Rule::print)
}
