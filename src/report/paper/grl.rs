//! Run-length encodings and their counts.

use serde_json::{Value, json};

use super::layout::{joined, table, wrapped};
use crate::alphabet::{Block, RunVector, VectorCounts};
use crate::diagnostic::wording::counted;
use crate::report::harmless;

/// Both levels of the encoding, in the paper's notation and in that of the other commands.
pub(crate) fn blocks(blocks: &[Block]) -> String {
    let letters = counted(blocks.iter().map(Block::length).sum(), "letter");
    let multiset = |block: &Block| {
        let mut letters: Vec<char> = block.letters().chars().collect();
        letters.sort_unstable();
        harmless(&format!("({{{}}}, {})", joined(letters, ","), block.length())).into_owned()
    };
    let vector = RunVector::from_blocks(blocks);
    let rows = [
        wrapped("letter level   ", blocks.iter().map(multiset)),
        wrapped("partition level", vector.to_string().split_whitespace()),
        wrapped("lengths        ", blocks.iter().map(Block::length)),
    ];
    format!("{letters} in {}\n\n{}", counted(blocks.len(), "run"), rows.concat())
}

pub(crate) fn vector_json(vector: &RunVector) -> Value {
    vector.runs().map(|(class, length)| json!({"class": class, "length": length})).collect()
}

pub(crate) fn counts(counts: &VectorCounts, length: usize, classes: usize) -> String {
    let rows = [
        ("general", "any classes", counts.general()),
        ("surjective", "every class appears", counts.surjective()),
        ("balanced", "equally often, to within one", counts.balanced()),
    ];
    let rows = table(rows.map(|(name, meaning, count)| [name.into(), meaning.into(), count.to_string()]));
    format!(
        "Vectors of length {length} over {classes} {}\n\n{rows}",
        if classes == 1 { "class" } else { "classes" }
    )
}
