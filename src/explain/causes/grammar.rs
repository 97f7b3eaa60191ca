//! Words that fit but do not parse, and where the grammar stops them.

use super::beginning::{Expectations, line_of, words_to};
use super::pointing::{places, spelled_out};
use crate::answers::Sentence;
use crate::chart::Goal;
use crate::diagnostic::wording::{counted, grouped, listed, quoted};
use crate::diagnostic::{Code, Diagnostic};
use crate::dictionary::{Category, EntryId};
use crate::explain::budget::{Budget, Spent};
use crate::explain::case::{Case, solution};
use crate::explain::network::{Extent, Network};
use crate::explain::notation::{phrase, phrase_of};
use crate::grammar::{NameKind, Summary, visit_names};
use crate::lattice::Lattice;
use crate::source::Span;
use crate::spec::Spec;

const MESSAGE: &str = "words can spell this pattern, but never as a grammatical sentence";

pub(super) fn evidence(case: &Case, fitting: &[EntryId], budget: &mut Budget) -> Diagnostic {
    let spec = case.spec;
    if let Some(shape) = &spec.like {
        let unshaped = budget.attempt(|budget| {
            case.spend_on_solving(case.letters.state_count(), case.letters.has_loops(), budget)?;
            solution(&Spec { like: None, ..spec.clone() })
        });
        match unshaped {
            Some(Some(sentence)) => return excluded_by_shape(shape, &sentence),
            Some(None) => {}
            None => {
                let message =
                    "words can spell this pattern, but never as a grammatical sentence of this shape";
                return Diagnostic::new(Code::Grammar, message)
                    .at_each(spec.pattern_spans(), "")
                    .at(shape, "");
            }
        }
    }
    let fault = budget.attempt(|budget| fault_in(case, fitting, budget));
    let example = format!(
        "{} fits, but {}",
        phrase_of(fitting, &spec.dictionary),
        fault.as_deref().unwrap_or("is not grammatical")
    );
    let diagnostic = Diagnostic::new(Code::Grammar, MESSAGE).note(example);
    match budget.attempt(|budget| Impasse::find(case, budget)) {
        Some(impasse) => impasse.described(case, diagnostic),
        None => diagnostic.at_each(spec.pattern_spans(), ""),
    }
}

fn excluded_by_shape(shape: &Span, sentence: &Sentence) -> Diagnostic {
    Diagnostic::new(Code::Grammar, "the spec has solutions, but none of this shape")
        .at(shape, "this excludes them all")
        .note(format!("without `--like`, one solution is {}", phrase(sentence.words())))
}

/// Where one sequence of words stops being the beginning of a sentence.
fn fault_in(case: &Case, words: &[EntryId], budget: &mut Budget) -> Result<String, Spent> {
    let line = line_of(case, words);
    let chart = budget.chart(&case.cnf, &line, Goal::AllSolutions, &case.spec.limits)?;
    let good = Expectations::new(&chart, budget)?.ends().max().unwrap_or(0);
    let shown = |words| phrase_of(words, &case.spec.dictionary);
    Ok(match good {
        _ if words.is_empty() => "is not grammatical".to_owned(),
        _ if good == words.len() => "a sentence cannot end there".to_owned(),
        _ => format!("no sentence starts with {}", shown(&words[..=good])),
    })
}

/// The longest beginning that fits the pattern and could still be grammatical.
struct Impasse {
    words: Vec<EntryId>,
    /// The categories that could come next, with letters.
    needed: Vec<Category>,
    /// Where a rule asks for it, if there is only one.
    asked_at: Option<Span>,
    /// One word of each category that fits next.
    fitting: Vec<EntryId>,
}

impl Impasse {
    fn find(case: &Case, budget: &mut Budget) -> Result<Self, Spent> {
        let (spec, dictionary) = (case.spec, &case.spec.dictionary);
        let network =
            Network::new(case, None, Extent::Reached, budget, |state, budget| case.moves(state, budget))?;
        let lattice = &network.lattice;
        let chart = budget.chart(&case.cnf, lattice, Goal::AllSolutions, &spec.limits)?;
        let depths = depths(case);
        let depth = |&state: &usize| (depths[network.points[state].position], state);
        let end = Expectations::new(&chart, budget)?.ends().max_by_key(depth).unwrap_or(0);
        case.impasse.get_or_init(|| network.points[end].position);
        let words = if end == 0 { Vec::new() } else { words_to(case, lattice, end, budget)? };

        let has_letters = |word: &EntryId| !dictionary.letters(*word).is_empty();
        let line = line_of(case, &words.iter().copied().filter(has_letters).collect::<Vec<_>>());
        let chart = budget.chart(&case.cnf, &line, Goal::AllSolutions, &spec.limits)?;
        let (expectations, last) = (Expectations::new(&chart, budget)?, line.state_count() - 1);
        let mut is_spelled = vec![false; spec.grammar.names.len()];
        dictionary.entries().for_each(|(word, entry)| is_spelled[entry.category] |= has_letters(&word));
        let needed: Vec<_> = expectations.categories(last).filter(|&category| is_spelled[category]).collect();
        let asked_at = needed
            .first()
            .filter(|_| needed.len() == 1)
            .and_then(|&first| asked_for(spec, &expectations, first, last));
        Ok(Self { words, needed, asked_at, fitting: fitting_at(spec, lattice, end) })
    }

    fn described(&self, case: &Case, mut diagnostic: Diagnostic) -> Diagnostic {
        let spec = case.spec;
        let mut path = case.path_of(&self.words);
        let (done, state) = (path.len(), path.last().map_or(0, |slot| slot.to));
        let rest = match (case.letters.to_end(state), case.letters.exits(state)) {
            (0, [slot, ..]) if !self.goes_round(spec) => {
                [vec![*slot], case.letters.way_out(slot.to)].concat()
            }
            _ => case.letters.way_out(state),
        };
        path.extend(&rest);
        let needed = spec.grammar.summarised(self.needed.iter().copied(), &spec.categories_with_words());
        let needed = listed(needed.iter().map(name_of), "or");
        let label = match (rest.is_empty(), self.needed.is_empty()) {
            (true, _) => "the pattern ends here, before the sentence can".to_owned(),
            (_, true) => "the pattern goes on here, after the sentence must end".to_owned(),
            _ => format!("at letter {} the grammar needs {needed}", grouped(done as u64 + 1)),
        };
        let stretch = if rest.is_empty() { done.saturating_sub(1)..done } else { done..done + 1 };
        let mut places = places(spec, &spec.patterns, &path, stretch);
        if places.is_empty() {
            places.extend(spec.pattern_spans().cloned());
        }
        for (index, place) in places.iter().enumerate() {
            diagnostic = diagnostic.at(place, if index == 0 { &label } else { "" });
        }
        if let Some(place) = self.asked_at.as_ref().filter(|place| !place.range.is_empty()) {
            diagnostic = diagnostic.at(place, format!("this asks for {needed}"));
        }

        let beginning = match done {
            0 => "no beginning of a sentence fits the pattern".to_owned(),
            _ => format!(
                "the {} beginning that could still be grammatical has {}: {}",
                if case.letters.has_loops() { "furthest" } else { "longest" },
                counted(done, "letter"),
                phrase_of(&self.words, &spec.dictionary)
            ),
        };
        let diagnostic = diagnostic.note(beginning);
        let diagnostic = match self.needed[..] {
            [] => diagnostic.note("the grammar allows no more words after it"),
            _ => diagnostic.note(format!("needed {}: {needed}", if done == 0 { "first" } else { "next" })),
        };
        diagnostic.notes_from((!rest.is_empty()).then(|| self.what_fits(spec, &spelled_out(spec, &rest))))
    }

    /// Whether a word that is needed also fits, which only a loop of the pattern allows.
    fn goes_round(&self, spec: &Spec) -> bool {
        self.fitting.iter().any(|&word| self.needed.contains(&spec.dictionary.entry(word).category))
    }

    fn what_fits(&self, spec: &Spec, rest: &str) -> String {
        let category = |word: EntryId| spec.dictionary.entry(word).category;
        let example = |summary: &Summary| {
            let word = self.fitting.iter().find(|&&word| summary.categories.contains(&category(word)))?;
            Some(match (summary.kind, spec.dictionary.word(*word)) {
                (NameKind::Written, word) => format!("{} ({})", name_of(summary), quoted(word)),
                (_, word) => format!("`\"{word}\"`"),
            })
        };
        let fitting = spec
            .grammar
            .generalised(self.fitting.iter().map(|&word| category(word)), &spec.categories_with_words());
        match self.fitting[..] {
            [] => format!("but no word fits there, where the pattern goes on with {rest}"),
            _ => format!(
                "{} have words that fit there: {}{}",
                if self.goes_round(spec) { "these" } else { "but only these" },
                listed(fitting.iter().filter_map(example), "and"),
                if self.goes_round(spec) {
                    "; those that are needed only lead round the pattern's loop again"
                } else {
                    ""
                }
            ),
        }
    }
}

/// For each state of the pattern, the most letters before it, leaving loops aside.
fn depths(case: &Case) -> Vec<usize> {
    let mut depths = vec![0; case.letters.state_count()];
    for slot in case.letters.slots().filter(|slot| slot.from < slot.to) {
        depths[slot.to] = depths[slot.to].max(depths[slot.from] + 1);
    }
    depths
}

/// For each category with words that fit at a state, the one that goes furthest.
fn fitting_at(spec: &Spec, lattice: &Lattice, state: usize) -> Vec<EntryId> {
    let any_word = spec.grammar.any_word();
    let mut edges: Vec<_> =
        lattice.edges_from(state).filter(|(_, choice)| Some(choice.category) != any_word).collect();
    edges.sort_by_key(|&(to, choice)| (choice.category, std::cmp::Reverse(to)));
    edges.dedup_by_key(|(_, choice)| choice.category);
    edges.into_iter().map(|(_, choice)| choice.best).collect()
}

fn name_of(name: &Summary) -> String {
    if name.kind == NameKind::Quoted { quoted(&format!("\"{}\"", name.text)) } else { quoted(&name.text) }
}

/// Where a rule asks for the category at a state, by itself or with its values left free.
fn asked_for(spec: &Spec, expectations: &Expectations, category: Category, state: usize) -> Option<Span> {
    let (asker, part) = expectations.asker(category, state)?;
    match spec.grammar.names.get(asker.index()) {
        Some(name) if name.kind == NameKind::AnyOf => {
            asked_for(spec, expectations, Category::new(asker.index()), state)
        }
        _ => Some(item_in(spec, part, category)),
    }
}

/// The only use of the category in that part of a rule, or else the whole part.
fn item_in(spec: &Spec, part: &Span, category: Category) -> Span {
    let mut uses = Vec::new();
    for name in &spec.grammar.names {
        visit_names(&name.alternatives, &mut |used, place| {
            let is_inside = std::sync::Arc::ptr_eq(&place.source, &part.source)
                && part.range.contains(&place.range.start);
            uses.extend((used == category && is_inside).then_some(place));
        });
    }
    // Filling in features copies a use.
    uses.dedup_by(|one, other| one.is_same(other));
    if let [only] = uses[..] { only.clone() } else { part.clone() }
}
