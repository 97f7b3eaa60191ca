//! Every place where a file names something.

use crate::source::Span;
use crate::syntax::ast::{Alternative, File, ItemKind, Name, Pattern, PatternKind, Term, Value};

/// A namespace.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::lsp) enum Kind {
    Class,
    /// A rule or a category.
    Name,
    /// What may stand in brackets: a feature, or one of its values.
    Value,
}

#[derive(Clone)]
pub(in crate::lsp) struct Occurrence {
    pub kind: Kind,
    /// In NFC.
    pub name: String,
    /// In a word file, this is the first word of the category.
    pub span: Span,
    /// The name with its brackets.
    pub term: Span,
    pub is_definition: bool,
    /// How many rows of a word file this stands for, or 0 in a spec.
    pub rows: usize,
}

impl Occurrence {
    pub fn new(kind: Kind, name: &str, span: &Span, is_definition: bool) -> Self {
        Self { kind, name: name.to_owned(), span: span.clone(), term: span.clone(), is_definition, rows: 0 }
    }

    pub fn names_same(&self, other: &Self) -> bool {
        self.kind == other.kind && self.name == other.name
    }
}

/// From top to bottom.
pub(in crate::lsp) fn occurrences(file: &File) -> Vec<Occurrence> {
    let mut found = Found(Vec::new());
    for (class, _) in file.alphabets.iter().flat_map(|alphabet| &alphabet.classes) {
        found.add(Kind::Class, class, true);
    }
    file.patterns.iter().for_each(|pattern| found.pattern(pattern));
    for feature in &file.features {
        [&feature.name]
            .into_iter()
            .chain(&feature.values)
            .for_each(|name| found.add(Kind::Value, name, true));
    }
    file.words.iter().filter_map(|words| words.category.as_ref()).for_each(|term| found.term(term, true));
    file.starts.iter().for_each(|start| found.term(start, false));
    for production in &file.productions {
        found.term(&production.head, true);
        found.alternatives(&production.alternatives);
    }
    let Found(mut found) = found;
    found.sort_by_key(|occurrence| occurrence.span.range.start);
    // Each word of a line has the line's category.
    found.dedup_by_key(|occurrence| occurrence.span.range.start);
    found
}

struct Found(Vec<Occurrence>);

impl Found {
    fn add(&mut self, kind: Kind, name: &Name, is_definition: bool) {
        self.0.push(Occurrence::new(kind, &name.value, &name.span, is_definition));
    }

    fn term(&mut self, term: &Term, is_definition: bool) {
        let name = Occurrence::new(Kind::Name, &term.name.value, &term.name.span, is_definition);
        self.0.push(Occurrence { term: term.span.clone(), ..name });
        term.values.iter().for_each(|value| self.add(Kind::Value, value, false));
    }

    fn alternatives(&mut self, alternatives: &[Alternative]) {
        for mut item in alternatives.iter().flat_map(|alternative| &alternative.items) {
            while let ItemKind::Repeat(inner, _) = &item.value {
                item = inner;
            }
            match &item.value {
                ItemKind::Name(term) => self.term(term, false),
                ItemKind::Group(alternatives) => self.alternatives(alternatives),
                ItemKind::Word(_) | ItemKind::Repeat(..) => {}
            }
        }
    }

    fn pattern(&mut self, pattern: &Pattern) {
        for part in parts(pattern) {
            if let PatternKind::Class(name) = &part.value {
                self.0.push(Occurrence::new(Kind::Class, name, &part.span, false));
            }
        }
    }
}

/// A pattern and every pattern inside it.
pub(in crate::lsp) fn parts(pattern: &Pattern) -> impl Iterator<Item = &Pattern> {
    let mut pending = vec![pattern];
    std::iter::from_fn(move || {
        let part = pending.pop()?;
        match &part.value {
            PatternKind::Sequence(inner) | PatternKind::All(inner) | PatternKind::Either(inner) => {
                pending.extend(inner);
            }
            PatternKind::Not(inner) | PatternKind::Repeat(inner, _) => pending.push(inner),
            PatternKind::Call(_, arguments) => {
                // A method is parsed as a class.
                let is_method = |label: &Name| label.value == "method";
                for argument in arguments.iter().filter(|given| !given.label.as_ref().is_some_and(is_method))
                {
                    if let Value::Pattern(inner) = &argument.value {
                        pending.push(inner);
                    }
                }
            }
            PatternKind::Class(_) | PatternKind::Any | PatternKind::Set { .. } | PatternKind::Text(_) => {}
        }
        Some(part)
    })
}
