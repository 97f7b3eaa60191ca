//! Matches the arguments of a call such as `josephus(…)` to what it takes.

use super::patterns::Resolver;
use crate::circle::Method;
use crate::diagnostic::wording::{listed, nearest, quoted};
use crate::diagnostic::{Code, Diagnostic};
use crate::pattern::Pattern;
use crate::source::{Span, Spanned};
use crate::syntax::ast::{Argument, Name, PatternKind, Value};
use crate::syntax::literal::whole_number;

/// What a function takes.
pub(super) struct Signature<const N: usize> {
    /// What its arguments without a name are, if it needs some.
    pub unnamed: Option<&'static str>,
    pub named: [&'static str; N],
    /// How many of the named arguments, from the first, must be given.
    pub required: usize,
    pub example: &'static str,
}

pub(super) struct Arguments<'a, const N: usize> {
    pub unnamed: Vec<&'a Value>,
    /// In the order of the signature.
    pub named: [Option<&'a Value>; N],
}

pub(super) fn bad_argument(message: impl Into<String>, span: &Span) -> Diagnostic {
    Diagnostic::new(Code::BadArgument, message).at(span, "")
}

impl Resolver<'_> {
    /// Reports arguments that are unknown, repeated or missing, and gives the rest.
    pub fn arguments<'a, const N: usize>(
        &mut self,
        function: &Name,
        given: &'a [Argument],
        signature: &Signature<N>,
    ) -> Arguments<'a, N> {
        let name = &function.value;
        let example = format!("for example `{}`", signature.example);
        let mut arguments = Arguments { unnamed: Vec::new(), named: [None; N] };
        let mut misspelt = Vec::new();
        for Argument { label, value } in given {
            let Some(label) = label else {
                arguments.unnamed.push(value);
                continue;
            };
            match signature.named.iter().position(|&known| known == label.value) {
                Some(index) if arguments.named[index].is_none() => arguments.named[index] = Some(value),
                Some(_) => self
                    .diagnostics
                    .push(bad_argument(format!("`{}` is given twice", label.value), &label.span)),
                None => {
                    let meant = nearest(&label.value, signature.named);
                    misspelt.extend(meant);
                    let error = bad_argument(
                        format!("`{name}` has no argument {}", quoted(&label.value)),
                        &label.span,
                    );
                    self.diagnostics.push(
                        error.note(meant.map_or(example.clone(), |meant| format!("did you mean `{meant}`?"))),
                    );
                }
            }
        }
        let is_missing =
            |&index: &usize| arguments.named[index].is_none() && !misspelt.contains(&signature.named[index]);
        let missing: Vec<String> =
            (0..signature.required).filter(is_missing).map(|index| quoted(signature.named[index])).collect();
        let error = match (signature.unnamed, arguments.unnamed.first()) {
            (None, Some(first)) => {
                Some(bad_argument(format!("the arguments of `{name}` need their names"), first.span()))
            }
            (Some(what), None) => Some(bad_argument(format!("`{name}` needs {what}"), &function.span)),
            _ => (!missing.is_empty())
                .then(|| bad_argument(format!("`{name}` needs {}", listed(missing, "and")), &function.span)),
        };
        self.diagnostics.extend(error.map(|error| error.note(example)));
        arguments
    }

    pub fn number(&mut self, value: &Value) -> Option<Spanned<u64>> {
        let result = match value {
            Value::Number(span) => whole_number(span),
            Value::Pattern(pattern) => Err(bad_argument(
                format!("expected a number, found {}", quoted(pattern.span.text())),
                &pattern.span,
            )),
        };
        result
            .map_or_else(|error| self.fail(error), |number| Some(Spanned::new(number, value.span().clone())))
    }

    /// `rule` says why 0 will not do.
    pub fn positive_number(&mut self, value: &Value, rule: &str) -> Option<Spanned<u64>> {
        let number = self.number(value)?;
        if number.value == 0 {
            self.fail(Diagnostic::new(Code::BadArgument, rule).at(&number.span, "this is 0"))
        } else {
            Some(number)
        }
    }

    pub fn pattern_argument(&mut self, value: &Value) -> Option<Pattern> {
        match value {
            Value::Pattern(pattern) => self.pattern(pattern),
            Value::Number(span) => self.fail(
                bad_argument("expected a pattern, found a number", span)
                    .note("`.{3}` matches any three letters"),
            ),
        }
    }

    pub fn method_argument(&mut self, value: &Value) -> Option<Method> {
        let span = value.span();
        Method::named(span.text()).or_else(|| {
            self.fail(
                bad_argument(format!("there is no method {}", quoted(span.text())), span)
                    .note("the methods are `removal` and `non_removal`"),
            )
        })
    }

    pub fn class_argument(&mut self, value: &Value) -> Option<usize> {
        match value {
            Value::Pattern(Spanned { value: PatternKind::Class(name), span }) => self.class(name, span),
            _ => self.fail(bad_argument("expected the name of a class", value.span())),
        }
    }
}
