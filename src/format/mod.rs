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

use crate::diagnostic::{Diagnostic, thin_out};
use crate::limits::Limits;
use crate::source::Source;
use crate::syntax::{Rule, parse_file, parse_whole};

/// The columns that a line may take, if it has a place to break.
const WIDTH: usize = 100;

/// The spec in its canonical layout, or its syntax errors. Lines end in `\n`.
pub(crate) fn format(source: &Arc<Source>, limits: &Limits) -> Result<String, Vec<Diagnostic>> {
    let mut diagnostics = Vec::new();
    parse_file(source, limits, &mut diagnostics);
    if diagnostics.iter().any(Diagnostic::is_error) {
        thin_out(&mut diagnostics);
        return Err(diagnostics);
    }
    let spec = parse_whole(Rule::spec, source, limits).map_err(|error| vec![error])?;
    let (tokens, root) = tree::read(spec);
    let mut printer = wrapping::Printer::new(&tokens);
    printer.file(&root);
    Ok(printer.page.finish())
}
