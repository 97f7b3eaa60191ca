//! Counts parses exactly.

use std::hint::black_box;
use std::ops::Range;

use num_bigint::BigUint;

use super::Count;
use super::forest::{Forest, Order, Until, Way};
use crate::grammar::Cnf;
use crate::lattice::Lattice;
use crate::limits::{Limit, Limits};

/// From this many limbs in both factors, `BigUint` multiplies faster than the schoolbook does.
const LONG: usize = 64;

/// One number may take this share of the memory limit: a few rules can ask for 2^(2^60).
const LARGEST_SHARE: usize = 1 << 10;

/// The derivations of all paths from state 0 to acceptance. An edge stands for `Choice::entries`
/// paths, and edges may be parallel.
pub(crate) fn count_parses(cnf: &Cnf, lattice: &Lattice, limits: &Limits) -> Result<Count, Limit> {
    let forest = Forest::new(cnf, lattice, limits)?;
    total(&forest, &Order::new(&forest, Until::EndlessParses), limits)
}

pub(super) fn total(forest: &Forest, order: &Order, limits: &Limits) -> Result<Count, Limit> {
    if order.has_endless_parses {
        return Ok(Count::INFINITE);
    }
    // All numbers share one array, as an allocation for each product would cost more than the product.
    let mut limbs: Vec<u64> = Vec::new();
    let mut places: Vec<Range<u32>> = vec![0..0; forest.len()];
    let (mut sum, mut pairs) = (Vec::new(), Vec::new());
    let most_limbs = (limits.memory_bytes() / size_of::<u64>()).min(i32::MAX as usize);
    for &node in &order.nodes {
        let of = |node| {
            let place: &Range<u32> = &places[node];
            &limbs[place.start as usize..place.end as usize]
        };
        forest.ways(node, |_, way| match way {
            Way::Empty => add_product(&mut sum, &[1], &[1]),
            Way::Word(choice) => add_product(&mut sum, &[choice.entries.into()], &[1]),
            Way::One(only) => add_product(&mut sum, of(only), &[1]),
            Way::Two(left, right) => pairs.push([left, right]),
        });
        // The factors are scattered. A tight loop lets the processor fetch them all at once.
        black_box(pairs.iter().flatten().fold(0, |bits, &factor| bits ^ of(factor).first().unwrap_or(&0)));
        pairs.drain(..).for_each(|[left, right]| add_product(&mut sum, of(left), of(right)));
        sum.truncate(sum.iter().rposition(|&limb| limb != 0).map_or(0, |last| last + 1));
        if limbs.len() + sum.len() > most_limbs || sum.len() > most_limbs / LARGEST_SHARE {
            return Err(Limit::Memory);
        }
        places[node] = limbs.len() as u32..(limbs.len() + sum.len()) as u32;
        limbs.append(&mut sum);
    }
    let roots = forest.roots.iter().map(|&root| &places[root]);
    Ok(Count::finite(roots.map(|place| number(&limbs[place.start as usize..place.end as usize])).sum()))
}

fn number(limbs: &[u64]) -> BigUint {
    BigUint::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
}

/// The lowest limb comes first. The sum keeps a spare limb, which no count of terms can fill.
#[inline]
fn add_product(sum: &mut Vec<u64>, first: &[u64], second: &[u64]) {
    let (short, long) = if first.len() < second.len() { (first, second) } else { (second, first) };
    if short.len() >= LONG {
        return add_long_product(sum, short, long);
    }
    if sum.len() <= short.len() + long.len() {
        sum.resize(short.len() + long.len() + 1, 0);
    }
    for (shift, &factor) in short.iter().enumerate() {
        let (low, high) = sum[shift..].split_at_mut(long.len());
        let mut carry = 0;
        for (limb, &other) in low.iter_mut().zip(long) {
            let wide = u128::from(factor) * u128::from(other) + u128::from(*limb) + u128::from(carry);
            (*limb, carry) = (wide as u64, (wide >> 64) as u64);
        }
        for limb in high {
            let overflows;
            (*limb, overflows) = limb.overflowing_add(carry);
            if !overflows {
                break;
            }
            carry = 1;
        }
    }
}

#[cold]
fn add_long_product(sum: &mut Vec<u64>, first: &[u64], second: &[u64]) {
    add_product(sum, &(number(first) * number(second)).to_u64_digits(), &[1]);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn products_carry_through_every_limb() {
        let (mut sum, mut expected) = (Vec::new(), BigUint::ZERO);
        for (first, second) in [(1, 1), (3, 2), (1, 5), (2, 2), (70, 90), (1, 1), (63, 200)] {
            let (first, second) = (vec![u64::MAX; first], vec![u64::MAX; second]);
            add_product(&mut sum, &first, &second);
            expected += number(&first) * number(&second);
            assert_eq!(number(&sum), expected);
        }
    }
}
