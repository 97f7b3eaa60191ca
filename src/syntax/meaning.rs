//! What a spec says, for tests that formatting keeps it.

use super::parse_file;
use crate::limits::Limits;
use crate::source::Source;

/// The AST without its places. A number is only a place, so that is replaced by its text.
pub fn meaning(text: &str) -> String {
    let source = Source::new("<place>", text);
    let tree = format!("{:?}", parse_file(&source, &Limits::default(), &mut Vec::new()));
    let mut pieces = tree.split("<place>:");
    let mut meaning = pieces.next().unwrap().to_owned();
    for piece in pieces {
        let (range, rest) = piece.split_at(piece.find([' ', ',', ')']).unwrap());
        let (start, end) = range.split_once("..").unwrap();
        let spanned = &source.text()[start.parse().unwrap()..end.parse().unwrap()];
        meaning.extend([if spanned.parse::<f64>().is_ok() { spanned } else { "" }, rest]);
    }
    meaning
}
