//! A circle after counting out, and the steps that give some runs.

use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

use super::layout::{joined, table, wrapped};
use crate::circle::{Circle, Fate, Steps};
use crate::diagnostic::wording::{counted, grouped};
use crate::report::harmless;
use crate::report::sentence::runs_right_to_left;

/// The most steps that the text lists.
const STEPS_SHOWN: usize = 20;

/// What was done, in a few words.
pub(super) fn caption(circle: &Circle) -> String {
    let positions = counted(circle.size(), "position");
    match circle.removed().len() {
        0 => format!("{positions}, none removed"),
        removed => format!("{positions}, step {}, {} removed", circle.step(), grouped(removed as u64)),
    }
}

/// `letters` has one for each position, or none at all.
pub(crate) fn text(circle: &Circle, letters: &[char]) -> String {
    let row = |label: &str, positions: &[usize]| match letters.is_empty() || positions.is_empty() {
        true => wrapped(label, positions),
        false => lettered(label, positions, letters),
    };
    let first = if circle.fates()[0] == Fate::Kept { "(kept first)" } else { "(removed first)" };
    let runs = circle.runs().into_iter().map(|run| run.to_string()).chain([first.to_owned()]);
    let rows = [row("removed", circle.removed()), row("kept   ", &circle.kept()), wrapped("runs   ", runs)];
    format!("{}\n\n{}", caption(circle), rows.concat())
}

/// Positions with their letters under them.
fn lettered(label: &str, positions: &[usize], letters: &[char]) -> String {
    let letter = |position: &usize| harmless(&letters[position - 1].to_string()).into_owned();
    let blank = " ".repeat(label.len());
    // Terminals differ in how they reorder such letters, so they cannot be lined up.
    if letters.iter().copied().any(runs_right_to_left) {
        return wrapped(label, positions) + &wrapped(&blank, positions.iter().map(letter));
    }
    let width = letters.len().to_string().len().max(2);
    let padded = |cell: String| " ".repeat(width.saturating_sub(cell.width())) + &cell;
    let numbers = wrapped(label, positions.iter().map(usize::to_string).map(padded));
    let letters = wrapped(&blank, positions.iter().map(letter).map(padded));
    numbers
        .lines()
        .zip(letters.lines())
        .map(|(numbers, letters)| [numbers, "\n", letters, "\n"].concat())
        .collect()
}

/// One line. The lists are written directly, as a tree of millions of values would be huge.
pub(crate) fn json(circle: &Circle, letters: &[char]) -> String {
    let step = (!circle.removed().is_empty()).then(|| circle.step());
    let mut rest = json!({"first": circle.fates()[0].to_string(), "size": circle.size(), "step": step});
    if !letters.is_empty() {
        rest["letters"] = json!(letters);
    }
    let [removed, kept, runs] =
        [circle.removed(), &circle.kept(), &circle.runs()].map(|list| joined(list, ","));
    let rest = crate::report::json::line(&rest);
    format!(r#"{{"removed":[{removed}],"kept":[{kept}],"runs":[{runs}],{}"#, &rest[1..])
}

pub(crate) fn steps_text(steps: &Steps, size: usize, max_step: u64) -> String {
    let (circle, bound) = (format!("on a circle of {}", grouped(size as u64)), grouped(steps.bound()));
    let advice = match steps.period() {
        Some(period) => format!("Steps that differ by {} remove the same positions.\n", grouped(period)),
        None if steps.bound() < max_step => "The search grew too long to go further.\n".to_owned(),
        None => "`--max-step` searches further.\n".to_owned(),
    };
    let found = steps.found();
    if found.is_empty() {
        let extent = if steps.period().is_some() { ", and so none at all," } else { "" };
        return format!("No step up to {bound}{extent} gives these runs {circle}.\n{advice}");
    }
    let rows = found.iter().take(STEPS_SHOWN);
    let rows = rows.map(|found| [found.step.to_string(), found.remove.to_string(), found.first.to_string()]);
    let mut rows = table([["step", "remove", "first run"].map(String::from)].into_iter().chain(rows));
    if found.len() > STEPS_SHOWN {
        rows += &format!(
            "  and {} more, which `--format json` lists\n",
            grouped((found.len() - STEPS_SHOWN) as u64)
        );
    }
    let ways = counted(found.len(), "way");
    format!("{ways} to get these runs {circle}, with a step up to {bound}\n\n{rows}\n{advice}")
}

pub(crate) fn steps_json(steps: &Steps, size: usize) -> Value {
    let found = steps.found().iter();
    let found = found
        .map(|found| json!({"step": found.step, "remove": found.remove, "first": found.first.to_string()}));
    json!({"steps": found.collect::<Value>(), "size": size, "bound": steps.bound(), "period": steps.period()})
}
