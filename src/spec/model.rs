//! Chooses the spec's model, and reads it.

use std::sync::Arc;

use super::inherit::settle;
use crate::diagnostic::{Code, Diagnostic};
use crate::load::{ModelFile, Module, Modules, Reader};
use crate::syntax::ast::Text;

pub(super) fn resolve(
    modules: &Modules,
    reader: Reader,
    found: &mut Vec<Diagnostic>,
) -> Option<Arc<ModelFile>> {
    for models in modules.files().map(|file| &file.models) {
        found.extend(models.iter().skip(1).map(|again| {
            Diagnostic::new(Code::DuplicateDefinition, "a file has at most one model")
                .at(&again.span, "")
                .at(&models[0].span, "the first is here")
        }));
    }
    let identity = |(module, name): (&Module, &Text)| reader.files.identity(&module.folder.join(&name.value));
    let agree = |first, second| identity(first) == identity(second);
    match settle(modules, |module| Some((module, module.file.models.first()?)), |_| None, agree)? {
        Ok(claim) => ModelFile::load(&claim.value.0.folder, claim.value.1, reader, found),
        Err([first, second]) => {
            found.push(
                Diagnostic::new(Code::ImportConflict, "two imports have different models")
                    .at_each(second.import, "this has one model")
                    .at_each(first.import, "and this has another")
                    .note("a `model` in this file would settle it"),
            );
            None
        }
    }
}
