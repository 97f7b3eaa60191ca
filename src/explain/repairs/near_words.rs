//! The words that would fit at a state of the pattern if a few of its letters were edited.

use std::collections::VecDeque;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::explain::budget::{Budget, Spent};
use crate::explain::case::Case;
use crate::explain::network::Move;
use crate::lattice::{Choice, Shape};
use crate::pattern::LetterSet;

#[derive(Default)]
struct Node {
    children: Vec<(char, usize)>,
    /// The best word of each category that ends here, and each word that the shape names.
    words: Vec<Choice>,
}

/// States of the pattern, each with the fewest edits that lead there.
type Column = Vec<(usize, usize)>;

/// A trie of the dictionary, in which letters that the pattern cannot tell apart are one.
pub(super) struct NearWords<'a, 'b> {
    case: &'a Case<'b>,
    shape: Option<&'a Shape>,
    nodes: Vec<Node>,
    sees_words: bool,
    /// For each state, whether it is in the column being built.
    is_settled: Vec<bool>,
}

impl<'a, 'b> NearWords<'a, 'b> {
    pub fn new(case: &'a Case<'b>, shape: Option<&'a Shape>, budget: &mut Budget) -> Result<Self, Spent> {
        let dictionary = &case.spec.dictionary;
        let sets: FxHashSet<&LetterSet> = case.letters.slots().map(|slot| slot.set).collect();
        let (mut stand_ins, mut by_sets) = (FxHashMap::default(), FxHashMap::default());
        let mut nodes = vec![Node::default()];
        for (id, entry) in dictionary.entries().filter(|(_, entry)| case.cnf.uses(entry.category)) {
            let (mut node, size_before) = (0, nodes.len());
            for letter in dictionary.letters(id).chars() {
                let letter = *stand_ins.entry(letter).or_insert_with(|| {
                    let memberships: Vec<bool> = sets.iter().map(|set| set.contains(letter)).collect();
                    *by_sets.entry(memberships).or_insert(letter)
                });
                let (new, children) = (nodes.len(), &mut nodes[node].children);
                node = match children.binary_search_by_key(&letter, |&(letter, _)| letter) {
                    Ok(index) => children[index].1,
                    Err(index) => {
                        children.insert(index, (letter, new));
                        nodes.push(Node::default());
                        new
                    }
                };
            }
            let is_named = |entry| shape.is_some_and(|shape| shape.names(dictionary.entry(entry).word));
            let words = &mut nodes[node].words;
            let steps = words.len() + 15 * dictionary.letters(id).len();
            match words
                .iter_mut()
                .find(|word| word.category == entry.category && !is_named(word.best) && !is_named(id))
            {
                Some(alike) => alike.best = dictionary.better(alike.best, id),
                None => words.push(Choice { category: entry.category, best: id, entries: 1 }),
            }
            budget.spend(steps + 300 * (nodes.len() - size_before))?;
        }
        let is_settled = vec![false; case.letters.state_count()];
        Ok(Self { case, shape, nodes, sees_words: case.letters.sees_words(), is_settled })
    }

    /// Letters are dropped before a word or inside it. Those after it are left to the next word.
    pub fn moves(
        &mut self,
        start: usize,
        most_edits: usize,
        budget: &mut Budget,
    ) -> Result<Rc<[Move]>, Spent> {
        let dictionary = &self.case.spec.dictionary;
        let mut best = FxHashMap::default();
        let shape = self.shape;
        let mut record = |words: &[Choice], column: &Column| {
            for (&choice, &(to, edits)) in
                words.iter().flat_map(|word| column.iter().map(move |end| (word, end)))
            {
                let name = shape.and_then(|shape| {
                    Some(dictionary.entry(choice.best).word).filter(|&word| shape.names(word))
                });
                let kept = best.entry((to, choice.category, name)).or_insert(Move { to, edits, choice });
                let weight = |choice: Choice| dictionary.entry(choice.best).weight;
                if edits < kept.edits || edits == kept.edits && weight(choice) > weight(kept.choice) {
                    *kept = Move { to, edits, choice };
                }
            }
            30 * words.len() * column.len()
        };
        let mut pending = vec![(0, vec![(start, 0)])];
        if shape.is_some() {
            record(&self.nodes[0].words, &pending[0].1);
        }
        while let Some((node, column)) = pending.pop() {
            let column = self.settled(column, most_edits, true);
            for index in 0..self.nodes[node].children.len() {
                let (letter, child) = self.nodes[node].children[index];
                let inside = self.after(&column, (letter, false), most_edits, budget)?;
                if !self.nodes[child].words.is_empty() {
                    let at_end = self
                        .sees_words
                        .then(|| self.after(&column, (letter, true), most_edits, budget))
                        .transpose()?;
                    budget.spend(record(&self.nodes[child].words, at_end.as_ref().unwrap_or(&inside)))?;
                }
                if !inside.is_empty() && !self.nodes[child].children.is_empty() {
                    pending.push((child, inside));
                }
            }
        }
        let mut moves: Vec<Move> = best.into_values().collect();
        moves.sort_unstable_by_key(|step| (step.to, step.choice.best));
        Ok(moves.into())
    }

    /// The column after one more letter, which fits, changes the pattern's letter, or is added.
    fn after(
        &mut self,
        column: &Column,
        (letter, ends_word): (char, bool),
        most_edits: usize,
        budget: &mut Budget,
    ) -> Result<Column, Spent> {
        let mut next = Vec::with_capacity(2 * column.len());
        for &(state, edits) in column {
            next.push((state, edits + 1));
            let exits = self.case.letters.exits(state).iter();
            next.extend(exits.map(|slot| (slot.to, edits + usize::from(!slot.takes(letter, ends_word)))));
        }
        budget.spend(110 + 25 * next.len())?;
        next.retain(|&(_, edits)| edits <= most_edits);
        next.sort_by_key(|&(_, edits)| edits);
        Ok(self.settled(next, most_edits, false))
    }

    /// Each state once, and those that dropping letters leads to. Columns are sorted by edits.
    fn settled(&mut self, column: Column, most_edits: usize, drops: bool) -> Column {
        let (mut given, mut dropped) = (VecDeque::from(column), VecDeque::new());
        let mut settled = Column::new();
        loop {
            let edits =
                |queue: &VecDeque<(usize, usize)>| queue.front().map_or(usize::MAX, |&(_, edits)| edits);
            let queue = if edits(&dropped) < edits(&given) { &mut dropped } else { &mut given };
            let Some((state, edits)) = queue.pop_front() else { break };
            if !std::mem::replace(&mut self.is_settled[state], true) {
                settled.push((state, edits));
                if drops && edits < most_edits {
                    dropped.extend(self.case.letters.exits(state).iter().map(|slot| (slot.to, edits + 1)));
                }
            }
        }
        settled.iter().for_each(|&(state, _)| self.is_settled[state] = false);
        settled
    }
}
