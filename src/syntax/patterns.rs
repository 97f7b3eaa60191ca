//! Builds the AST of a pattern.

use super::ast::{Argument, Pattern, PatternKind, Value};
use super::builder::{Builder, child, children};
use super::{Pair, Rule, literal};
use crate::source::Spanned;

impl Builder<'_> {
    pub fn pattern(&mut self, pair: Pair) -> Option<Pattern> {
        let (part, combine): (_, fn(_) -> _) = match pair.as_rule() {
            Rule::pattern => (Rule::conjunction, PatternKind::Either),
            Rule::conjunction => (Rule::succession, PatternKind::All),
            Rule::succession => (Rule::factor, PatternKind::Sequence),
            _ => return self.factor(&pair),
        };
        let span = self.span(&pair);
        let mut parts = self.each(pair, part, Self::pattern)?;
        if parts.len() == 1 { parts.pop() } else { Some(Spanned::new(combine(parts), span)) }
    }

    fn factor(&mut self, pair: &Pair) -> Option<Pattern> {
        let parts: Vec<Pair> = pair.clone().into_inner().collect();
        let (bangs, rest) = parts.split_at(children(pair, Rule::bang).count());
        let (atom, suffixes) = rest.split_first()?;
        self.nested(bangs.len() + suffixes.len(), &self.span(pair), |builder| {
            let atom = builder.atom(atom);
            let repeated = builder.repeated(atom, suffixes, PatternKind::Repeat)?;
            Some(bangs.iter().rev().fold(repeated, |inner, bang| {
                let span = builder.span(bang).to(&inner.span);
                Spanned::new(PatternKind::Not(Box::new(inner)), span)
            }))
        })
    }

    fn atom(&mut self, pair: &Pair) -> Option<Pattern> {
        let span = self.span(pair);
        let kind = match pair.as_rule() {
            Rule::dot => PatternKind::Any,
            Rule::set => self.report(literal::set(&span))?,
            Rule::string => PatternKind::Text(self.text(pair)?),
            Rule::pattern_group => {
                let inner = self.each(pair.clone(), Rule::pattern, Self::pattern)?;
                PatternKind::Sequence(inner)
            }
            Rule::call => {
                let arguments = self.each(pair.clone(), Rule::argument, Self::argument)?;
                PatternKind::Call(self.name(&child(pair, Rule::call_name)?), arguments)
            }
            _ => PatternKind::Class(self.name(pair).value),
        };
        Some(Spanned::new(kind, span))
    }

    fn argument(&mut self, pair: Pair) -> Option<Argument> {
        let label = child(&pair, Rule::label).map(|label| self.name(&label));
        let value = pair.into_inner().next_back()?;
        let value = match value.as_rule() {
            Rule::number => Value::Number(self.span(&value)),
            Rule::hyphenated => Value::Pattern(self.atom(&value)?),
            _ => Value::Pattern(self.pattern(value)?),
        };
        Some(Argument { label, value })
    }
}
