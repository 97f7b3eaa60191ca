//! A parse tree. Nothing here recurses, as a tree can be 100,000 rules deep.

use std::fmt::{self, Write};

use serde_json::json;

use super::Detail;
use super::diagram::{digraph, dot_string};
use crate::alphabet::string;
use crate::diagnostic::wording::counted;
use crate::report::{harmless, json};
use crate::show::{Tree, TreeNode};

const MOST_NODES: usize = 300;

/// Deeper lines give their depth as a number.
const MOST_INDENTS: usize = 30;

impl Tree<'_> {
    /// For Graphviz. A large tree is cut short.
    pub fn to_dot(&self) -> String {
        dot(self, Detail::Summary)
    }
}

impl fmt::Display for Tree<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&text(self, Detail::Summary))
    }
}

/// The nodes that are shown, and a note about any others.
fn shown<'a>(tree: &'a Tree, detail: Detail) -> (&'a [TreeNode<'a>], Option<String>) {
    let (shown, rest) = tree.nodes().split_at(tree.nodes().len().min(detail.cap(MOST_NODES)));
    (
        shown,
        (!rest.is_empty())
            .then(|| format!("And {}. `--full` shows everything.", counted(rest.len(), "more node"))),
    )
}

fn is_empty_name(nodes: &[TreeNode], index: usize) -> bool {
    !nodes[index].is_word && nodes.get(index + 1).is_none_or(|next| next.depth <= nodes[index].depth)
}

/// For each node, whether its parent has a later child.
fn later_siblings(nodes: &[TreeNode]) -> Vec<bool> {
    let (mut has_later, mut is_open) = (vec![false; nodes.len()], Vec::new());
    for (index, node) in nodes.iter().enumerate().rev() {
        is_open.resize(node.depth + 1, false);
        has_later[index] = std::mem::replace(&mut is_open[node.depth], true);
    }
    has_later
}

pub(crate) fn text(tree: &Tree, detail: Detail) -> String {
    let ((nodes, omission), has_later) = (shown(tree, detail), later_siblings(tree.nodes()));
    let (mut text, mut rails) = (String::new(), Vec::new());
    for (index, node) in nodes.iter().enumerate() {
        rails.truncate(node.depth);
        let is_only_word = node.is_word && !has_later[index] && nodes[index - 1].depth < node.depth;
        if is_only_word {
            text.push(' ');
        } else if index > 0 {
            text.push('\n');
            text.extend(
                rails.iter().skip(1).take(MOST_INDENTS).map(|&goes_on| if goes_on { "│  " } else { "   " }),
            );
            text.push_str(if has_later[index] { "├─ " } else { "└─ " });
            if node.depth > MOST_INDENTS + 1 {
                _ = write!(text, "[depth {}] ", node.depth);
            }
        }
        text.push_str(&if node.is_word { string(node.text) } else { harmless(node.text).into_owned() });
        text.push_str(if is_empty_name(tree.nodes(), index) { " ()" } else { "" });
        rails.push(has_later[index]);
    }
    format!("{text}\n{}", omission.map(|omission| format!("\n{omission}\n")).unwrap_or_default())
}

/// One line.
pub(crate) fn json(tree: &Tree) -> String {
    let (mut line, mut open) = (String::from(r#"{"tree":"#), 0);
    for node in tree.nodes() {
        line.push_str(&"]}".repeat(open - node.depth));
        line.push_str(if line.ends_with('}') { "," } else { "" });
        let text = json::line(&json!(node.text));
        let (key, rest) = if node.is_word { ("word", "}") } else { ("name", r#","children":["#) };
        _ = write!(line, r#"{{"{key}":{}{rest}"#, text.trim_end());
        open = node.depth + usize::from(!node.is_word);
    }
    line + &"]}".repeat(open) + "}\n"
}

pub(crate) fn dot(tree: &Tree, detail: Detail) -> String {
    let (nodes, omission) = shown(tree, detail);
    let mut statements =
        ["ordering=out; ranksep=0.3", "node [shape=plaintext, height=0.3]", "edge [dir=none]"]
            .map(String::from)
            .to_vec();
    let mut path = Vec::new();
    for (index, node) in nodes.iter().enumerate() {
        let label = dot_string(&format!(
            "{}{}",
            node.text,
            if is_empty_name(tree.nodes(), index) { " ()" } else { "" }
        ));
        let style = if node.is_word {
            r##", shape=box, style="rounded,filled", color="#0b5fa5", fillcolor="#e3effa""##
        } else {
            ""
        };
        statements.push(format!("{index} [label={label}{style}]"));
        path.truncate(node.depth);
        statements.extend(path.last().map(|parent| format!("{parent} -> {index}")));
        path.push(index);
    }
    digraph(omission, statements)
}
