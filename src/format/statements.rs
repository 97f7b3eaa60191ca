//! Statements and blocks: one to a line, with blank lines and aligned `=` and `->`.

use super::tree::{Node, Shape};
use super::wrapping::Printer;
use crate::syntax::Rule;

const INDENT: usize = 2;

/// A longer name does not push its neighbours out to the right.
const WIDEST_ALIGNED: usize = 36;

impl Printer<'_> {
    pub fn file(&mut self, root: &Node) {
        self.statements(&root.parts, 0, 0);
    }

    /// The last part is what ends the statements, and stands at `outer`.
    fn statements(&mut self, parts: &[Node], indent: usize, outer: usize) {
        let Some((end, statements)) = parts.split_last() else { return };
        let tokens = self.tokens;
        let mut previous: Option<&Node> = None;
        for run in statements.chunk_by(|_, next| !tokens[next.tokens.start].before.has_blank()) {
            for run in run.chunk_by(|one, next| one.shape != Shape::Block && next.shape != Shape::Block) {
                let widest = run.iter().filter_map(|statement| self.head_width(statement)).max();
                for statement in run {
                    self.between(previous, statement, indent);
                    self.start_line(statement.tokens.start, indent);
                    self.statement(statement, indent, widest.unwrap_or(0));
                    previous = Some(statement);
                }
            }
        }
        self.between(previous, end, indent);
        self.start_line(end.tokens.start, outer);
        self.node(end, outer);
    }

    /// Ends the line, and writes the comments and blank lines before `next`.
    fn between(&mut self, previous: Option<&Node>, next: &Node, indent: usize) {
        let gap = &self.tokens[next.tokens.start].before;
        self.page.end_line(gap.trailing);
        if previous
            .is_some_and(|it| it.shape == Shape::Block || next.shape == Shape::Block && !gap.has_blank())
        {
            self.page.blank_line();
        }
        self.comments(gap, indent, previous.is_some());
        if gap.ends_blank && !next.is(Rule::close_brace) && (previous.is_some() || !gap.comments.is_empty()) {
            self.page.blank_line();
        }
    }

    fn statement(&mut self, statement: &Node, indent: usize, head_width: usize) {
        if statement.shape == Shape::Block {
            return self.block(&statement.parts, indent);
        }
        let is_aligned = self.head_width(statement).is_some();
        let mut hang = indent + INDENT;
        for part in &statement.parts {
            if is_aligned && is_sign(part) {
                self.page.pad_to(indent + head_width);
                hang = indent + head_width + self.width(part.tokens.clone()) + 2;
            }
            // After a comment, the `;` stands under the bars.
            let is_under_bars = part.is(Rule::semicolon) && hang > indent + INDENT;
            self.node(part, if is_under_bars { hang - 2 } else { hang });
        }
    }

    fn block(&mut self, parts: &[Node], indent: usize) {
        let (header, body) = parts.split_at(2);
        header.iter().for_each(|part| self.node(part, indent));
        match body {
            [end] if !self.tokens[end.tokens.start].before.has_comments() => self.page.write("}"),
            _ => self.statements(body, indent + INDENT, indent),
        }
    }

    /// The width of what stands before the `=` or `->`, if that sign is to be aligned.
    fn head_width(&self, statement: &Node) -> Option<usize> {
        let (start, sign) = (statement.tokens.start, statement.parts.iter().find(|part| is_sign(part))?);
        let width = self.width(start..sign.tokens.start);
        (width <= WIDEST_ALIGNED && !self.has_comments(start..sign.tokens.end)).then_some(width)
    }
}

fn is_sign(part: &Node) -> bool {
    part.is(Rule::equals) || part.is(Rule::arrow)
}
