//! States and labelled arrows, as a table or for Graphviz.

use std::collections::BTreeSet;
use std::fmt::Write;

use super::layout::table;
use crate::diagnostic::wording::{grouped, listed};
use crate::report::harmless;

/// With more states than this, a drawing runs down the page rather than across it.
const STATES_ACROSS: usize = 12;

pub(super) struct Arrow {
    pub from: usize,
    pub to: usize,
    pub label: String,
    /// Whether it is on no way from the start to acceptance.
    pub is_dead: bool,
}

pub(super) struct Diagram {
    pub title: String,
    /// What the labels are.
    pub heading: &'static str,
    /// In ascending order.
    pub accepting: Vec<usize>,
    pub arrows: Vec<Arrow>,
    /// The first and the last of the states whose arrows are left out.
    pub hidden: Option<(usize, usize)>,
    /// What the summary leaves out.
    pub omissions: Vec<String>,
}

impl Diagram {
    fn notes(&self) -> Vec<String> {
        let hidden = self.hidden.map(|(first, last)| format!("States {first} to {last} are left out."));
        let mut notes: Vec<String> = self.omissions.iter().cloned().chain(hidden).collect();
        notes.extend((!notes.is_empty()).then(|| "`--full` shows everything.".to_owned()));
        notes
    }

    pub fn text(&self) -> String {
        let accepting = match self.accepting.len() {
            0 => "none accepts".to_owned(),
            count => {
                let states = listed(self.accepting.iter().map(usize::to_string), "and");
                format!("{states} {}", if count == 1 { "accepts" } else { "accept" })
            }
        };
        let row = |arrow: &Arrow| {
            let label = format!(
                "{}{}",
                harmless(&arrow.label),
                if arrow.is_dead { "  (on no full path)" } else { "" }
            );
            [arrow.from.to_string(), arrow.to.to_string(), label]
        };
        let mut rows: Vec<_> = self.arrows.iter().map(row).collect();
        if let Some((first, _)) = self.hidden {
            rows.insert(
                self.arrows.partition_point(|arrow| arrow.from < first),
                ["…", "…", "…"].map(String::from),
            );
        }
        let mut text = format!("{}; 0 is the start, and {accepting}\n", self.title);
        if !rows.is_empty() {
            rows.insert(0, ["from", "to", self.heading].map(String::from));
            _ = write!(text, "\n{}", table(rows));
        }
        let notes = self.notes();
        if notes.is_empty() { text } else { format!("{text}\n{}\n", notes.join("\n")) }
    }

    pub fn dot(&self) -> String {
        let is_hidden = |state| self.hidden.is_some_and(|(first, last)| (first..=last).contains(&state));
        let name = |state| if is_hidden(state) { "more".to_owned() } else { format!("{state}") };
        let ends = self.arrows.iter().flat_map(|arrow| [arrow.from, arrow.to]);
        let states: BTreeSet<usize> = ends.chain([0]).filter(|&state| !is_hidden(state)).collect();
        let direction = if states.len() > STATES_ACROSS { "TB" } else { "LR" };
        let mut lines = vec![format!("rankdir={direction}; ranksep=0.3"), "node [shape=circle]".into()];
        lines.push("start [shape=point]; start -> 0".into());
        let accepting = states.iter().filter(|state| self.accepting.binary_search(state).is_ok());
        lines.extend(accepting.map(|state| format!("{state} [shape=doublecircle]")));
        if let Some((first, last)) = self.hidden {
            let label = dot_string(&format!("states {} to {}", grouped(first as u64), grouped(last as u64)));
            lines.push(format!("more [shape=box, style=dashed, label={label}]"));
            let is_unentered = |state: &&usize| self.arrows.iter().all(|arrow| arrow.to != **state);
            let resumptions = states.range(last..).filter(is_unentered);
            lines.extend(resumptions.map(|state| format!("more -> {state} [style=dotted]")));
        }
        for Arrow { from, to, label, is_dead } in &self.arrows {
            let style = if *is_dead { ", style=dashed, color=gray50, fontcolor=gray40" } else { "" };
            lines.push(format!(
                "{from} -> {} [label={}{style}]",
                name(*to),
                dot_string(&format!(" {label} "))
            ));
        }
        let dashes = self
            .arrows
            .iter()
            .any(|arrow| arrow.is_dead)
            .then(|| "Dashed edges are on no full path.".to_owned());
        digraph([self.title.clone()].into_iter().chain(dashes).chain(self.notes()), lines)
    }
}

/// A whole DOT file, from the lines of its caption and its statements.
pub(super) fn digraph(caption: impl IntoIterator<Item = String>, statements: Vec<String>) -> String {
    let caption = dot_lines(caption, "\\n");
    let mut dot = format!("digraph {{\n  graph [fontname=Helvetica, labelloc=t, label={caption}];\n");
    dot.push_str("  node [fontname=Helvetica];\n  edge [fontname=Helvetica];\n");
    statements.iter().for_each(|statement| _ = writeln!(dot, "  {statement};"));
    dot + "}\n"
}

pub(super) fn dot_string(text: &str) -> String {
    dot_lines([text.to_owned()], "")
}

/// `ending` follows each line: `\n` centres it, and `\l` sets it left.
pub(super) fn dot_lines(lines: impl IntoIterator<Item = String>, ending: &str) -> String {
    let escaped = |line: String| {
        harmless(&line).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;") + ending
    };
    format!("\"{}\"", lines.into_iter().map(escaped).collect::<String>())
}
