//! One pass along the pattern, which keeps the most promising beginnings at each place.

use rustc_hash::FxHashMap;

use super::bucket::{Bucket, Candidate};
use super::parser::{Parser, Readings};
use super::predictions::Predictions;
use super::score::{Scoring, nats};
use super::words::{FormId, Words};
use crate::answers::Stages;
use crate::answers::forest::State;
use crate::id::id;
use crate::limits::Limit;
use crate::model::Context;

/// How many candidates wait for each place in the beam, so that there is a choice of unlike ones.
const CHOICE: usize = 6;

/// Where the pattern ends the beam is this much wider, as its beginnings are the results.
const FINAL_WIDENING: usize = 8;

/// How many words may follow one another within a loop, besides one for each of its states.
const LOOP_ROUNDS: usize = 16;

/// How many words with no letters may follow one another.
const MARK_ROUNDS: usize = 3;

/// Only one beginning in this many may share a pair of words, or have it as its last.
const SHARING: usize = 10;
const SHARING_LAST: usize = 30;

/// How far back beginnings are compared, in words.
const MEMORY: usize = 12;

id! {
    /// A [`Beginning`].
    BeginningId
}

struct Beginning {
    last: Option<(BeginningId, FormId)>,
    state: State,
    context: Context,
    /// Its score but for the parse.
    score: f32,
    readings: Readings,
}

/// A sentence that the search found, and the loss of its parse.
pub(super) struct Found {
    pub forms: Vec<FormId>,
    pub loss: f32,
}

pub(super) struct Search<'a> {
    stages: &'a Stages<'a>,
    words: &'a Words,
    scoring: Scoring<'a>,
    parser: &'a mut Parser,
    predictions: Predictions<'a>,
    beginnings: Vec<Beginning>,
    /// One for each component of the lattice.
    buckets: Vec<Bucket>,
    components: Vec<Component>,
    component_of: Vec<usize>,
    category_losses: Vec<f32>,
    bytes: usize,
}

#[derive(Clone, Copy)]
struct Component {
    rounds: usize,
    is_loop: bool,
    width: usize,
}

impl<'a> Search<'a> {
    /// `effort` is about how many beginnings are parsed.
    pub fn new(
        stages: &'a Stages<'a>,
        words: &'a Words,
        scoring: Scoring<'a>,
        parser: &'a mut Parser,
        effort: usize,
    ) -> Self {
        let lattice = &stages.lattice;
        let (mut components, mut component_of, mut work) = (Vec::new(), Vec::new(), 0);
        let has_letters = |form: FormId| !stages.dictionary().letters(words.forms[form].entry).is_empty();
        for members in lattice.components() {
            let steps = || members.clone().flat_map(|state| &words.steps[state]);
            let is_loop = steps().any(|step| (step.to as usize) < members.end && has_letters(step.form));
            let is_final = !steps().any(|step| has_letters(step.form));
            let rounds = members.len() + if is_loop { LOOP_ROUNDS } else { MARK_ROUNDS };
            // Trying a thousand words takes about as long as parsing one.
            work += if is_loop { rounds } else { 1 } * (1000 + steps().count() / members.len());
            component_of.extend(members.clone().map(|_| components.len()));
            components.push(Component { rounds, is_loop, width: if is_final { FINAL_WIDENING } else { 1 } });
        }
        components
            .iter_mut()
            .for_each(|component| component.width *= (effort * 1000 / work).clamp(8, effort / 16));
        Self {
            stages,
            words,
            scoring,
            parser,
            predictions: Predictions::new(scoring.model),
            beginnings: Vec::new(),
            buckets: components.iter().map(|component| Bucket::new(CHOICE * component.width)).collect(),
            components,
            component_of,
            category_losses: vec![f32::INFINITY; stages.cnf.symbol_count()],
            bytes: 0,
        }
    }

    pub fn run(mut self) -> Result<Vec<Found>, Limit> {
        let (context, readings) = (self.scoring.model.start(), self.parser.start());
        self.beginnings.push(Beginning { last: None, state: 0, context, score: 0.0, readings });
        self.extend_from(0);
        for index in 0..self.components.len() {
            let Component { rounds, is_loop, width } = self.components[index];
            for _ in 0..rounds {
                let candidates = self.buckets[index].take();
                if candidates.is_empty() {
                    break;
                }
                let first = self.beginnings.len();
                let floor = self.admit(candidates, width)?;
                // In a loop each round starts afresh, or the shortest beginnings would shut out all others.
                let bucket = &mut self.buckets[index];
                bucket.floor = if is_loop { f32::NEG_INFINITY } else { bucket.floor.max(floor) };
                self.beginnings[first..].sort_by_key(|beginning| beginning.state);
                self.extend_from(first);
            }
        }
        let ends = (0..self.beginnings.len()).map(BeginningId::new).filter_map(|id| {
            let Beginning { state, readings, .. } = &self.beginnings[id];
            let loss = readings.end.filter(|_| self.stages.lattice.state(*state as usize).is_accepting)?;
            let mut forms: Vec<FormId> = self.backwards(id).collect();
            forms.reverse();
            Some(Found { forms, loss })
        });
        Ok(ends.collect())
    }

    fn backwards(&self, from: BeginningId) -> impl Iterator<Item = FormId> {
        let earlier = |&(before, _): &(BeginningId, FormId)| self.beginnings[before].last;
        std::iter::successors(self.beginnings[from].last, earlier).map(|(_, form)| form)
    }

    /// Parses the best candidates, passing over those that are much like many better ones.
    /// If some found no room, this gives the least promise that did.
    fn admit(&mut self, candidates: Vec<Candidate>, width: usize) -> Result<f32, Limit> {
        let mut uses: FxHashMap<(FormId, FormId), usize> = FxHashMap::default();
        let (mut pairs, mut passed_over) = (Vec::new(), Vec::new());
        let (full, most) = (self.beginnings.len() + width, width / SHARING + 1);
        for candidate in candidates {
            pairs.clear();
            let mut later = candidate.form;
            let earlier = self.backwards(candidate.before).take(MEMORY);
            pairs.extend(earlier.map(|form| (form, std::mem::replace(&mut later, form))));
            let used = |pair| uses.get(pair).copied().unwrap_or(0);
            if pairs.first().is_some_and(|pair| used(pair) > width / SHARING_LAST)
                || pairs.iter().any(|pair| used(pair) >= most)
            {
                passed_over.push(candidate);
            } else if self.parse(candidate)? {
                pairs.iter().for_each(|&pair| *uses.entry(pair).or_default() += 1);
                if self.beginnings.len() == full {
                    return Ok(candidate.promise);
                }
            }
        }
        for candidate in passed_over {
            if self.parse(candidate)? && self.beginnings.len() == full {
                return Ok(candidate.promise);
            }
        }
        Ok(f32::NEG_INFINITY)
    }

    /// Makes a candidate a beginning, if it has any reading.
    fn parse(&mut self, Candidate { before, form, to, .. }: Candidate) -> Result<bool, Limit> {
        let earlier = &self.beginnings[before];
        let readings = self.parser.advance(&earlier.readings, self.words.categories(form));
        let can_end = readings.end.is_some() && self.stages.lattice.state(to as usize).is_accepting;
        if readings.least_loss().is_none() && !can_end {
            return Ok(false);
        }
        let (probability, context) = self.scoring.read(earlier.context, self.words.tokens(form));
        let score = earlier.score + nats(probability) + self.words.forms[form].refund;
        self.bytes += size_of::<Beginning>() + readings.bytes();
        self.beginnings.push(Beginning { last: Some((before, form)), state: to, context, score, readings });
        let is_within = self.bytes + self.parser.bytes() <= self.stages.spec.limits.memory_bytes();
        if is_within { Ok(true) } else { Err(Limit::Memory) }
    }

    /// Offers each word that can follow each of the newest beginnings.
    fn extend_from(&mut self, first: usize) {
        let (words, share) = (self.words, self.scoring.grammar_share);
        let (mut state, mut bounds) = (None, Vec::new());
        for (index, beginning) in self.beginnings.iter().enumerate().skip(first) {
            let Some(least_loss) = beginning.readings.least_loss() else { continue };
            let steps = &words.steps[beginning.state as usize];
            if state.replace(beginning.state) != Some(beginning.state) {
                self.predictions.clear();
                bounds.clear();
                bounds.extend(steps.iter().map(|step| {
                    let form = &words.forms[step.form];
                    let slot = match words.tokens(step.form) {
                        [only] => self.predictions.slot(*only),
                        _ => usize::MAX,
                    };
                    (
                        slot,
                        form.refund + step.outlook - share * form.least_loss,
                        self.component_of[step.to as usize],
                    )
                }));
            }
            self.category_losses.fill(f32::INFINITY);
            self.parser.predict(&beginning.readings, &mut self.category_losses);
            let row = self.predictions.row(beginning.context);
            let base = beginning.score - share * least_loss;
            for (step, &(slot, bound, bucket)) in steps.iter().zip(&bounds) {
                let read = || nats(self.scoring.read(beginning.context, words.tokens(step.form)).0);
                let probability = row.get(slot).copied().unwrap_or_else(read);
                if base + probability + bound <= self.buckets[bucket].floor {
                    continue;
                }
                let losses = words
                    .categories(step.form)
                    .iter()
                    .map(|&(category, own)| self.category_losses[category] + own);
                let loss = losses.fold(f32::INFINITY, f32::min);
                if loss.is_finite() {
                    let gain = probability + words.forms[step.form].refund + step.outlook;
                    let promise = beginning.score + gain - share * loss;
                    let before = BeginningId::new(index);
                    self.buckets[bucket].offer(Candidate { promise, before, form: step.form, to: step.to });
                }
            }
        }
    }
}
