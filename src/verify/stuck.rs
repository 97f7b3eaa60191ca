//! Says where a text stops being grammatical, and what could have come instead.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashSet;

use super::readings::{Readings, Token};
use crate::chart::{Chart, Goal, Tuning};
use crate::diagnostic::wording::{listed, quoted};
use crate::diagnostic::{Code, Diagnostic};
use crate::dictionary::{Category, EntryId};
use crate::grammar::{Body, Cnf, NameKind, Summary, Symbol};
use crate::lattice::Lattice;
use crate::source::Span;
use crate::spec::Spec;

/// Up to this many words are listed themselves, rather than by category.
const FEW_WORDS: usize = 8;

/// The last gap that the beginning of some sentence reaches.
struct Frontier {
    gap: usize,
    next: BTreeSet<Category>,
}

/// The lattice must be that of the readings.
pub(super) fn explain(
    spec: &Spec,
    cnf: &Cnf,
    readings: &Readings,
    lattice: &Lattice,
    text: &Span,
) -> Diagnostic {
    let note = |message: &str| Diagnostic::new(Code::NotGrammatical, message);
    if cnf.rules.is_empty() {
        return note("the grammar derives no sentence at all").at(spec.start_span(), "");
    }
    // Prediction would leave out phrases of a sentence that is never finished.
    let tuning = Tuning { predicts: false, ..Tuning::default() };
    let Ok(chart) = Chart::new(cnf, lattice, Goal::AllSolutions, tuning, &spec.limits) else {
        return note("the grammar does not derive this text").at(text, "");
    };
    let Frontier { gap, next } = frontier(&chart);
    let could_end =
        chart.row(cnf.start, 0).contains(gap) || gap == 0 && chart.letterless[cnf.start].is_some();
    let advice = match (choices(spec, &next), could_end) {
        (Some(choices), true) => format!("the sentence could end there, or go on with {choices}"),
        (Some(choices), false) if gap == 0 => format!("a sentence can start with {choices}"),
        (Some(choices), false) => format!("what can come next is {choices}"),
        (None, _) => "the sentence must end there".to_owned(),
    };
    // Marks that could be skipped come before the word that cannot.
    let tokens = readings.gaps[gap].tokens.iter().filter(|_| !readings.gaps[gap].is_end);
    let Some(token) = tokens.max_by_key(|token| (token.range.start, Reverse(token.range.end))) else {
        let end = text.part(0..text.text().trim_end().len()).after();
        return note("the text ends before the sentence does").at(&end, "more must follow").note(advice);
    };
    let word = text.part(token.range.clone());
    let message = match readings.tokens().find(|before| before.to == gap) {
        Some(before) => format!(
            "{} cannot follow {} here",
            quoted(word.text()),
            quoted(&text.text()[before.range.clone()])
        ),
        None => format!("a sentence cannot start with {}", quoted(word.text())),
    };
    note(&message).at(&word, categories_of(spec, token)).note(advice)
}

/// Works down from the start symbol, over the phrases that the chart found from the bottom up.
fn frontier(chart: &Chart) -> Frontier {
    let mut frontier = Frontier { gap: 0, next: BTreeSet::new() };
    let mut wanted: BTreeMap<usize, FxHashSet<Symbol>> =
        BTreeMap::from([(0, [chart.cnf.start].into_iter().collect())]);
    while let Some((gap, mut seen)) = wanted.pop_first() {
        frontier = Frontier { gap, next: BTreeSet::new() };
        let mut pending = Vec::from_iter(seen.iter().copied());
        while let Some(symbol) = pending.pop() {
            for (_, rule) in chart.cnf.rules_of(symbol) {
                let mut here = rule.body.symbols();
                match rule.body {
                    Body::Words(category) => _ = frontier.next.insert(category),
                    Body::Pair(left, right) => {
                        chart
                            .row(left, gap)
                            .iter()
                            .for_each(|end| _ = wanted.entry(end).or_default().insert(right));
                        if chart.letterless[left].is_none() {
                            here.next_back();
                        }
                    }
                    Body::Empty | Body::Unit(_) => {}
                }
                pending.extend(here.filter(|&symbol| seen.insert(symbol)));
            }
        }
        let taken =
            chart.lattice.edges_from(gap).filter(|(_, choice)| frontier.next.contains(&choice.category));
        taken.for_each(|(end, _)| _ = wanted.entry(end).or_default());
    }
    frontier
}

/// The words of some categories if they are few, and otherwise the categories with an example each.
fn choices(spec: &Spec, categories: &BTreeSet<Category>) -> Option<String> {
    let dictionary = &spec.dictionary;
    let (mut words, mut examples) = (BTreeSet::new(), BTreeMap::<Category, (EntryId, usize)>::new());
    for (id, entry) in dictionary.entries().filter(|(_, entry)| categories.contains(&entry.category)) {
        words.extend((words.len() <= FEW_WORDS).then(|| dictionary.word(id)));
        let (best, count) = examples.entry(entry.category).or_insert((id, 0));
        (*best, *count) = (dictionary.better(*best, id), *count + 1);
    }
    if words.len() <= FEW_WORDS {
        return (!words.is_empty()).then(|| listed(words.into_iter().map(quoted), "or"));
    }
    let summaries = spec.grammar.summarised(examples.keys().copied(), &spec.categories_with_words());
    let example = |summary: Summary| {
        let each = summary.categories.iter().map(|category| examples[category]);
        // Values that are left out copy a word, so counts do not add up.
        let joined = |(one, many): (EntryId, usize), (other, more): (EntryId, usize)| {
            let differ = dictionary.entry(one).word != dictionary.entry(other).word;
            (dictionary.better(one, other), many.max(more).max(1 + usize::from(differ)))
        };
        Some((summary.text, each.reduce(joined)?))
    };
    let mut examples: Vec<_> = summaries.into_iter().filter_map(example).collect();
    examples.sort_by_key(|&(_, (_, count))| Reverse(count));
    let shown = examples.into_iter().map(|(name, (best, count))| match count {
        1 => quoted(dictionary.word(best)),
        _ => format!("{name} (such as {})", quoted(dictionary.word(best))),
    });
    let mut seen = FxHashSet::default();
    Some(listed(shown.filter(|choice| seen.insert(choice.clone())), "or"))
}

fn categories_of(spec: &Spec, token: &Token) -> String {
    let categories = token.entries().iter().map(|&entry| spec.dictionary.entry(entry).category);
    let names = spec.grammar.generalised(categories, &spec.categories_with_words()).into_iter();
    let names: BTreeSet<String> =
        names.filter(|name| name.kind == NameKind::Written).map(|name| quoted(&name.text)).collect();
    if names.is_empty() { String::new() } else { format!("this is in {}", listed(names, "and")) }
}
