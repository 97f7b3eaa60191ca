//! Writes a normal form as a spec.

use std::fmt;

use unicode_width::UnicodeWidthStr;

use super::{NormalForm, Production};
use crate::alphabet::{Alphabet, string};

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

fn write_alphabet(alphabet: &Alphabet, out: &mut fmt::Formatter<'_>) -> fmt::Result {
    // Spaces keep letters from joining or composing.
    let letters = |letters: &[char]| {
        let gap = if letters.iter().all(char::is_ascii) { "" } else { " " };
        string(&letters.iter().map(char::to_string).collect::<Vec<_>>().join(gap))
    };
    let classes =
        alphabet.classes().iter().map(|class| format!("{} = {}", class.name, letters(&class.letters)));
    let silent = Some(alphabet.silent()).filter(|silent| !silent.is_empty());
    let items: Vec<String> = classes
        .chain(silent.map(|silent| format!("silent {}", letters(&silent))))
        .chain(alphabet.is_case_sensitive().then(|| "case sensitive".to_owned()))
        .collect();
    if items.is_empty() { Ok(()) } else { writeln!(out, "alphabet {{\n  {};\n}}\n", items.join(";\n  ")) }
}
