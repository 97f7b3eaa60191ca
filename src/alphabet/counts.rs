//! How many partition-level vectors there are: Theorem 4.1 of the paper.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Pow};

use crate::diagnostic::{Code, Diagnostic, Error};
use crate::limits::{COUNT_BITS, COUNT_WORK};

/// The numbers of [`RunVector`](crate::RunVector)s of one length over some classes.
///
/// ```
/// let counts = rcsc::VectorCounts::new(5, 3)?;
/// assert_eq!(counts.general().to_string(), "243");
/// assert_eq!(counts.surjective().to_string(), "150");
/// assert_eq!(counts.balanced().to_string(), "90");
/// # Ok::<(), rcsc::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct VectorCounts {
    pub(crate) general: BigUint,
    pub(crate) surjective: BigUint,
    pub(crate) balanced: BigUint,
}

impl VectorCounts {
    /// Counts exactly. The length may be less than the number of classes.
    ///
    /// # Errors
    ///
    /// If either number is 0, or the counts would have over about 600,000 digits or take minutes.
    pub fn new(length: usize, classes: usize) -> Result<Self, Error> {
        if length == 0 || classes == 0 {
            let message = if classes == 0 {
                "an alphabet has one class or more"
            } else {
                "a vector has a length of 1 or more"
            };
            return Err(Diagnostic::new(Code::BadArgument, message).into());
        }
        let bits = length.saturating_mul((classes - 1).max(1).ilog2() as usize + 1);
        let words = bits / 64 + 1;
        if bits > COUNT_BITS || classes.min(length).saturating_mul(words * words.isqrt()) > COUNT_WORK {
            let message =
                format!("the counts for length {length} and {classes} classes are too large to work out");
            return Err(Diagnostic::new(Code::Limit, message)
                .note("try a shorter length, or fewer classes")
                .into());
        }
        Ok(Self {
            general: BigUint::from(classes).pow(length),
            surjective: if length < classes { BigUint::ZERO } else { surjections(length, classes) },
            balanced: binomials(classes).nth(length % classes).unwrap_or_default()
                * even_multinomial(length, classes),
        })
    }
}

/// One row of Pascal's triangle, without its last 1.
fn binomials(row: usize) -> impl Iterator<Item = BigUint> {
    (0..row).scan(BigUint::one(), move |binomial, index| {
        let next = &*binomial * (row - index) / (index + 1);
        Some(std::mem::replace(binomial, next))
    })
}

/// By inclusion and exclusion over the classes that are left out.
fn surjections(length: usize, classes: usize) -> BigUint {
    let terms = binomials(classes).enumerate().map(|(left_out, ways)| {
        let term = BigInt::from(ways * BigUint::from(classes - left_out).pow(length));
        if left_out % 2 == 0 { term } else { -term }
    });
    terms.sum::<BigInt>().into_parts().1
}

/// The arrangements in which the first classes take the positions left over. It is put together
/// from its prime factors, as the factorials are far larger than their quotient.
fn even_multinomial(length: usize, classes: usize) -> BigUint {
    let (share, larger) = (length / classes, length % classes);
    let mut is_composite = vec![false; length + 1];
    let mut powers = Vec::new();
    for prime in 2..=length {
        if is_composite[prime] {
            continue;
        }
        (prime..=length).step_by(prime).for_each(|multiple| is_composite[multiple] = true);
        let in_factorial = |number: usize| -> usize {
            std::iter::successors(Some(number / prime), |&rest| (rest > 0).then_some(rest / prime)).sum()
        };
        let exponent = in_factorial(length)
            - larger * in_factorial(share + 1)
            - (classes - larger) * in_factorial(share);
        powers.push(BigUint::from(prime).pow(exponent));
    }
    product(&powers)
}

/// By halves, so that the factors of each multiplication are of a size.
fn product(factors: &[BigUint]) -> BigUint {
    match factors.split_at(factors.len() / 2) {
        ([], rest) => rest.iter().product(),
        (left, right) => product(left) * product(right),
    }
}
