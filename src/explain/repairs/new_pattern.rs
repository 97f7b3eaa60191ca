//! The nearest pattern that has a solution.
//!
//! Any sentence of the grammar gives a pattern at some distance. To find a nearer one, the chart is
//! filled over a lattice whose states also count edits, with the count bounded by bisection.
//! That is costly for a long pattern, so edits are first tried only where they are likeliest.

use std::rc::Rc;

use super::Repairs;
use super::alignment::Alignment;
use super::near_words::NearWords;
use super::rewriting::Rewriting;
use super::windows::windows;
use crate::answers::Sentence;
use crate::chart::Goal;
use crate::explain::Repair;
use crate::explain::budget::{Budget, Spent};
use crate::explain::case::{Case, solution};
use crate::explain::network::{Extent, Move, Network};
use crate::lattice::Shape;
use crate::spec::Spec;

/// The steps for aligning the first sentence, which must happen however little is left.
const FIRST_ALIGNMENT: usize = 50_000_000;

/// A pattern is confirmed whatever is left, unless its letters times the grammar's rules pass this.
const MOST_CELLS: usize = 200_000_000;

/// The most letters that are dropped from the end, in each try that makes no other edit.
const FINAL_DROPS: [usize; 3] = [1, 3, 12];

/// The edits that are tried in each window.
const WINDOW_EDITS: [usize; 6] = [1, 2, 3, 5, 8, 12];

pub(super) fn find(case: &Case, shape: Option<&Shape>, budget: &mut Budget, repairs: &mut Repairs) {
    let mut search = Search { case, shape, found: Vec::new(), least_edits: 1 };
    match solution(&Spec { patterns: Vec::new(), ..case.spec.clone() }) {
        Ok(Some(sentence)) => search.offer(&sentence, &mut Budget::new(FIRST_ALIGNMENT)),
        Ok(None) => return repairs.remarks.push(
            "no other pattern would help, as no sentence of the grammar has the shape that `--like` asks for"
                .into(),
        ),
        Err(Spent) => {}
    }
    // These only give the search a head start, so nothing is missing if they fail.
    _ = budget.with_share(8, |budget| search.try_nearest_length(budget));
    _ = budget.with_share(4, |budget| search.try_final_drops(budget));
    budget.attempt(|budget| search.close_in(budget));

    let repair =
        budget.attempt(|_| search.found.iter().rev().find_map(|found| search.confirmed(found)).ok_or(Spent));
    repairs.remarks.extend(match &repair {
        None => Some(
            "no pattern is suggested, as the sentences that were found are too long to confirm".to_owned(),
        ),
        Some(Repair::Pattern { is_nearest: false, .. }) => {
            Some("the budget for explaining ran out, so a nearer pattern may exist".to_owned())
        }
        Some(_) => None,
    });
    repairs.found.extend(repair);
}

struct Search<'a, 'b> {
    case: &'a Case<'b>,
    shape: Option<&'a Shape>,
    /// Each has fewer edits than the one before.
    found: Vec<Alignment<'a>>,
    /// No pattern with fewer edits has a solution.
    least_edits: usize,
}

impl Search<'_, '_> {
    fn fewest_found(&self) -> usize {
        self.found.last().map_or(usize::MAX, |found| found.edits)
    }

    fn offer(&mut self, sentence: &Sentence, budget: &mut Budget) {
        let alignment = Alignment::new(&self.case.letters, &sentence.spellings, budget);
        if alignment.edits < self.fewest_found() {
            self.found.push(alignment);
        }
    }

    fn try_nearest_length(&mut self, budget: &mut Budget) -> Result<(), Spent> {
        let Some(lengths) = self.case.lengths.get() else { return Ok(()) };
        self.least_edits = lengths.least_edits().max(1);
        if let Some(&(length, _)) = lengths.nearest().first() {
            self.case.sentence_of(length, budget)?.inspect(|sentence| self.offer(sentence, budget));
        }
        Ok(())
    }

    /// Needs no search for near words, which is costly where the pattern tells many letters apart.
    fn try_final_drops(&mut self, budget: &mut Budget) -> Result<(), Spent> {
        let (case, shape) = (self.case, self.shape);
        for most in FINAL_DROPS {
            let can_help = most >= self.least_edits && most < self.fewest_found();
            if can_help
                && self.try_extent(Extent::Within(most), budget, |state, budget| {
                    case.shaped_moves(shape, state, budget)
                })?
            {
                break;
            }
        }
        Ok(())
    }

    fn close_in(&mut self, budget: &mut Budget) -> Result<(), Spent> {
        if self.least_edits >= self.fewest_found() {
            return Ok(());
        }
        let case = self.case;
        Budget::new(budget.left()).spend_on_chart(&case.cnf, case.letters.state_count(), false)?;
        let mut words = NearWords::new(case, self.shape, budget)?;
        _ = self.try_windows(&mut words, budget);
        while self.least_edits < self.fewest_found() {
            // Few edits are both likelier and far cheaper, so the bound grows slowly.
            let least = self.least_edits;
            let most = (least + (least - 1) / 3).min(least.midpoint(self.fewest_found() - 1));
            if !self
                .try_extent(Extent::Within(most), budget, |state, budget| words.moves(state, most, budget))?
            {
                self.least_edits = most + 1;
            } else if self.fewest_found() > most {
                return Err(Spent);
            }
        }
        Ok(())
    }

    fn try_windows(&mut self, words: &mut NearWords, budget: &mut Budget) -> Result<(), Spent> {
        let mut windows = Vec::from(windows(self.case, budget)?);
        windows.dedup();
        // Windows over most of the pattern would save nothing.
        windows.retain(|window| {
            (1..window.len() * 2 / 3).contains(&window.iter().filter(|&&is_inside| is_inside).count())
        });
        let (case, shape) = (self.case, self.shape);
        for (most, window) in
            WINDOW_EDITS.into_iter().flat_map(|most| windows.iter().map(move |window| (most, window)))
        {
            if most >= self.fewest_found() || self.least_edits > WINDOW_EDITS[WINDOW_EDITS.len() - 1] {
                break;
            }
            let moves = |state: usize, budget: &mut Budget| {
                if window[state] {
                    words.moves(state, most, budget)
                } else {
                    case.shaped_moves(shape, state, budget)
                }
            };
            if self.try_extent(Extent::PerWindow(most, window), budget, moves)? {
                break;
            }
        }
        Ok(())
    }

    /// Offers a sentence that the network holds, and says whether there is one.
    fn try_extent(
        &mut self,
        extent: Extent,
        budget: &mut Budget,
        moves: impl FnMut(usize, &mut Budget) -> Result<Rc<[Move]>, Spent>,
    ) -> Result<bool, Spent> {
        let (case, limits) = (self.case, &self.case.spec.limits);
        let network = Network::new(case, self.shape, extent, budget, moves)?;
        let entries =
            budget.chart(&case.cnf, &network.lattice, Goal::OneSolution, limits)?.witness(limits)?;
        Ok(entries.inspect(|entries| self.offer(&Sentence::new(case.spec, entries), budget)).is_some())
    }

    fn confirmed(&self, alignment: &Alignment) -> Option<Repair> {
        let letters = alignment.pairings.iter().filter(|pairing| pairing.letter.is_some()).count();
        if letters.saturating_mul(self.case.cnf.rules.len()) > MOST_CELLS {
            return None;
        }
        let rewriting = Rewriting::new(self.case, alignment);
        rewriting.patterns().into_iter().find_map(|pattern| {
            let sentence = solution(&self.case.spec.with_pattern(&pattern)?).ok()??;
            let (edits, description) = (alignment.edits, rewriting.description());
            Some(Repair::Pattern {
                pattern,
                edits,
                description,
                is_nearest: edits <= self.least_edits,
                sentence,
            })
        })
    }
}
