//! The lattice word by word, as the search reads it.

use std::ops::Range;

use super::score::Scoring;
use crate::answers::forest::State;
use crate::answers::ranking::Prices;
use crate::answers::vocabulary::Vocabulary;
use crate::dictionary::EntryId;
use crate::grammar::Symbol;
use crate::id::id;
use crate::model::Token;

/// A pattern that lets in more than this keeps only the commonest words at each step.
const MOST_STEPS: usize = 400_000;
const FEWEST_WORDS: usize = 8;

id! {
    /// A [`Form`]. The commonest come first.
    FormId
}

/// A word with one spelling, in all its categories.
pub(super) struct Form {
    pub entry: EntryId,
    tokens: Range<usize>,
    categories: Range<usize>,
    pub refund: f32,
    /// Its least loss in any category.
    pub least_loss: f32,
}

/// A word that fits at a state.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub to: State,
    pub form: FormId,
    /// An estimate of what the rest of the sentence can add to the score.
    pub outlook: f32,
}

pub(super) struct Words {
    pub forms: Vec<Form>,
    tokens: Vec<Token>,
    categories: Vec<(Symbol, f32)>,
    /// From each state, in the order of their targets.
    pub steps: Vec<Vec<Step>>,
}

impl Words {
    pub fn new(vocabulary: &mut Vocabulary, prices: &Prices, scoring: Scoring) -> Self {
        let mut words =
            Self { forms: Vec::new(), tokens: Vec::new(), categories: Vec::new(), steps: Vec::new() };
        words.add_forms(vocabulary, prices, scoring);
        let mut form_of = vec![None; vocabulary.stages.dictionary().entries().len()];
        words.forms.iter().enumerate().for_each(|(id, form)| form_of[form.entry] = Some(FormId::new(id)));

        let states = vocabulary.stages.lattice.state_count();
        for from in 0..states as State {
            let step = |(to, entry)| Some(Step { to, form: form_of[entry]?, outlook: f32::NEG_INFINITY });
            let mut steps: Vec<Step> = vocabulary.entries_from(from).into_iter().filter_map(step).collect();
            steps.sort_unstable_by_key(|step| (step.to, step.form));
            let targets = || steps.chunk_by(|a, b| a.to == b.to);
            let mut most = steps.len();
            while most > FEWEST_WORDS
                && targets().map(|steps| steps.len().min(most)).sum::<usize>() > MOST_STEPS / states
            {
                most -= most / 4;
            }
            words.steps.push(targets().flat_map(|steps| steps.iter().take(most)).copied().collect());
        }
        words
    }

    fn add_forms(&mut self, vocabulary: &Vocabulary, prices: &Prices, scoring: Scoring) {
        let dictionary = vocabulary.stages.dictionary();
        for entries in vocabulary.entries_by_word() {
            let mut entries = entries.to_vec();
            entries.sort_by_key(|&entry| dictionary.letters(entry));
            let first_token = self.tokens.len();
            self.tokens.extend(scoring.model.tokens(dictionary.word(entries[0])));
            for spelling in entries.chunk_by(|&a, &b| dictionary.letters(a) == dictionary.letters(b)) {
                let first = self.categories.len();
                self.categories.extend(spelling.iter().map(|&entry| {
                    (Symbol::from(dictionary.entry(entry).category), -prices.entry(entry).score() as f32)
                }));
                self.forms.push(Form {
                    entry: spelling[0],
                    tokens: first_token..self.tokens.len(),
                    categories: first..self.categories.len(),
                    refund: scoring.refund(&self.tokens[first_token..]),
                    least_loss: self.categories[first..].iter().map(|found| found.1).fold(f32::MAX, f32::min),
                });
            }
        }
        let rarity = |&token: &Token| -i64::from(scoring.model.unigram(token));
        self.forms
            .sort_by_cached_key(|form| self.tokens[form.tokens.clone()].iter().map(rarity).sum::<i64>());
    }

    pub fn tokens(&self, form: FormId) -> &[Token] {
        &self.tokens[self.forms[form].tokens.clone()]
    }

    pub fn categories(&self, form: FormId) -> &[(Symbol, f32)] {
        &self.categories[self.forms[form].categories.clone()]
    }
}
