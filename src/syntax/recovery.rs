//! Deals with a piece of text that did not parse, so that it causes one error and no more.

use pest::Parser as _;

use super::ast::{Damage, File};
use super::builder::Builder;
use super::failure::{leading_name, trailing_name};
use super::{Pair, Parser, Rule, literal, mistake, nesting};
use crate::diagnostic::wording::nearest;

impl Damage {
    pub fn hide_everything(&mut self) {
        self.hides_classes = true;
        self.hides_categories = true;
        self.hides_features = true;
    }

    /// Notes what the broken text might have defined.
    fn add(&mut self, text: &str, strict: Rule) {
        let first = leading_name(text);
        let resembles = |keyword| first.eq_ignore_ascii_case(keyword) || nearest(first, [keyword]).is_some();
        if strict == Rule::strict_statement && (resembles("use") || first == "import" || first == "include") {
            self.hide_everything();
        }
        self.hides_classes |= strict == Rule::strict_alphabet_item || resembles("alphabet");
        self.hides_categories |= resembles("file") || resembles("dictionary") && text.contains("file");
        self.hides_features |= resembles("feature");
        let heads = text.match_indices(['=', '-', ':', '→', '[']).map(|(at, _)| trailing_name(&text[..at]));
        self.names.extend(heads.chain([first]).map(|name| literal::composed(name).into_owned()));
    }
}

impl Builder<'_> {
    pub fn recover(&mut self, broken: &Pair, strict: Rule, file: &mut File) {
        let whole = self.span(broken);
        let piece = whole.part(0..code_length(whole.text()).unwrap_or(whole.text().len()));
        let completed = format!("{};", piece.text());
        if let Ok(pairs) = Parser::parse(strict, &completed) {
            self.diagnostics.push(mistake::missing_semicolon(&piece));
            let mut builder = self.for_piece(&piece);
            pairs.for_each(|pair| builder.statement(pair, file));
            return;
        }
        file.damage.add(piece.text(), strict);
        self.diagnostics.push(match Parser::parse(strict, piece.text()) {
            Err(error) => mistake::describe(&piece, strict, &error),
            Ok(_) => mistake::unreadable(&piece),
        });
    }
}

/// The length of the text without the spaces and comments at its end.
pub(super) fn code_length(text: &str) -> Option<usize> {
    nesting::code_bytes(text)
        .filter_map(|(at, _)| Some((at, text.get(at..)?.chars().next()?)))
        .filter(|(_, character)| !character.is_whitespace())
        .last()
        .map(|(at, character)| at + character.len_utf8())
}
