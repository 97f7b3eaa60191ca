//! Writes the inside of a statement, and breaks it where it is too long or has comments.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::WIDTH;
use super::gap::Gap;
use super::page::Page;
use super::tree::{Node, Shape, Token};
use crate::syntax::Rule;

/// No line is indented further, however deep its brackets or long its rule's name.
const DEEPEST: usize = 60;

/// Up to this column, there is room for a part of several lines to start.
const ROOMY: usize = 40;

pub(super) struct Printer<'a> {
    pub tokens: &'a [Token<'a>],
    pub page: Page<'a>,
    /// Before each token: the width of all others as one line, and how many follow a comment.
    totals: Vec<(usize, usize)>,
    /// The token whose place is made: its comments and its space or indent are written.
    placed: Option<usize>,
}

impl<'a> Printer<'a> {
    pub fn new(tokens: &'a [Token<'a>]) -> Self {
        let mut totals = vec![(0, 0)];
        for (index, token) in tokens.iter().enumerate() {
            let (width, comments) = totals[index];
            let own = usize::from(token.is_spaced) + token.text.width();
            totals.push((width + own, comments + usize::from(token.before.has_comments())));
        }
        Self { tokens, page: Page::default(), totals, placed: None }
    }

    /// The width of some tokens on one line.
    pub fn width(&self, tokens: Range<usize>) -> usize {
        self.totals[tokens.end].0
            - self.totals[tokens.start].0
            - usize::from(self.tokens[tokens.start].is_spaced)
    }

    /// Whether a comment stands between two of the tokens.
    pub fn has_comments(&self, tokens: Range<usize>) -> bool {
        self.totals[tokens.end].1 > self.totals[tokens.start + 1].1
    }

    /// Whether the tokens fit from a column on, with those that must follow on their line.
    fn fits(&self, tokens: Range<usize>, column: usize) -> bool {
        let is_tied = |token: &&Token| !token.can_start_line && !token.before.has_comments();
        let tied = self.tokens[tokens.end..].iter().take_while(is_tied).count();
        column + self.width(tokens.start..tokens.end + tied) <= WIDTH && !self.has_comments(tokens)
    }

    /// Writes the comments that have lines of their own.
    pub fn comments(&mut self, gap: &Gap<'a>, indent: usize, may_start_blank: bool) {
        for (index, comment) in gap.comments.iter().enumerate() {
            if comment.follows_blank && (index > 0 || may_start_blank) {
                self.page.blank_line();
            }
            self.page.pad_to(indent);
            self.page.write(comment.text);
            self.page.end_line(None);
        }
    }

    pub fn start_line(&mut self, token: usize, indent: usize) {
        self.page.pad_to(indent);
        self.placed = Some(token);
    }

    fn break_before(&mut self, token: usize, indent: usize) {
        let (gap, indent) = (&self.tokens[token].before, indent.min(DEEPEST));
        self.page.end_line(gap.trailing);
        self.comments(gap, indent, true);
        self.start_line(token, indent);
    }

    /// Writes a node. If a comment stands before it, it starts a line at `indent`.
    pub fn node(&mut self, node: &Node, indent: usize) {
        let first = &self.tokens[node.tokens.start];
        if self.placed != Some(node.tokens.start) {
            if first.before.has_comments() {
                self.break_before(node.tokens.start, indent);
            } else if first.is_spaced {
                self.page.write(" ");
            }
            self.placed = Some(node.tokens.start);
        }
        let column = self.page.column();
        match node.shape {
            Shape::Token(_) => self.page.write(first.text),
            _ if self.fits(node.tokens.clone(), column) => self.flat(node.tokens.clone()),
            Shape::Row | Shape::Block => self.row(&node.parts, column),
            Shape::Sequence => self.sequence(&node.parts, column),
            Shape::Choice => self.choice(&node.parts, column.saturating_sub(2)),
            Shape::List => self.list(&node.parts, column),
            Shape::Group => self.group(&node.parts, column),
        }
    }

    fn flat(&mut self, tokens: Range<usize>) {
        for (index, token) in self.tokens[tokens].iter().enumerate() {
            if index > 0 && token.is_spaced {
                self.page.write(" ");
            }
            self.page.write(token.text);
        }
    }

    fn row(&mut self, parts: &[Node], column: usize) {
        for part in parts {
            self.node(part, if part.is(Rule::close_paren) { column } else { column + 2 });
        }
    }

    fn sequence(&mut self, parts: &[Node], column: usize) {
        self.node(&parts[0], column);
        for part in &parts[1..] {
            let here = self.page.column() + 1;
            // What has to be broken anyway starts where it is, if there is room.
            let stays = self.fits(part.tokens.clone(), here)
                || here <= ROOMY && !part.is_plain() && !self.fits(part.tokens.clone(), column);
            if !stays {
                self.break_before(part.tokens.start, column);
            }
            self.node(part, column);
        }
    }

    /// Each operand has a line, which starts with its operator. Lists of words fill their lines.
    fn choice(&mut self, parts: &[Node], column: usize) {
        let tokens = self.tokens;
        let are_all_plain = parts.iter().all(Node::is_plain);
        let is_word =
            |part: &Node| are_all_plain || part.is_plain() && tokens[part.tokens.start].text.starts_with('"');
        self.operand(&parts[0], column + 2);
        for window in parts.windows(3).step_by(2) {
            let [previous, operator, operand] = window else { continue };
            let both = operator.tokens.start..operand.tokens.end;
            if !(is_word(previous) && is_word(operand) && self.fits(both, self.page.column() + 1)) {
                self.break_before(operator.tokens.start, column);
            }
            self.node(operator, column);
            self.operand(operand, column + 2);
        }
    }

    /// An `&` binds tighter than the `|` around it, so it is indented further.
    fn operand(&mut self, operand: &Node, column: usize) {
        if operand.shape == Shape::Choice && !self.fits(operand.tokens.clone(), column) {
            self.choice(&operand.parts, column);
        } else {
            self.node(operand, column);
        }
    }

    /// Plain arguments fill their lines, and each other has its own.
    fn list(&mut self, parts: &[Node], column: usize) {
        self.node(&parts[0], column);
        for window in parts.windows(3).step_by(2) {
            let [previous, comma, item] = window else { continue };
            self.node(comma, column);
            if !(previous.is_plain()
                && item.is_plain()
                && self.fits(item.tokens.clone(), self.page.column() + 1))
            {
                self.break_before(item.tokens.start, column);
            }
            self.node(item, column);
        }
    }

    /// The brackets stand in one column, with the bars between them.
    fn group(&mut self, parts: &[Node], column: usize) {
        let [open, inside, close] = parts else { return };
        self.node(open, column);
        if !self.tokens[inside.tokens.start].before.has_comments() {
            self.page.write(" ");
        }
        self.node(inside, column + 2);
        self.break_before(close.tokens.start, column);
        self.node(close, column);
    }
}
