//! The solutions in order, each once.

use std::fmt;

use super::Sentence;
use super::by_model::ByModel;
use super::by_weight::ByWeight;
use crate::diagnostic::{Code, Diagnostic, Error};
use crate::spec::Spec;

impl Spec {
    /// The solutions, each once and best first. They are found as they are asked for.
    ///
    /// Higher [scores](Sentence::score) come first. Ties go to fewer words, and then to code-point
    /// order word by word. With a `model` the order comes from a beam search, and near-copies of an
    /// earlier sentence move down.
    ///
    /// ```
    /// let spec = rcsc::Spec::parse(r#"pattern .{4}; dictionary { W = "go" @ 3 | "on" | "stop"; }"#)?;
    /// let best: Vec<_> = spec.list()?.take(3).collect::<Result<_, _>>()?;
    /// assert_eq!(best.iter().map(|sentence| sentence.text()).collect::<Vec<_>>(), ["go go", "stop", "go on"]);
    /// # Ok::<(), rcsc::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the work passes one of the [`Limits`](crate::Limits), here or while iterating.
    pub fn list(&self) -> Result<Solutions<'_>, Error> {
        let order = self.stages().and_then(|stages| match &self.model {
            Some(file) => Ok(Order::Model(ByModel::new(stages, file.model()).into())),
            None => Ok(Order::Weight(ByWeight::of_stages(stages)?.into())),
        });
        Ok(Solutions { spec: self, order: order.map_err(|limit| self.refusal(limit))?, is_over: false })
    }

    /// The error for asking something that only a finite set can give.
    pub(crate) fn endless_solutions(&self, request: &str) -> Diagnostic {
        let message = format!("there are infinitely many solutions, so {request}");
        let error = Diagnostic::new(Code::InfiniteSolutions, message);
        if self.patterns.is_empty() {
            error.at(self.start_span(), "").note("a pattern such as `.{1,30}` bounds their length")
        } else {
            error.at_each(self.pattern_spans(), "").note(
                "either the pattern allows any number of letters, or a word with no letters can repeat without end",
            )
        }
    }
}

/// The iterator of [`Spec::list`]. It ends after an error.
pub struct Solutions<'a> {
    spec: &'a Spec,
    order: Order<'a>,
    is_over: bool,
}

enum Order<'a> {
    Weight(Box<ByWeight<'a>>),
    Model(Box<ByModel<'a>>),
}

impl Solutions<'_> {
    /// Whether the solutions never run out.
    ///
    /// With a `model` this takes a search. If that passes a limit the answer is `false`, and the
    /// iterator ends with the error.
    pub fn is_infinite(&self) -> bool {
        self.try_is_infinite().unwrap_or(false)
    }

    pub(crate) fn try_is_infinite(&self) -> Result<bool, Error> {
        match &self.order {
            Order::Weight(solutions) => Ok(solutions.is_infinite()),
            Order::Model(solutions) => solutions.is_infinite().map_err(|limit| self.spec.refusal(limit)),
        }
    }
}

impl Iterator for Solutions<'_> {
    type Item = Result<Sentence, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let sentence = match &mut self.order {
            _ if self.is_over => return None,
            Order::Weight(solutions) => solutions.next_sentence(),
            Order::Model(solutions) => solutions.next_sentence(),
        };
        self.is_over = !matches!(sentence, Ok(Some(_)));
        sentence.map_err(|limit| self.spec.refusal(limit)).transpose()
    }
}

impl fmt::Debug for Solutions<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Solutions").field("spec", self.spec).finish_non_exhaustive()
    }
}
