//! A sentence with its blocks lined up under it, one row for each class.

use std::collections::BTreeMap;
use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::terminal::{Palette, harmless};
use crate::alphabet::Alphabet;
use crate::answers::Sentence;

/// Fixed rather than the terminal's, so that the same input always gives the same output.
const WIDTH: usize = 80;
const INDENT: &str = "  ";

/// Indented lines that end in a line break.
pub(crate) fn drawn(sentence: &Sentence, alphabet: &Alphabet, palette: Palette) -> String {
    if sentence.words().is_empty() {
        return format!("{INDENT}(the empty sentence)\n");
    }
    let text = format!("{INDENT}{}\n", harmless(sentence.text()));
    let Some(margin) = sentence.blocks().iter().map(|block| block.class().width()).max() else {
        return text;
    };
    let style = Style { alphabet, palette, margin };
    let letters = sentence.spellings.iter().flat_map(|letters| letters.chars());
    // Terminals differ in how they reorder such text, so nothing can be lined up under it.
    if sentence.text().chars().chain(letters).any(runs_right_to_left) {
        return format!("{text}\n{}", style.listed_blocks(sentence));
    }
    let paragraphs: Vec<String> =
        lines(sentence, alphabet).iter().map(|line| style.paragraph(line, sentence)).collect();
    paragraphs.join("\n")
}

pub(super) fn runs_right_to_left(character: char) -> bool {
    matches!(character, '\u{590}'..='\u{8FF}' | '\u{FB1D}'..='\u{FDFF}' | '\u{FE70}'..='\u{FEFC}')
}

/// As many words as fit the width.
#[derive(Default)]
struct Line {
    words: String,
    /// The letters of those words that are not spelled as they are written.
    spellings: String,
    /// The columns that each block covers here, and whether it starts here.
    blocks: BTreeMap<usize, (Range<usize>, bool)>,
}

/// A word as the sentence's text has it.
struct Word {
    text: String,
    /// Empty if it is spelled as it is written.
    spelling: String,
    /// The columns of each letter.
    letters: Vec<Range<usize>>,
    /// No space comes before it.
    is_joined: bool,
}

impl Word {
    fn width(&self) -> usize {
        self.text.width().max(self.spelling.width())
    }
}

fn shown_words(sentence: &Sentence, alphabet: &Alphabet) -> Vec<Word> {
    let word = |(index, extent): (usize, &Range<usize>)| {
        let letters = &sentence.spellings[index];
        let own_columns = letter_columns(&sentence.words()[index], letters, alphabet);
        Word {
            text: harmless(&sentence.text()[extent.clone()]).into(),
            spelling: if own_columns.is_some() { String::new() } else { harmless(letters).into() },
            letters: own_columns
                .unwrap_or_else(|| character_columns(letters).map(|(_, columns)| columns).collect()),
            is_joined: index > 0 && sentence.extents[index - 1].end == extent.start,
        }
    };
    sentence.extents.iter().enumerate().map(word).collect()
}

fn lines(sentence: &Sentence, alphabet: &Alphabet) -> Vec<Line> {
    let blocks = sentence.blocks().iter().enumerate();
    let mut places =
        blocks.flat_map(|(index, block)| (0..block.length()).map(move |letter| (index, letter == 0)));
    let (mut lines, mut line, mut column) = (Vec::new(), Line::default(), 0);
    let words = shown_words(sentence, alphabet);
    for (index, word) in words.iter().enumerate() {
        // Words that are joined stay on one line, if any line has room for them.
        let joined = words[index + 1..].iter().take_while(|next| !word.is_joined && next.is_joined);
        let width = word.width() + joined.map(Word::width).sum::<usize>();
        column += usize::from(index > 0 && !word.is_joined);
        if !line.words.is_empty() && column + width > WIDTH {
            lines.push(std::mem::take(&mut line));
            column = 0;
        }
        put(&mut line.words, column, &word.text);
        put(&mut line.spellings, column, &word.spelling);
        for (columns, (block, is_first)) in word.letters.iter().zip(&mut places) {
            let (covered, _) = line.blocks.entry(block).or_insert((column + columns.start..0, is_first));
            covered.end = column + columns.end;
        }
        column += word.width();
    }
    lines.push(line);
    lines
}

fn character_columns(text: &str) -> impl Iterator<Item = (String, Range<usize>)> {
    text.chars().map(String::from).scan(0, |column, character| {
        let start = *column;
        *column += harmless(&character).width();
        Some((character, start..*column))
    })
}

/// The columns of each letter in the word, if its characters give just these letters, one by one.
fn letter_columns(word: &str, letters: &str, alphabet: &Alphabet) -> Option<Vec<Range<usize>>> {
    let (mut spelled, mut found) = (String::new(), Vec::new());
    for (character, columns) in character_columns(word) {
        let before = spelled.len();
        alphabet.spell(&character, &mut spelled).ok()?;
        found.extend((spelled.len() > before).then_some(columns));
    }
    (spelled == letters && found.len() == letters.chars().count()).then_some(found)
}

/// Writes at a column, or straight on if the row is longer than that already.
fn put(row: &mut String, column: usize, text: &str) {
    if !text.is_empty() {
        row.push_str(&" ".repeat(column.saturating_sub(row.width())));
        row.push_str(text);
    }
}

struct Style<'a> {
    alphabet: &'a Alphabet,
    palette: Palette,
    /// The width of the longest class name.
    margin: usize,
}

impl Style<'_> {
    fn row(&self, label: &str, text: &str) -> String {
        let row = format!("{label}{}  {text}", " ".repeat(self.margin - label.width()));
        let class = self.alphabet.class_named(label);
        format!("{INDENT}{}\n", class.map_or_else(|| row.clone(), |class| self.palette.class(class, &row)))
    }

    fn paragraph(&self, line: &Line, sentence: &Sentence) -> String {
        let mut rows: BTreeMap<_, String> = BTreeMap::new();
        for (&index, (columns, starts_here)) in &line.blocks {
            let block = &sentence.blocks()[index];
            let length = if *starts_here { block.length().to_string() } else { String::new() };
            let row = rows.entry((self.alphabet.class_named(block.class()), block.class())).or_default();
            put(row, columns.start, &format!("{length:─<width$}", width = columns.len()));
        }
        let texts = [&line.words, &line.spellings].into_iter().filter(|text| !text.is_empty());
        texts
            .map(|text| self.row("", text))
            .chain(rows.iter().map(|((_, class), row)| self.row(class, row)))
            .collect()
    }

    fn listed_blocks(&self, sentence: &Sentence) -> String {
        let blocks = sentence.blocks().iter();
        blocks
            .map(|block| {
                self.row(block.class(), &format!("{:<2} {}", block.length(), harmless(block.letters())))
            })
            .collect()
    }
}
