//! The grammar as it was written, and its normal form.

mod cheapest;
mod cnf;
mod family;
mod fill;
mod lower;
mod merge;
mod summary;
mod usefulness;

pub(crate) use cheapest::Cheapest;
pub(crate) use cnf::{Body, Cnf, Origin, Rule, RuleId, Symbol};
pub(crate) use family::{Family, Feature, Setting, Term, term_text};
pub(crate) use fill::{Terms, fill, without_values};
pub(crate) use merge::merged;
pub(crate) use summary::Summary;
pub(crate) use usefulness::{Barren, visit_names};

use crate::dictionary::Category;
use crate::source::{Span, Spanned};
use crate::syntax::ast::Bounds;

/// The rules of a spec with their names resolved. An alternative that was written twice is here once.
#[derive(Debug)]
pub(crate) struct Grammar {
    /// Any name may have words as well as rules, so each is a category of the dictionary.
    pub names: Vec<Name>,
    pub start: Category,
    pub features: Vec<Feature>,
    /// The names that have features, in order, once the values are filled in.
    pub families: Vec<Family>,
}

#[derive(Debug)]
pub(crate) struct Name {
    pub text: String,
    pub kind: NameKind,
    /// Where it is first defined.
    pub span: Span,
    pub alternatives: Vec<Alternative>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NameKind {
    /// The spec defines it.
    Written,
    /// A word quoted among other items of a rule. The name's text is the word.
    Quoted,
    /// `Word`, the words of a list with no category, or the start of a spec with no rules.
    Implicit,
    /// Stands for any of the names that differ in the features that it leaves open.
    AnyOf,
}

#[derive(Debug)]
pub(crate) struct Alternative {
    pub items: Vec<Item>,
    /// As written, not normalised.
    pub weight: f64,
    pub span: Span,
}

pub(crate) type Item = Spanned<ItemKind>;

#[derive(Debug)]
pub(crate) enum ItemKind {
    Name(Category),
    /// With no alternatives this is `()`, the empty sequence.
    Group(Vec<Alternative>),
    Repeat(Box<Item>, Bounds),
}
