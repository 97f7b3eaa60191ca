from collections.abc import Iterator

from harness.bench import Bench
from harness.markdown import duration, memory, table
from harness.target import at_most, target_table
from workload import HARD_NO, YES

SIZE = 1000


def run(bench: Bench) -> Iterator[str]:
    """The circle J of 1,000 letters against `(J)+`, a loop with as many states."""
    rows, targets = [], []
    for workload in (YES, HARD_NO):
        acyclic, looping = bench.measure(bench.rcsc(workload, SIZE), bench.rcsc(workload, SIZE, looping=True))
        times = [duration(acyclic.seconds), duration(looping.seconds)]
        rows.append([workload.name, *times, memory(looping.peak_bytes)])
        slowdown = looping.seconds / acyclic.seconds
        targets.append(at_most(f"{workload.name}: looping over acyclic", slowdown, 10))
    yield table(["Workload", "Acyclic", "Looping", "Looping memory"], rows)
    yield target_table(targets)
