//! Matches a pattern against one sentence, straight from the definitions.

use std::collections::BTreeSet;

use super::model::{Model, Pattern, Token, class_of};

impl Model {
    pub fn fits(&self, sentence: &[Token]) -> bool {
        let mut text = Text { letters: Vec::new(), boundaries: vec![0] };
        for token in sentence {
            text.letters.extend(token.letters.chars());
            text.boundaries.push(text.letters.len());
        }
        self.patterns.iter().all(|pattern| text.ends(pattern, 0).contains(&text.letters.len()))
    }
}

struct Text {
    letters: Vec<char>,
    boundaries: Vec<usize>,
}

type Ends = BTreeSet<usize>;

impl Text {
    /// Where a match that starts at `from` can end.
    fn ends(&self, pattern: &Pattern, from: usize) -> Ends {
        let rest = &self.letters[from..];
        let length_if = |length: usize, holds: bool| holds.then_some(from + length).into_iter().collect();
        match pattern {
            Pattern::Class(class) => {
                length_if(1, rest.first().is_some_and(|&letter| class_of(letter) == *class))
            }
            Pattern::Any => length_if(1, !rest.is_empty()),
            Pattern::Set(set, negated) => {
                length_if(1, rest.first().is_some_and(|&letter| set.contains(letter) != *negated))
            }
            Pattern::Text(text) => length_if(text.len(), rest.starts_with(&Vec::from_iter(text.chars()))),
            Pattern::Runs(lengths, first) => {
                let total = lengths.iter().sum();
                let classes: Vec<usize> = rest.iter().take(total).map(|&letter| class_of(letter)).collect();
                let has_runs = classes.chunk_by(|a, b| a == b).map(<[_]>::len).eq(lengths.iter().copied());
                length_if(total, has_runs && first.is_none_or(|first| classes[0] == first))
            }
            Pattern::Josephus { size, step, remove, kept, removed } => {
                let mut circle: Vec<usize> = (0..*size).collect();
                for _ in 0..*remove {
                    (1..*step).for_each(|_| circle.rotate_left(1));
                    circle.remove(0);
                }
                (0..*size).fold([from].into(), |ends, position| {
                    self.after(if circle.contains(&position) { kept } else { removed }, &ends)
                })
            }
            Pattern::Sequence(parts) => {
                parts.iter().fold([from].into(), |ends, part| self.after(part, &ends))
            }
            Pattern::Either(first, second) => &self.ends(first, from) | &self.ends(second, from),
            Pattern::Both(first, second) => &self.ends(first, from) & &self.ends(second, from),
            Pattern::Not(inner) => &(from..=self.letters.len()).collect::<Ends>() - &self.ends(inner, from),
            Pattern::Word(inner) => {
                let end = self
                    .boundaries
                    .iter()
                    .find(|&&end| end > from)
                    .filter(|_| self.boundaries.contains(&from));
                &self.ends(inner, from) & &end.into_iter().copied().collect()
            }
            Pattern::Repeat(inner, min, max) => {
                let mut newest = (0..*min).fold([from].into(), |ends, _| self.after(inner, &ends));
                let mut all = newest.clone();
                for _ in *min..max.unwrap_or(min + rest.len()) {
                    newest = &self.after(inner, &newest) - &all;
                    all.extend(&newest);
                }
                all
            }
        }
    }

    fn after(&self, pattern: &Pattern, starts: &Ends) -> Ends {
        starts.iter().flat_map(|&from| self.ends(pattern, from)).collect()
    }
}
