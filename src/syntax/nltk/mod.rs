//! Reads a `.cfg` or `.pcfg` grammar of NLTK into the tree of a spec.
//!
//! Each line is `%start NAME`, or a rule such as `NP -> Det N [0.7] | 'it' [0.3]`.

mod tokens;

use std::sync::Arc;

use super::ast::{Alternative, File, ItemKind, Name, Production, Term, Text, Word};
use super::failure::syntax;
use super::literal::{NO_BREAK_SPACES, composed, too_heavy};
use super::nesting::too_large;
use crate::diagnostic::wording::{counted, quoted};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits::last_place;
use crate::limits::{Limits, WEIGHT};
use crate::source::{Source, Span, Spanned};
use tokens::{Kind, Token};

/// A file with more bad lines than this is in some other format.
const REPORTED_LINES: usize = 10;

/// Roughly the memory that a token takes, with its part of the tree.
const TOKEN_BYTES: usize = 256;

pub(crate) fn parse_nltk(source: &Arc<Source>, limits: &Limits, diagnostics: &mut Vec<Diagnostic>) -> File {
    let (mut file, mut errors) = (File { is_nltk: true, ..File::default() }, Vec::new());
    let lines = tokens::lines(&source.whole(), limits.memory_bytes() / TOKEN_BYTES).unwrap_or_else(|place| {
        errors.push(too_large(&place, limits));
        Vec::new()
    });
    for line in lines {
        let read = match &line[..] {
            [] => Ok(()),
            [Token { kind: Kind::Percent, span }, rest @ ..] => {
                start(span, rest).map(|start| file.starts = vec![start])
            }
            [head, rest @ ..] => production(head, rest).map(|production| file.productions.push(production)),
        };
        errors.extend(read.err());
    }
    if errors.is_empty() && file.productions.is_empty() {
        errors.push(syntax("this grammar has no rules").at(&source.span(0..0), "").note(A_RULE));
    }
    file.damage.hides_categories = !errors.is_empty();
    if errors.len() > REPORTED_LINES {
        let more =
            format!("and {} with errors in this file", counted(errors.len() - REPORTED_LINES, "more line"));
        errors.truncate(REPORTED_LINES);
        let last = errors.pop().map(|last| last.note(more));
        errors.extend(last);
    }
    diagnostics.append(&mut errors);
    rank_improbable_last(&mut file.productions);
    file
}

const A_RULE: &str = "a rule of an NLTK grammar is one line, such as `NP -> Det N | 'it'`";

fn term(token: &Token) -> Term {
    Term::bare(Name::new(composed(token.span.text()).into_owned(), token.span.clone()))
}

fn start(percent: &Span, rest: &[Token]) -> Result<Term, Diagnostic> {
    match rest {
        [keyword, name] if keyword.span.text() == "start" && name.kind == Kind::Name => Ok(term(name)),
        [keyword, .., last] if keyword.span.text() == "start" => {
            Err(syntax("`%start` takes one name").at(&rest[1].span.to(&last.span), ""))
        }
        [keyword] if keyword.span.text() == "start" => {
            Err(syntax("`%start` needs a name").at(&keyword.span.after(), ""))
        }
        _ => {
            let place = rest.first().map_or(percent.clone(), |keyword| percent.to(&keyword.span));
            Err(syntax(format!("there is no directive {}", quoted(place.text())))
                .at(&place, "")
                .note("the only one is `%start`, and comments start with `#`"))
        }
    }
}

fn production(head: &Token, rest: &[Token]) -> Result<Production, Diagnostic> {
    if head.kind != Kind::Name {
        let message = format!("expected the name of a rule, found {}", quoted(head.span.text()));
        return Err(syntax(message).at(&head.span, "").note(A_RULE));
    }
    let mut before = match rest.first() {
        Some(arrow) if arrow.kind == Kind::Arrow => &arrow.span,
        Some(other) if other.kind == Kind::Bracketed => return Err(not_a_probability(&other.span)),
        other => {
            let place = other.map_or(head.span.after(), |other| other.span.clone());
            return Err(syntax(format!("expected `->` after {}", quoted(head.span.text())))
                .at(&place, "")
                .note(A_RULE)
                .note("to go on in the next line, end a line with `\\`"));
        }
    };
    let mut alternatives = Vec::new();
    for part in rest[1..].split_inclusive(|token| token.kind == Kind::Bar) {
        let (bar, tokens) = part.split_last().filter(|(last, _)| last.kind == Kind::Bar).unzip();
        alternatives.push(alternative(tokens.unwrap_or(part), before)?);
        before = bar.map_or(before, |bar| &bar.span);
    }
    if rest.last().is_some_and(|last| matches!(last.kind, Kind::Arrow | Kind::Bar)) {
        alternatives.push(alternative(&[], before)?);
    }
    Ok(Production { head: term(head), alternatives })
}

/// An empty one is placed at the arrow or the bar `before` it.
fn alternative(tokens: &[Token], before: &Span) -> Result<Alternative, Diagnostic> {
    let span =
        tokens.first().zip(tokens.last()).map_or(before.clone(), |(first, last)| first.span.to(&last.span));
    let mut alternative = Alternative { items: Vec::new(), weight: None, span };
    for token in tokens {
        let kind = match token.kind {
            Kind::Name => Some(ItemKind::Name(term(token))),
            Kind::Word => word(&token.span).map(ItemKind::Word),
            Kind::Bracketed if alternative.weight.is_none() => {
                alternative.weight = Some(probability(&token.span)?);
                None
            }
            _ => return Err(unexpected(token)),
        };
        alternative.items.extend(kind.map(|kind| Spanned::new(kind, token.span.clone())));
    }
    Ok(alternative)
}

fn inside(token: &Span) -> &str {
    &token.text()[1..token.text().len() - 1]
}

/// `''` is often written for the empty sequence.
fn word(token: &Span) -> Option<Word> {
    let value = inside(token).replace(NO_BREAK_SPACES, " ");
    (!value.trim().is_empty()).then(|| Word { text: Text { value, span: token.clone() }, spelling: None })
}

fn probability(token: &Span) -> Result<f64, Diagnostic> {
    let text = inside(token).trim();
    match text.parse::<f64>() {
        _ if text.starts_with(char::is_alphabetic) || text.contains('=') => Err(not_a_probability(token)),
        Ok(weight) if weight > WEIGHT => Err(too_heavy().at(token, "")),
        Ok(weight) if weight >= 0.0 => Ok(weight),
        _ => Err(Diagnostic::new(Code::BadWeight, format!("{} is not a probability", quoted(token.text())))
            .at(token, "")
            .note("write a number from 0 to 1, as in `[0.25]`")),
    }
}

fn not_a_probability(token: &Span) -> Diagnostic {
    syntax("square brackets hold a probability, at the end of an alternative")
        .at(token, "")
        .note("NLTK's feature grammars cannot be imported; a spec has its own `feature`")
}

fn unexpected(token: &Token) -> Diagnostic {
    let text = token.span.text();
    let (message, hint) = match (token.kind, text) {
        (Kind::Unclosed, "[") => ("this `[` is never closed".to_owned(), None),
        (Kind::Unclosed, _) => (
            "a word on this line is never closed".to_owned(),
            Some("there are no escapes: a word with `'` in it goes in double quotes"),
        ),
        (Kind::Bracketed, _) => ("an alternative has one probability".to_owned(), Some("is a `|` missing?")),
        (Kind::Arrow, _) => ("a rule has one `->`".to_owned(), Some("each rule goes on a line of its own")),
        _ => (
            format!("expected a name, a quoted word or `|`, found {}", quoted(text)),
            Some(match text {
                ";" => "a rule of an NLTK grammar ends with its line, and takes no `;`",
                "\\" => "a `\\` joins two lines only at the end of the first",
                "(" | ")" | "?" | "*" | "+" => {
                    "an NLTK grammar has no groups or repetition; the rules of a spec do"
                }
                "“" | "‘" | "’" | "”" => {
                    "this is a typographic quote, and a word needs straight ones"
                }
                _ => "if this is a word, put it in quotes",
            }),
        ),
    };
    syntax(message).at(&token.span, "").notes_from(hint.map(str::to_owned))
}

/// In a grammar with probabilities, NLTK takes a missing one for 0.
fn rank_improbable_last(productions: &mut [Production]) {
    let weights =
        productions.iter().flat_map(|production| &production.alternatives).filter_map(|one| one.weight);
    let Some(least) = weights.map(|weight| if weight > 0.0 { weight } else { 1.0 }).reduce(f64::min) else {
        return;
    };
    for alternative in productions.iter_mut().flat_map(|production| &mut production.alternatives) {
        let weight = alternative.weight.filter(|&weight| weight > 0.0);
        alternative.weight = weight.or(Some(last_place(least)));
    }
}
