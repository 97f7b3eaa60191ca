//! The one layout of a spec. It depends on the tokens, the comments and the blank lines, and on no
//! other white space.

mod gap;
mod page;
mod statements;
#[cfg(test)]
mod tests;
mod tree;
mod wrapping;

use std::sync::Arc;

use crate::diagnostic::Diagnostic;
use crate::source::Source;
use crate::syntax::{Rule, parse_file, parse_whole};

/// The columns that a line may take, if it has a place to break.
const WIDTH: usize = 100;

/// The spec in its canonical layout, or its syntax errors. Lines end in `\n`.
pub(crate) fn format(source: &Arc<Source>) -> Result<String, Vec<Diagnostic>> {
    let mut diagnostics = Vec::new();
    parse_file(source, &mut diagnostics);
    if diagnostics.iter().any(Diagnostic::is_error) {
        return Err(diagnostics);
    }
    let spec = parse_whole(Rule::spec, source).map_err(|error| vec![error])?;
    let (tokens, root) = tree::read(spec);
    let mut printer = wrapping::Printer::new(&tokens);
    printer.file(&root);
    Ok(printer.page.finish())
}
