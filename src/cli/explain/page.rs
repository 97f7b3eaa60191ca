//! The page for each diagnostic code.
//!
//! A page is its code as a heading, a line of summary, and then text. Its first `rcsc` command gives
//! the diagnostic and its last does not, which the tests check by running them.

use crate::diagnostic::Severity;

const BOOKS: [(Severity, &str); 3] = [
    (Severity::Error, include_str!("pages/errors.md")),
    (Severity::Warning, include_str!("pages/warnings.md")),
    (Severity::Note, include_str!("pages/notes.md")),
];

pub(super) struct Page {
    pub severity: Severity,
    pub code: &'static str,
    pub summary: &'static str,
    pub text: &'static str,
}

pub(super) fn pages() -> impl Iterator<Item = Page> {
    BOOKS.into_iter().flat_map(|(severity, book)| {
        book.trim_start_matches("# ").split("\n# ").filter_map(move |page| {
            let (code, rest) = page.split_once('\n')?;
            let (summary, text) = rest.split_once('\n')?;
            Some(Page {
                severity,
                code: code.trim_end(),
                summary: summary.trim_end(),
                text: text.trim_matches(['\r', '\n']),
            })
        })
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostic::Code;

    #[test]
    fn every_code_has_one_page() {
        let mut written: Vec<_> = pages().map(|page| (page.code, page.severity)).collect();
        let mut codes: Vec<_> = Code::ALL.iter().map(|code| (code.name(), code.severity())).collect();
        written.sort_unstable();
        codes.sort_unstable();
        assert_eq!(written, codes);
    }
}
