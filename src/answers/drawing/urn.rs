//! Draws parses, from the top down, by the total mass of each phrase.

use rustc_hash::FxHashMap;

use super::wide::Wide;
use crate::answers::forest::{Edge, Forest, Node, Order, Way};
use crate::answers::random::Random;
use crate::answers::vocabulary::Vocabulary;
use crate::dictionary::EntryId;
use crate::grammar::RuleId;
use crate::limits::Limit;

/// How many parts a parse may have for each word that the limit allows.
const PARTS_PER_WORD: usize = 64;

/// What each parse weighs.
pub(super) enum Masses {
    /// All weigh 1. The members of a loop derive the same sentences, so they are taken as one
    /// phrase, and going round counts for nothing. Each member has the first as its key.
    Equal {
        loops: FxHashMap<Node, Node>,
        members: FxHashMap<Node, Vec<Node>>,
    },
    Weighted {
        rules: Vec<Wide>,
        edges: FxHashMap<Edge, Wide>,
    },
}

pub(crate) struct Urn {
    pub(super) masses: Masses,
    /// For each node.
    pub totals: Vec<Wide>,
}

impl Urn {
    /// The sentences must be finitely many.
    pub fn equal(forest: &Forest, order: &Order) -> Self {
        let groups = || order.groups().filter(|&(_, is_loop)| is_loop).map(|(group, _)| group);
        let masses = Masses::Equal {
            loops: groups().flat_map(|group| group.iter().map(|&member| (member, group[0]))).collect(),
            members: groups().map(|group| (group[0], group.to_vec())).collect(),
        };
        let mut urn = Self { masses, totals: vec![Wide::ZERO; forest.len()] };
        for (group, _) in order.groups() {
            let total = urn.sum(forest, group[0]);
            group.iter().for_each(|&member| urn.totals[member] = total);
        }
        urn
    }

    pub fn total(&self, forest: &Forest) -> Wide {
        forest.roots.iter().map(|&root| self.totals[root]).sum()
    }

    /// A node's total, from those of its parts.
    pub fn sum(&self, forest: &Forest, node: Node) -> Wide {
        let mut total = Wide::ZERO;
        self.options(forest, node, |mass, _| total = total + mass);
        total
    }

    /// Visits each way to build a node, with its mass and the node that it is a way of.
    #[inline]
    fn options(&self, forest: &Forest, node: Node, mut visit: impl FnMut(Wide, (Node, Way))) {
        let mut visit_way = |node, rule, way| visit(self.mass(forest, node, rule, way), (node, way));
        if let Masses::Equal { loops, members } = &self.masses
            && let Some(key) = loops.get(&node)
        {
            let is_inside = |part| loops.get(&part) == Some(key);
            for &member in &members[key] {
                forest.ways(member, |rule, way| match way {
                    Way::One(only) if is_inside(only) => {}
                    Way::Two(left, right) if is_inside(left) || is_inside(right) => {}
                    _ => visit_way(member, rule, way),
                });
            }
        } else {
            forest.ways(node, |rule, way| visit_way(node, rule, way));
        }
    }

    #[inline]
    fn mass(&self, forest: &Forest, node: Node, rule: RuleId, way: Way) -> Wide {
        let parts = match (way, &self.masses) {
            (Way::Empty, _) => Wide::ONE,
            (Way::Word(choice), Masses::Equal { .. }) => f64::from(choice.entries).into(),
            (Way::Word(choice), Masses::Weighted { edges, .. }) => edges[&forest.edge(node, choice)],
            (Way::One(only), _) => self.totals[only],
            (Way::Two(left, right), _) => self.totals[left] * self.totals[right],
        };
        match &self.masses {
            Masses::Equal { .. } => parts,
            Masses::Weighted { rules, .. } => parts * rules[rule],
        }
    }

    /// The entries of one parse. There must be one.
    pub fn draw(
        &self,
        forest: &Forest,
        vocabulary: &mut Vocabulary,
        random: &mut Random,
    ) -> Result<Vec<EntryId>, Limit> {
        let (dictionary, most_words) = (vocabulary.stages.dictionary(), vocabulary.stages.spec.limits.words);
        let roots = forest.roots.iter().map(|&root| (self.totals[root], root));
        let (mut pending, mut entries, mut options) = (vec![pick(roots, random)], Vec::new(), Vec::new());
        let mut spare_parts = most_words.saturating_mul(PARTS_PER_WORD).saturating_add(forest.len());
        while let Some(node) = pending.pop() {
            spare_parts = spare_parts.checked_sub(1).ok_or(Limit::Words)?;
            if !forest.can_have_words(node) {
                continue;
            }
            options.clear();
            self.options(forest, node, |mass, option| options.push((mass, option)));
            match pick(options.iter().copied(), random) {
                (_, Way::Empty) => {}
                (_, Way::One(only)) => pending.push(only),
                (_, Way::Two(left, right)) => pending.extend([right, left]),
                (_, Way::Word(_)) if entries.len() == most_words => return Err(Limit::Words),
                (node, Way::Word(choice)) => {
                    let words = vocabulary.entries_on(forest.edge(node, choice), |entry| entry)?;
                    entries.push(match self.masses {
                        Masses::Equal { .. } => words[(random.fraction() * words.len() as f64) as usize],
                        Masses::Weighted { .. } => pick(
                            words.iter().map(|&entry| (dictionary.entry(entry).weight.into(), entry)),
                            random,
                        ),
                    });
                }
            }
        }
        Ok(entries)
    }
}

/// One of the options, in proportion to its mass.
fn pick<T>(options: impl Iterator<Item = (Wide, T)> + Clone, random: &mut Random) -> T {
    let target = options.clone().map(|(mass, _)| mass).sum::<Wide>() * random.fraction().into();
    let mut passed = Wide::ZERO;
    let mut reached = options.skip_while(|&(mass, _)| {
        passed = passed + mass;
        passed < target
    });
    reached.next().expect("the target is at most the sum of the masses").1
}
