//! What every part of the AST is built from: spans, names, strings, weights and bounds.
//!
//! A method that gives `None` has reported why.

use std::sync::Arc;

use super::ast::{Bounds, Name, Term, Text, Word};
use super::{Pair, Rule, literal, nesting};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits::Limits;
use crate::source::{Source, Span, Spanned};

pub(super) struct Builder<'a> {
    source: &'a Arc<Source>,
    /// Where the parsed text starts in the source: not at 0 for a piece that was parsed again.
    offset: usize,
    /// How many operators enclose the part being built.
    depth: usize,
    limits: &'a Limits,
    pub diagnostics: &'a mut Vec<Diagnostic>,
}

impl<'a> Builder<'a> {
    pub fn new(source: &'a Arc<Source>, limits: &'a Limits, diagnostics: &'a mut Vec<Diagnostic>) -> Self {
        Self { source, offset: 0, depth: 0, limits, diagnostics }
    }

    /// A builder for pairs that come from parsing `piece` alone.
    pub fn for_piece(&mut self, piece: &Span) -> Builder<'_> {
        Builder { offset: piece.range.start, ..Builder::new(self.source, self.limits, self.diagnostics) }
    }

    pub fn report<T>(&mut self, result: Result<T, Diagnostic>) -> Option<T> {
        result.map_err(|diagnostic| self.diagnostics.push(diagnostic)).ok()
    }

    /// Ends at the pair's last token, since pest counts the space after an optional part.
    pub fn span(&self, pair: &Pair) -> Span {
        let mut last = pair.clone();
        while let Some(child) = last.clone().into_inner().next_back() {
            last = child;
        }
        self.source.span(self.offset + pair.as_span().start()..self.offset + last.as_span().end())
    }

    /// Builds something that lies under `levels` more operators.
    pub fn nested<T>(
        &mut self,
        levels: usize,
        span: &Span,
        build: impl FnOnce(&mut Self) -> Option<T>,
    ) -> Option<T> {
        if self.depth + levels > self.limits.most_nesting() {
            return self.report(Err(nesting::too_deep(span, self.limits)));
        }
        self.depth += levels;
        let built = build(self);
        self.depth -= levels;
        built
    }

    /// Builds every child of a kind, so that each one's errors are reported.
    pub fn each<T>(
        &mut self,
        pair: Pair,
        rule: Rule,
        build: impl Fn(&mut Self, Pair) -> Option<T>,
    ) -> Option<Vec<T>> {
        let built: Vec<Option<T>> = children(&pair, rule).map(|child| build(self, child)).collect();
        built.into_iter().collect()
    }

    pub fn name(&self, pair: &Pair) -> Name {
        Spanned::new(literal::composed(pair.as_str()).into_owned(), self.span(pair))
    }

    /// The name among the pair's children, with its brackets.
    pub fn term(&self, pair: &Pair) -> Option<Term> {
        let mut parts = pair.clone().into_inner().skip_while(|part| part.as_rule() != Rule::name);
        let name = self.name(&parts.next()?);
        Some(match parts.next().filter(|part| part.as_rule() == Rule::values) {
            Some(values) => {
                Term { span: name.span.to(&self.span(&values)), values: self.values(&values), name }
            }
            None => Term::bare(name),
        })
    }

    pub fn values(&self, pair: &Pair) -> Vec<Name> {
        children(pair, Rule::value).map(|value| self.name(&value)).collect()
    }

    pub fn text(&mut self, pair: &Pair) -> Option<Text> {
        self.report(literal::string(self.span(pair)))
    }

    pub fn word(&mut self, pair: &Pair) -> Option<Word> {
        let mut strings =
            self.each(pair.clone(), Rule::string, |builder, string| builder.text(&string))?.into_iter();
        let (text, spelling) = (strings.next()?, strings.next());
        let hint = |error: Diagnostic| error.note("in a rule, `()` is the empty sequence");
        Some(Word { text: self.report(not_blank(text).map_err(hint))?, spelling })
    }

    /// The weight among the pair's children. A bad one is reported and left out.
    pub fn weight(&mut self, pair: &Pair) -> Option<f64> {
        let number = child(&child(pair, Rule::weight)?, Rule::number)?;
        self.report(literal::weight(&self.span(&number)))
    }

    pub fn bounds(&mut self, pair: &Pair) -> Option<Bounds> {
        let (min, max) = match pair.as_rule() {
            Rule::question => (0, Some(1)),
            Rule::star => (0, None),
            Rule::plus => (1, None),
            _ => {
                let whole = |builder: &mut Self, number: Pair| {
                    builder.report(literal::whole_number(&builder.span(&number)))
                };
                let numbers = self.each(pair.clone(), Rule::number, whole)?;
                let is_open = numbers.len() == 1 && child(pair, Rule::comma).is_some();
                (numbers[0], numbers.last().copied().filter(|_| !is_open))
            }
        };
        if let Some(max) = max.filter(|&max| max < min) {
            let error = Diagnostic::new(
                Code::BadNumber,
                format!("nothing repeats at least {min} and at most {max} times"),
            )
            .at(&self.span(pair), "")
            .note(format!("did you mean `{{{max},{min}}}`?"));
            return self.report(Err(error));
        }
        Some(Bounds { min, max })
    }

    /// Wraps `inner` in one repetition for each of the suffixes.
    pub fn repeated<K>(
        &mut self,
        inner: Option<Spanned<K>>,
        suffixes: &[Pair],
        repeat: fn(Box<Spanned<K>>, Bounds) -> K,
    ) -> Option<Spanned<K>> {
        suffixes.iter().fold(inner, |inner, suffix| {
            let bounds = self.bounds(suffix)?;
            let inner = inner?;
            let span = inner.span.to(&self.span(suffix));
            Some(Spanned::new(repeat(Box::new(inner), bounds), span))
        })
    }
}

pub(super) fn not_blank(word: Text) -> Result<Text, Diagnostic> {
    if word.value.trim().is_empty() {
        return Err(Diagnostic::new(Code::EmptyWord, "a word cannot be empty").at(&word.span, ""));
    }
    Ok(word)
}

pub(super) fn children<'a>(pair: &Pair<'a>, rule: Rule) -> impl Iterator<Item = Pair<'a>> + use<'a> {
    pair.clone().into_inner().filter(move |child| child.as_rule() == rule)
}

pub(super) fn child<'a>(pair: &Pair<'a>, rule: Rule) -> Option<Pair<'a>> {
    children(pair, rule).next()
}
