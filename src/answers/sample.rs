//! Random solutions.
//!
//! There are two exact ways to be uniform over sentences. One draws a parse and keeps it with a
//! chance of 1 in its sentence's parses, which is quick unless those are very many. The other
//! numbers all sentences, which is quick unless the parser has very many states.

use std::fmt;

use super::Sentence;
use super::distinct::{Distinct, Ranks};
use super::drawing::{Failure, Urn, Wide, parses_of};
use super::forest::{Forest, Order, Until};
use super::random::Random;
use super::ranking::Parser;
use super::vocabulary::Vocabulary;
use crate::diagnostic::wording::grouped;
use crate::diagnostic::{Code, Diagnostic, Error};
use crate::dictionary::{EntryId, WordId};
use crate::limits::Limit;
use crate::spec::Spec;

/// Numbering the sentences is first tried with this many steps, which is enough for most specs.
const FIRST_TRY: u64 = 100_000;

/// Before it is tried with the whole budget, drawing parses may spend this many on one sentence.
const PATIENCE: u64 = 2_000_000;

impl Spec {
    /// Endless independent draws, each uniform over the distinct solutions. With no solutions
    /// there are no draws. A seed gives the same ones on every platform.
    ///
    /// ```
    /// let spec = rcsc::Spec::parse(r#"pattern .{3}; grammar { S -> S S | "a" | "b"; }"#)?;
    /// for sentence in spec.sample(7)?.take(5) {
    ///     assert_eq!(sentence?.words().len(), 3);
    /// }
    /// # Ok::<(), rcsc::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If there are infinitely many solutions, or if the work passes one of the
    /// [`Limits`](crate::Limits) or [`Spec::DEFAULT_BUDGET`], here or while iterating.
    pub fn sample(&self, seed: u64) -> Result<Samples<'_>, Error> {
        self.sample_within(seed, Self::DEFAULT_BUDGET)
    }

    /// As [`Spec::sample`], with another budget.
    ///
    /// # Errors
    ///
    /// As for [`Spec::sample`].
    pub fn sample_within(&self, seed: u64, budget: u64) -> Result<Samples<'_>, Error> {
        self.uniform_samples(seed, FIRST_TRY.min(budget), budget)
    }

    pub(crate) fn uniform_samples(
        &self,
        seed: u64,
        first_try: u64,
        budget: u64,
    ) -> Result<Samples<'_>, Error> {
        let mut samples =
            Samples::new(self, seed, Until::EndlessSentences).map_err(|limit| self.refusal(limit))?;
        if samples.order.has_endless_sentences {
            let error = self.endless_solutions("none can be drawn uniformly");
            return Err(error.note("`--weighted` draws by the weights instead").into());
        }
        if !samples.forest.roots.is_empty()
            && !samples.try_ranks(first_try).map_err(|limit| self.refusal(limit))?
        {
            let urn = Urn::equal(&samples.forest, &samples.order);
            samples.method = Method::Rejection { urn, budget, has_tried_ranks: budget <= first_try };
        }
        Ok(samples)
    }

    /// Endless independent draws of parses, in proportion to their weights.
    ///
    /// ```
    /// let spec = rcsc::Spec::parse(r#"grammar { S -> "yes" @ 99 | "no"; }"#)?;
    /// let draws: Vec<_> = spec.sample_weighted(1)?.take(100).collect::<Result<_, _>>()?;
    /// assert!(draws.iter().filter(|sentence| sentence.text() == "yes").count() > 90);
    /// # Ok::<(), rcsc::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the sum of the weights diverges, or if the work passes one of the
    /// [`Limits`](crate::Limits), here or while iterating.
    pub fn sample_weighted(&self, seed: u64) -> Result<Samples<'_>, Error> {
        let mut samples = Samples::new(self, seed, Until::Finished).map_err(|limit| self.refusal(limit))?;
        let (node, verb) = match Urn::weighted(&samples.forest, &samples.order, &mut samples.vocabulary) {
            Ok(urn) => {
                if !samples.forest.roots.is_empty() {
                    samples.method = Method::Weighted(urn);
                }
                return Ok(samples);
            }
            Err(Failure::Limit(limit)) => return Err(self.refusal(limit)),
            Err(Failure::Diverges(node)) => (node, "diverges"),
            Err(Failure::Unsettled(node)) => (node, "diverges, or converges too slowly to find"),
        };
        let rules = samples.vocabulary.stages.cnf.rules_of(samples.forest.phrase(node).symbol);
        Err(Diagnostic::new(Code::DivergentWeights, format!("the sum of the weights of all parses {verb}"))
            .at_each(rules.last().map(|(_, rule)| &rule.span), "this can repeat without end")
            .note("`*`, `+` and `?` cost nothing, while a recursive rule loses weight at each turn")
            .note("bound the repetition or the pattern, or write the repetition as a rule with weights")
            .into())
    }
}

enum Method {
    /// There are no solutions, or there has been an error.
    Ended,
    Ranks(Ranks),
    Rejection {
        urn: Urn,
        budget: u64,
        has_tried_ranks: bool,
    },
    Weighted(Urn),
}

/// The iterator of [`Spec::sample`] and [`Spec::sample_weighted`]. It ends after an error.
pub struct Samples<'a> {
    vocabulary: Vocabulary<'a>,
    forest: Forest,
    order: Order,
    method: Method,
    random: Random,
    /// Made once a numbered sentence has a word that only a parse can spell.
    parser: Option<Box<Parser<'a>>>,
}

impl<'a> Samples<'a> {
    fn new(spec: &'a Spec, seed: u64, until: Until) -> Result<Self, Limit> {
        let stages = spec.stages()?;
        let forest = stages.forest()?;
        let (order, vocabulary) = (Order::new(&forest, until), Vocabulary::new(stages));
        Ok(Self { vocabulary, forest, order, method: Method::Ended, random: Random::new(seed), parser: None })
    }

    fn spec(&self) -> &'a Spec {
        self.vocabulary.stages.spec
    }

    fn try_ranks(&mut self, budget: u64) -> Result<bool, Limit> {
        let ranks = Distinct::new(&mut self.vocabulary, &self.forest).ranks(budget)?;
        Ok(ranks.map(|ranks| self.method = Method::Ranks(ranks)).is_some())
    }

    /// `None` if the budget runs out, or if the draws have ended.
    fn draw(&mut self) -> Result<Option<Sentence>, Limit> {
        let (spec, mut steps) = (self.spec(), 0);
        loop {
            match &mut self.method {
                Method::Ended => return Ok(None),
                Method::Ranks(ranks) => {
                    let words = ranks.words(self.random.below(&ranks.total));
                    return self.spelled(&words).map(Some);
                }
                Method::Weighted(urn) => {
                    let entries = urn.draw(&self.forest, &mut self.vocabulary, &mut self.random)?;
                    return Ok(Some(Sentence::new(spec, &entries)));
                }
                Method::Rejection { budget, has_tried_ranks: tried @ false, .. } if steps > PATIENCE => {
                    *tried = true;
                    let budget = *budget;
                    self.try_ranks(budget)?;
                }
                Method::Rejection { budget, .. } if steps > PATIENCE.max(*budget) => return Ok(None),
                Method::Rejection { urn, .. } => {
                    let entries = urn.draw(&self.forest, &mut self.vocabulary, &mut self.random)?;
                    let parses = parses_of(&entries, &self.vocabulary, &mut steps)?;
                    if parses * self.random.fraction().into() < Wide::ONE {
                        return Ok(Some(Sentence::new(spec, &entries)));
                    }
                }
            }
        }
    }

    fn spelled(&mut self, words: &[WordId]) -> Result<Sentence, Limit> {
        let spec = self.spec();
        if words.len() > spec.limits.words {
            return Err(Limit::Words);
        }
        if words.iter().any(|&word| self.vocabulary.has_several_spellings(word)) {
            let parser = match &mut self.parser {
                Some(parser) => parser,
                none => none.insert(Box::new(Parser::new(spec.stages()?)?)),
            };
            return Ok(parser.read(words)?.with_score(None));
        }
        let entries: Vec<EntryId> = words.iter().map(|&word| self.vocabulary.entries_of(word)[0]).collect();
        Ok(Sentence::new(spec, &entries))
    }

    fn over_budget(&self, budget: u64) -> Error {
        let message = format!("a uniform draw needs more than the budget of {} steps", grouped(budget));
        Diagnostic::new(Code::Limit, message)
            .at(self.spec().start_span(), "sentences have too many parses, in too many ways")
            .note("`--budget` raises the budget")
            .note("`--weighted` draws parses, which needs no budget")
            .into()
    }
}

impl Iterator for Samples<'_> {
    type Item = Result<Sentence, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let error = match (self.draw(), &self.method) {
            (Ok(Some(sentence)), _) => return Some(Ok(sentence)),
            (Ok(None), &Method::Rejection { budget, .. }) => self.over_budget(budget),
            (Ok(None), _) => return None,
            (Err(limit), _) => self.spec().refusal(limit),
        };
        self.method = Method::Ended;
        Some(Err(error))
    }
}

impl fmt::Debug for Samples<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Samples").field("spec", self.spec()).finish_non_exhaustive()
    }
}
