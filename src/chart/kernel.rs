//! Whole-row operations, in the widest vector instructions that the machine has.
//!
//! Each is one plain loop, compiled once for each instruction set. This file has the engine's only
//! `unsafe`: the calls into code that needs instructions which were detected at run time.
#![allow(unsafe_code)]

type Operation = fn(&mut [u64], &[u64]);

/// The operations for one instruction set. Each changes the first slice by the second.
#[derive(Clone, Copy)]
pub(crate) struct Kernel {
    pub(super) or: Operation,
    pub(super) and: Operation,
    pub(super) and_not: Operation,
    /// Changes nothing, and counts the bits in which the slices differ.
    pub(super) differences: fn(&[u64], &[u64]) -> usize,
}

#[inline(always)]
fn combine(target: &mut [u64], other: &[u64], bits: impl Fn(u64, u64) -> u64) {
    for (target, &other) in target.iter_mut().zip(other) {
        *target = bits(*target, other);
    }
}

#[inline(always)]
fn differences(first: &[u64], second: &[u64]) -> usize {
    first.iter().zip(second).map(|(a, b)| (a ^ b).count_ones() as usize).sum()
}

/// The kernel for some x86 features, if this machine has them.
#[cfg(target_arch = "x86_64")]
macro_rules! detected {
    ($($feature:tt),*) => {{
        $(#[target_feature(enable = $feature)])*
        fn wide_differences(first: &[u64], second: &[u64]) -> usize {
            differences(first, second)
        }
        $(#[target_feature(enable = $feature)])*
        fn wide(target: &mut [u64], other: &[u64], bits: impl Fn(u64, u64) -> u64) {
            combine(target, other, bits);
        }
        // SAFETY: these closures exist only once the features have been detected.
        ($(std::arch::is_x86_feature_detected!($feature))&&*).then_some(Kernel {
            differences: |first, second| unsafe { wide_differences(first, second) },
            or: |target, other| unsafe { wide(target, other, |a, b| a | b) },
            and: |target, other| unsafe { wide(target, other, |a, b| a & b) },
            and_not: |target, other| unsafe { wide(target, other, |a, b| a & !b) },
        })
    }};
}

impl Kernel {
    /// Uses only what every machine of the architecture has: SSE2 on x86-64, and NEON on AArch64.
    pub const PORTABLE: Self = Self {
        differences,
        or: |target, other| combine(target, other, |a, b| a | b),
        and: |target, other| combine(target, other, |a, b| a & b),
        and_not: |target, other| combine(target, other, |a, b| a & !b),
    };

    /// The kernels that this machine can run besides the portable one, the widest first.
    pub fn detected() -> impl Iterator<Item = Self> {
        #[cfg(target_arch = "x86_64")]
        let kernels = [detected!("avx512f", "avx512vpopcntdq", "popcnt"), detected!("avx2", "popcnt")];
        #[cfg(not(target_arch = "x86_64"))]
        let kernels: [Option<Self>; 0] = [];
        kernels.into_iter().flatten()
    }

    pub fn best() -> Self {
        Self::detected().next().unwrap_or(Self::PORTABLE)
    }
}
