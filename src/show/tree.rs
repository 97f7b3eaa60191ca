//! One derivation of a sentence, in the grammar as it was written.

use rustc_hash::FxHashSet;

use crate::answers::Sentence;
use crate::chart::{Chart, Goal, Tuning};
use crate::diagnostic::Error;
use crate::grammar::{Body, Cnf, NameKind, Origin, Symbol};
use crate::lattice::Lattice;
use crate::limits::Limit;
use crate::spec::Spec;
use crate::verify::text_span;

/// Roughly what a node takes, once it is written out.
const NODE_BYTES: usize = 128;

/// A name of the grammar, or a word, in a [`Tree`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TreeNode<'a> {
    /// 0 for the root. A node's parent is the last node before it that is less deep.
    pub depth: usize,
    /// The name or the word.
    pub text: &'a str,
    /// A name with no children derives the empty sequence.
    pub is_word: bool,
}

/// A parse tree. Groups and repetitions have no nodes: their items belong to the rule's name.
///
/// `Display` draws it as `rcsc show` does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tree<'a> {
    nodes: Vec<TreeNode<'a>>,
}

impl<'a> Tree<'a> {
    /// Each node, followed by all that lie under it.
    pub fn nodes(&self) -> &[TreeNode<'a>] {
        &self.nodes
    }
}

impl Spec {
    /// A parse of the solution that [`Spec::check`] gives, if there is one.
    ///
    /// # Errors
    ///
    /// If the work passes one of the [`Limits`](crate::Limits).
    pub fn tree(&self) -> Result<Option<Tree<'_>>, Error> {
        let cnf = Cnf::new(&self.grammar, &self.dictionary);
        let tree = self.check()?.sentence().map(|sentence| self.parse_sentence(&cnf, sentence));
        tree.transpose().map_err(|limit| self.refusal(limit))
    }

    /// A parse of a text, read as [`Spec::verify`] reads it, if it is grammatical. It need not fit.
    ///
    /// ```
    /// let spec = rcsc::Spec::parse(r#"grammar { S -> "go" Place+; Place -> "up" | "home"; }"#)?;
    /// let tree = spec.tree_of("Go up home!")?.expect("it is grammatical");
    /// let texts: Vec<&str> = tree.nodes().iter().map(|node| node.text).collect();
    /// assert_eq!(texts, ["S", "go", "Place", "up", "Place", "home"]);
    /// # Ok::<(), rcsc::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the work passes one of the [`Limits`](crate::Limits).
    pub fn tree_of(&self, text: &str) -> Result<Option<Tree<'_>>, Error> {
        let verifier = self.verifier()?;
        let sentence = verifier.grammatical_reading(&text_span(text))?;
        let tree = sentence.map(|sentence| self.parse_sentence(&verifier.cnf, &sentence));
        tree.transpose().map_err(|limit| self.refusal(limit))
    }

    /// The sentence must be grammatical.
    fn parse_sentence(&self, cnf: &Cnf, sentence: &Sentence) -> Result<Tree<'_>, Limit> {
        let words = sentence.words().iter().zip(&sentence.spellings);
        let words: Vec<_> = words.map(|(word, letters)| (word.as_str(), letters.as_str())).collect();
        let lattice = Lattice::of_line(&words, &self.dictionary);
        let chart = Chart::new(cnf, &lattice, Goal::AllSolutions, Tuning::default(), &self.limits)?;
        let (mut nodes, mut spare) = (Vec::new(), self.limits.memory_bytes() / NODE_BYTES);
        // With the rest of each phrase's way down, where that is already chosen.
        let mut pending =
            vec![(Phrase { symbol: cnf.start, from: 0, to: sentence.words().len() }, 0, Vec::new())];
        while let Some((phrase, mut depth, mut way)) = pending.pop() {
            spare = spare.checked_sub(1).ok_or(Limit::Memory)?;
            if let Origin::Name(category) = cnf.origins[phrase.symbol]
                && let name = &self.grammar.names[category]
                && !matches!(name.kind, NameKind::Quoted | NameKind::AnyOf)
            {
                nodes.push(TreeNode { depth, text: &name.text, is_word: false });
                depth += 1;
            }
            if way.is_empty() {
                way = way_down(&chart, phrase);
            }
            let Some(parts) = way.pop().flatten() else {
                let word =
                    lattice.edges_from(phrase.from).next().map(|(_, word)| self.dictionary.word(word.best));
                nodes.extend(word.map(|text| TreeNode { depth, text, is_word: true }));
                continue;
            };
            for part in parts.into_iter().rev() {
                let is_whole = (part.from, part.to) == (phrase.from, phrase.to);
                pending.push((part, depth, if is_whole { std::mem::take(&mut way) } else { Vec::new() }));
            }
        }
        Ok(Tree { nodes })
    }
}

/// A symbol over the words between two places.
#[derive(Clone, Copy)]
struct Phrase {
    symbol: Symbol,
    from: usize,
    to: usize,
}

/// What a rule makes a phrase from. `None` is a word.
type Parts = Option<Vec<Phrase>>;

/// The parts of the phrase, and then of each part that has all its words, until one is a word or
/// splits; the last comes first. The shortest such way never goes round a cycle of rules.
fn way_down(chart: &Chart, Phrase { symbol, from, to }: Phrase) -> Vec<Parts> {
    let phrase = |symbol, from, to| Phrase { symbol, from, to };
    if from == to {
        let rule = chart.letterless[symbol].expect("the phrase is in the chart").rule;
        return vec![Some(chart.cnf.rules[rule].body.symbols().map(|part| phrase(part, from, to)).collect())];
    }
    let holds = |part: &Phrase| match part.from == part.to {
        true => chart.letterless[part.symbol].is_some(),
        false => chart.row(part.symbol, part.from).contains(part.to),
    };
    // Each symbol that has all the words, with the index and the parts of the one above it.
    let (mut found, mut seen) = (vec![(symbol, 0, Vec::new())], FxHashSet::default());
    let mut index = 0;
    let last = 'search: loop {
        for (_, rule) in chart.cnf.rules_of(found.get(index).expect("the phrase is in the chart").0) {
            let wholes = match rule.body {
                Body::Words(category)
                    if chart
                        .lattice
                        .edges_from(from)
                        .any(|(end, word)| end == to && word.category == category) =>
                {
                    break 'search None;
                }
                Body::Words(_) | Body::Empty => Vec::new(),
                Body::Unit(only) => vec![(only, vec![phrase(only, from, to)])],
                Body::Pair(left, right) => {
                    let split = |at| vec![phrase(left, from, at), phrase(right, at, to)];
                    let mut middles = chart.row(left, from).iter().take_while(|&at| at < to);
                    if let Some(at) = middles.find(|&at| holds(&phrase(right, at, to))) {
                        break 'search Some(split(at));
                    }
                    vec![(left, split(to)), (right, split(from))]
                }
            };
            let wholes =
                wholes.into_iter().filter(|(whole, parts)| parts.iter().all(holds) && seen.insert(*whole));
            found.extend(wholes.map(|(whole, parts)| (whole, index, parts)));
        }
        index += 1;
    };
    let mut way = vec![last];
    while index > 0 {
        way.push(Some(std::mem::take(&mut found[index].2)));
        index = found[index].1;
    }
    way
}
