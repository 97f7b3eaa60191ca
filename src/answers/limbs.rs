//! Sums of products of big numbers, with no allocation and no carrying for each product.
//!
//! A number is a slice of 56-bit limbs, the lowest first, so that a `u128` holds many products.

use num_bigint::BigUint;

const LIMB_BYTES: usize = 7;
const LIMB_BITS: usize = 8 * LIMB_BYTES;

/// From this many limbs in both factors, `BigUint` multiplies faster than the schoolbook does.
const LONG: usize = 64;

/// A column has room for 2^16 products of limbs, and a term adds fewer than `LONG` to it.
const MOST_TERMS: usize = (1 << 16) / LONG - 1;

pub(super) fn number(limbs: &[u64]) -> BigUint {
    let bytes = limbs.iter().flat_map(|limb| limb.to_le_bytes().into_iter().take(LIMB_BYTES));
    BigUint::from_bytes_le(&bytes.collect::<Vec<_>>())
}

#[derive(Default)]
pub(super) struct Sum {
    columns: Vec<u128>,
    /// Since the columns were last carried.
    terms: usize,
}

impl Sum {
    #[inline]
    pub fn add_product(&mut self, first: &[u64], second: &[u64]) {
        let (short, long) = if first.len() < second.len() { (first, second) } else { (second, first) };
        if short.len() >= LONG {
            return self.add_long_product(short, long);
        }
        if self.terms == MOST_TERMS {
            self.carry();
        }
        self.terms += 1;
        if self.columns.len() < short.len() + long.len() {
            self.columns.resize(short.len() + long.len(), 0);
        }
        for (index, factors) in short.chunks(4).enumerate() {
            let columns = &mut self.columns[4 * index..];
            match *factors {
                [a] => add_rows(columns, [a], long),
                [a, b] => add_rows(columns, [a, b], long),
                [a, b, c] => add_rows(columns, [a, b, c], long),
                _ => add_rows(columns, [factors[0], factors[1], factors[2], factors[3]], long),
            }
        }
    }

    #[cold]
    fn add_long_product(&mut self, first: &[u64], second: &[u64]) {
        let bytes = (number(first) * number(second)).to_bytes_le();
        let limb = |bytes: &[u8]| bytes.iter().rev().fold(0, |limb, &byte| limb << 8 | u64::from(byte));
        self.add_product(&bytes.chunks(LIMB_BYTES).map(limb).collect::<Vec<_>>(), &[1]);
    }

    /// Gives the limbs of the sum, and starts again from 0.
    pub fn take(&mut self) -> impl ExactSizeIterator<Item = u64> {
        self.carry();
        self.columns.drain(..).map(|limb| limb as u64)
    }

    fn carry(&mut self) {
        let mut carry = 0;
        self.columns.extend([0, 0]);
        for column in &mut self.columns {
            carry += *column;
            (*column, carry) = (carry & ((1 << LIMB_BITS) - 1), carry >> LIMB_BITS);
        }
        while self.columns.pop_if(|limb| *limb == 0).is_some() {}
        self.terms = 0;
    }
}

/// A few rows of a long multiplication in one pass, with their open columns kept in registers.
#[inline(always)]
fn add_rows<const ROWS: usize>(columns: &mut [u128], factors: [u64; ROWS], long: &[u64]) {
    let (low, high) = columns.split_at_mut(long.len());
    let mut open = [0u128; ROWS];
    for (column, &limb) in low.iter_mut().zip(long) {
        let product = |row: usize| u128::from(factors[row]) * u128::from(limb) + open[row];
        *column += product(0);
        open = std::array::from_fn(|row| if row + 1 < ROWS { product(row + 1) } else { 0 });
    }
    high[..ROWS - 1].iter_mut().zip(open).for_each(|(column, rest)| *column += rest);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_largest_limbs_overflow_no_column() {
        let (mut sum, mut expected) = (Sum::default(), BigUint::ZERO);
        let sizes = [(1, 1), (3, 2), (1, 5), (7, 3), (4, 9), (70, 90), (5, 5)];
        for (first, second) in sizes.into_iter().chain([(LONG - 1, LONG - 1); 2100]) {
            let [first, second] = [first, second].map(|limbs| vec![(1 << LIMB_BITS) - 1; limbs]);
            sum.add_product(&first, &second);
            expected += number(&first) * number(&second);
        }
        assert_eq!(number(&sum.take().collect::<Vec<_>>()), expected);
        assert_eq!(sum.take().len(), 0);
    }
}
