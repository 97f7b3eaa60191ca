//! Which paths of words could begin a sentence, and what the grammar expects after them.
//!
//! Every rule of the normal form is part of some sentence. So words could begin one exactly if each
//! is of a category that the grammar expects where it stands.

use petgraph::graph::NodeIndex;

use crate::bits::{self, BITS};
use crate::chart::{Chart, Goal};
use crate::dictionary::{Category, EntryId};
use crate::explain::budget::{BYTE, Budget, Spent};
use crate::explain::case::Case;
use crate::grammar::{Body, Symbol};
use crate::lattice::{Boundary, Choice, Lattice};
use crate::source::Span;

/// Marks the words that are made up to finish a sentence.
const MADE_UP: EntryId = EntryId::new(u32::MAX as usize);

/// For each symbol, the states at which a beginning of a sentence expects it.
pub(super) struct Expectations<'a> {
    chart: &'a Chart<'a>,
    expected: Vec<Vec<u64>>,
}

impl<'a> Expectations<'a> {
    pub fn new(chart: &'a Chart<'a>, budget: &mut Budget) -> Result<Self, Spent> {
        let (cnf, width) = (chart.cnf, chart.lattice.state_count().div_ceil(BITS));
        budget.spend(cnf.symbol_count().saturating_mul(width * 8 * BYTE))?;
        let mut expected = vec![vec![0; width]; cnf.symbol_count()];
        bits::insert(&mut expected[cnf.start], 0);
        let mut pending = vec![(cnf.start, 0)];
        while let Some((head, state)) = pending.pop() {
            for (_, rule) in cnf.rules_of(head) {
                let mut steps = 10;
                let mut expect = |symbol: Symbol, state: usize| {
                    steps += 3;
                    if !bits::contains(&expected[symbol], state) {
                        bits::insert(&mut expected[symbol], state);
                        pending.push((symbol, state));
                    }
                };
                rule.body.symbols().take(1).for_each(|first| expect(first, state));
                if let Body::Pair(left, right) = rule.body {
                    chart.letterless[left].inspect(|_| expect(right, state));
                    chart.row(left, state).iter().for_each(|end| expect(right, end));
                }
                budget.spend(steps)?;
            }
        }
        Ok(Self { chart, expected })
    }

    pub fn expects(&self, symbol: impl Into<Symbol>, state: usize) -> bool {
        bits::contains(&self.expected[symbol.into()], state)
    }

    /// The states at which beginnings end, besides the start.
    pub fn ends(&self) -> impl Iterator<Item = usize> {
        let lattice = self.chart.lattice;
        (0..lattice.state_count()).flat_map(move |from| {
            let edges =
                lattice.edges_from(from).filter(move |(_, choice)| self.expects(choice.category, from));
            edges.map(|(to, _)| to)
        })
    }

    /// The categories whose words the grammar could take next at a state.
    pub fn categories(&self, state: usize) -> impl Iterator<Item = Category> {
        self.chart.cnf.rules.iter().filter_map(move |rule| match rule.body {
            Body::Words(category) if self.expects(category, state) => Some(category),
            _ => None,
        })
    }

    /// The head and the place of a rule that asks for the category at a state.
    pub fn asker(&self, category: Category, state: usize) -> Option<(Symbol, &'a Span)> {
        let ends_here = |head: Symbol, left: Symbol| {
            let mut starts = bits::members(&self.expected[head]);
            starts.any(|start| {
                self.chart.row(left, start).contains(state)
                    || start == state && self.chart.letterless[left].is_some()
            })
        };
        let symbol = Symbol::from(category);
        let rule = self.chart.cnf.rules.iter().find(|rule| match rule.body {
            Body::Pair(left, right) if right == symbol && ends_here(rule.head, left) => true,
            body => body.symbols().next() == Some(symbol) && self.expects(rule.head, state),
        });
        rule.map(|rule| (rule.head, &rule.span))
    }
}

/// The words of a beginning that ends at a state. The engine finds them as part of a sentence that
/// may go on from there with any words.
pub(super) fn words_to(
    case: &Case,
    lattice: &Lattice,
    end: usize,
    budget: &mut Budget,
) -> Result<Vec<EntryId>, Spent> {
    budget.spend(40 * lattice.graph.edge_count())?;
    let mut graph = lattice.graph.clone();
    graph.node_weights_mut().for_each(|state| state.is_accepting = false);
    let end = NodeIndex::new(end);
    graph[end].is_accepting = true;
    let beyond = graph.add_node(Boundary { component: graph.node_count(), ..graph[end] });
    for rule in &case.cnf.rules {
        if let Body::Words(category) = rule.body {
            let choice = Choice { category, best: MADE_UP, entries: 1 };
            graph.add_edge(end, beyond, choice);
            graph.add_edge(beyond, beyond, choice);
        }
    }
    let open = Lattice { graph, letterless: lattice.letterless.clone() };
    let limits = &case.spec.limits;
    let mut words =
        budget.chart(&case.cnf, &open, Goal::OneSolution, limits)?.witness(limits)?.unwrap_or_default();
    words.truncate(words.iter().position(|&word| word == MADE_UP).unwrap_or(words.len()));
    Ok(words)
}

/// The lattice of just these words, which all have letters, each in all of its categories.
pub(super) fn line_of(case: &Case, words: &[EntryId]) -> Lattice {
    let dictionary = &case.spec.dictionary;
    let words: Vec<_> = words.iter().map(|&word| (dictionary.word(word), dictionary.letters(word))).collect();
    Lattice { letterless: case.letterless(), ..Lattice::of_line(&words, dictionary) }
}
