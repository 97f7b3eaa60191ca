//! Sets of small numbers, as slices of machine words.

pub(super) const BITS: usize = u64::BITS as usize;

pub(super) fn insert(set: &mut [u64], number: usize) {
    set[number / BITS] |= 1 << (number % BITS);
}

pub(super) fn contains(set: &[u64], number: usize) -> bool {
    set.get(number / BITS).is_some_and(|word| word >> (number % BITS) & 1 == 1)
}

/// In rising order.
pub(super) fn members(set: &[u64]) -> impl Iterator<Item = usize> {
    set.iter().enumerate().flat_map(|(index, &word)| {
        let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
        rests.take_while(|&rest| rest != 0).map(move |rest| index * BITS + rest.trailing_zeros() as usize)
    })
}

/// Adds one set to another, and says whether that grew.
#[inline]
pub(super) fn add(set: &mut [u64], other: &[u64]) -> bool {
    let mut gained = 0;
    for (word, other) in set.iter_mut().zip(other) {
        gained |= other & !*word;
        *word |= other;
    }
    gained != 0
}

/// The word whose lowest bit is the number `first`, which may lie outside the set.
#[inline]
pub(super) fn word_at(set: &[u64], first: isize) -> u64 {
    let (index, offset) = (first.div_euclid(BITS as isize), first.rem_euclid(BITS as isize));
    let word = |index: isize| u128::from(set.get(index as usize).copied().unwrap_or(0));
    ((word(index + 1) << BITS | word(index)) >> offset) as u64
}
