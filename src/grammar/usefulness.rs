//! Which names can be reached and which can end, in the grammar as it was written.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use super::{Alternative, Grammar, Item, ItemKind, Name, NameKind};
use crate::dictionary::Category;
use crate::source::Span;

impl Grammar {
    pub fn categories(&self) -> impl Iterator<Item = Category> + use<> {
        (0..self.names.len()).map(Category::new)
    }

    /// The name `Word`, if it stands for any word of the dictionary.
    pub fn any_word(&self) -> Option<Category> {
        // A list with no category is named after its file, and placed at the quoted path.
        let is_any_word = |name: &Name| {
            name.kind == NameKind::Implicit && name.text == "Word" && !name.span.text().starts_with('"')
        };
        self.names.iter().position(is_any_word).map(Category::new)
    }

    /// For each name, whether the rules lead to it from one of the roots.
    pub fn reached_from(&self, roots: impl IntoIterator<Item = Category>) -> Vec<bool> {
        let mut is_reached = vec![false; self.names.len()];
        let mut pending = Vec::from_iter(roots);
        while let Some(name) = pending.pop() {
            if !std::mem::replace(&mut is_reached[name], true) {
                visit_names(&self.names[name].alternatives, &mut |used, _| pending.push(used));
            }
        }
        is_reached
    }
}

/// Calls `visit` on each use of a name.
pub(crate) fn visit_names<'a>(alternatives: &'a [Alternative], visit: &mut impl FnMut(Category, &'a Span)) {
    for mut item in alternatives.iter().flat_map(|alternative| &alternative.items) {
        while let ItemKind::Repeat(inner, _) = &item.value {
            item = inner;
        }
        match &item.value {
            ItemKind::Name(name) => visit(*name, &item.span),
            ItemKind::Group(alternatives) => visit_names(alternatives, visit),
            ItemKind::Repeat(..) => {}
        }
    }
}

/// The names that derive no sequence of words, and what holds each of them up.
pub(crate) struct Barren<'a> {
    grammar: &'a Grammar,
    /// For each name, and then for each group.
    derives: Vec<bool>,
    /// For each name or group, what its alternatives cannot do without, and where they say so.
    needs: Vec<Vec<Vec<(usize, &'a Span)>>>,
}

impl<'a> Barren<'a> {
    pub fn new(grammar: &'a Grammar, has_words: &[bool]) -> Self {
        let mut barren = Self { grammar, derives: Vec::new(), needs: vec![Vec::new(); grammar.names.len()] };
        for (index, name) in grammar.names.iter().enumerate() {
            barren.needs[index] = barren.needs_of(&name.alternatives);
            barren.needs[index].extend(has_words[index].then(Vec::new));
        }
        barren.propagate();
        barren
    }

    fn needs_of(&mut self, alternatives: &'a [Alternative]) -> Vec<Vec<(usize, &'a Span)>> {
        alternatives
            .iter()
            .map(|alternative| alternative.items.iter().filter_map(|item| self.need(item)).collect())
            .collect()
    }

    fn need(&mut self, item: &'a Item) -> Option<(usize, &'a Span)> {
        match &item.value {
            ItemKind::Name(name) => Some((name.index(), &item.span)),
            ItemKind::Repeat(inner, bounds) if bounds.min > 0 => self.need(inner),
            ItemKind::Group(alternatives) if !alternatives.is_empty() => {
                let needs = self.needs_of(alternatives);
                self.needs.push(needs);
                Some((self.needs.len() - 1, &item.span))
            }
            _ => None,
        }
    }

    fn propagate(&mut self) {
        let mut waiting = vec![Vec::new(); self.needs.len()];
        let (mut missing, mut ready) = (Vec::new(), Vec::new());
        for (head, alternatives) in self.needs.iter().enumerate() {
            for needs in alternatives {
                needs.iter().for_each(|&(need, _)| waiting[need].push(missing.len()));
                missing.push((head, needs.len()));
                ready.extend(needs.is_empty().then_some(head));
            }
        }
        self.derives = vec![false; self.needs.len()];
        while let Some(node) = ready.pop() {
            if !std::mem::replace(&mut self.derives[node], true) {
                for &alternative in &waiting[node] {
                    let (head, count) = &mut missing[alternative];
                    *count -= 1;
                    ready.extend((*count == 0).then_some(*head));
                }
            }
        }
    }

    pub fn contains(&self, name: Category) -> bool {
        !self.derives[name]
    }

    /// The uses of barren names that a barren name cannot do without, in the order written.
    pub fn blockers(&self, name: Category) -> Vec<(Category, &'a Span)> {
        let (mut found, mut pending) = (Vec::new(), vec![(name.index(), None)]);
        while let Some((node, place)) = pending.pop() {
            match place {
                Some(place) if node < self.grammar.names.len() => found.push((Category::new(node), place)),
                _ => {
                    let needs = self.needs[node].iter().flatten().filter(|&&(need, _)| !self.derives[need]);
                    pending.extend(needs.rev().map(|&(need, place)| (need, Some(place))));
                }
            }
        }
        found
    }

    /// Where the trouble starts: the sets of barren names that wait for no barren name but each
    /// other. One is either a knot of rules that never end, or a lone name with no rules or words.
    pub fn roots(&self) -> Vec<Vec<Category>> {
        let barren: Vec<Category> = self.grammar.categories().filter(|&name| self.contains(name)).collect();
        let mut graph = DiGraph::<Category, ()>::new();
        barren.iter().for_each(|&name| _ = graph.add_node(name));
        for (from, &name) in barren.iter().enumerate() {
            for (blocker, _) in self.blockers(name) {
                let to = barren.partition_point(|&other| other < blocker);
                graph.add_edge(NodeIndex::new(from), NodeIndex::new(to), ());
            }
        }
        let mut knots = kosaraju_scc(&graph);
        knots.iter_mut().for_each(|knot| knot.sort_unstable());
        knots.retain(|knot| {
            knot.iter().flat_map(|&node| graph.neighbors(node)).all(|next| knot.binary_search(&next).is_ok())
        });
        knots.sort_unstable();
        knots.iter().map(|knot| knot.iter().map(|&node| graph[node]).collect()).collect()
    }
}
