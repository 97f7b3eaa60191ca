//! A small spec as plain data, and its text.

use std::fmt;

/// The classes `X`, `Y` and `Z`. A model uses the first two, or all three.
pub(crate) const CLASSES: [(&str, &str); 3] = [("X", "ab"), ("Y", "c"), ("Z", "d")];

/// The first is the start symbol.
pub(crate) const NAMES: [&str; 4] = ["S", "A", "B", "C"];

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Token {
    pub word: &'static str,
    /// What it spells, which is written with `as` unless it follows from the word.
    pub letters: &'static str,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Item {
    Name(usize),
    Word(Token),
    Group(Vec<Alternative>),
    Repeat(Box<Item>, usize, Option<usize>),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Alternative {
    pub items: Vec<Item>,
    pub weight: Option<u8>,
}

#[derive(Clone, Debug)]
pub(crate) enum Pattern {
    Class(usize),
    Any,
    Set(&'static str, bool),
    Text(&'static str),
    Runs(Vec<usize>, Option<usize>),
    Josephus { size: usize, step: usize, remove: usize, kept: Box<Pattern>, removed: Box<Pattern> },
    Sequence(Vec<Pattern>),
    Either(Box<Pattern>, Box<Pattern>),
    Both(Box<Pattern>, Box<Pattern>),
    Not(Box<Pattern>),
    Word(Box<Pattern>),
    Repeat(Box<Pattern>, usize, Option<usize>),
}

#[derive(Clone)]
pub(crate) struct Model {
    pub classes: usize,
    pub patterns: Vec<Pattern>,
    /// For each name.
    pub rules: Vec<Vec<Alternative>>,
    pub words: Vec<Vec<Token>>,
}

pub(crate) fn class_of(letter: char) -> usize {
    CLASSES.iter().position(|(_, letters)| letters.contains(letter)).expect("a letter of the model")
}

impl Model {
    pub fn spec(&self) -> crate::Spec {
        crate::Spec::parse(&self.to_string()).unwrap_or_else(|error| panic!("{error}"))
    }

    pub fn is_usable(&self, token: &Token) -> bool {
        token.letters.chars().all(|letter| class_of(letter) < self.classes)
    }
}

fn joined(parts: impl IntoIterator<Item = impl ToString>, separator: &str) -> String {
    parts.into_iter().map(|part| part.to_string()).collect::<Vec<_>>().join(separator)
}

fn bounds(min: usize, max: Option<usize>) -> String {
    match (min, max) {
        (0, None) => "*".into(),
        (1, None) => "+".into(),
        (0, Some(1)) => "?".into(),
        (_, None) => format!("{{{min},}}"),
        (_, Some(max)) if max == min => format!("{{{min}}}"),
        (_, Some(max)) => format!("{{{min},{max}}}"),
    }
}

impl fmt::Display for Token {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "\"{}\"", self.word)?;
        if self.word.to_lowercase().replace([',', '-'], "") == self.letters {
            Ok(())
        } else {
            write!(out, " as \"{}\"", self.letters)
        }
    }
}

impl fmt::Display for Item {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Name(name) => out.write_str(NAMES[*name]),
            Self::Word(token) => token.fmt(out),
            Self::Group(alternatives) => write!(out, "({})", joined(alternatives, " | ")),
            Self::Repeat(item, min, max) => write!(out, "{item}{}", bounds(*min, *max)),
        }
    }
}

impl fmt::Display for Alternative {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&if self.items.is_empty() { "()".into() } else { joined(&self.items, " ") })?;
        self.weight.map_or(Ok(()), |weight| write!(out, " @ {weight}"))
    }
}

impl fmt::Display for Pattern {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Class(class) => out.write_str(CLASSES[*class].0),
            Self::Any => out.write_str("."),
            Self::Set(letters, negated) => write!(out, "[{}{letters}]", if *negated { "^" } else { "" }),
            Self::Text(text) => write!(out, "\"{text}\""),
            Self::Runs(lengths, None) => write!(out, "runs({})", joined(lengths, ", ")),
            Self::Runs(lengths, Some(first)) => {
                write!(out, "runs({}, first: {})", joined(lengths, ", "), CLASSES[*first].0)
            }
            Self::Josephus { size, step, remove, kept, removed } => {
                write!(
                    out,
                    "josephus(size: {size}, step: {step}, remove: {remove}, kept: {kept}, removed: {removed})"
                )
            }
            Self::Sequence(parts) => write!(out, "({})", joined(parts, " ")),
            Self::Either(first, second) => write!(out, "({first} | {second})"),
            Self::Both(first, second) => write!(out, "({first} & {second})"),
            Self::Not(inner) => write!(out, "(!{inner})"),
            Self::Word(inner) => write!(out, "word({inner})"),
            Self::Repeat(inner, min, max) => write!(out, "{inner}{}", bounds(*min, *max)),
        }
    }
}

impl fmt::Display for Model {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let classes =
            CLASSES[..self.classes].iter().map(|(name, letters)| format!("{name} = \"{letters}\";"));
        writeln!(out, "alphabet {{ {} }}", joined(classes, " "))?;
        self.patterns.iter().try_for_each(|pattern| writeln!(out, "pattern {pattern};"))?;
        writeln!(out, "grammar {{ start S; }}")?;
        for ((name, rules), words) in NAMES.iter().zip(&self.rules).zip(&self.words) {
            if !rules.is_empty() {
                writeln!(out, "grammar {{ {name} -> {}; }}", joined(rules, " | "))?;
            }
            if !words.is_empty() {
                writeln!(out, "dictionary {{ {name} = {}; }}", joined(words, " | "))?;
            }
        }
        Ok(())
    }
}

/// A failure shows the spec, ready to be run.
impl fmt::Debug for Model {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "\n{self}")
    }
}
