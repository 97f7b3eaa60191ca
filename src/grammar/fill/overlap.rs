//! Finds the alternatives that can become alike once their values are filled in.
//!
//! `A[sg]` is also one of the alternatives that `A` stands for, and must count once. So where one
//! such alternative gives a feature, the others have it filled in too, and can then be compared.

use rustc_hash::FxHashMap;

use super::layout::Layout;
use crate::dictionary::Category;
use crate::grammar::merge::{Token, tokens};
use crate::grammar::{Alternative, ItemKind, Setting};

/// Comparing more alternatives than this in pairs is slower than taking them all to overlap.
const MOST_COMPARED: usize = 200;

/// For each item of an alternative, the features that may not be left to a shared choice.
pub(super) type Spread = Vec<Vec<usize>>;

/// The index of an alternative, and what each of its brackets says.
type Variant<'a> = (usize, Vec<&'a [Setting]>);

/// For each alternative with its left side, its spread, if it may overlap with another.
pub(super) fn spreads(
    layout: &Layout,
    alternatives: &[(Option<Category>, &Alternative)],
) -> Vec<Option<Spread>> {
    let mut spreads = vec![None; alternatives.len()];
    if alternatives.len() < 2 {
        return spreads;
    }
    // The alternatives that differ only in their brackets.
    let mut alike: FxHashMap<Vec<Token>, Vec<Variant>> = FxHashMap::default();
    for (index, &(head, alternative)) in alternatives.iter().enumerate() {
        let mut brackets = Vec::from_iter(head.map(|head| layout.settings(head)));
        let mut skeleton = tokens(alternative);
        for token in &mut skeleton {
            if let Token::Name(name) = token {
                brackets.push(layout.settings(*name));
                *name = layout.bare(*name);
            }
        }
        alike.entry(skeleton).or_default().push((index, brackets));
    }
    for class in alike.values().filter(|class| class.len() > 1) {
        let overlaps = |(index, brackets): &&Variant| {
            class.len() > MOST_COMPARED
                || class.iter().any(|(other, theirs)| other != index && can_agree(brackets, theirs))
        };
        let overlapping: Vec<usize> = class.iter().filter(overlaps).map(|&(index, _)| index).collect();
        let mut spread: Spread = vec![Vec::new(); alternatives[class[0].0].1.items.len()];
        for &index in &overlapping {
            for (item, features) in alternatives[index].1.items.iter().zip(&mut spread) {
                if let ItemKind::Name(name) = item.value {
                    features.extend(layout.settings(name).iter().map(|setting| setting.feature));
                    features.sort_unstable();
                    features.dedup();
                }
            }
        }
        overlapping.into_iter().for_each(|index| spreads[index] = Some(spread.clone()));
    }
    spreads
}

fn can_agree(first: &[&[Setting]], second: &[&[Setting]]) -> bool {
    let clash = |one: &Setting, other: &Setting| {
        one.feature == other.feature && one.value.zip(other.value).is_some_and(|(one, other)| one != other)
    };
    !first
        .iter()
        .zip(second)
        .any(|(ones, others)| ones.iter().any(|one| others.iter().any(|other| clash(one, other))))
}
