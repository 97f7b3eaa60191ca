//! Short names for sets of categories, for messages.

use std::collections::BTreeMap;

use super::family::{Axis, Family};
use super::{Grammar, NameKind};
use crate::dictionary::Category;

/// Each summary takes a pass over its family. After looking at this many members, the rest stand alone.
const SUMMARY_WORK: usize = 1 << 20;

/// More names than this for the words of one family are hard to read.
const FEW_SUMMARIES: usize = 2;

/// Some categories, under a name that could be written in a rule.
pub(crate) struct Summary {
    pub text: String,
    pub kind: NameKind,
    pub categories: Vec<Category>,
}

impl Grammar {
    /// Names the categories briefly, in order: `Noun[pl]` stands for all the plural ones. A
    /// summary takes in no other category that `matters`.
    pub fn summarised(
        &self,
        categories: impl IntoIterator<Item = Category>,
        matters: &[bool],
    ) -> Vec<Summary> {
        let mut by_family: BTreeMap<Category, Vec<Category>> = BTreeMap::new();
        for category in categories {
            by_family.entry(self.first_of_family(category)).or_default().push(category);
        }
        let mut summaries = Vec::new();
        for (first, mut categories) in by_family {
            categories.sort_unstable();
            categories.dedup();
            match self.family_of(first) {
                Some(family) => summaries.extend(self.summarise_family(family, categories, matters)),
                None => summaries.push(self.alone(first)),
            }
        }
        summaries
    }

    /// As [`Self::summarised`], but a family that would need many names gets just one, with the
    /// values that all its categories share. That may take in others.
    pub fn generalised(
        &self,
        categories: impl IntoIterator<Item = Category>,
        matters: &[bool],
    ) -> Vec<Summary> {
        let mut summaries = self.summarised(categories, matters).into_iter().peekable();
        let mut general = Vec::new();
        while let Some(first) = summaries.next() {
            let sample = first.categories[0];
            let is_kin =
                |next: &Summary| self.first_of_family(next.categories[0]) == self.first_of_family(sample);
            let kin: Vec<Summary> =
                [first].into_iter().chain(std::iter::from_fn(|| summaries.next_if(is_kin))).collect();
            match self.family_of(sample).filter(|_| kin.len() > FEW_SUMMARIES) {
                None => general.extend(kin),
                Some(family) => {
                    let categories: Vec<Category> = kin.into_iter().flat_map(|one| one.categories).collect();
                    let is_shared =
                        |axis: &&Axis| categories.iter().all(|&other| family.agree(sample, other, axis));
                    let text =
                        family.text(sample.index(), family.axes.iter().filter(is_shared), &self.features);
                    general.push(Summary { text, kind: NameKind::Written, categories });
                }
            }
        }
        general
    }

    fn alone(&self, category: Category) -> Summary {
        let name = &self.names[category];
        Summary { text: name.text.clone(), kind: name.kind, categories: vec![category] }
    }

    fn summarise_family(&self, family: &Family, mut open: Vec<Category>, matters: &[bool]) -> Vec<Summary> {
        let is_other = |member: &Category| matters[member.index()] && open.binary_search(member).is_err();
        let others: Vec<Category> = family.members.clone().map(Category::new).filter(is_other).collect();
        let mut summaries = Vec::new();
        while let Some(sample) = open.first().copied()
            && summaries.len() * family.members.len() < SUMMARY_WORK
        {
            let agrees =
                |member: Category, axes: &[Axis]| axes.iter().all(|axis| family.agree(sample, member, axis));
            let mut needed = family.axes.clone();
            for index in (0..needed.len()).rev() {
                let axis = needed.remove(index);
                if others.iter().any(|&other| agrees(other, &needed)) {
                    needed.insert(index, axis);
                }
            }
            let categories = open.extract_if(.., |category| agrees(*category, &needed)).collect();
            let text = family.text(sample.index(), &needed, &self.features);
            summaries.push(Summary { text, kind: NameKind::Written, categories });
        }
        summaries.extend(open.into_iter().map(|category| self.alone(category)));
        summaries
    }
}
