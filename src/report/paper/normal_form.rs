//! A grammar in strict normal form, as JSON and as a graph of which rule uses which.

use std::collections::BTreeSet;

use serde_json::json;

use super::Detail;
use super::diagram::{digraph, dot_lines, dot_string};
use super::layout::json_list;
use crate::diagnostic::wording::{counted, grouped};
use crate::show::{NormalForm, Production};

const MOST_NAMES: usize = 30;
const MOST_ALTERNATIVES: usize = 6;

impl NormalForm<'_> {
    /// For Graphviz: a box for each name, with arrows to the names that it uses. A large grammar
    /// is summarised.
    pub fn to_dot(&self) -> String {
        dot(self, Detail::Summary)
    }
}

/// One line, in pieces.
pub(crate) fn json(form: &NormalForm) -> impl Iterator<Item = String> {
    let rules = form.rules().flat_map(|(name, productions)| {
        productions.into_iter().map(move |production| match production {
            Production::Pair(left, right) => json!({"name": name, "names": [left, right]}),
            Production::Word(word, spelling) => json!({"name": name, "word": word, "spelling": spelling}),
            Production::Empty => json!({"name": name, "names": []}),
        })
    });
    json_list(json!({"start": form.start(), "spec": form.to_string()}), "rules", rules)
}

pub(crate) fn dot(form: &NormalForm, detail: Detail) -> String {
    let rules: Vec<_> = form.rules().take(detail.cap(MOST_NAMES)).collect();
    let names: BTreeSet<&str> = rules.iter().map(|&(name, _)| name).collect();
    let mut statements = vec!["node [shape=box, style=rounded]".to_owned()];
    for (name, productions) in &rules {
        let shown = &productions[..productions.len().min(detail.cap(MOST_ALTERNATIVES))];
        let more = (shown.len() < productions.len())
            .then(|| format!("  | {} more", grouped((productions.len() - shown.len()) as u64)));
        let lines = shown
            .iter()
            .enumerate()
            .map(|(index, production)| format!("{} {production}", if index == 0 { "→" } else { "  |" }));
        let label = dot_lines([(*name).to_owned()].into_iter().chain(lines).chain(more), "\\l");
        statements.push(format!("{} [label={label}]", dot_string(name)));
        let used: BTreeSet<&str> = (productions.iter())
            .filter_map(|production| {
                if let Production::Pair(left, right) = production { Some([*left, *right]) } else { None }
            })
            .flatten()
            .collect();
        statements.extend(
            used.intersection(&names).map(|part| format!("{} -> {}", dot_string(name), dot_string(part))),
        );
    }
    let count = form.rules().len();
    let omission = (rules.len() < count)
        .then(|| format!("These are the {} nearest the start. `--full` shows everything.", rules.len()));
    digraph(
        [format!("Chomsky normal form, with {}", counted(count, "name"))].into_iter().chain(omission),
        statements,
    )
}
