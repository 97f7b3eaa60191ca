//! `rcsc lsp`, over real pipes.

mod checking;
mod editor;
mod fixes;
mod navigation;
mod protocol;
mod reading;
mod renaming;

const SHIP: &str = r#"alphabet { vowel = "aeiou"; consonant = "bcdfghjklmnpqrstvwxyz"; }
pattern consonant{2} vowel .*;
feature Number = sg | pl;
dictionary {
  Det = "the";
  Noun[sg] = "ship";
  Noun[pl] = "ships";
  Verb[sg] = "sails";
  Verb[pl] = "sail" as "sale";
}
grammar {
  Sentence -> Phrase[Number] Verb[Number];
  # Who does it.
  Phrase[Number] -> Det Noun[Number];
}
"#;
