//! The shapes of one new word that would complete a solution.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::holes::Holes;
use crate::chart::Goal;
use crate::dictionary::{Builder, Category, NewEntry};
use crate::explain::Repair;
use crate::explain::budget::{Budget, Spent};
use crate::explain::case::{Case, solution};
use crate::explain::letters::{Slot, some_letters};
use crate::explain::network::{Extent, Network, after_new_word};
use crate::explain::notation::{Atom, sequence};
use crate::grammar::{Barren, Cnf, NameKind};
use crate::lattice::Shape;
use crate::spec::Spec;

const MOST_REPAIRS: usize = 3;

/// The most letters in a word that is worth suggesting.
const LONGEST: usize = 40;

/// The length that is preferred in a category with no words to go by.
const USUAL_LENGTH: usize = 4;

/// A category gets a second shape only if its length is this near to the mean.
const USUAL_SPREAD: usize = 2;

/// A word this much longer than the mean is suggested only if there is no other.
const UNLIKELY_EXCESS: usize = 12;

/// A category that may take a new word.
struct Target {
    category: Category,
    /// The same for categories that differ only in their values.
    family: Category,
    words: usize,
    mean_length: usize,
}

/// Adds each repair as it is confirmed, so that those found within the budget are kept.
pub(super) fn find(
    case: &Case,
    shape: Option<&Shape>,
    budget: &mut Budget,
    found: &mut Vec<Repair>,
) -> Result<(), Spent> {
    let spec = case.spec;
    let targets = targets(spec);
    let cnf = with_words_in(spec, &targets);
    let states = case.letters.state_count();
    // Refuse before the lattice is built, if its chart is certain to cost too much.
    Budget::new(budget.left()).spend_on_chart(&cnf, states, false)?;
    let network = Network::new(case, shape, Extent::Whole, budget, |state, budget| {
        case.shaped_moves(shape, state, budget)
    })?;
    let chart = budget.chart(&cnf, &network.lattice, Goal::AllSolutions, &spec.limits)?;
    let holes = Holes::new(&chart, budget)?;

    let state_of: FxHashMap<_, _> =
        network.points.iter().map(|point| (point.position, point.stage)).zip(0..).collect();
    let any_word = spec.grammar.any_word();
    // The leftmost shape for each target and length.
    let mut shapes: BTreeMap<(usize, usize), Vec<Slot>> = BTreeMap::new();
    for (from, point) in network.points.iter().enumerate() {
        let Some(stage) = after_new_word(shape, point.stage) else { continue };
        budget.spend(5 * targets.len())?;
        let open: Vec<_> =
            (0..).zip(&targets).filter(|(_, target)| holes.starts_at(target.category.into(), from)).collect();
        if open.is_empty() {
            continue;
        }
        for word in words_from(case, point.position, budget)? {
            budget.spend(20 * open.len())?;
            let Some(&to) = state_of.get(&(word[word.len() - 1].to, stage)) else { continue };
            for &(index, _) in
                open.iter().filter(|(_, target)| holes.contains(target.category.into(), from, to))
            {
                shapes.entry((index, word.len())).or_insert_with(|| word.clone());
            }
        }
    }

    let mut seen = FxHashSet::default();
    for (target, word) in ranked(&targets, &shapes) {
        let category = if Some(target.category) == any_word {
            home_of_any_word(spec, &targets)
        } else {
            Some(target.category)
        };
        let shape = sequence(&word.iter().map(|slot| Atom::of(slot.set, &spec.alphabet)).collect::<Vec<_>>());
        let family = category.map(|category| spec.grammar.first_of_family(category));
        let room = if word.len() > target.mean_length + UNLIKELY_EXCESS { 1 } else { MOST_REPAIRS };
        if found.len() < room && seen.insert((family, shape.clone())) {
            case.spend_on_solving(states, case.letters.has_loops(), budget)?;
            found.extend(confirmed(spec, category, shape, example(spec, word))?);
        }
    }
    Ok(())
}

/// The categories of the dictionary, and the rules that only a word could bring to an end.
fn targets(spec: &Spec) -> Vec<Target> {
    let (grammar, dictionary) = (&spec.grammar, &spec.dictionary);
    let mut totals = vec![(0, 0); grammar.names.len()];
    for (id, entry) in dictionary.entries() {
        let (words, letters) = &mut totals[entry.category];
        (*words, *letters) = (*words + 1, *letters + dictionary.letters(id).chars().count());
    }
    let mut takes_words = spec.categories_with_words();
    let barren = Barren::new(grammar, &takes_words);
    // A kind of phrase that lacks some values is not in want of a word.
    let mut is_phrase = vec![false; grammar.names.len()];
    for members in grammar.families.iter().map(|family| family.members.clone()) {
        let derives = members.clone().any(|member| !barren.contains(Category::new(member)));
        is_phrase[members.clone()].fill(derives && !takes_words[members].contains(&true));
    }
    barren.roots().into_iter().flatten().for_each(|name| takes_words[name] = !is_phrase[name]);
    let any_word = grammar.any_word();
    let can_be_named =
        |&name: &Category| grammar.names[name].kind == NameKind::Written || Some(name) == any_word;
    let target = |category: Category| {
        let (words, letters): (usize, usize) = totals[category];
        Target {
            category,
            family: grammar.first_of_family(category),
            words,
            mean_length: (letters + words / 2).checked_div(words).unwrap_or(USUAL_LENGTH),
        }
    };
    grammar.categories().filter(|&name| takes_words[name]).filter(can_be_named).map(target).collect()
}

/// The normal form, with the rules kept that only the want of a word in a target makes useless.
fn with_words_in(spec: &Spec, targets: &[Target]) -> Cnf {
    let has_words = spec.categories_with_words();
    let categories = spec.grammar.categories().filter(|&category| has_words[category]);
    let mut stand_ins = Builder::new(&spec.alphabet);
    for category in categories.chain(targets.iter().map(|target| target.category)) {
        stand_ins
            .add(&NewEntry { word: "", spelling: None, category, weight: 1.0 }, || spec.start_span().clone());
    }
    Cnf::new(&spec.grammar, &stand_ins.finish())
}

/// For each state that one word can lead to, a shortest path that is such a word.
fn words_from<'a>(case: &Case<'a>, start: usize, budget: &mut Budget) -> Result<Vec<Vec<Slot<'a>>>, Spent> {
    let (mut words, mut open) = (Vec::new(), vec![Vec::<Slot>::new()]);
    let (mut ended, mut passed) = (FxHashSet::default(), FxHashSet::default());
    for length in 1..=LONGEST {
        for path in std::mem::take(&mut open) {
            for slot in case.letters.exits(path.last().map_or(start, |slot| slot.to)) {
                budget.spend(80 + 8 * length)?;
                let longer = || [&path[..], &[*slot]].concat();
                words.extend((slot.allows_place(true) && ended.insert(slot.to)).then(longer));
                open.extend((slot.allows_place(false) && passed.insert(slot.to)).then(longer));
            }
        }
    }
    Ok(words)
}

/// Each category's best shape comes before any second best. A shape is better if its length is
/// usual in its category, and then if that category is large, and so likely to be open to new words.
fn ranked<'a, T>(targets: &'a [Target], shapes: &'a BTreeMap<(usize, usize), T>) -> Vec<(&'a Target, &'a T)> {
    let mut order: Vec<(usize, usize)> = shapes.keys().copied().collect();
    order.sort_by_key(|&(index, length)| {
        (length.abs_diff(targets[index].mean_length), Reverse(targets[index].words))
    });
    let mut counts: FxHashMap<Category, usize> = FxHashMap::default();
    let mut turns: Vec<(usize, (usize, usize))> = Vec::new();
    for key in order {
        let is_usual = key.1.abs_diff(targets[key.0].mean_length) <= USUAL_SPREAD;
        let count = counts.entry(targets[key.0].family).or_default();
        turns.extend((*count == 0 || is_usual).then_some((*count, key)));
        *count += 1;
    }
    turns.sort_by_key(|&(turn, _)| turn);
    turns.into_iter().map(|(_, key)| (&targets[key.0], &shapes[&key])).collect()
}

/// Defining `Word` would change what it means, so a word for it goes in some other category.
fn home_of_any_word(spec: &Spec, targets: &[Target]) -> Option<Category> {
    let is_written = |target: &&Target| spec.grammar.names[target.category].kind == NameKind::Written;
    targets.iter().filter(is_written).min_by_key(|target| Reverse(target.words)).map(|target| target.category)
}

/// The dictionary's commonest letters, each used as seldom as it can be, look most like a word.
fn example(spec: &Spec, word: &[Slot]) -> String {
    const SAMPLE: usize = 2000;
    let mut counts: FxHashMap<char, usize> = FxHashMap::default();
    let entries = spec.dictionary.entries();
    let step = entries.len().div_ceil(SAMPLE).max(1);
    for (entry, _) in entries.step_by(step) {
        spec.dictionary.letters(entry).chars().for_each(|letter| *counts.entry(letter).or_default() += 1);
    }
    let mut example = String::new();
    for slot in word {
        let is_letter =
            |&letter: &char| spec.alphabet.letters().is_none() || spec.alphabet.class_of(letter).is_some();
        let known = counts.keys().copied().filter(|&letter| slot.set.contains(letter));
        let rank = |&letter: &char| (example.matches(letter).count(), Reverse(counts.get(&letter)), letter);
        example.extend(known.chain(some_letters(slot.set).filter(is_letter)).min_by_key(rank));
    }
    example
}

/// With no category, the word goes in a new one, which only `Word` reaches.
fn confirmed(
    spec: &Spec,
    category: Option<Category>,
    shape: String,
    example: String,
) -> Result<Option<Repair>, Spent> {
    let mut spelled = String::new();
    if spec.alphabet.spell(&example, &mut spelled).is_err() || spelled != example {
        return Ok(None);
    }
    let dictionary = spec.dictionary.with_word(&example, category.into_iter().chain(spec.grammar.any_word()));
    let Some(sentence) = solution(&Spec { dictionary: dictionary.into(), ..spec.clone() })? else {
        return Ok(None);
    };
    let names = &spec.grammar.names;
    let category = category.map_or_else(
        || {
            let mut fresh =
                (1..).map(|number| if number == 1 { "New".to_owned() } else { format!("New{number}") });
            fresh.find(|fresh| names.iter().all(|name| name.text != *fresh)).unwrap_or_default()
        },
        |category| names[category].text.clone(),
    );
    Ok(Some(Repair::AddWord { category, shape, example, sentence }))
}
