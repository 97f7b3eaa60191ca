//! Turns what an error advises in words into edits.

use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Diagnostic, Label};
use crate::lsp::places::Edit;
use crate::lsp::reading::{Occurrence, View, occurrences};
use crate::source::Span;

const WRONG_QUOTES: [char; 10] = ['\'', '`', '“', '”', '„', '‘', '’', '‚', '«', '»'];

/// What comes just before the text, in backticks, that should replace the place of the error.
const REPLACEMENTS: [&str; 9] = [
    "did you mean ",
    "put it in quotes: ",
    "text goes in double quotes: ",
    "`use vowel_consonant;`, or write ",
    "a rule takes ",
    "a definition takes ",
    "an argument takes ",
    "comments start with ",
    "words are separated by ",
];

pub(super) struct Fix {
    pub title: String,
    /// All in the open document.
    pub edits: Vec<Edit>,
}

pub(super) fn fix_for(error: &Diagnostic, view: &View) -> Option<Fix> {
    let place = &error.labels().first()?.span;
    let fix = error.labels().iter().find_map(at_label).or_else(|| {
        let mut advice = [error.message()].into_iter().chain(error.notes().iter().map(String::as_str));
        advice.find_map(|advice| advised(advice, place, view))
    })?;
    fix.edits.iter().all(|edit| edit.span.source.name() == view.source.name()).then_some(fix)
}

fn single(title: String, place: &Span, new: &str) -> Option<Fix> {
    Some(Fix { title, edits: vec![Edit::new(new.into(), place.clone())] })
}

fn removal(place: &Span) -> Option<Fix> {
    single(format!("Remove {}", quoted(place.text())), place, "")
}

/// The text in the backticks that come straight after `lead`.
fn code_after<'a>(advice: &'a str, lead: &str) -> Option<&'a str> {
    Some(advice.split_once(lead)?.1.strip_prefix('`')?.split_once('`')?.0)
}

fn at_label(label: &Label) -> Option<Fix> {
    let place = &label.span;
    let rest = &place.source.text()[place.range.end..];
    match label.message() {
        "remove it" => removal(place),
        "write `\"…\"`" => Some(Fix { title: "Use straight double quotes".into(), edits: requoted(place) }),
        "remove the space after this" => {
            let space = place.range.end..place.range.end + rest.len() - rest.trim_start().len();
            single("Remove the space".into(), &place.source.span(space), "")
        }
        advice => {
            let missing = code_after(advice, "add ").filter(|_| place.range.is_empty())?;
            single(
                format!("Add `{missing}`"),
                place,
                &if missing == "}" { brace_after(place) } else { missing.into() },
            )
        }
    }
}

/// A block of several lines ends on a line of its own.
fn brace_after(place: &Span) -> String {
    let before = &place.source.text()[..place.range.start];
    let opens_here = before.rsplit('\n').next().is_some_and(|line| line.contains(" {"));
    if opens_here { " }".into() } else { "\n}".into() }
}

fn advised(advice: &str, place: &Span, view: &View) -> Option<Fix> {
    if advice.ends_with("closes nothing") {
        return removal(place);
    }
    let new = match REPLACEMENTS.iter().find_map(|lead| code_after(advice, lead)) {
        // What follows a word with no `|` between them is a word too.
        Some("|") if place.text() != "," => return single("Add `|`".into(), &place.part(0..0), "| "),
        Some("|") => return single("Change `,` to `|`".into(), place, " |"),
        // Only the name of a file is suggested, not its folder.
        Some(name) if place.text().starts_with('"') => {
            let start = place.text().rfind(['/', '\\']).unwrap_or(0) + 1;
            return single(
                format!("Change to {}", quoted(name)),
                &place.part(start..place.text().len() - 1),
                name,
            );
        }
        Some(new) => new,
        None => code_after(advice, "write ").filter(|_| advice.ends_with("the empty sequence"))?,
    };
    // An error shows only the first few uses of a name.
    let all = occurrences(view.file());
    let symbol = all.iter().find(|found| found.span.range == place.range);
    let is_use = |found: &&Occurrence| symbol.is_some_and(|symbol| found.names_same(symbol));
    let uses: Vec<Span> = all.iter().filter(is_use).map(|found| found.span.clone()).collect();
    let places = if uses.is_empty() { vec![place.clone()] } else { uses };
    let title = format!("Change {} to {}", quoted(place.text()), quoted(new));
    Some(Fix { title, edits: places.into_iter().map(|place| Edit::new(new.into(), place)).collect() })
}

/// Every wrong quote from this one to the end of the statement, since each would be an error in turn.
fn requoted(first: &Span) -> Vec<Edit> {
    let text = first.source.text();
    let line = first.source.line_range(first.line() - 1);
    let (mut edits, mut opener, mut in_comment) = (Vec::new(), None, false);
    for (at, character) in
        text[line.start..].char_indices().map(|(at, character)| (line.start + at, character))
    {
        let is_apostrophe = || {
            let next = text[at + character.len_utf8()..].chars().next();
            matches!(character, '\'' | '’') && next.is_some_and(char::is_alphanumeric)
        };
        match (character, opener) {
            ('\n', _) => (opener, in_comment) = (None, false),
            _ if in_comment => {}
            ('#', None) => in_comment = true,
            (';', None) if at > first.range.start => break,
            ('"', _) => opener = opener.xor(Some('"')),
            (_, Some('"')) if at != first.range.start => {}
            (_, Some(_)) if is_apostrophe() => {}
            _ if WRONG_QUOTES.contains(&character) => {
                opener = opener.xor(Some(character));
                edits.push(Edit::new("\"".into(), first.source.span(at..at + character.len_utf8())));
            }
            _ => {}
        }
    }
    edits
}
