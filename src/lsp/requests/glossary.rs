//! What each keyword, function and argument is for.

/// A word, an example of it, and a line about it.
pub(super) struct Term(pub &'static str, pub &'static str, pub &'static str);

#[rustfmt::skip]
const TERMS: &[Term] = &[
    Term("alphabet", "alphabet { vowel = \"aeiou\"; }", "Splits the letters into classes."),
    Term("silent", "silent \"hwy\";", "Letters that patterns do not see."),
    Term("case", "case sensitive;", "Tells capitals from small letters."),
    Term("sensitive", "case sensitive;", "Tells capitals from small letters."),
    Term("pattern", "pattern vowel consonant+;", "What the letters of the whole sentence must match."),
    Term("runs", "runs(4, 5, 2, first: vowel)", "Blocks of these lengths, each from one class, and neighbours from different ones."),
    Term("josephus", "josephus(size: 30, step: 9, remove: 15, kept: P, removed: Q)", "Counts out positions of a circle. Those that go match `Q`, and the rest `P`."),
    Term("partition", "partition(P, Q, size: 10, step: 4, method: removal)", "Deals the positions of a circle into groups, each with a pattern."),
    Term("word", "word(\"s\" .*)", "One whole word whose letters match."),
    Term("lengths", "lengths(3, 1, 4)", "Words with these numbers of letters."),
    Term("first", "first: vowel", "The class of the first run."),
    Term("size", "size: 30", "How many positions the circle has."),
    Term("step", "step: 9", "How far each count goes."),
    Term("remove", "remove: 15", "How many positions are counted out."),
    Term("kept", "kept: straight", "The pattern at each position that stays."),
    Term("removed", "removed: curved", "The pattern at each position that goes."),
    Term("method", "method: removal", "Whether a position that has a group is still counted."),
    Term("removal", "method: removal", "A position that has a group is not counted again."),
    Term("non_removal", "method: non_removal", "Every position is counted, whether it has a group or not."),
    Term("feature", "feature Number = sg | pl;", "Values that names take in brackets, to agree with each other."),
    Term("dictionary", "dictionary { Noun = \"ship\" | \"sea\"; }", "Puts words into categories."),
    Term("file", "file(\"words.tsv\")", "The words of a list or a table, found relative to this file."),
    Term("as", "\"record\" as \"01\"", "The letters that a word counts as."),
    Term("grammar", "grammar { Phrase -> Det Adj* Noun; }", "Context-free rules. The first names the start symbol."),
    Term("start", "start Sentence;", "The name that sentences are derived from."),
    Term("Word", "Sentence -> Word+;", "Any word of the dictionary."),
    Term("print", "print { sentence; }", "How words are joined into text."),
    Term("sentence", "sentence;", "Prints a capital first letter and a full stop."),
    Term("prefix", "prefix \"l'\";", "Words that are printed with no space after them."),
    Term("suffix", "suffix \",\" | \"?\";", "Words that are printed with no space before them."),
    Term("use", "use \"common.rcs\";", "Imports a bundled module or a file, without its patterns and expects."),
    Term("model", "model \"news.arpa\";", "An n-gram model that ranks the solutions."),
    Term("expect", "expect sat;", "Something for `rcsc test` to check."),
    Term("sat", "expect sat;", "There is a solution."),
    Term("unsat", "expect unsat;", "There is no solution."),
    Term("sentences", "expect sentences 2;", "The number of distinct solutions."),
    Term("parses", "expect parses 14;", "The number of parses of all solutions."),
    Term("infinite", "expect parses infinite;", "There is no end to them."),
    Term("accepts", "expect accepts \"we burden\";", "This text is a solution."),
    Term("rejects", "expect rejects \"burden we\";", "This text is not a solution."),
];

pub(super) fn term(word: &str) -> Option<&'static Term> {
    TERMS.iter().find(|Term(known, ..)| *known == word)
}

/// The names of a function's arguments, in their usual order.
pub(super) fn labels_of(function: &str) -> impl Iterator<Item = &'static str> {
    let example = term(function).map_or("", |Term(_, example, _)| example);
    example.split(['(', ' ']).filter_map(|piece| piece.strip_suffix(':'))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_keyword_of_the_syntax_is_explained() {
        let rules = include_str!("../../../grammar/rcs.pest").lines().filter(|line| !line.starts_with("//"));
        let literals = rules.flat_map(|line| line.split('"').skip(1).step_by(2));
        let keywords: Vec<_> = literals
            .filter(|word| word.len() > 1 && word.bytes().all(|byte| byte.is_ascii_lowercase()))
            .collect();
        assert!(keywords.contains(&"josephus"));
        assert_eq!(Vec::from_iter(keywords.into_iter().filter(|word| term(word).is_none())), [""; 0]);
    }
}
