//! Recognises the mistake that a person likely made.

use pest::Parser as _;
use pest::error::{Error, ErrorVariant, InputLocation};

use super::failure::{Failure, leading_name, syntax, trailing_name};
use super::{Parser, Rule, nesting};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::wording::{listed, nearest, quoted, suggestion};
use crate::source::Span;

/// The words that start a statement.
pub(crate) const STATEMENTS: [&str; 9] =
    ["alphabet", "pattern", "dictionary", "grammar", "feature", "print", "use", "model", "expect"];

/// The functions that a pattern can call.
pub(crate) const FUNCTIONS: [&str; 5] = ["runs", "josephus", "partition", "word", "lengths"];

/// For those who write `[…]` as in EBNF.
pub(crate) const OPTIONAL_PART: &str = "write `(…)?` for an optional part";

const ARROWS: [&str; 9] = ["::=", ":=", "-->", "->", "=>", "→", "–>", "=", ":"];

pub(crate) fn missing_semicolon(before: &Span) -> Diagnostic {
    syntax("missing `;`").at(&before.after(), "add `;` here")
}

pub(super) fn unreadable(piece: &Span) -> Diagnostic {
    syntax("this cannot be read").at(piece, "")
}

/// Says what is wrong with a piece that the rule `strict` failed to parse.
pub(super) fn describe(piece: &Span, strict: Rule, error: &Error<Rule>) -> Diagnostic {
    let ErrorVariant::ParsingError { positives, .. } = &error.variant else {
        return nesting::beyond_the_stack(piece);
    };
    let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
    let failure = Failure { piece, strict, at, expected: positives };
    let likely_mistakes = [
        Failure::unclosed_token,
        Failure::wrong_quotes,
        Failure::wrong_comment,
        Failure::misplaced,
        Failure::inside_block,
        Failure::wrong_values,
        Failure::misspelt_call,
        Failure::wrong_arrow,
        Failure::unbalanced_bracket,
        Failure::run_together,
    ];
    likely_mistakes.iter().find_map(|mistake| mistake(&failure)).unwrap_or_else(|| failure.unexpected())
}

impl Failure<'_> {
    fn unclosed_token(&self) -> Option<Diagnostic> {
        let text = self.piece.text();
        let line_end = self.at + self.rest().find('\n').unwrap_or(self.rest().len());
        let mut previous_end = 0;
        // A closed string is skipped whole, so a quote that follows on directly is an open one.
        let (at, opener) = nesting::code_bytes(&text[..line_end]).find(|&(at, byte)| {
            let follows_on = std::mem::replace(&mut previous_end, at + 1) == at;
            follows_on && matches!(byte, b'"' | b'[')
        })?;
        let place = self.piece.part(at..at + 1);
        if opener == b'[' {
            return Some(syntax("this `[` is never closed").at(&place, "add `]` on the same line"));
        }
        if let Some(curly) = text[..line_end].find(['“', '”']) {
            return Some(typographic_quotes(&self.piece.part(curly..curly + '“'.len_utf8())));
        }
        Some(
            syntax("a string on this line is never closed")
                .at(&place, "this quote has no partner")
                .note("a string ends with `\"` on the line where it starts"),
        )
    }

    fn wrong_quotes(&self) -> Option<Diagnostic> {
        let first = self.rest().chars().next()?;
        let line = self.rest().lines().next()?;
        let through = |closers: &[char]| {
            let closer = line.char_indices().skip(1).find(|(_, character)| closers.contains(character));
            self.ahead(closer.map_or(first.len_utf8(), |(at, closer)| at + closer.len_utf8()))
        };
        const CURLY: [char; 8] = ['“', '”', '„', '‘', '’', '‚', '«', '»'];
        match first {
            '\'' | '`' => Some(syntax("strings take double quotes").at(&through(&[first]), "write `\"…\"`")),
            _ if CURLY.contains(&first) => Some(typographic_quotes(&through(&CURLY))),
            _ => None,
        }
    }

    fn wrong_comment(&self) -> Option<Diagnostic> {
        let opener = ["//", "/*", "-- "].into_iter().find(|opener| self.rest().starts_with(opener))?;
        Some(syntax("comments start with `#`").at(&self.ahead(opener.trim_end().len()), ""))
    }

    /// Text that starts no statement.
    fn misplaced(&self) -> Option<Diagnostic> {
        if self.strict != Rule::strict_statement || self.at > 0 {
            return None;
        }
        let found = self.found();
        let name = leading_name(self.rest());
        let after = self.rest()[name.len()..].trim_start();
        let after = after
            .strip_prefix('[')
            .and_then(|rest| rest.split_once(']'))
            .map_or(after, |(_, rest)| rest.trim_start());
        let outside = |what: &str, blocks| {
            syntax(format!("{what} stands outside any block")).at(&found, format!("put it inside {blocks}"))
        };
        Some(match found.text() {
            ";" => syntax("this `;` ends nothing")
                .at(&found, "remove it")
                .note("statements end in `;`, but blocks do not"),
            "}" => syntax("this `}` closes nothing").at(&found, ""),
            "start" => outside("`start`", "`grammar { … }`"),
            "file" => outside("`file`", "`dictionary { … }`"),
            "sentence" | "prefix" | "suffix" if after.starts_with([';', '"']) => {
                outside(&quoted(name), "`print { … }`")
            }
            _ if !name.is_empty() && after.starts_with("->") => outside("this rule", "`grammar { … }`"),
            _ if !name.is_empty() && after.starts_with('=') => {
                outside("this definition", "`dictionary { … }` or `alphabet { … }`")
            }
            other => {
                let statements =
                    || format!("a statement starts with {}", listed(STATEMENTS.map(quoted), "or"));
                syntax(format!("expected a statement, found {}", quoted(other)))
                    .at(&found, "")
                    .note(suggestion(other, STATEMENTS).unwrap_or_else(statements))
            }
        })
    }

    /// A `feature` or a `model` among the items of a block.
    fn inside_block(&self) -> Option<Diagnostic> {
        let keyword = leading_name(self.piece.text());
        let is_statement = || Parser::parse(Rule::strict_statement, self.piece.text()).is_ok();
        (["feature", "model"].contains(&keyword) && is_statement()).then(|| {
            syntax(format!("`{keyword}` cannot stand inside a block"))
                .at(&self.piece.part(0..keyword.len()), "move this statement out of the braces")
        })
    }

    /// Something in a name's brackets that is no value.
    fn wrong_values(&self) -> Option<Diagnostic> {
        let parsed = self.parsed();
        if !self.wants(Rule::value) || !(self.wants(Rule::close_bracket) || parsed.text().ends_with('[')) {
            return None;
        }
        let found = self.found();
        let is_apart = parsed.text().rsplit_once('[')?.0.ends_with(char::is_whitespace);
        let hint = match found.text() {
            _ if is_apart && self.strict == Rule::strict_grammar_item => OPTIONAL_PART,
            "]" => "a name with no values takes no brackets",
            "=" | ":" => "write the value alone, as in `Noun[pl]`",
            "?" => "a feature's name stands for any one of its values, as in `Noun[Number]`",
            "|" => "write an alternative for each value, or leave the feature out to allow them all",
            _ => "brackets hold values and features, as in `Noun[pl, Case]`",
        };
        let message = format!("expected a value or a feature, found {}", quoted(found.text()));
        Some(syntax(message).at(&found, "").note(hint))
    }

    /// `runs (1, 2)` and `rusn(1, 2)` read as a name and a group, and fail inside the group.
    fn misspelt_call(&self) -> Option<Diagnostic> {
        let text = self.piece.text();
        let name_ahead = leading_name(self.rest());
        let bracket =
            if !name_ahead.is_empty() && self.rest()[name_ahead.len()..].trim_start().starts_with('(') {
                self.at + self.rest().find('(')?
            } else if self.rest().starts_with('(') {
                self.at
            } else {
                nesting::open_bracket(&text[..self.at])?
            };
        let before = text[..bracket].trim_end();
        let name = trailing_name(before);
        let place = self.piece.part(before.len() - name.len()..before.len());
        let calls = || FUNCTIONS.into_iter().chain(["file"]);
        if self.strict == Rule::strict_grammar_item {
            None
        } else if calls().any(|call| call == name) {
            (before.len() < bracket).then(|| {
                syntax(format!("the `(` must touch `{name}`")).at(&place, "remove the space after this")
            })
        } else {
            let meant = nearest(name, calls())?;
            Some(
                syntax(format!("there is no function {}", quoted(name)))
                    .at(&place, "")
                    .note(format!("did you mean `{meant}`?")),
            )
        }
    }

    fn wrong_arrow(&self) -> Option<Diagnostic> {
        let arrow = ARROWS.into_iter().find(|arrow| self.rest().starts_with(arrow))?;
        let place = self.ahead(arrow.len());
        if self.wants(Rule::arrow) {
            let error = syntax(format!("a rule takes `->`, not `{arrow}`")).at(&place, "");
            Some(
                error.notes_from(
                    (arrow == "=").then(|| "`=` gives a category its words, in `dictionary`".into()),
                ),
            )
        } else if self.wants(Rule::equals) {
            let error = syntax(format!("a definition takes `=`, not `{arrow}`")).at(&place, "");
            Some(error.notes_from((arrow == "->").then(|| "rules with `->` belong in `grammar`".into())))
        } else if arrow == "=" && nesting::open_bracket(self.parsed().text()).is_some() {
            Some(syntax("an argument takes `:`, not `=`").at(&place, "as in `size: 30`"))
        } else {
            None
        }
    }

    fn unbalanced_bracket(&self) -> Option<Diagnostic> {
        match (nesting::open_bracket(self.parsed().text()), self.found().text()) {
            (None, ")") if self.wants(Rule::semicolon) => {
                Some(syntax("this `)` closes nothing").at(&self.found(), ""))
            }
            (Some(at), ";" | "") if self.wants(Rule::close_paren) => Some(
                syntax("this `(` is never closed")
                    .at(&self.piece.part(at..at + 1), "opened here")
                    .at(&self.parsed().after(), "add `)`"),
            ),
            _ => None,
        }
    }

    /// Two items on one line with no `;` between them.
    fn run_together(&self) -> Option<Diagnostic> {
        if !self.wants(Rule::semicolon) {
            return None;
        }
        let parsed = self.parsed();
        if self.rest().starts_with("->") {
            let bracket = parsed.text().rfind('[').filter(|_| parsed.text().ends_with(']'));
            let through_head = parsed.text()[..bracket.unwrap_or(parsed.text().len())].trim_end();
            let head = trailing_name(through_head);
            let before = through_head[..through_head.len() - head.len()].trim_end();
            return (!head.is_empty() && !before.ends_with("->"))
                .then(|| missing_semicolon(&parsed.part(0..before.len())));
        }
        let name = leading_name(self.rest());
        let starts_item = self.rest()[name.len()..].trim_start().starts_with(['=', '['])
            || STATEMENTS.contains(&name)
            || ["silent", "case", "start", "sentence", "prefix", "suffix"].contains(&name);
        (!name.is_empty() && starts_item).then(|| missing_semicolon(&parsed))
    }
}

fn typographic_quotes(place: &Span) -> Diagnostic {
    syntax("these are typographic quotes, and a string needs straight ones")
        .at(place, "write `\"…\"`")
        .note("word processors turn straight quotes into curly ones as you type")
}
