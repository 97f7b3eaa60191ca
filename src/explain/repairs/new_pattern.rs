//! The nearest pattern that has a solution.
//!
//! Any sentence of the grammar gives a pattern at some distance. To find a nearer one, the chart is
//! filled over a lattice whose states also count edits, with the count bounded by bisection.

use super::Repairs;
use super::alignment::Alignment;
use super::near_words::NearWords;
use super::rewriting::Rewriting;
use crate::answers::Sentence;
use crate::chart::Goal;
use crate::diagnostic::wording::counted;
use crate::explain::Repair;
use crate::explain::budget::{Budget, Spent};
use crate::explain::case::{Case, solution};
use crate::explain::network::{Extent, Network};
use crate::lattice::Shape;
use crate::spec::Spec;

/// The steps for aligning the first sentence, which must happen however little is left.
const FIRST_ALIGNMENT: usize = 50_000_000;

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
    // This only gives the search a head start, so nothing is missing if it fails.
    _ = budget.with_share(4, |budget| search.try_nearest_length(budget));
    budget.attempt(|budget| search.close_in(budget));

    let repair =
        budget.attempt(|_| search.found.iter().rev().find_map(|found| search.confirmed(found)).ok_or(Spent));
    repairs.remarks.extend(match &repair {
        None => Some("no pattern is suggested, as the sentences that were found pass the limits".to_owned()),
        Some(Repair::Pattern { is_nearest: false, .. }) => Some(format!(
            "the budget for explaining ran out, so a nearer pattern may exist; it would take at least {}",
            counted(search.least_edits, "edit")
        )),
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

    fn close_in(&mut self, budget: &mut Budget) -> Result<(), Spent> {
        if self.least_edits >= self.fewest_found() {
            return Ok(());
        }
        let (case, shape, limits) = (self.case, self.shape, &self.case.spec.limits);
        Budget::new(budget.left()).spend_on_chart(&case.cnf, case.letters.state_count(), false)?;
        let mut words = NearWords::new(case, shape, budget)?;
        while self.least_edits < self.fewest_found() {
            // Few edits are both likelier and cheaper, so the bound at most doubles.
            let most = (2 * self.least_edits - 1).min(self.least_edits.midpoint(self.fewest_found() - 1));
            let moves = |state, budget: &mut Budget| words.moves(state, most, budget);
            let network = Network::new(case, shape, Extent::Within(most), budget, moves)?;
            match budget.chart(&case.cnf, &network.lattice, Goal::OneSolution, limits)?.witness(limits)? {
                None => self.least_edits = most + 1,
                Some(entries) => {
                    self.offer(&Sentence::new(case.spec, &entries), budget);
                    if self.fewest_found() > most {
                        return Err(Spent);
                    }
                }
            }
        }
        Ok(())
    }

    fn confirmed(&self, alignment: &Alignment) -> Option<Repair> {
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
