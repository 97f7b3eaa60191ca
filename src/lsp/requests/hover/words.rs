//! How a word or a piece of text is spelled in the spec's classes.

use unicode_width::UnicodeWidthStr;

use super::page::Page;
use crate::alphabet::{Alphabet, Block};
use crate::diagnostic::wording::{counted, quoted};
use crate::limits::Limits;
use crate::lsp::reading::{Layout, Project, Token, View};
use crate::source::Source;
use crate::syntax::ast::Expectation;
use crate::syntax::parse_file;

pub(super) fn spelling(view: &View, layout: &Layout, token: Token) -> Option<Page> {
    let statement = layout.statement_from(token.start)?;
    let is_path = layout.files_named().any(|path| path.start == token.start);
    if is_path || statement.keyword() == "alphabet" {
        return None;
    }
    // A word with `as` counts as the letters after it.
    let spelled =
        match &statement.tokens[statement.tokens.partition_point(|other| other.start <= token.start)..] {
            [keyword, letters, ..] if keyword.text == "as" => *letters,
            _ => token,
        };
    let text = value_of(spelled.text)?;
    let page = Page::default().spec(&layout.text[token.start..spelled.range().end]);
    Some(describe(page, &Project::of(view).alphabet(), &text))
}

/// A string is parsed apart from its statement, which may be broken.
fn value_of(string: &str) -> Option<String> {
    let mut file = parse_file(
        &Source::new("", format!("expect accepts {string};")),
        &Limits::default(),
        &mut Vec::new(),
    );
    match file.expectations.pop()?.value {
        Expectation::Accepts(value) => Some(value),
        _ => None,
    }
}

fn describe(page: Page, alphabet: &Alphabet, text: &str) -> Page {
    let mut letters = String::new();
    if let Err(foreign) = alphabet.spell(text, &mut letters) {
        return page.prose(format!("This cannot be used: {} is in no class.", quoted(&foreign.to_string())));
    }
    let (count, blocks) = (counted(letters.chars().count(), "letter"), alphabet.blocks(letters.chars()));
    let Some(margin) = blocks.iter().map(|block| block.class().width()).max() else {
        return match letters.is_empty() {
            true => page.prose("This has no letters, so patterns do not see it."),
            false => page.plain(&format!("{count}: {letters}")),
        };
    };
    let lengths: Vec<String> = blocks.iter().map(|block| block.length().to_string()).collect();
    let row = |block: &Block| {
        let padding = " ".repeat(margin - block.class().width());
        format!("{}{padding}  {:<2} {}\n", block.class(), block.length(), block.letters())
    };
    let runs = if blocks.len() == 1 { "one run".into() } else { format!("runs of {}", lengths.join(", ")) };
    page.plain(&format!("{count}, in {runs}")).table(&String::from_iter(blocks.iter().map(row)))
}
