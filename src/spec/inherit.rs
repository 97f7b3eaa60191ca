//! Settles a thing that a spec has only one of, when its imports each have their own.

use crate::load::{Module, Modules};
use crate::source::Span;

/// A value that a module has, and the `use` of the importing file that it comes by.
#[derive(Clone, Copy)]
pub(super) struct Claim<'a, T> {
    pub value: T,
    pub import: Option<&'a Span>,
}

/// One claim, or two that disagree.
pub(super) type Settled<'a, T> = Result<Claim<'a, T>, [Claim<'a, T>; 2]>;

/// The spec's value: its `own`, or else that of its imports, or else its `fallback`.
/// Each import's value is settled in the same way.
pub(super) fn settle<'a, T: Copy>(
    modules: &'a Modules,
    own: impl Fn(&'a Module) -> Option<T>,
    fallback: impl Fn(&'a Module) -> Option<T>,
    agree: impl Fn(T, T) -> bool,
) -> Option<Settled<'a, T>> {
    let mut settled: Vec<Option<Settled<T>>> = Vec::new();
    for module in &modules.all {
        let claim = |value| Ok(Claim { value, import: None });
        let imported = module.imports.iter().filter_map(|import| {
            Some(settled[import.value]?.map(|claim| Claim { import: Some(&import.span), ..claim }))
        });
        let combined = imported.reduce(|first, second| match (first?, second?) {
            (first, second) if agree(first.value, second.value) => Ok(first),
            (first, second) => Err([first, second]),
        });
        settled.push(own(module).map(claim).or(combined).or_else(|| fallback(module).map(claim)));
    }
    settled.pop().flatten()
}
