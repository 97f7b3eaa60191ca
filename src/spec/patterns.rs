//! Resolves the classes, sets and text of patterns against the alphabet.

use crate::alphabet::{Alphabet, Reading};
use crate::diagnostic::wording::{listed, quoted, suggestion};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits::{Limit, Limits};
use crate::pattern::{Form, LetterSet, Pattern};
use crate::source::{Span, Spanned};
use crate::syntax::ast::{self, PatternKind, Text};
use crate::syntax::{FUNCTIONS, STATEMENTS, missing_semicolon};

pub(super) fn resolve(
    written: &[ast::Pattern],
    alphabet: &Alphabet,
    alphabet_is_complete: bool,
    limits: &Limits,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Pattern> {
    let classes =
        alphabet.classes().iter().map(|class| LetterSet::new(class.letters.iter().copied(), false)).collect();
    let mut resolver = Resolver { alphabet, alphabet_is_complete, classes, limits, diagnostics };
    let patterns: Vec<Pattern> = written.iter().filter_map(|pattern| resolver.pattern(pattern)).collect();
    let too_large = patterns.iter().filter_map(|pattern| pattern.size(limits.states).err());
    diagnostics.extend(too_large.map(|part| too_long(&part.span, limits)));
    patterns
}

pub(super) fn too_long(span: &Span, limits: &Limits) -> Diagnostic {
    Limit::States.refusal(limits).at(span, "this stands for more letters than that")
}

/// A method that gives `None` has reported why, or the cause was reported earlier.
pub(super) struct Resolver<'a> {
    alphabet: &'a Alphabet,
    alphabet_is_complete: bool,
    pub classes: Vec<LetterSet>,
    pub limits: &'a Limits,
    pub diagnostics: &'a mut Vec<Diagnostic>,
}

impl Resolver<'_> {
    pub fn fail<T>(&mut self, error: Diagnostic) -> Option<T> {
        self.diagnostics.push(error);
        None
    }

    /// Reports something that the alphabet lacks, unless an earlier error may have hidden it.
    pub fn lacks<T>(&mut self, error: Diagnostic) -> Option<T> {
        if self.alphabet_is_complete { self.fail(error) } else { None }
    }

    pub fn pattern(&mut self, written: &ast::Pattern) -> Option<Pattern> {
        let span = &written.span;
        let form = match &written.value {
            PatternKind::Class(name) => {
                let class = self.class(name, span)?;
                Form::Letter(self.classes[class].clone())
            }
            PatternKind::Any => Form::Letter(LetterSet::any()),
            PatternKind::Set { negated, ranges } => Form::Letter(self.set(ranges, *negated, span)?),
            PatternKind::Text(text) => self.text(text)?,
            PatternKind::Sequence(parts) => Form::Sequence(self.sequence(parts)?),
            PatternKind::All(parts) => Form::All(self.each(parts)?),
            PatternKind::Either(parts) => Form::Either(self.each(parts)?),
            PatternKind::Not(inner) => Form::Not(self.pattern(inner)?.into()),
            PatternKind::Repeat(inner, bounds) => Form::Repeat(self.pattern(inner)?.into(), *bounds),
            PatternKind::Call(name, arguments) => self.call(name, arguments, span)?,
        };
        Some(Spanned::new(form, span.clone()))
    }

    fn each(&mut self, parts: &[ast::Pattern]) -> Option<Vec<Pattern>> {
        let resolved: Vec<_> = parts.iter().map(|part| self.pattern(part)).collect();
        resolved.into_iter().collect()
    }

    /// With its `;` missing, a pattern reads the words of the next statement as classes.
    fn sequence(&mut self, parts: &[ast::Pattern]) -> Option<Vec<Pattern>> {
        let is_keyword = |part: &ast::Pattern| matches!(&part.value, PatternKind::Class(name) if STATEMENTS.contains(&name.as_str()) && self.alphabet.class_named(name).is_none());
        let Some(last) = parts.iter().skip(1).position(is_keyword) else {
            return self.each(parts);
        };
        self.each(&parts[..=last]);
        self.fail(missing_semicolon(&parts[last].span))
    }

    pub fn class(&mut self, name: &str, span: &Span) -> Option<usize> {
        if let Some(class) = self.alphabet.class_named(name) {
            return Some(class);
        }
        let names = || self.alphabet.classes().iter().map(|class| class.name.as_str());
        let one_by_one = || name.chars().map(String::from);
        let hint = if self.classes.is_empty() {
            format!(
                "this spec has no classes: define them in `alphabet`, add a line such as `use vowel_consonant;`, or write `\"{name}\"` for these very letters"
            )
        } else if one_by_one().all(|part| self.alphabet.class_named(&part).is_some()) {
            format!("did you mean {}?", quoted(&one_by_one().collect::<Vec<_>>().join(" ")))
        } else if FUNCTIONS.contains(&name) {
            format!("to call `{name}`, write its `(` with no space before it")
        } else {
            suggestion(name, names())
                .unwrap_or_else(|| format!("the classes are {}", listed(names().map(quoted), "and")))
        };
        self.lacks(
            Diagnostic::new(Code::UndefinedClass, format!("there is no class {}", quoted(name)))
                .at(span, "")
                .note(hint),
        )
    }

    fn text(&mut self, text: &Text) -> Option<Form> {
        let mut letters = String::new();
        if let Err(letter) = self.alphabet.spell(&text.value, &mut letters) {
            let place = text.place_of(|character| self.alphabet.foreign_in(character).is_some());
            return self.lacks(foreign(letter, &place));
        }
        if letters.chars().nth(self.limits.states).is_some() {
            return self.fail(too_long(&text.span, self.limits));
        }
        let letter = |letter| Spanned::new(Form::Letter(LetterSet::new([letter], false)), text.span.clone());
        Some(Form::Sequence(letters.chars().map(letter).collect()))
    }

    fn set(&mut self, ranges: &[Spanned<(char, char)>], negated: bool, span: &Span) -> Option<LetterSet> {
        let ranges: Vec<_> = ranges.iter().map(|range| self.range(range)).collect();
        let letters = ranges.into_iter().collect::<Option<Vec<_>>>()?.concat();
        if letters.is_empty() {
            let warning = Diagnostic::new(Code::EmptySet, "nothing in this set counts as a letter")
                .at(span, if negated { "so this matches any letter" } else { "so this matches nothing" })
                .note("patterns do not see silent letters, spaces or punctuation");
            self.diagnostics.push(warning);
        }
        Some(LetterSet::new(letters, negated))
    }

    fn range(&mut self, range: &Spanned<(char, char)>) -> Option<Vec<char>> {
        let (first, last) = range.value;
        let characters = self.alphabet.folded(first)..=self.alphabet.folded(last);
        if characters.is_empty() {
            let error = Diagnostic::new(Code::BadSet, "this range runs backwards")
                .at(&range.span, "")
                .note(format!("did you mean `{last}-{first}`?"));
            return self.fail(error);
        }
        let (mut letters, mut first_foreign) = (Vec::new(), None);
        for character in characters {
            for reading in self.alphabet.readings(character.encode_utf8(&mut [0; 4])) {
                match reading {
                    Reading::Letter(letter) => letters.push(letter),
                    Reading::Foreign(letter) => _ = first_foreign.get_or_insert(letter),
                    Reading::Nothing => {}
                }
            }
        }
        match first_foreign {
            Some(letter) if first == last || letters.is_empty() => self.lacks(foreign(letter, &range.span)),
            _ => Some(letters),
        }
    }
}

fn foreign(letter: char, span: &Span) -> Diagnostic {
    Diagnostic::new(Code::ForeignLetter, format!("`{letter}` is not in the alphabet"))
        .at(span, "no sentence can have this letter")
        .note("add it to a class, or list it as `silent`")
}
