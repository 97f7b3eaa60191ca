//! A diagnostic in each of the text formats.

use std::fmt;
use std::sync::Arc;

use codespan_reporting::diagnostic::{self as codespan, LabelStyle};
use codespan_reporting::term::termcolor::Buffer;
use codespan_reporting::term::{self, Config};

use super::direction::pinned;
use super::excerpt::{Excerpt, Excerpts};
use super::sentence::runs_right_to_left;
use super::terminal::{Palette, harmless};
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Diagnostic, Label, Severity};
use crate::source::Source;

/// With the source lines and their labels.
pub(crate) fn drawn(diagnostic: &Diagnostic, palette: Palette) -> String {
    let mut sources: Vec<&Arc<Source>> = Vec::new();
    let mut file_of = Vec::new();
    for source in diagnostic.labels().iter().map(|label| &label.span.source) {
        file_of.push(sources.iter().position(|known| Arc::ptr_eq(known, source)).unwrap_or_else(|| {
            sources.push(source);
            sources.len() - 1
        }));
    }
    let labels = || diagnostic.labels().iter().zip(file_of.iter().copied());
    let spans_in = |wanted| {
        labels().filter(|&(_, file)| file == wanted).map(|(label, _)| &label.span).collect::<Vec<_>>()
    };
    let excerpts = Excerpts(
        sources
            .iter()
            .enumerate()
            .map(|(file, source)| Excerpt::new(source, &spans_in(file), palette.has_colour))
            .collect(),
    );
    // Like colour, direction marks are for terminals, and stay out of files and pipes.
    let shown =
        |line: &str| if palette.has_colour { pinned(&harmless(line)) } else { harmless(line).into_owned() };
    let labels = labels().enumerate().map(|(index, (label, file))| {
        let style = if index == 0 { LabelStyle::Primary } else { LabelStyle::Secondary };
        codespan::Label::new(style, file, excerpts.0[file].range_of(&label.span))
            .with_message(shown(&naming_its_text(label)))
    });
    let severity = match diagnostic.severity() {
        Severity::Error => codespan::Severity::Error,
        Severity::Warning => codespan::Severity::Warning,
        Severity::Note => codespan::Severity::Note,
    };
    let report = codespan::Diagnostic::new(severity)
        .with_code(diagnostic.code())
        .with_message(shown(diagnostic.message()))
        .with_labels(labels.collect())
        .with_notes(
            diagnostic
                .notes()
                .iter()
                .map(|note| note.lines().map(shown).collect::<Vec<_>>().join("\n"))
                .collect(),
        );
    let mut buffer = if palette.has_colour { Buffer::ansi() } else { Buffer::no_color() };
    match term::emit_to_write_style(&mut buffer, &Config::default(), &excerpts, &report) {
        Ok(()) => String::from_utf8_lossy(buffer.as_slice()).into_owned(),
        Err(_) => short(diagnostic, ""),
    }
}

/// Some terminals swap right-to-left words whatever they are told. So where a line has several, a
/// label says which it means.
fn naming_its_text(label: &Label) -> String {
    let (span, message) = (&label.span, label.message());
    let count = |text: &str| text.chars().filter(|&character| runs_right_to_left(character)).count();
    let (own, line) = (count(span.text()), span.source.line_range(span.line() - 1));
    if own == 0 || span.range.end > line.end || own == count(&span.source.text()[line]) {
        return message.to_owned();
    }
    format!("{message}{}at {}", if message.is_empty() { "" } else { ", " }, quoted(span.text()))
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&drawn(self, Palette::PLAIN))
    }
}

/// One line that starts `file:line:column:`. `subject` stands in if there is no label.
pub(crate) fn short(diagnostic: &Diagnostic, subject: &str) -> String {
    let place = match diagnostic.labels().first() {
        Some(label) => format!("{}:{}:{}", label.file(), label.line(), label.column()),
        None => subject.to_owned(),
    };
    let hint = diagnostic
        .notes()
        .iter()
        .find(|note| note.starts_with("did you mean") || note.ends_with("raises the limit"))
        .map(|note| format!("; {note}"));
    let line = format!(
        "{place}: {}[{}]: {}{}",
        diagnostic.severity(),
        diagnostic.code(),
        diagnostic.message(),
        hint.unwrap_or_default()
    );
    format!("{}\n", harmless(&line))
}

/// A workflow command, which GitHub Actions shows as an annotation.
pub(crate) fn annotation(diagnostic: &Diagnostic) -> String {
    let escaped = |text: &str| {
        text.split('\n').map(|line| harmless(line).replace('%', "%25")).collect::<Vec<_>>().join("%0A")
    };
    let property = |text: &str| escaped(text).replace(':', "%3A").replace(',', "%2C");
    let level = match diagnostic.severity() {
        Severity::Note => "notice".to_owned(),
        severity => severity.to_string(),
    };
    let place = |label: &Label| {
        format!("file={},line={},col={},", property(label.file()), label.line(), label.column())
    };
    let place = diagnostic.labels().first().map(place).unwrap_or_default();
    let labels = diagnostic.labels().iter().filter(|label| !label.message().is_empty());
    let labels = labels.map(|label| format!("{}:{}: {}", label.line(), label.column(), label.message()));
    let lines: Vec<String> = [diagnostic.message().to_owned()]
        .into_iter()
        .chain(labels)
        .chain(diagnostic.notes().iter().cloned())
        .collect();
    format!("::{level} {place}title={}::{}\n", diagnostic.code(), escaped(&lines.join("\n")))
}

/// The text with an escape wherever GitHub Actions would see the start of a workflow command.
pub(crate) fn without_commands(text: &str) -> String {
    let inert = |line: &str| match line.trim_start().starts_with("::") {
        true => line.replacen(':', "\\u{3a}", 1),
        false => line.to_owned(),
    };
    // The older form of a command counts anywhere in a line.
    text.split_inclusive('\n').map(inert).collect::<String>().replace("##[", "##\\u{5b}")
}
