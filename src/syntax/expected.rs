//! Words a syntax error that is no known mistake: what was expected, and what was found.

use super::Rule;
use super::failure::{Failure, is_name_part, leading_name, syntax};
use super::mistake::OPTIONAL_PART;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::wording::{listed, quoted, suggestion};

const EXPECTATIONS: [&str; 6] = ["sat", "unsat", "sentences", "parses", "accepts", "rejects"];
const PRINT_ITEMS: [&str; 3] = ["sentence", "prefix", "suffix"];

/// What rules are called in a message. Optional operators are left out: they could follow almost
/// anything, and naming them all would hide what is missing.
const DESCRIPTIONS: &[(&[Rule], &[&str])] = &[
    (&[Rule::pattern, Rule::conjunction, Rule::succession, Rule::factor, Rule::lone_pattern], &["a pattern"]),
    (&[Rule::argument], &["an argument"]),
    (&[Rule::name, Rule::alternative, Rule::item], &["a name"]),
    (&[Rule::inline_word, Rule::word, Rule::alternative, Rule::item], &["a quoted word"]),
    (&[Rule::string], &["text in double quotes"]),
    (&[Rule::words_from_file, Rule::file_keyword], &["`file(…)`"]),
    (&[Rule::value], &["a value"]),
    (&[Rule::number], &["a number"]),
    (&[Rule::verdict], &["`sat`", "`unsat`", "`sentences`", "`parses`", "`accepts`", "`rejects`"]),
    (&[Rule::infinite], &["`infinite`"]),
    (&[Rule::sensitive_keyword], &["`sensitive`"]),
    (&[Rule::arrow], &["`->`"]),
    (&[Rule::equals], &["`=`"]),
    (&[Rule::bar], &["`|`"]),
    (&[Rule::comma], &["`,`"]),
    (&[Rule::close_brace], &["`}`"]),
    (&[Rule::close_paren], &["`)`"]),
    (&[Rule::semicolon], &["`;`"]),
];

impl Failure<'_> {
    pub fn unexpected(&self) -> Diagnostic {
        let found = self.found();
        let wanted = match self.strict {
            Rule::strict_alphabet_item if self.at == 0 => "a class such as `vowel = \"aeiou\";`".into(),
            Rule::strict_dictionary_item if self.at == 0 => "a category such as `Noun = \"ship\";`".into(),
            Rule::strict_grammar_item if self.at == 0 => "a rule such as `Phrase -> Det Noun;`".into(),
            Rule::strict_print_item if self.at == 0 => listed(PRINT_ITEMS.map(quoted), "or"),
            _ => self.wanted(),
        };
        let message = match found.text().chars().next() {
            None => format!("expected {wanted} here"),
            Some(first) if first.is_ascii_graphic() || first.is_alphanumeric() => {
                format!("expected {wanted}, found {}", quoted(found.text()))
            }
            Some(first) => {
                format!("expected {wanted}, found {} (U+{:04X})", quoted(found.text()), u32::from(first))
            }
        };
        syntax(message).at(&found, "").notes_from(self.hint(found.text()))
    }

    fn wanted(&self) -> String {
        let wanted = DESCRIPTIONS.iter().filter(|(rules, _)| rules.iter().any(|&rule| self.wants(rule)));
        let wanted = listed(wanted.flat_map(|(_, words)| words.iter().map(|&words| words.to_owned())), "or");
        match wanted.as_str() {
            "" if self.wants(Rule::open_brace) => "`{`".into(),
            "" => "the end".into(),
            _ => wanted,
        }
    }

    fn hint(&self, found: &str) -> Option<String> {
        let parsed = self.parsed();
        let before = parsed.text();
        let is_name = !found.is_empty() && leading_name(found) == found;
        let in_grammar = self.strict == Rule::strict_grammar_item;
        let in_dictionary = self.strict == Rule::strict_dictionary_item;
        let in_print = self.strict == Rule::strict_print_item;
        let in_feature = self.strict == Rule::strict_statement && leading_name(before) == "feature";
        Some(match found {
            _ if self.wants(Rule::verdict) => return suggestion(found, EXPECTATIONS),
            _ if in_print && self.at == 0 => return suggestion(found, PRINT_ITEMS),
            _ if in_feature && self.wants(Rule::value) && found.starts_with('"') => {
                "a value takes no quotes".into()
            }
            _ if in_feature && self.wants(Rule::bar) && (is_name || found == ",") => {
                "values are separated by `|`".into()
            }
            _ if in_feature && !self.wants(Rule::bar) => {
                "a feature lists its values, as in `feature Number = sg | pl;`".into()
            }
            _ if self.wants(Rule::string) && before == "model" => "a path goes in double quotes".into(),
            _ if is_name && self.wants(Rule::inline_word) | self.wants(Rule::string) => {
                format!("text goes in double quotes: `\"{found}\"`")
            }
            ";" | "|" | ")" | "" if before.ends_with('|') || before.ends_with("->") => {
                "write `()` for an alternative that is empty".into()
            }
            "," if before.ends_with('{') => "write `{0,3}` for at most three".into(),
            "," if in_dictionary || in_print => "words are separated by `|`".into(),
            "," if in_grammar => {
                "items are separated by spaces; a comma that is a word goes in quotes".into()
            }
            "[" if in_grammar
                && before.len() == self.at
                && before.ends_with(['"', ')', ']', '?', '*', '+', '}']) =>
            {
                "values go in one pair of brackets, straight after a name".into()
            }
            "[" if in_grammar => OPTIONAL_PART.into(),
            "<" if in_grammar => "names take no angle brackets".into(),
            "-" | "."
                if before.len() == self.at
                    && before.ends_with(is_name_part)
                    && self.wants(Rule::semicolon)
                    && before.starts_with("use") =>
            {
                "a path goes in double quotes".into()
            }
            "-" if before.len() == self.at && before.ends_with(is_name_part) => {
                "a name cannot hold `-`; use `_`".into()
            }
            _ if in_grammar
                && found.starts_with('"') | is_name
                && before.ends_with(|last: char| last.is_ascii_digit())
                && before.contains('@') =>
            {
                "a weight goes at the end of its alternative".into()
            }
            "@" if !self.wants(Rule::weight) => {
                "a weight goes once, at the end of a word or an alternative".into()
            }
            _ if in_dictionary | in_print && found.starts_with('"') && before.ends_with('"') => {
                "words are separated by `|`".into()
            }
            _ if self.wants(Rule::sensitive_keyword) => {
                "case is folded unless the alphabet says `case sensitive;`".into()
            }
            _ => return None,
        })
    }
}
