//! Run-length encoding of letters by their classes.

use super::Alphabet;

/// A longest run of letters from one class.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Block {
    class: String,
    letters: String,
}

impl Block {
    /// The name of the class.
    pub fn class(&self) -> &str {
        &self.class
    }

    /// The letters in order, as they count: folded, and without accents that the alphabet lacks.
    pub fn letters(&self) -> &str {
        &self.letters
    }

    /// How many letters there are.
    pub fn length(&self) -> usize {
        self.letters.chars().count()
    }
}

impl Alphabet {
    /// The blocks of letters that are already spelled. With no classes there are none.
    pub(crate) fn blocks(&self, letters: impl IntoIterator<Item = char>) -> Vec<Block> {
        let mut blocks: Vec<Block> = Vec::new();
        for letter in letters {
            let Some(class) = self.class_of(letter) else { continue };
            let class = &self.classes[class].name;
            match blocks.last_mut() {
                Some(block) if block.class == *class => block.letters.push(letter),
                _ => blocks.push(Block { class: class.clone(), letters: letter.into() }),
            }
        }
        blocks
    }
}
