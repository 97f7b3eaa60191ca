from collections.abc import Iterator
from itertools import product

from harness.bench import THREAD_COUNTS, Bench
from harness.markdown import MB, duration, memory, ratio, table
from harness.measurement import fastest
from harness.target import at_least, at_most, target_table
from workload import EASY_NO, HARD_NO, YES

SIZES = (300, 1000)
SPEED_UPS = {
    (YES, 300): 20,
    (HARD_NO, 300): 10,
    (YES, 1000): 60,
    (EASY_NO, 1000): 60,
    (HARD_NO, 1000): 30,
}


def run(bench: Bench) -> Iterator[str]:
    """Against CFL reachability on python-graphblas, at its better thread count."""
    rows, speed_targets, memory_targets = [], [], []
    for size, workload in product(SIZES, (YES, EASY_NO, HARD_NO)):
        ours, *peers = bench.measure(bench.rcsc(workload, size), *bench.graphblas(workload, size))
        best = fastest(peers)
        name, speed_up = f"{workload.name}, {size:,} letters", best.seconds / ours.seconds
        times = [duration(each.seconds) for each in (ours, *peers)]
        rows.append([name, *times, ratio(speed_up), *(memory(m.peak_bytes) for m in (ours, best))])
        if bound := SPEED_UPS.get((workload, size)):
            speed_targets.append(at_least(f"{name}: speed-up", speed_up, bound))
        memory_targets.append(at_most(f"{name}: memory", ours.peak_bytes, 200 * MB, memory))
    threads = [f"Peer, {count} thread{'s' if count > 1 else ''}" for count in THREAD_COUNTS]
    yield table(["Workload", "rcsc", *threads, "Speed-up", "rcsc memory", "Peer memory"], rows)
    yield target_table([*speed_targets, *memory_targets])
