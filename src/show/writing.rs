//! Writes a normal form as a spec.

use std::fmt;

use unicode_width::UnicodeWidthStr;

use super::{NormalForm, Production};
use crate::alphabet::{Alphabet, string};
use crate::dictionary::Print;

const WIDTH: usize = 100;

/// Names are padded to the longest, up to this width.
const NAME_WIDTH: usize = 24;

impl fmt::Display for Production<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Pair(left, right) => write!(out, "{left} {right}"),
            Self::Word(word, None) => out.write_str(&string(word)),
            Self::Word(word, Some(letters)) => write!(out, "{} as {}", string(word), string(letters)),
            Self::Empty => out.write_str("()"),
        }
    }
}

impl fmt::Display for NormalForm<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            out,
            "# Chomsky normal form. The solutions are the same; weights and numbers of parses are not kept."
        )?;
        write_alphabet(&self.spec.alphabet, out)?;
        for pattern in self.spec.pattern_spans() {
            writeln!(out, "pattern {};\n", pattern.text())?;
        }
        write_print(&self.spec.dictionary.print, out)?;
        writeln!(out, "grammar {{")?;
        let margin = self
            .rules()
            .map(|(name, _)| name.width())
            .filter(|&width| width <= NAME_WIDTH)
            .max()
            .unwrap_or(0);
        for (name, productions) in self.rules() {
            let mut line = format!("  {name}{} ->", " ".repeat(margin.saturating_sub(name.width())));
            for (index, production) in productions.iter().enumerate() {
                let shown = production.to_string();
                if index > 0 && line.width() + shown.width() + " | ;".len() > WIDTH {
                    writeln!(out, "{}", std::mem::replace(&mut line, " ".repeat(margin + 3)))?;
                }
                line.extend([if index == 0 { " " } else { " | " }, &shown]);
            }
            writeln!(out, "{line};")?;
        }
        writeln!(out, "}}")
    }
}

fn write_print(print: &Print, out: &mut fmt::Formatter<'_>) -> fmt::Result {
    let affixes = [("prefix", &print.prefixes), ("suffix", &print.suffixes)].into_iter();
    let affixes = affixes.filter(|(_, words)| !words.is_empty()).map(|(keyword, words)| {
        format!("{keyword} {}", words.iter().map(|word| string(word)).collect::<Vec<_>>().join(" | "))
    });
    write_block("print", print.as_sentence.then(|| "sentence".to_owned()).into_iter().chain(affixes), out)
}

/// Nothing, if there are no items.
fn write_block(
    keyword: &str,
    items: impl Iterator<Item = String>,
    out: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    let items: Vec<String> = items.collect();
    if items.is_empty() { Ok(()) } else { writeln!(out, "{keyword} {{\n  {};\n}}\n", items.join(";\n  ")) }
}

fn write_alphabet(alphabet: &Alphabet, out: &mut fmt::Formatter<'_>) -> fmt::Result {
    // Spaces keep letters from joining or composing.
    let letters = |letters: &[char]| {
        let gap = if letters.iter().all(char::is_ascii) { "" } else { " " };
        string(&letters.iter().map(char::to_string).collect::<Vec<_>>().join(gap))
    };
    let classes =
        alphabet.classes().iter().map(|class| format!("{} = {}", class.name, letters(&class.letters)));
    let silent = Some(alphabet.silent()).filter(|silent| !silent.is_empty());
    let items = classes
        .chain(silent.map(|silent| format!("silent {}", letters(&silent))))
        .chain(alphabet.is_case_sensitive().then(|| "case sensitive".to_owned()));
    write_block("alphabet", items, out)
}
