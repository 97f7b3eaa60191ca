//! The editors highlight the keywords of `grammar/rcs.pest`, and no others.
//!
//! This is a test of its own because the published crate leaves it out, along with `editors`.

use std::collections::BTreeSet;

const PEST: &str = include_str!("../grammar/rcs.pest");
const TEXTMATE: &str = include_str!("../editors/vscode/rcs.tmLanguage.json");
const VIM: &str = include_str!("../editors/vim/syntax/rcs.vim");

fn is_keyword(word: &&str) -> bool {
    word.len() > 1 && word.bytes().all(|byte| byte.is_ascii_lowercase() || byte == b'_')
}

/// Each word that the grammar has in quotes.
fn of_parser() -> BTreeSet<&'static str> {
    let code = PEST.lines().filter(|line| !line.starts_with("//"));
    let keywords: BTreeSet<_> = code.flat_map(|line| line.split('"').skip(1)).filter(is_keyword).collect();
    assert!(keywords.contains("alphabet") && keywords.contains("josephus"));
    keywords
}

/// Each word of the lists that stand between `open` and `close`.
fn listed(text: &'static str, open: &str, close: &str) -> BTreeSet<&'static str> {
    let lists =
        text.lines().flat_map(|line| line.split(open).skip(1)).filter_map(|rest| rest.split_once(close));
    lists.flat_map(|(list, _)| list.split(['\\', '|', '%', '(', ')'])).filter(is_keyword).collect()
}

#[test]
fn the_textmate_grammar_has_the_keywords_of_the_parser() {
    assert_eq!(listed(TEXTMATE, r"\\b(", ")"), of_parser());
}

#[test]
fn the_vim_syntax_has_the_keywords_of_the_parser() {
    assert_eq!(listed(VIM, r"\<", r"\>"), of_parser());
}
