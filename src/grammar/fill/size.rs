//! Works out how large the filled grammar would be, before any of it is made.

use rustc_hash::FxHashSet;

use super::layout::Layout;
use super::template::{Part, Rules, Template, Use};
use crate::diagnostic::wording::{grouped, listed, quoted};
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::family::combinations;
use crate::limits::{Limit, Limits, WEIGHT};
use crate::source::Span;

/// Roughly what an item takes, as written and in the normal form.
const ITEM_BYTES: usize = 128;

/// Counts that saturate rather than overflow.
#[derive(Clone, Copy, Default)]
struct Size {
    rules: usize,
    items: usize,
}

impl Size {
    fn plus(self, other: Self) -> Self {
        Self { rules: self.rules.saturating_add(other.rules), items: self.items.saturating_add(other.items) }
    }

    fn times(self, factor: usize) -> Self {
        Self { rules: self.rules.saturating_mul(factor), items: self.items.saturating_mul(factor) }
    }
}

pub(super) fn amount(count: usize) -> String {
    if count == usize::MAX { "countless".to_owned() } else { grouped(count as u64) }
}

/// Only what features add is counted, so that they never make a large plain grammar too large.
pub(super) fn check(
    layout: &Layout,
    rules: &[Rules],
    start: &Use,
    limits: &Limits,
) -> Result<(), Diagnostic> {
    let mut meter = Meter::default();
    meter.choice_for(start);
    let mut sizes: Vec<(Size, &Template)> = Vec::new();
    for template in rules.iter().flat_map(|rules| &rules.choice.templates) {
        let (choices, multiplied) = (meter.choices, meter.multiplied);
        let size = meter.template(template);
        let own = if meter.multiplied > multiplied { size } else { Size::default() };
        let shared = meter.choices.saturating_sub(choices);
        sizes.push((own.plus(Size { rules: shared, items: shared }), template));
    }
    if let Some(span) = meter.too_heavy {
        let message = "the features left out here have too many combinations to be weighed";
        return Err(Diagnostic::new(Code::Limit, message)
            .at(&span, "")
            .note("move some of the items to a rule of their own"));
    }
    let total = sizes.iter().fold(Size::default(), |total, &(size, _)| total.plus(size));
    let (limit, measure): (_, fn(Size) -> usize) = if total.rules > limits.most_rules() {
        (Limit::Rules, |size| size.rules)
    } else if total.items.saturating_mul(ITEM_BYTES) > limits.memory_bytes() {
        (Limit::Memory, |size| size.items)
    } else {
        return Ok(());
    };
    let Some(&(size, largest)) = sizes.iter().rev().max_by_key(|&&(size, _)| measure(size)) else {
        return Ok(());
    };
    let features = &layout.written.features;
    let named = largest.variables.iter().filter_map(|variable| features.get(variable.number));
    let named = listed(named.map(|feature| quoted(&feature.name)), "and");
    Err(limit
        .refusal(limits)
        .at(largest.span, format!("this becomes {} rules", amount(size.rules)))
        .notes_from(
            (total.rules > size.rules).then(|| format!("there would be {} in all", amount(total.rules))),
        )
        .notes_from((!named.is_empty()).then(|| {
            format!("it is repeated for each value of {named}; leave out any that nothing has to agree with")
        })))
}

/// A word is copied into every member that its category leaves open.
pub(super) fn check_words(layout: &Layout, word_bytes: &[usize], limits: &Limits) -> Result<(), Diagnostic> {
    let copies = |name| combinations(&layout.covered_by(name).1);
    let with_words = layout.written.categories().filter(|name| word_bytes[name.index()] > 0);
    let added: Vec<_> =
        with_words.map(|name| (word_bytes[name.index()].saturating_mul(copies(name) - 1), name)).collect();
    let total = added.iter().fold(0, |total: usize, &(bytes, _)| total.saturating_add(bytes));
    match added.into_iter().max() {
        Some((_, name)) if total > limits.memory_bytes() => Err(Limit::Memory.refusal(limits).at(
            &layout.written.names[name].span,
            format!("each of these words is copied for {} combinations of values", amount(copies(name))),
        )),
        _ => Ok(()),
    }
}

#[derive(Default)]
struct Meter {
    /// The alternatives of the shared choices so far.
    choices: usize,
    seen: FxHashSet<(usize, Vec<usize>, usize)>,
    /// How many templates so far are filled more than once.
    multiplied: usize,
    /// The first template whose weight could overflow in a sum.
    too_heavy: Option<Span>,
}

impl Meter {
    fn template(&mut self, template: &Template) -> Size {
        let fillings =
            template.variables.iter().fold(1, |count: usize, variable| count.saturating_mul(variable.length));
        if template.weight > WEIGHT * WEIGHT {
            self.too_heavy.get_or_insert_with(|| template.span.clone());
        }
        self.multiplied += usize::from(fillings > 1);
        let once =
            template.parts.iter().fold(Size { rules: 1, items: 0 }, |size, part| size.plus(self.part(part)));
        once.times(fillings)
    }

    fn part(&mut self, (part, _): &(Part, &Span)) -> Size {
        let item = Size { rules: 0, items: 1 };
        match part {
            Part::Name(name) => {
                self.choice_for(name);
                item
            }
            Part::Repeat(inner, _) => item.plus(self.part(inner)),
            Part::Group(choice) => {
                choice.templates.iter().fold(item, |size, inner| size.plus(self.template(inner)))
            }
        }
    }

    fn choice_for(&mut self, name: &Use) {
        let bound = || name.bound.iter().map(|(_, axis)| axis);
        if !name.free.is_empty()
            && self.seen.insert((name.first, bound().map(|axis| axis.feature).collect(), name.free_number))
        {
            // No more than the family has members, which has been checked.
            let members = bound().map(|axis| axis.length).product::<usize>() * combinations(&name.free);
            self.choices = self.choices.saturating_add(members);
        }
    }
}
