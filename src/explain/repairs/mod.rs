//! Changes that give a spec a solution. Searches propose them, and the engine confirms each.

mod alignment;
mod holes;
mod near_words;
mod new_pattern;
mod new_word;
mod rewriting;
mod windows;

use super::budget::Budget;
use super::case::Case;
use super::{Cause, Repair};
use crate::lattice::Shape;

#[derive(Default)]
pub(super) struct Repairs {
    pub found: Vec<Repair>,
    /// Why a kind of repair is missing, or may not be the best.
    pub remarks: Vec<String>,
}

pub(super) fn find(case: &Case, cause: Option<Cause>, budget: &mut Budget) -> Repairs {
    let mut repairs = Repairs::default();
    // With no letters to match, no word can help and no pattern is near.
    if case.letters.is_empty() {
        return repairs;
    }
    let spec = case.spec;
    let shape = spec.shape_reading().map(|reading| Shape::new(&reading, &spec.limits));
    let Some(shape) = budget.attempt(|_| Ok(shape.transpose()?)) else { return repairs };
    let search = |budget: &mut Budget| new_word::find(case, shape.as_ref(), budget, &mut repairs.found);
    if budget.with_share(2, |budget| budget.attempt(search)).is_none() {
        repairs.remarks.push("the budget for explaining ran out in the search for new words".into());
    } else if repairs.found.is_empty() && cause != Some(Cause::GrammarEmpty) {
        repairs.remarks.push("the search found no new word that would help by being used once".into());
    }
    if cause != Some(Cause::GrammarEmpty) {
        new_pattern::find(case, shape.as_ref(), budget, &mut repairs);
    }
    repairs
}
