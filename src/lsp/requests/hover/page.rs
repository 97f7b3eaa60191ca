//! The paragraphs of a hover, as Markdown or as plain text.

use lsp_types::{MarkupContent, MarkupKind};

use crate::diagnostic::wording;
use crate::report::harmless;

/// The most lines of a block, and the most characters of a line.
const MOST_LINES: usize = 40;
const LONGEST: usize = 400;

enum Part {
    /// Our own words, which may have Markdown in them.
    Prose(String),
    /// The user's words, which must not be taken for Markdown.
    Plain(String),
    Block {
        language: &'static str,
        text: String,
    },
}

#[derive(Default)]
pub(super) struct Page(Vec<Part>);

impl Page {
    pub fn prose(self, text: impl Into<String>) -> Self {
        self.with(Part::Prose(text.into()))
    }

    pub fn plain(self, text: &str) -> Self {
        self.with(Part::Plain(clipped(text)))
    }

    pub fn spec(self, text: &str) -> Self {
        self.with(Part::Block { language: "rcs", text: clipped(text) })
    }

    /// Text whose columns line up.
    pub fn table(self, text: &str) -> Self {
        self.with(Part::Block { language: "text", text: clipped(text) })
    }

    fn with(mut self, part: Part) -> Self {
        self.0.push(part);
        self
    }

    pub fn markup(&self, as_markdown: bool) -> MarkupContent {
        let paragraph = |part: &Part| match part {
            Part::Plain(text) if as_markdown => escaped(text),
            Part::Block { language, text } if as_markdown => {
                let ticks = text.split(|character| character != '`').map(str::len).max().unwrap_or(0);
                let fence = "`".repeat(ticks.max(2) + 1);
                format!("{fence}{language}\n{text}\n{fence}")
            }
            Part::Prose(text) | Part::Plain(text) | Part::Block { text, .. } => text.clone(),
        };
        let kind = if as_markdown { MarkupKind::Markdown } else { MarkupKind::PlainText };
        MarkupContent { kind, value: self.0.iter().map(paragraph).collect::<Vec<_>>().join("\n\n") }
    }
}

fn escaped(text: &str) -> String {
    text.chars()
        .flat_map(|character| {
            "\\`*_[]<>&~".contains(character).then_some('\\').into_iter().chain([character])
        })
        .collect()
}

fn clipped(text: &str) -> String {
    let clip = |(index, line): (usize, &str)| match index {
        MOST_LINES => "…".into(),
        _ => harmless(&wording::clipped(line, LONGEST)).into_owned(),
    };
    text.trim_end().lines().take(MOST_LINES + 1).enumerate().map(clip).collect::<Vec<_>>().join("\n")
}
