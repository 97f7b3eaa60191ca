//! Rules that lead back to themselves: for ever, or without adding a word.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::EdgeRef;
use rustc_hash::FxHashSet;

use super::{SHOWN, each_or_summary, is_bundled};
use crate::diagnostic::wording::{listed, quoted};
use crate::diagnostic::{Code, Diagnostic};
use crate::dictionary::Category;
use crate::grammar::{Barren, Body, Cnf, Grammar, NameKind, Origin, Symbol};
use crate::source::Span;
use crate::spec::Spec;

pub(super) fn endless(spec: &Spec, grammar: &Grammar, has_words: &[bool]) -> Vec<Diagnostic> {
    let can_end: Vec<bool> =
        grammar.names.iter().zip(has_words).map(|(name, &has)| has || name.alternatives.is_empty()).collect();
    let barren = Barren::new(grammar, &can_end);
    let mut knots = barren.roots();
    knots.retain(|knot| !is_bundled(spec, &grammar.names[knot[0]].span));
    let brief = |knot: &Vec<Category>| (quoted(&grammar.names[knot[0]].text), &grammar.names[knot[0]].span);
    each_or_summary(&knots, Code::EndlessRule, "rules never end", brief, |knot| {
        let names = listed(knot.iter().map(|&name| quoted(&grammar.names[name].text)), "and");
        let message = if knot.len() == 1 {
            format!("the rule {names} never ends")
        } else {
            format!("the rules {names} never end")
        };
        endless_rules(Diagnostic::new(Code::EndlessRule, message), grammar, &barren, knot)
    })
}

/// Points at the items by which a knot of rules leads back into itself, and says what would end it.
pub(crate) fn endless_rules(
    diagnostic: Diagnostic,
    grammar: &Grammar,
    barren: &Barren,
    knot: &[Category],
) -> Diagnostic {
    let text = |name: Category| quoted(&grammar.names[name].text);
    let knot: Vec<Category> =
        knot.iter().copied().filter(|&name| grammar.names[name].kind != NameKind::AnyOf).collect();
    let uses = knot.iter().flat_map(|&name| barren.blockers(name).into_iter().map(move |used| (name, used)));
    let diagnostic = uses.take(SHOWN + 1).fold(diagnostic, |diagnostic, (name, (used, place))| {
        let article = if name == used { "another " } else { "" };
        diagnostic.at(place, format!("{} needs {article}{} here", text(name), text(used)))
    });
    diagnostic.note(match knot[..] {
        [only] => format!("give {0} an alternative that does not use {0}", text(only)),
        _ => format!(
            "give {} an alternative that uses none of them",
            listed(knot.iter().map(|&name| text(name)), "or")
        ),
    })
}

/// Symbols that derive each other with no word beside them.
struct Cycle<'a> {
    names: Vec<Category>,
    places: Vec<&'a Span>,
}

pub(super) fn infinite_parses(spec: &Spec) -> Vec<Diagnostic> {
    let cnf = Cnf::new(&spec.grammar, &spec.dictionary);
    let mut cycles = unit_cycles(&spec.grammar, &cnf);
    cycles.iter_mut().for_each(|cycle| cycle.places.retain(|place| !is_bundled(spec, place)));
    // One written cycle is in the grammar once for each value of its features.
    let mut seen = FxHashSet::default();
    cycles.retain(|cycle| {
        let places = cycle.places.iter().map(|place| (place.source.name(), place.range.clone()));
        !cycle.places.is_empty() && seen.insert(Vec::from_iter(places))
    });
    let subject = |cycle: &Cycle| match cycle.names[..] {
        [] => quoted(cycle.places[0].text()),
        _ => listed(cycle.names.iter().map(|&name| quoted(spec.grammar.bare_name(name))), "and"),
    };
    let summary = "cycles add no word, so some sentences have infinitely many parses";
    let warning = |cycle: &Cycle| {
        let (verb, hint) = match cycle.names.len() {
            0 => ("repeats something that can be empty", "make the repeated item need at least one word"),
            1 => ("derives itself without adding a word", "remove the alternative, or make it add a word"),
            _ => ("derive each other without adding a word", "remove one step, or make it add a word"),
        };
        Diagnostic::new(Code::UnitCycle, format!("{} {verb}", subject(cycle)))
            .at_each(cycle.places.iter().copied().take(SHOWN + 1), "")
            .note("a sentence that uses this has infinitely many parses")
            .note(hint)
    };
    each_or_summary(&cycles, Code::UnitCycle, summary, |cycle| (subject(cycle), cycle.places[0]), warning)
}

fn unit_cycles<'a>(grammar: &Grammar, cnf: &'a Cnf) -> Vec<Cycle<'a>> {
    let empty = cnf.cheapest(|_| None);
    let node = |symbol: Symbol| NodeIndex::new(symbol.index());
    let mut graph = DiGraph::<(), &Span>::new();
    (0..cnf.symbol_count()).for_each(|_| _ = graph.add_node(()));
    for rule in &cnf.rules {
        let wholes = match rule.body {
            Body::Unit(only) => [Some(only), None],
            Body::Pair(left, right) => [empty[right].map(|_| left), empty[left].map(|_| right)],
            Body::Empty | Body::Words(_) => continue,
        };
        wholes
            .into_iter()
            .flatten()
            .for_each(|whole| _ = graph.add_edge(node(rule.head), node(whole), &rule.span));
    }
    let mut knots = kosaraju_scc(&graph);
    knots.retain(|knot| knot.len() > 1 || graph.contains_edge(knot[0], knot[0]));
    knots.iter_mut().for_each(|knot| knot.sort_unstable());
    knots.sort_unstable();
    let cycle = |knot: &Vec<NodeIndex>| {
        let name = |node: &NodeIndex| match cnf.origins[node.index()] {
            Origin::Name(name) => (grammar.names[name].kind != NameKind::AnyOf).then_some(name),
            Origin::Part => None,
        };
        let mut names: Vec<Category> = knot.iter().filter_map(name).collect();
        // The names come first, and their alternatives enclose the other steps.
        let steps = knot[..names.len().max(1)].iter().flat_map(|&node| graph.edges(node));
        let mut places: Vec<&Span> = steps
            .filter(|step| knot.binary_search(&step.target()).is_ok())
            .map(|step| *step.weight())
            .collect();
        let mut seen = FxHashSet::default();
        places.retain(|place| seen.insert((place.source.name(), place.range.clone())));
        names.dedup_by_key(|name| grammar.first_of_family(*name));
        Cycle { names, places }
    };
    knots.iter().map(cycle).collect()
}
