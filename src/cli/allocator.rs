//! The system's allocator, except that a lack of memory is reported as a limit and not by a crash.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};

use super::cutoff;

/// The allocator of the `rcsc` program.
#[derive(Clone, Copy, Debug)]
pub struct Allocator;

#[inline]
fn checked(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        report();
    }
    block
}

/// An allocator must not unwind, and a function with this ABI aborts instead.
#[cold]
extern "C" fn report() {
    cutoff::out_of_memory();
}

// SAFETY: each method passes its arguments to `System`, which has the same contract, and gives its result.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        checked(unsafe { System.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        checked(unsafe { System.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        checked(unsafe { System.realloc(block, layout, size) })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}
