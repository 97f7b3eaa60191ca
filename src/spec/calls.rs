//! The functions that a pattern can call.

use super::arguments::{Signature, bad_argument};
use super::patterns::{Resolver, too_long};
use crate::circle::{Elimination, Partition};
use crate::diagnostic::{Code, Diagnostic};
use crate::pattern::{Form, LetterSet};
use crate::source::{Span, Spanned};
use crate::syntax::ast::{Argument, Bounds, Name, Value};

const RUNS: Signature<1> = Signature {
    unnamed: Some("at least one length"),
    named: ["first"],
    required: 0,
    example: "runs(4, 5, 2, first: vowel)",
};

const JOSEPHUS: Signature<5> = Signature {
    unnamed: None,
    named: ["size", "step", "remove", "kept", "removed"],
    required: 5,
    example: "josephus(size: 30, step: 9, remove: 15, kept: straight, removed: curved)",
};

const PARTITION: Signature<3> = Signature {
    unnamed: Some("a pattern for each group"),
    named: ["size", "step", "method"],
    required: 3,
    example: "partition(vowel, consonant, size: 10, step: 4, method: removal)",
};

const WORD: Signature<0> =
    Signature { unnamed: Some("a pattern"), named: [], required: 0, example: "word(\"s\" .*)" };

const LENGTHS: Signature<0> =
    Signature { unnamed: Some("at least one length"), named: [], required: 0, example: "lengths(3, 1, 4)" };

impl Resolver<'_> {
    pub fn call(&mut self, function: &Name, given: &[Argument], span: &Span) -> Option<Form> {
        match function.value.as_str() {
            "runs" => self.runs(function, given),
            "josephus" => self.josephus(function, given, span),
            "partition" => self.partition(function, given, span),
            "word" => self.word(function, given),
            "lengths" => self.lengths(function, given),
            other => unreachable!("the syntax has no call `{other}`"),
        }
    }

    fn all_lengths(&mut self, values: &[&Value], rule: &str) -> Option<Vec<Spanned<u64>>> {
        let lengths: Vec<_> = values.iter().map(|value| self.positive_number(value, rule)).collect();
        lengths.into_iter().collect()
    }

    fn runs(&mut self, function: &Name, given: &[Argument]) -> Option<Form> {
        let arguments = self.arguments(function, given, &RUNS);
        let lengths = self.all_lengths(&arguments.unnamed, "a run has one letter or more");
        if self.classes.is_empty() {
            return self.lacks(
                Diagnostic::new(Code::UndefinedClass, "`runs` needs classes, and this spec has none")
                    .at(&function.span, "")
                    .note("define them in `alphabet`, or add a line such as `use vowel_consonant;`"),
            );
        }
        let first = match arguments.named {
            [Some(class)] => Some(self.class_argument(class)?),
            [None] => None,
        };
        Some(Form::Runs { lengths: lengths?, classes: self.classes.clone(), first })
    }

    fn josephus(&mut self, function: &Name, given: &[Argument], span: &Span) -> Option<Form> {
        let [size, step, remove, kept, removed] = self.arguments(function, given, &JOSEPHUS).named;
        let size = size.and_then(|size| self.circle_size(size, span));
        let step = step.and_then(|step| self.positive_number(step, "a step is 1 or more"));
        let remove = remove.and_then(|remove| self.number(remove));
        let [kept, removed] = [kept, removed].map(|choice| self.pattern_argument(choice?));
        let (size, remove) = (size?, remove?);
        if remove.value > u64::from(size.value) {
            let message = format!("cannot remove {} from a circle of {}", remove.value, size.value);
            return self.fail(bad_argument(message, &remove.span).at(&size.span, "there are only this many"));
        }
        let mut picks = vec![0; size.value as usize];
        Elimination::new(size.value, step?.value)
            .take(remove.value as usize)
            .for_each(|position| picks[position] = 1);
        Some(Form::Positions { choices: vec![kept?, removed?], picks })
    }

    fn partition(&mut self, function: &Name, given: &[Argument], span: &Span) -> Option<Form> {
        let arguments = self.arguments(function, given, &PARTITION);
        let choices: Vec<_> = arguments.unnamed.iter().map(|choice| self.pattern_argument(choice)).collect();
        let [size, step, method] = arguments.named;
        let size = size.and_then(|size| self.circle_size(size, span));
        let step = step.and_then(|step| self.positive_number(step, "a step is 1 or more"));
        let method = method.and_then(|method| self.method_argument(method));
        let size = size.filter(|_| !choices.is_empty())?;
        let partition = match Partition::checked(size.value as usize, choices.len(), step?.value, method?) {
            Ok(partition) => partition,
            Err(error) => return self.fail(error.at(&size.span, "")),
        };
        let picks = partition.arrangement().into_iter().map(|group| group as u32 - 1).collect();
        Some(Form::Positions { choices: choices.into_iter().collect::<Option<_>>()?, picks })
    }

    fn circle_size(&mut self, size: &Value, call: &Span) -> Option<Spanned<u32>> {
        let size = self.positive_number(size, "a circle has one position or more")?;
        match u32::try_from(size.value) {
            Ok(value) if value as usize <= self.limits.states => Some(Spanned::new(value, size.span)),
            _ => self.fail(too_long(call, self.limits)),
        }
    }

    fn word(&mut self, function: &Name, given: &[Argument]) -> Option<Form> {
        match self.arguments(function, given, &WORD).unnamed[..] {
            [] => None,
            [inner] => Some(Form::Word(self.pattern_argument(inner)?.into())),
            [_, extra, ..] => self.fail(
                bad_argument("`word` takes one pattern", extra.span())
                    .note("for two words, write `word(…) word(…)`"),
            ),
        }
    }

    fn lengths(&mut self, function: &Name, given: &[Argument]) -> Option<Form> {
        let arguments = self.arguments(function, given, &LENGTHS);
        let lengths = self.all_lengths(&arguments.unnamed, "a word has one letter or more")?;
        let word = |Spanned { value: length, span }| {
            let here = |form| Spanned::new(form, Span::clone(&span));
            let letters = Form::Repeat(
                here(Form::Letter(LetterSet::any())).into(),
                Bounds { min: length, max: Some(length) },
            );
            here(Form::Word(here(letters).into()))
        };
        Some(Form::Sequence(lengths.into_iter().map(word).collect()))
    }
}
