//! The numbers of letters that a pattern allows, and that a grammar's sentences have.
//!
//! A pattern's lengths repeat from some point on. Folding every larger length back by that period
//! leaves finitely many, so the grammar's can be found exactly, by adding sets until none grows.

use std::collections::VecDeque;
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::budget::{BYTE, Budget, Spent};
use super::letters::Letters;
use crate::bits::{self, BITS};
use crate::diagnostic::wording::{grouped, listed};
use crate::dictionary::Dictionary;
use crate::grammar::{Body, Cnf, Symbol};

/// How far past the pattern's own lengths the grammar's are still told apart.
const MARGIN: usize = 64;

/// The most numbers or ranges that a description lists.
const MOST_RANGES: usize = 6;

/// The lengths that a pattern allows.
pub(super) struct Allowed {
    flags: Vec<bool>,
    /// The flags from here on repeat for ever.
    pub tail: usize,
}

impl Allowed {
    pub fn new(letters: &Letters, budget: &mut Budget) -> Result<Self, Spent> {
        let (mut flags, mut seen, mut states) = (Vec::new(), FxHashMap::default(), vec![0]);
        loop {
            let mut next: Vec<usize> =
                states.iter().flat_map(|&state| letters.exits(state)).map(|slot| slot.to).collect();
            budget.spend(100 + 10 * BYTE * next.len())?;
            next.sort_unstable();
            next.dedup();
            let is_allowed = states.iter().any(|&state| letters.to_end(state) == 0);
            match seen.entry(std::mem::replace(&mut states, next)) {
                Entry::Occupied(first) => return Ok(Self { flags, tail: *first.get() }),
                Entry::Vacant(new) => _ = new.insert(flags.len()),
            }
            flags.push(is_allowed);
        }
    }

    pub fn period(&self) -> usize {
        self.flags.len() - self.tail
    }

    pub fn contains(&self, length: usize) -> bool {
        self.flags[length.checked_sub(self.tail).map_or(length, |past| self.tail + past % self.period())]
    }

    pub fn is_finite(&self) -> bool {
        !self.flags[self.tail..].contains(&true)
    }

    /// Such as "5 letters" or "2, 4, 6, … letters".
    pub fn described(&self) -> String {
        let end = self.tail + self.period() * MOST_RANGES;
        let rest = if self.is_finite() {
            Rest::None
        } else if self.period() == 1 {
            Rest::All
        } else {
            Rest::Some
        };
        described((0..end).filter(|&length| self.contains(length)), rest)
    }
}

/// Which lengths follow those that are listed.
#[derive(PartialEq)]
enum Rest {
    None,
    Some,
    All,
}

fn described(lengths: impl Iterator<Item = usize>, rest: Rest) -> String {
    let lengths: Vec<usize> = lengths.collect();
    let number = |length: usize| grouped(length as u64);
    let runs: Vec<&[usize]> = lengths.chunk_by(|a, b| a + 1 == *b).collect();
    let mut parts: Vec<String> = Vec::new();
    for (index, run) in runs.iter().enumerate().take(MOST_RANGES + 1) {
        match run {
            [first, ..] if rest == Rest::All && index + 1 == runs.len() => {
                parts.push(format!("{} or more", number(*first)))
            }
            [first, _, .., last] => parts.push(format!("{} to {}", number(*first), number(*last))),
            _ => parts.extend(run.iter().copied().map(number)),
        }
    }
    if rest == Rest::Some || parts.len() > MOST_RANGES {
        return format!("{}, … letters", parts[..parts.len().min(MOST_RANGES)].join(", "));
    }
    let noun = if parts == ["1"] { "letter" } else { "letters" };
    format!("{} {noun}", listed(parts, "or"))
}

/// The lengths of the pattern beside those of the grammar.
pub(super) struct Lengths {
    pub allowed: Allowed,
    /// From `exact` on, a member stands for some length that equals it up to the period.
    sentences: Vec<u64>,
    exact: usize,
    /// The fewest letters in a sentence.
    pub shortest: u64,
}

impl Lengths {
    pub fn new(
        letters: &Letters,
        cnf: &Cnf,
        dictionary: &Dictionary,
        budget: &mut Budget,
    ) -> Result<Self, Spent> {
        let allowed = Allowed::new(letters, budget)?;
        let exact = (allowed.flags.len() + MARGIN).next_multiple_of(BITS);
        // With a long period, a sum is folded back at most twice.
        let period = if allowed.period() == 1 { 1 } else { exact.next_multiple_of(allowed.period()) };
        let width = (exact + period).div_ceil(BITS);
        budget.spend(cnf.symbol_count().saturating_mul(width * 8 * BYTE))?;
        let mut sums =
            Sums { exact, period, sets: vec![Set::new(width); cnf.symbol_count()], fresh: VecDeque::new() };
        let mut shortest_words = vec![u64::MAX; cnf.symbol_count()];
        for (id, entry) in dictionary.entries().filter(|(_, entry)| cnf.uses(entry.category)) {
            let length = dictionary.letters(id).chars().count();
            shortest_words[entry.category] = shortest_words[entry.category].min(length as u64);
            sums.insert(entry.category.into(), length);
        }
        sums.close(cnf, budget)?;
        let shortest =
            cnf.cheapest(|category| Some(shortest_words[category]))[cnf.start].map_or(0, |found| found.cost);
        Ok(Self { allowed, sentences: sums.sets.swap_remove(cnf.start.index()).words, exact, shortest })
    }

    pub fn overlap(&self) -> bool {
        bits::members(&self.sentences).any(|length| self.allowed.contains(length))
    }

    fn known(&self) -> impl Iterator<Item = usize> {
        bits::members(&self.sentences[..self.exact / BITS])
    }

    fn has_longer(&self) -> bool {
        bits::members(&self.sentences[self.exact / BITS..]).next().is_some()
    }

    pub fn sentences_described(&self) -> String {
        match self.known().next() {
            None => format!("{} letters or more", grouped(self.shortest)),
            Some(_) => described(self.known(), if self.has_longer() { Rest::Some } else { Rest::None }),
        }
    }

    /// The sentence lengths on each side of the allowed length that is nearest to one, the nearer
    /// first, each with how far it is.
    pub fn nearest(&self) -> Vec<(u64, u64)> {
        let known: Vec<u64> = self.known().map(|length| length as u64).collect();
        let known = if known.is_empty() { vec![self.shortest] } else { known };
        let neighbours = |target: u64| {
            let above = known.partition_point(|&length| length < target);
            let sides = &known[above.saturating_sub(1)..known.len().min(above + 1)];
            let mut sides: Vec<_> = sides.iter().map(|&length| (length, length.abs_diff(target))).collect();
            sides.sort_by_key(|&(_, distance)| distance);
            sides
        };
        let targets = (0..self.exact).filter(|&length| self.allowed.contains(length));
        targets.map(|target| neighbours(target as u64)).min_by_key(|sides| sides[0].1).unwrap_or_default()
    }

    /// A number of letters that must be added or dropped, at the least.
    pub fn least_edits(&self) -> usize {
        let nearest = self.nearest().first().map_or(0, |&(_, distance)| distance as usize);
        match (self.allowed.is_finite(), self.has_longer()) {
            (_, false) => nearest,
            (true, true) if self.known().next().is_none() => nearest,
            (true, true) => nearest.min(MARGIN),
            (false, true) => 0,
        }
    }
}

#[derive(Clone)]
struct Set {
    words: Vec<u64>,
    least: usize,
    greatest: usize,
    /// The words from here on, but for the last, are full, so nothing can be added to them.
    full_from: usize,
}

impl Set {
    fn new(width: usize) -> Self {
        Self { words: vec![0; width], least: usize::MAX, greatest: 0, full_from: width - 1 }
    }
}

/// The folded lengths of each symbol, while they grow.
struct Sums {
    exact: usize,
    period: usize,
    sets: Vec<Set>,
    fresh: VecDeque<(Symbol, usize)>,
}

impl Sums {
    fn insert(&mut self, symbol: Symbol, length: usize) {
        let length = length.checked_sub(self.exact).map_or(length, |past| self.exact + past % self.period);
        let set = &mut self.sets[symbol];
        if !bits::contains(&set.words, length) {
            bits::insert(&mut set.words, length);
            (set.least, set.greatest) = (set.least.min(length), set.greatest.max(length));
            while set.full_from > 0 && set.words[set.full_from - 1] == u64::MAX {
                set.full_from -= 1;
            }
            self.fresh.push_back((symbol, length));
        }
    }

    fn close(&mut self, cnf: &Cnf, budget: &mut Budget) -> Result<(), Spent> {
        let mut users = vec![Vec::new(); cnf.symbol_count()];
        for rule in &cnf.rules {
            match rule.body {
                Body::Empty => self.insert(rule.head, 0),
                Body::Words(_) => {}
                Body::Unit(only) => users[only].push((rule.head, None)),
                Body::Pair(left, right) => {
                    users[left].push((rule.head, Some(right)));
                    users[right].push((rule.head, Some(left)));
                }
            }
        }
        while let Some((symbol, length)) = self.fresh.pop_front() {
            for &(head, sibling) in &users[symbol] {
                budget.spend(15)?;
                match sibling {
                    None => self.insert(head, length),
                    Some(sibling) => self.add_shifted(head, sibling, length, budget)?,
                }
            }
        }
        Ok(())
    }

    /// Gives the head each length of the sibling, plus `length`.
    fn add_shifted(
        &mut self,
        head: Symbol,
        sibling: Symbol,
        length: usize,
        budget: &mut Budget,
    ) -> Result<(), Spent> {
        let Set { least, greatest, .. } = self.sets[sibling];
        if least > greatest {
            return Ok(());
        }
        self.insert(head, greatest + length);
        let end = self.exact + self.period;
        for fold in 0..if self.period == 1 { 1 } else { 3 } {
            let shift = length as isize - (fold * self.period) as isize;
            let floor = if fold == 0 { 0 } else { self.exact };
            let first = least.saturating_add_signed(shift).max(floor) / BITS;
            let stop = (greatest + 1).saturating_add_signed(shift).min(end).div_ceil(BITS);
            let last_word = (end - 1) / BITS;
            let open = first..stop.min(self.sets[head].full_from);
            budget.spend(3 * open.len())?;
            for index in open.chain((stop > last_word).then_some(last_word)) {
                let base = index * BITS;
                let gained = bits::word_at(&self.sets[sibling].words, base as isize - shift)
                    & !self.sets[head].words[index];
                if gained != 0 {
                    bits::members(&[gained]).for_each(|bit| self.insert(head, base + bit));
                }
            }
        }
        Ok(())
    }
}
