from collections.abc import Iterator
from dataclasses import replace

from harness.bench import Bench
from harness.markdown import duration, memory, table
from harness.target import at_most, target_table
from workload import EASY_NO, HARD_NO

# The most seconds that explaining may add, by the letters in the circle.
BUDGETS = {30: 0.5, 1000: 3.0}


def run(bench: Bench) -> Iterator[str]:
    """What finding the cause and the repairs adds to a "no"."""
    rows, targets = [], []
    for size, budget in BUDGETS.items():
        for workload in (EASY_NO, HARD_NO):
            plain = bench.rcsc(workload, size)
            arguments = [each for each in plain.arguments if each != "--no-explain"]
            verdict, explained = bench.measure(plain, replace(plain, arguments=arguments))
            name = f"{workload.name}, {size:,} letters"
            times = [duration(verdict.seconds), duration(explained.seconds)]
            rows.append([name, *times, memory(explained.peak_bytes)])
            added = explained.seconds - verdict.seconds
            targets.append(at_most(f"{name}: time added", added, budget, duration))
    yield table(["Workload", "Verdict alone", "Explained", "Memory, explained"], rows)
    yield target_table(targets)
