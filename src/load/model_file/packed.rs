//! The format of bundled models, which is a tenth the size of ARPA and needs no sorting.
//!
//! After the magic line come the order, the length of the vocabulary, and the vocabulary, a word to a
//! line. Then, for each order: how many n-grams extend each one of the order below; each one's last
//! token, less that of the sibling before it; their probabilities; and, below the highest order, their
//! back-off weights. Whole numbers are LEB128. A logarithm is a signed byte, in tenths.

use rustc_hash::FxHashMap;

use crate::model::{LOG_UNIT, Level, Log, Model, Token};

pub(super) const MAGIC: &[u8] = b"rcsc n-grams 1\n";

pub(super) fn read(bytes: &[u8]) -> Option<Model> {
    let mut input = Input(bytes.strip_prefix(MAGIC)?);
    let (order, length) = (input.number()?, input.number()?);
    let words = str::from_utf8(input.take(length as usize)?).ok()?.lines();
    let vocabulary: FxHashMap<_, _> =
        words.zip(0..).map(|(word, at)| (word.into(), Token::new(at))).collect();
    let token_count = vocabulary.values().max()?.index() + 1;

    let mut levels: Vec<Level> = Vec::new();
    for depth in 1..=order {
        let parents = levels.last().map_or(1, |level| level.tokens.len());
        let children: Vec<u32> = (0..parents).map(|_| input.number()).collect::<Option<_>>()?;
        let mut tokens = Vec::new();
        for &count in &children {
            let mut token = 0;
            for sibling in 0..count {
                token += input.number().filter(|&step| step > 0 || sibling == 0)? as usize;
                tokens.push((token < token_count).then_some(Token::new(token))?);
            }
        }
        let probabilities = input.logarithms(tokens.len()).filter(|found| !found.is_empty())?;
        let backoffs = input.logarithms(if depth < order { tokens.len() } else { 0 })?;
        levels.push(Level { children, tokens, probabilities, backoffs, gaps: Vec::new() });
    }
    (input.0.is_empty() && levels.first()?.tokens.len() == token_count)
        .then(|| Model::new(vocabulary, levels))
}

struct Input<'a>(&'a [u8]);

impl<'a> Input<'a> {
    fn take(&mut self, count: usize) -> Option<&'a [u8]> {
        self.0.split_off(..count)
    }

    fn number(&mut self) -> Option<u32> {
        let mut number = 0;
        for shift in [0, 7, 14, 21] {
            let byte = *self.0.split_off_first()?;
            number |= u32::from(byte & 0x7F) << shift;
            if byte < 0x80 {
                return Some(number);
            }
        }
        None
    }

    fn logarithms(&mut self, count: usize) -> Option<Vec<Log>> {
        Some(self.take(count)?.iter().map(|&byte| Log::from(byte as i8) * (LOG_UNIT as Log / 10)).collect())
    }
}
