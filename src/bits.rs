//! Sets of small numbers, as slices of machine words.

pub(crate) const BITS: usize = u64::BITS as usize;

pub(crate) fn insert(set: &mut [u64], number: usize) {
    set[number / BITS] |= 1 << (number % BITS);
}

#[inline]
pub(crate) fn contains(set: &[u64], number: usize) -> bool {
    set.get(number / BITS).is_some_and(|word| word >> (number % BITS) & 1 == 1)
}

/// In rising order.
#[inline]
pub(crate) fn members(set: &[u64]) -> impl Iterator<Item = usize> {
    let (mut words, mut rest, mut base) = (set.iter(), 0u64, 0usize.wrapping_sub(BITS));
    std::iter::from_fn(move || {
        while rest == 0 {
            (rest, base) = (*words.next()?, base.wrapping_add(BITS));
        }
        let number = base + rest.trailing_zeros() as usize;
        rest &= rest - 1;
        Some(number)
    })
}

/// Adds one set to another, and says whether that grew.
#[inline]
pub(crate) fn add(set: &mut [u64], other: &[u64]) -> bool {
    let mut gained = 0;
    for (word, other) in set.iter_mut().zip(other) {
        gained |= other & !*word;
        *word |= other;
    }
    gained != 0
}

/// The word whose lowest bit is the number `first`, which may lie outside the set.
#[inline]
pub(crate) fn word_at(set: &[u64], first: isize) -> u64 {
    let (index, offset) = (first.div_euclid(BITS as isize), first.rem_euclid(BITS as isize));
    let word = |index: isize| u128::from(set.get(index as usize).copied().unwrap_or(0));
    ((word(index + 1) << BITS | word(index)) >> offset) as u64
}
