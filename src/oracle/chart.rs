//! Every shortcut of the chart, on and off, and the plain chart against its definition.

use std::collections::BTreeSet;

use super::brute_force::tokens_of;
use super::model::Model;
use super::parsing::Plain;
use super::{for_all, random};
use crate::chart::{Chart, Goal, Kernel, Tuning};
use crate::grammar::{Body, Cnf, Symbol};
use crate::lattice::{Lattice, Walker};
use crate::pattern::Automaton;
use crate::{Limits, Spec};

const PLAIN: Tuning = Tuning {
    kernel: Kernel::PORTABLE,
    predicts: false,
    reuse_from: usize::MAX,
    shortcut_from: u32::MAX,
    refutes_from: usize::MAX,
    dive_percent: 0,
};

/// No shortcut; all of them; all but the dive, even on the smallest rows; and a dive with all the
/// steps that it needs.
pub(super) fn tunings() -> impl Iterator<Item = Tuning> {
    let usual = Tuning::default();
    let eager = Tuning { reuse_from: 1, shortcut_from: 1, refutes_from: 0, dive_percent: 0, ..usual };
    [PLAIN, usual, eager, Tuning { dive_percent: usize::MAX, ..PLAIN }].into_iter()
}

fn stages(model: &Model) -> (Spec, Cnf, Lattice) {
    let spec = model.spec();
    let automaton = Automaton::new(&spec.patterns, &spec.alphabet, &spec.limits).expect("within the limits");
    let lattice = Lattice::new(&mut Walker::new(&automaton, &spec.dictionary, |_| true), &spec.limits)
        .expect("within the limits");
    let cnf = Cnf::new(&spec.grammar, &spec.dictionary);
    (spec, cnf, lattice)
}

fn filled<'a>(cnf: &'a Cnf, lattice: &'a Lattice, tuning: Tuning) -> Chart<'a> {
    Chart::new(cnf, lattice, Goal::AllSolutions, tuning, &Limits::default()).expect("within the limits")
}

fn cells<'a>(chart: &'a Chart) -> impl Iterator<Item = (Symbol, usize)> + 'a {
    (0..chart.cnf.symbol_count())
        .flat_map(|symbol| (0..chart.lattice.state_count()).map(move |state| (Symbol::new(symbol), state)))
}

#[test]
fn the_plain_chart_is_the_least_fixed_point_of_the_rules() {
    for_all(1000, random::model(), |model| {
        let (_, cnf, lattice) = stages(&model);
        let states = || 0..lattice.state_count();
        // A symbol, two states, and whether there are letters between them.
        let mut items: BTreeSet<(Symbol, usize, usize, bool)> = BTreeSet::new();
        loop {
            let from_state = |symbol, from| {
                items
                    .range((symbol, from, 0, false)..(symbol, from + 1, 0, false))
                    .map(|&(_, _, to, lettered)| (to, lettered))
            };
            let mut next = BTreeSet::new();
            for (rule, from) in cnf.rules.iter().flat_map(|rule| states().map(move |from| (rule, from))) {
                let ends: Vec<(usize, bool)> = match rule.body {
                    Body::Empty => vec![(from, false)],
                    Body::Words(category) => {
                        let edges =
                            lattice.edges_from(from).filter(|(_, choice)| choice.category == category);
                        edges
                            .map(|(to, _)| (to, true))
                            .chain(lattice.letterless_choice(category).map(|_| (from, false)))
                            .collect()
                    }
                    Body::Unit(only) => from_state(only, from).collect(),
                    Body::Pair(left, right) => from_state(left, from)
                        .flat_map(|(split, a)| from_state(right, split).map(move |(to, b)| (to, a || b)))
                        .collect(),
                };
                next.extend(ends.into_iter().map(|(to, lettered)| (rule.head, from, to, lettered)));
            }
            if std::mem::replace(&mut items, next) == items {
                break;
            }
        }
        items.retain(|&(.., lettered)| lettered);
        let chart = filled(&cnf, &lattice, PLAIN);
        let bits = cells(&chart).flat_map(|(symbol, from)| {
            chart.row(symbol, from).iter().map(move |to| (symbol, from, to, true))
        });
        assert_eq!(bits.collect::<BTreeSet<_>>(), items);
    });
}

#[test]
fn vector_kernels_and_shortcuts_fill_the_same_long_rows() {
    for_all(150, random::long_model(), |model| {
        let (spec, cnf, lattice) = stages(&model);
        let plain = filled(&cnf, &lattice, PLAIN);
        let with_reuse = Tuning { predicts: false, ..Tuning::default() };
        for kernel in Kernel::detected().chain([Kernel::PORTABLE]) {
            let chart = filled(&cnf, &lattice, Tuning { kernel, ..with_reuse });
            for (symbol, state) in cells(&chart) {
                assert!(chart.row(symbol, state) == plain.row(symbol, state), "{symbol:?} at {state}");
            }
        }
        let tuned = filled(&cnf, &lattice, Tuning::default());
        assert!(tuned.solution_ends().eq(plain.solution_ends()));
        for dive_percent in [0, 2000] {
            let verdict =
                spec.check_with(Tuning { dive_percent, ..Tuning::default() }).expect("within the limits");
            assert_eq!(verdict.sentence().is_some(), plain.solution_ends().next().is_some());
            if let Some(sentence) = verdict.sentence() {
                assert!(model.fits(&tokens_of(sentence, &Plain::new(&model))));
            }
        }
    });
}

#[test]
fn a_shortcut_changes_no_row_of_the_original_symbols() {
    for_all(1000, random::model(), |model| {
        let (_, cnf, lattice) = stages(&model);
        let plain = filled(&cnf, &lattice, PLAIN);
        for recursion in cnf.left_recursions() {
            for &target in &recursion {
                let extended = cnf.with_shortcut(target, &recursion);
                let chart = filled(&extended, &lattice, PLAIN);
                assert!(
                    cells(&plain).all(|(symbol, state)| chart.row(symbol, state) == plain.row(symbol, state))
                );
            }
        }
    });
}
