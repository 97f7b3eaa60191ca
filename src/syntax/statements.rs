//! Builds statements and the items of blocks into a file's AST.

use super::ast::{Alphabet, Expectation, Feature, File, Import, Print, Term, Words, WordsFrom};
use super::builder::{Builder, child, children, not_blank};
use super::{Pair, Rule, literal};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Spanned;

impl Builder<'_> {
    /// Adds a statement, or an item of a block, to the file.
    pub fn statement(&mut self, pair: Pair, file: &mut File) {
        match pair.as_rule() {
            Rule::alphabet => {
                file.alphabets.extend(child(&pair, Rule::alphabet_keyword).map(|keyword| Alphabet {
                    keyword: self.span(&keyword),
                    classes: Vec::new(),
                    silent: Vec::new(),
                    case_sensitive: false,
                }));
                self.block(pair, Rule::strict_alphabet_item, file);
            }
            Rule::dictionary => self.block(pair, Rule::strict_dictionary_item, file),
            Rule::grammar => self.block(pair, Rule::strict_grammar_item, file),
            Rule::print => self.block(pair, Rule::strict_print_item, file),
            Rule::broken_statement => self.recover(&pair, Rule::strict_statement, file),
            Rule::pattern_statement => {
                file.patterns.extend(child(&pair, Rule::pattern).and_then(|pattern| self.pattern(pattern)))
            }
            Rule::import => match self.import(&pair) {
                Some(import) => file.imports.push(import),
                None => file.damage.hide_everything(),
            },
            Rule::model => file.models.extend(child(&pair, Rule::string).and_then(|path| self.text(&path))),
            Rule::feature => file.features.extend(
                child(&pair, Rule::name)
                    .map(|name| Feature { name: self.name(&name), values: self.values(&pair) }),
            ),
            Rule::as_sentence => file.print.as_sentence = true,
            Rule::affixes => self.affixes(&pair, &mut file.print),
            Rule::expectation => file.expectations.extend(self.expectation(&pair)),
            Rule::class | Rule::silent | Rule::case => {
                let added =
                    file.alphabets.last_mut().and_then(|alphabet| self.alphabet_item(&pair, alphabet));
                file.damage.hides_classes |= added.is_none();
            }
            Rule::table | Rule::category => self.dictionary_item(pair, file),
            Rule::start => file.starts.extend(self.term(&pair)),
            Rule::production => file.productions.extend(self.production(&pair)),
            _ => {}
        }
    }

    fn block(&mut self, pair: Pair, strict_item: Rule, file: &mut File) {
        let parts: Vec<Pair> = pair.into_inner().collect();
        for (index, part) in parts.iter().enumerate() {
            match part.as_rule() {
                Rule::broken_item => self.recover(part, strict_item, file),
                Rule::missing_brace => self.diagnostics.push(
                    Diagnostic::new(
                        Code::Syntax,
                        format!("this `{}` block is never closed", parts[0].as_str()),
                    )
                    .at(&self.span(&parts[1]), "opened here")
                    .at(&self.span(&parts[index - 1]).after(), "add `}` after this"),
                ),
                _ => self.statement(part.clone(), file),
            }
        }
    }

    fn import(&mut self, pair: &Pair) -> Option<Import> {
        match child(pair, Rule::string) {
            Some(path) => self.text(&path).map(Import::Path),
            None => child(pair, Rule::name).map(|name| Import::Bundled(self.name(&name))),
        }
    }

    fn expectation(&mut self, pair: &Pair) -> Option<Spanned<Expectation>> {
        let mut parts = pair.clone().into_inner().skip(1);
        let (kind, value) = (parts.next()?, parts.next()?);
        let expectation = match kind.as_str() {
            "sat" => Expectation::Sat,
            "unsat" => Expectation::Unsat,
            "sentences" => Expectation::Sentences(self.count(&value)?),
            "parses" => Expectation::Parses(self.count(&value)?),
            "accepts" => Expectation::Accepts(self.text(&value)?.value),
            _ => Expectation::Rejects(self.text(&value)?.value),
        };
        let last = if kind.as_rule() == Rule::verdict { &kind } else { &value };
        Some(Spanned::new(expectation, self.span(&child(pair, Rule::expect_keyword)?).to(&self.span(last))))
    }

    fn count(&mut self, pair: &Pair) -> Option<Option<String>> {
        if pair.as_rule() == Rule::infinite {
            return Some(None);
        }
        self.report(literal::digits(&self.span(pair)).map(|digits| Some(digits.to_owned())))
    }

    fn alphabet_item(&mut self, pair: &Pair, alphabet: &mut Alphabet) -> Option<()> {
        if pair.as_rule() == Rule::case {
            alphabet.case_sensitive = true;
            return Some(());
        }
        let letters = self.text(&child(pair, Rule::string)?)?;
        match child(pair, Rule::name) {
            Some(name) => alphabet.classes.push((self.name(&name), letters)),
            None => alphabet.silent.push(letters),
        }
        Some(())
    }

    fn affixes(&mut self, pair: &Pair, print: &mut Print) {
        let are_prefixes = child(pair, Rule::prefix_keyword).is_some();
        let affixes = if are_prefixes { &mut print.prefixes } else { &mut print.suffixes };
        for string in children(pair, Rule::string) {
            affixes.extend(self.text(&string).and_then(|text| self.report(not_blank(text))));
        }
    }

    fn dictionary_item(&mut self, pair: Pair, file: &mut File) {
        let category = self.term(&pair);
        for words in pair
            .into_inner()
            .filter(|part| matches!(part.as_rule(), Rule::inline_word | Rule::words_from_file))
        {
            match (self.words(&words, category.clone()), &category) {
                (Some(words), _) => file.words.push(words),
                (None, Some(term)) => file.damage.names.push(term.name.value.clone()),
                (None, None) => file.damage.hides_categories = true,
            }
        }
    }

    fn words(&mut self, pair: &Pair, category: Option<Term>) -> Option<Words> {
        let weight = self.weight(pair);
        let from = match child(pair, Rule::word) {
            Some(word) => WordsFrom::Inline(self.word(&word)?),
            None => WordsFrom::File(self.text(&child(pair, Rule::string)?)?),
        };
        Some(Words { category, from, weight })
    }
}
