//! Texts merged where they begin alike, so that the network reads each beginning once.

pub(super) type Token = u32;

/// A tree is closed once it has this many nodes. Products with the weights are more efficient with
/// more, but attention takes their square.
const NODES: usize = 192;

/// A trie of tokens. A text's last token needs no node, as nothing is predicted from it.
#[derive(Default)]
pub(super) struct Tree {
    pub tokens: Vec<Token>,
    /// Each node's position in its texts.
    pub depths: Vec<u32>,
    parents: Vec<Option<usize>>,
    /// A node and the token that follows it, for every token of every text but the first.
    pub steps: Vec<(u32, Token)>,
    /// The index of each text, and its number of steps.
    texts: Vec<(usize, usize)>,
}

impl Tree {
    /// Trees that hold each text once. No text is empty.
    pub fn covering(texts: &[Vec<Token>]) -> Vec<Self> {
        let mut order: Vec<usize> = (0..texts.len()).collect();
        order.sort_by_key(|&text| &texts[text]);
        let mut order = order.into_iter().peekable();
        let mut trees = Vec::new();
        while order.peek().is_some() {
            let (mut tree, mut path) = (Self::default(), Vec::new());
            while let Some(text) = order.next_if(|_| tree.tokens.len() < NODES) {
                tree.add(text, &texts[text], &mut path);
            }
            trees.push(tree);
        }
        trees
    }

    /// `path` has the nodes of the text before. In sorted order, none shares more with this one.
    fn add(&mut self, text: usize, tokens: &[Token], path: &mut Vec<usize>) {
        let shared =
            path.iter().zip(tokens).take_while(|&(&node, &token)| self.tokens[node] == token).count();
        path.truncate(shared);
        for (depth, pair) in tokens.windows(2).enumerate() {
            if depth == path.len() {
                self.parents.push(path.last().copied());
                path.push(self.tokens.len());
                self.tokens.push(pair[0]);
                self.depths.push(depth as u32);
            }
            self.steps.push((path[depth] as u32, pair[1]));
        }
        self.texts.push((text, tokens.len() - 1));
    }

    /// A square to add to the attention, which hides from each node all but itself and its ancestors.
    pub fn mask(&self) -> Vec<f32> {
        let size = self.tokens.len();
        let mut mask = vec![f32::NEG_INFINITY; size * size];
        for node in 0..size {
            for seen in std::iter::successors(Some(node), |&seen| self.parents[seen]) {
                mask[node * size + seen] = 0.0;
            }
        }
        mask
    }

    /// The index of each text with the sum over its steps, given a value for each step.
    pub fn totals(&self, values: &[f32]) -> Vec<(usize, f64)> {
        let mut values = values.iter().copied().map(f64::from);
        self.texts.iter().map(|&(text, steps)| (text, values.by_ref().take(steps).sum())).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_beginning_is_read_once() {
        let texts = [vec![0, 1, 4, 5], vec![0, 1, 2, 3], vec![0, 1], vec![0], vec![0, 1, 2, 6]];
        let [tree] = &Tree::covering(&texts)[..] else { panic!("they fit in one tree") };
        assert_eq!((&tree.tokens[..], &tree.depths[..]), (&[0, 1, 2, 4][..], &[0, 1, 2, 2][..]));
        assert_eq!(tree.mask()[12..], [0.0, 0.0, f32::NEG_INFINITY, 0.0]);
    }

    #[test]
    fn every_text_is_in_one_tree() {
        let texts: Vec<_> = (0..1000).map(|number| vec![0, number % 7, number % 31, number, 1]).collect();
        let trees = Tree::covering(&texts);
        assert!(trees.len() > 1 && trees.iter().all(|tree| tree.tokens.len() < NODES + 4));
        let sums =
            |tree: &Tree| tree.totals(&tree.steps.iter().map(|step| step.1 as f32).collect::<Vec<_>>());
        let mut totals: Vec<_> = trees.iter().flat_map(sums).collect();
        totals.sort_by_key(|&(text, _)| text);
        let expected = texts.iter().map(|tokens| f64::from(tokens.iter().sum::<Token>())).enumerate();
        assert_eq!(totals, expected.collect::<Vec<_>>());
    }
}
