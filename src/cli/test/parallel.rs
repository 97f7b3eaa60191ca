//! Does jobs on every core, and gives their results in order.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;

use rayon::ThreadPoolBuilder;
use rustc_hash::FxHashMap;

/// Calls `read` with a function that waits for the next result. Once `read` returns, each thread
/// stops after the job that it is on.
pub(super) fn in_order<T: Send>(
    jobs: usize,
    stack: usize,
    work: impl Fn(usize) -> T + Sync,
    read: impl FnOnce(&mut dyn FnMut() -> Option<T>),
) {
    let mut wanted = 0..jobs;
    let pool = (jobs > 1).then(|| ThreadPoolBuilder::new().stack_size(stack).build().ok());
    let Some(pool) = pool.flatten() else { return read(&mut || wanted.next().map(&work)) };
    let (work, waiting) = (&work, &AtomicUsize::new(0));
    pool.in_place_scope(|scope| {
        let (sender, receiver) = mpsc::channel();
        scope.spawn_broadcast(move |_, _| {
            let take = || Some(waiting.fetch_add(1, Ordering::Relaxed)).filter(|&job| job < jobs);
            _ = std::iter::from_fn(take).try_for_each(|job| sender.send((job, work(job))));
        });
        let mut early = FxHashMap::default();
        read(&mut || {
            let job = wanted.next()?;
            while !early.contains_key(&job) {
                early.extend([receiver.recv().ok()?]);
            }
            early.remove(&job)
        });
    });
}
