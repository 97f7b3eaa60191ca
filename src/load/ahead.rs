//! Parses the parts of a bundled language on two threads, as that is half of the time it takes to load.

use std::path::Path;
use std::sync::{Arc, Mutex};
use std::thread;

use super::bundled;
use crate::diagnostic::Diagnostic;
use crate::limits::Limits;
use crate::source::Source;
use crate::syntax::ast::{File, Import};
use crate::syntax::parse_file;

pub(super) struct Parsed {
    pub source: Arc<Source>,
    pub file: File,
    pub diagnostics: Vec<Diagnostic>,
}

impl Parsed {
    pub fn new(source: Arc<Source>, limits: &Limits) -> Self {
        let mut diagnostics = Vec::new();
        Self { file: parse_file(&source, limits, &mut diagnostics), source, diagnostics }
    }
}

/// The parts that a bundled module imports, in no order.
pub(super) fn parts_of(module: &File, limits: &Limits) -> Vec<Parsed> {
    let source = |import: &Import| {
        let Import::Path(name) = import else { return None };
        let path = Path::new(bundled::FOLDER).join(&name.value);
        Some(Source::new(path.to_string_lossy(), str::from_utf8(bundled::file(&path)?).ok()?))
    };
    let sources: Vec<_> = module.imports.iter().filter_map(source).collect();
    let (is_shared, waiting) = (sources.len() > 1, Mutex::new(sources));
    let work = || {
        let taken = std::iter::from_fn(|| waiting.lock().ok()?.pop());
        taken.map(|source| Parsed::new(source, limits)).collect::<Vec<_>>()
    };
    thread::scope(|scope| {
        // If the system has no thread to give, this one does it all.
        let helper = is_shared.then(|| thread::Builder::new().spawn_scoped(scope, work).ok()).flatten();
        let mut parts = work();
        parts.extend(helper.and_then(|helper| helper.join().ok()).into_iter().flatten());
        parts
    })
}
