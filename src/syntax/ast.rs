//! A spec as it was written. Every part keeps its span; no name is resolved.

use crate::source::{Span, Spanned};

/// An identifier, in NFC.
pub(crate) type Name = Spanned<String>;

/// The statements of one file, by kind. Each list is in source order.
#[derive(Debug, Default)]
pub(crate) struct File {
    pub imports: Vec<Import>,
    pub models: Vec<Text>,
    pub alphabets: Vec<Alphabet>,
    pub patterns: Vec<Pattern>,
    pub features: Vec<Feature>,
    pub words: Vec<Words>,
    pub productions: Vec<Production>,
    pub starts: Vec<Term>,
    pub print: Print,
    pub expectations: Vec<Spanned<Expectation>>,
    pub damage: Damage,
    /// It was written as an NLTK grammar, in which a name needs no rules.
    pub is_nltk: bool,
}

/// What a file may have defined in text that did not parse. A name that could have been
/// defined there is not also reported as undefined.
#[derive(Debug, Default)]
pub(crate) struct Damage {
    pub names: Vec<String>,
    pub hides_classes: bool,
    pub hides_categories: bool,
    pub hides_features: bool,
}

#[derive(Debug)]
pub(crate) enum Import {
    Bundled(Name),
    Path(Text),
}

/// A string, with its escapes resolved.
#[derive(Clone, Debug)]
pub(crate) struct Text {
    pub value: String,
    /// Includes the quotes.
    pub span: Span,
}

#[derive(Debug)]
pub(crate) struct Alphabet {
    pub keyword: Span,
    pub classes: Vec<(Name, Text)>,
    pub silent: Vec<Text>,
    pub case_sensitive: bool,
}

pub(crate) type Pattern = Spanned<PatternKind>;

#[derive(Debug)]
pub(crate) enum PatternKind {
    Class(String),
    Any,
    Set { negated: bool, ranges: Vec<Spanned<(char, char)>> },
    Text(Text),
    Sequence(Vec<Pattern>),
    All(Vec<Pattern>),
    Either(Vec<Pattern>),
    Not(Box<Pattern>),
    Repeat(Box<Pattern>, Bounds),
    Call(Name, Vec<Argument>),
}

#[derive(Debug)]
pub(crate) struct Argument {
    pub label: Option<Name>,
    pub value: Value,
}

#[derive(Debug)]
pub(crate) enum Value {
    /// Whether it is a fit number depends on the argument.
    Number(Span),
    Pattern(Pattern),
}

impl Value {
    pub fn span(&self) -> &Span {
        match self {
            Self::Number(span) => span,
            Self::Pattern(pattern) => &pattern.span,
        }
    }
}

/// How often something repeats.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Bounds {
    pub min: u64,
    pub max: Option<u64>,
}

#[derive(Debug)]
pub(crate) struct Feature {
    pub name: Name,
    pub values: Vec<Name>,
}

/// A grammar name with what stands in its brackets, as in `Noun[pl, Case]`.
#[derive(Clone, Debug)]
pub(crate) struct Term {
    pub name: Name,
    /// Values and the names of features. Empty if there are no brackets.
    pub values: Vec<Name>,
    /// Includes the brackets.
    pub span: Span,
}

impl Term {
    pub fn bare(name: Name) -> Self {
        Self { span: name.span.clone(), values: Vec::new(), name }
    }

    /// What stands in the brackets, in an order that does not depend on how it was written.
    pub fn sorted_values(&self) -> Vec<&str> {
        let mut values: Vec<&str> = self.values.iter().map(|value| value.value.as_str()).collect();
        values.sort_unstable();
        values
    }

    pub fn is_like(&self, other: &Self) -> bool {
        self.name.value == other.name.value && self.sorted_values() == other.sorted_values()
    }
}

/// What a file's `print` blocks say, added up.
#[derive(Debug, Default)]
pub(crate) struct Print {
    pub as_sentence: bool,
    pub prefixes: Vec<Text>,
    pub suffixes: Vec<Text>,
}

/// One word, or one file of words, in a `dictionary`.
#[derive(Debug)]
pub(crate) struct Words {
    pub category: Option<Term>,
    pub from: WordsFrom,
    pub weight: Option<f64>,
}

#[derive(Debug)]
pub(crate) enum WordsFrom {
    Inline(Word),
    File(Text),
}

#[derive(Debug)]
pub(crate) struct Word {
    pub text: Text,
    pub spelling: Option<Text>,
}

#[derive(Debug)]
pub(crate) struct Production {
    pub head: Term,
    pub alternatives: Vec<Alternative>,
}

#[derive(Debug)]
pub(crate) struct Alternative {
    pub items: Vec<Item>,
    pub weight: Option<f64>,
    pub span: Span,
}

pub(crate) type Item = Spanned<ItemKind>;

#[derive(Debug)]
pub(crate) enum ItemKind {
    Name(Term),
    Word(Word),
    /// With no alternatives this is `()`, the empty sequence.
    Group(Vec<Alternative>),
    Repeat(Box<Item>, Bounds),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Expectation {
    Sat,
    Unsat,
    /// Decimal digits, or `None` for `infinite`.
    Sentences(Option<String>),
    Parses(Option<String>),
    Accepts(String),
    Rejects(String),
}
