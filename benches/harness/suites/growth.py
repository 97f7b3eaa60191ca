from collections.abc import Iterator

from harness.bench import Bench
from harness.markdown import GB, duration, memory, table
from harness.measurement import Measurement, fastest
from harness.plot import Series, log_log_svg
from harness.target import at_most, target_table
from workload import HARD_NO, YES, Workload

SIZES = (30, 100, 300, 1000, 3000, 10_000)
# The peer's memory grows with the square of the size, and is over 1 GB at 3,000 letters.
PEER_SIZES = SIZES[:-1]
GROWTH_BOUNDS = {YES: 15, HARD_NO: 150}

Curves = dict[Workload, dict[int, Measurement]]


def run(bench: Bench) -> Iterator[str]:
    """How time and memory grow from 30 to 10,000 letters."""
    ours: Curves = {}
    peer: Curves = {}
    for workload in GROWTH_BOUNDS:
        # The targets compare our own sizes, so those are what is interleaved.
        measured = bench.measure(*(bench.rcsc(workload, size) for size in SIZES))
        ours[workload] = dict(zip(SIZES, measured, strict=True))
        peer[workload] = {
            size: fastest(bench.measure(*bench.graphblas(workload, size))) for size in PEER_SIZES
        }
    yield growth_table(ours, peer)
    targets = [
        at_most(
            f"{workload.name}: time at 10,000 letters over 1,000",
            ours[workload][10_000].seconds / ours[workload][1000].seconds,
            bound,
        )
        for workload, bound in GROWTH_BOUNDS.items()
    ]
    peak = ours[HARD_NO][10_000].peak_bytes
    targets.append(at_most("hard-no: memory at 10,000 letters", peak, GB, memory))
    yield target_table(targets)
    if bench.plot:
        lines = [*series("rcsc", "#0072b2", ours), *series("GraphBLAS", "#d55e00", peer)]
        bench.plot.parent.mkdir(parents=True, exist_ok=True)
        bench.plot.write_text(log_log_svg("Whole-process time by pattern length", SIZES, lines))


def growth_table(ours: Curves, peer: Curves) -> str:
    rows = [
        [
            f"{workload.name}, {size:,} letters",
            duration(measured.seconds),
            memory(measured.peak_bytes),
            duration(peer[workload][size].seconds) if size in PEER_SIZES else "not run",
        ]
        for workload, curve in ours.items()
        for size, measured in curve.items()
    ]
    return table(["Workload", "rcsc", "rcsc memory", "python-graphblas"], rows)


def series(name: str, colour: str, curves: Curves) -> Iterator[Series]:
    for workload, curve in curves.items():
        times = {size: each.seconds for size, each in curve.items() if each.finished}
        yield Series(f"{name}, {workload.name}", colour, workload == HARD_NO, times)
