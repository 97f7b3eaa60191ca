//! A partition, and the paper's tables of how it came about.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::layout::{joined, table, wrapped};
use crate::circle::{Partition, Trace};
use crate::diagnostic::wording::{counted, grouped};

pub(super) fn caption(partition: &Partition) -> String {
    let task = partition.task;
    let (objects, groups) = (counted(task.size, "object"), counted(task.groups, "group"));
    format!("{objects} in {groups}, step {}, by {}", task.step, task.method)
}

pub(crate) fn text(partition: &Partition, trace: Option<&Trace>) -> String {
    let mut sections = vec![caption(partition) + "\n"];
    if let Some(trace) = trace {
        sections.extend(Tables { partition, trace }.sections());
        sections.push("The partition:\n".into());
    }
    let digits = partition.groups().len().to_string().len();
    let groups = partition.groups().iter().zip(1..);
    sections
        .push(groups.map(|(group, number)| wrapped(&format!("group {number:<digits$}"), group)).collect());
    sections.join("\n")
}

/// One line. The groups are written directly, as a tree of millions of values would be huge.
pub(crate) fn json(partition: &Partition, trace: Option<&Trace>) -> String {
    let groups = joined(partition.groups().iter().map(|group| format!("[{}]", joined(group, ","))), ",");
    let trace = trace.map(|trace| format!(r#","trace":{}"#, trace_json(partition, trace)));
    format!("{{\"groups\":[{groups}]{}}}\n", trace.unwrap_or_default())
}

fn trace_json(partition: &Partition, trace: &Trace) -> Value {
    let visits = trace.visits.iter().map(
        |visit| json!({"position": visit.position, "dummy": visit.position > partition.task.size, "group": visit.group}),
    );
    let swaps = trace.swaps.iter();
    let swaps = swaps
        .map(|swap| json!({"object": swap.object, "dummy": swap.dummy, "from": swap.from, "to": swap.to}));
    json!({
        "case": trace.case,
        "circles": trace.circles,
        "visits": visits.collect::<Value>(),
        "swaps": swaps.collect::<Value>(),
        "padded_groups": trace.padded_groups,
    })
}

struct Tables<'a> {
    partition: &'a Partition,
    trace: &'a Trace,
}

impl Tables<'_> {
    fn sections(&self) -> Vec<String> {
        let mut sections = match self.trace.case {
            None => vec![self.padding(), self.selections()],
            Some(case) => self.cycles(case),
        };
        if self.trace.visits.len() > self.partition.task.size {
            let groups = self.trace.padded_groups.iter().zip(1..);
            let rows = groups.map(|(group, number)| [self.group(number), self.positions(group)]);
            sections
                .extend(["Before the dummies are dropped:\n".into(), headed(["Group", "Elements"], rows)]);
        }
        sections
    }

    fn padding(&self) -> String {
        let (task, total) = (self.partition.task, self.trace.visits.len());
        let dummies = match total - task.size {
            0 => return "No dummies are needed.\n".into(),
            1 => format!("1 dummy, at position {total}"),
            count => format!("{} dummies, at positions {} to {total}", grouped(count as u64), task.size + 1),
        };
        match self.trace.padded_groups.len() - task.groups {
            0 => format!("Add {dummies}.\n"),
            groups => format!("Add {} and {dummies}.\n", counted(groups, "dummy group")),
        }
    }

    fn selections(&self) -> String {
        let swaps: BTreeMap<_, _> = self.trace.swaps.iter().map(|swap| (swap.dummy, swap)).collect();
        let rows = self.trace.visits.iter().zip(1..).map(|(visit, order): (_, usize)| {
            let is_dummy = visit.position > self.partition.task.size;
            let group = self.group(visit.group);
            let assignment = match swaps.get(&visit.position) {
                Some(swap) => {
                    format!("{group}, which is full: swap {} out to group {}", swap.object, swap.to)
                }
                None if is_dummy => format!("{group}, as dummy number {}", visit.group),
                None => group,
            };
            let kind = if is_dummy { "dummy" } else { "real" };
            [order.to_string(), visit.position.to_string(), kind.into(), assignment]
        });
        headed(["Order", "Position", "Type", "Assigned to"], rows)
    }

    fn cycles(&self, case: &str) -> Vec<String> {
        let (step, trace) = (self.partition.task.step, self.trace);
        let reason = match case {
            "1.1" => "the number of groups divides the step",
            "1.2" => "the step is larger than the number of groups, and is not a multiple of it",
            "2.1" => "the step divides the number of groups",
            "2.2" => "the step is smaller than the number of groups, and does not divide it",
            _ => "the step is 1",
        };
        let mut sections = vec![format!("Case {case}: {reason}.\n{}", self.padding())];
        if trace.circles.is_empty() {
            sections.push(if step == 1 {
                "Take consecutive objects:\n".into()
            } else {
                format!("Algorithm A, with step {step}:\n")
            });
        } else {
            let rows = trace
                .circles
                .iter()
                .zip(1..)
                .map(|(circle, number): (_, usize)| [number.to_string(), self.positions(circle)]);
            sections.extend([
                format!("Algorithm B, first with step {step}:\n"),
                headed(["Circle", "Visited"], rows),
                format!(
                    "Then on each circle, with step {}:\n",
                    trace.padded_groups.len() / trace.circles.len()
                ),
            ]);
        }
        let rows = trace.visits.chunk_by(|a, b| a.group == b.group).map(|cycle| {
            let positions: Vec<usize> = cycle.iter().map(|visit| visit.position).collect();
            [self.group(cycle[0].group), positions[0].to_string(), self.positions(&positions)]
        });
        sections.push(headed(["Group", "Start", "Visited"], rows));
        if !trace.swaps.is_empty() {
            let rows = trace.swaps.iter().map(|swap| {
                [swap.object.to_string(), self.group(swap.from), self.group(swap.to), swap.dummy.to_string()]
            });
            sections.extend(["Swaps:\n".into(), headed(["Object", "From", "To", "For dummy"], rows)]);
        }
        sections
    }

    fn group(&self, number: usize) -> String {
        format!("group {number}{}", if number > self.partition.task.groups { " (dummy)" } else { "" })
    }

    fn positions(&self, positions: &[usize]) -> String {
        let mark = |position| if position > self.partition.task.size { " (dummy)" } else { "" };
        joined(positions.iter().map(|&position| format!("{position}{}", mark(position))), ", ")
    }
}

fn headed<const N: usize>(heads: [&str; N], rows: impl Iterator<Item = [String; N]>) -> String {
    table([heads.map(String::from)].into_iter().chain(rows))
}
