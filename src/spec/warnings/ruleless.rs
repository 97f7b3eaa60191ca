//! Names that an NLTK grammar uses and nothing defines, which NLTK allows.

use super::{SHOWN, each_or_summary};
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Span;

pub(in crate::spec) struct Ruleless {
    pub name: String,
    pub uses: Vec<Span>,
    pub hint: Option<String>,
}

pub(super) fn warnings(names: &[Ruleless]) -> Vec<Diagnostic> {
    let warning = |found: &Ruleless| {
        Diagnostic::new(Code::RulelessName, format!("{} has no rules and no words", quoted(&found.name)))
            .at(&found.uses[0], "no sentence can use this")
            .at_each(found.uses.iter().take(SHOWN).skip(1), "")
            .notes_from(found.hint.clone())
    };
    let summary = "names have no rules and no words";
    each_or_summary(
        names,
        Code::RulelessName,
        summary,
        |found| (quoted(&found.name), &found.uses[0]),
        warning,
    )
}
