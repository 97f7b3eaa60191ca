//! What a call in a pattern comes to: the runs of a circle, its groups, or its number of letters.

use std::ops::Range;

use super::page::Page;
use crate::circle::{Circle, Method, Partition};
use crate::diagnostic::wording::{counted, grouped};
use crate::lsp::reading::{View, parts};
use crate::report::paper::circle;
use crate::syntax::ast::{Argument, PatternKind, Value};
use crate::syntax::literal::whole_number;

/// A larger circle is shown by its runs alone, and only so many of them.
const MOST_LISTED: usize = 200;

/// For the innermost call around an offset, if its arguments are sound.
pub(super) fn call_around(view: &View, offset: usize) -> Option<(Page, Range<usize>)> {
    let around = view.file().patterns.iter().flat_map(parts).filter(|part| part.span.range.contains(&offset));
    let calls = around.filter_map(|part| match &part.value {
        PatternKind::Call(function, arguments) => Some((function, arguments, &part.span.range)),
        _ => None,
    });
    let (function, arguments, range) = calls.last()?;
    let call = Call { arguments, largest: view.workspace.limits.states };
    let page = match function.value.as_str() {
        "josephus" => call.josephus(),
        "partition" => call.partition(),
        "runs" => call.total("run"),
        "lengths" => call.total("word"),
        _ => None,
    };
    Some((page?, range.clone()))
}

struct Call<'a> {
    arguments: &'a [Argument],
    largest: usize,
}

impl Call<'_> {
    fn named(&self, name: &str) -> Option<&Value> {
        let has_name = |given: &&Argument| given.label.as_ref().is_some_and(|label| label.value == name);
        self.arguments.iter().find(has_name).map(|given| &given.value)
    }

    fn unnamed(&self) -> impl Iterator<Item = &Value> {
        self.arguments.iter().filter(|given| given.label.is_none()).map(|given| &given.value)
    }

    fn number(&self, name: &str) -> Option<u64> {
        whole_number(self.named(name)?.span()).ok()
    }

    fn size(&self) -> Option<usize> {
        usize::try_from(self.number("size")?).ok().filter(|&size| size <= self.largest)
    }

    fn josephus(&self) -> Option<Page> {
        let circle =
            Circle::new(self.size()?, self.number("step")?, self.number("remove")?.try_into().ok()?).ok()?;
        let (runs, first) = (circle.runs(), circle.fates()[0]);
        let summary =
            format!("{}, in runs of {} ({first} first)", counted(circle.size(), "position"), listed(&runs));
        Some(match circle.size() <= MOST_LISTED {
            true => Page::default().table(&circle::text(&circle, &[])),
            false => Page::default().prose(summary),
        })
    }

    fn partition(&self) -> Option<Page> {
        let method = Method::named(self.named("method")?.span().text())?;
        let partition =
            Partition::new(self.size()?, self.unnamed().count(), self.number("step")?, method).ok()?;
        let runs: Vec<usize> = partition.arrangement().chunk_by(|a, b| a == b).map(<[_]>::len).collect();
        let row = |(pattern, group): (&Value, &Vec<usize>)| {
            format!("{}: {}\n", pattern.span().text(), listed(group))
        };
        let groups = String::from_iter(self.unnamed().zip(partition.groups()).map(row));
        let summary = format!("{}, in runs of {}", counted(self.size()?, "position"), listed(&runs));
        Some(Page::default().plain(&summary).table(&groups))
    }

    fn total(&self, piece: &str) -> Option<Page> {
        let lengths: Vec<u64> =
            self.unnamed().map(|value| whole_number(value.span()).ok()).collect::<Option<_>>()?;
        let letters = lengths.iter().try_fold(0, |total: u64, &length| total.checked_add(length))?;
        let noun = if letters == 1 { "letter" } else { "letters" };
        Some(Page::default().prose(format!(
            "{} {noun} in {}",
            grouped(letters),
            counted(lengths.len(), piece)
        )))
    }
}

fn listed(numbers: &[usize]) -> String {
    let more = (numbers.len() > MOST_LISTED).then(|| "…".to_owned());
    numbers.iter().take(MOST_LISTED).map(usize::to_string).chain(more).collect::<Vec<_>>().join(", ")
}
