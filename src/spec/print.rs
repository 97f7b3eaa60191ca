//! Adds up the `print` blocks of a spec and its imports.

use crate::dictionary::Print;
use crate::load::Modules;
use crate::syntax::ast::Text;
use crate::syntax::literal::composed;

pub(super) fn resolve(modules: &Modules) -> Print {
    let blocks = || modules.files().map(|file| &file.print);
    let word = |text: &Text| composed(&text.value).into_owned();
    Print {
        as_sentence: blocks().any(|print| print.as_sentence),
        prefixes: blocks().flat_map(|print| &print.prefixes).map(word).collect(),
        suffixes: blocks().flat_map(|print| &print.suffixes).map(word).collect(),
    }
}
