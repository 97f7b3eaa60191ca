//! Names with values that are written outside a spec: in a word file, or after `--start`.

use crate::source::{Span, Spanned};
use crate::syntax::ast::Term;

/// The name, and the text between the brackets.
fn split(text: &str) -> Option<(&str, &str)> {
    let (name, values) = text.strip_suffix(']')?.split_once('[')?;
    (!name.is_empty()).then_some((name.trim_end(), values))
}

/// `Noun` for `Noun[pl]`.
pub(in crate::spec) fn bare_name(text: &str) -> &str {
    split(text).map_or(text, |(name, _)| name)
}

/// The name need not be an identifier. `place` may spell the text otherwise, as a quoted cell does.
pub(crate) fn parse_term(text: &str, place: &Span) -> Term {
    let (name, values) = split(text).unwrap_or((text, ""));
    let mut searched = 0;
    let mut locate = |part: &str| {
        let found = place.text()[searched..].find(part).map(|at| searched + at..searched + at + part.len());
        searched = found.as_ref().map_or(searched, |found| found.end);
        Spanned::new(part.to_owned(), found.map_or_else(|| place.clone(), |found| place.part(found)))
    };
    let name = locate(name);
    let values = values.split(|between: char| between == ',' || between.is_whitespace());
    Term { name, values: values.filter(|value| !value.is_empty()).map(locate).collect(), span: place.clone() }
}
