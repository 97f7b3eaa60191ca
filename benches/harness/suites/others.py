from collections.abc import Iterator

from harness.bench import Bench
from harness.markdown import duration, ratio, table
from harness.measurement import UNFINISHED, Measurement
from workload import HARD_NO, YES

SIZES = (30, 100, 300, 1000)
PEERS = {"SWI-Prolog": "with_prolog", "clingo": "with_clingo"}


def run(bench: Bench) -> Iterator[str]:
    """Against tabled SWI-Prolog and clingo, each given the lattice ready-made by Python."""
    rows = []
    for workload in (YES, HARD_NO):
        running = list(PEERS)
        for size in SIZES:
            commands = (bench.peer(PEERS[name], workload, size) for name in running)
            ours, *measured = bench.measure(bench.rcsc(workload, size), *commands)
            peers = dict(zip(running, measured, strict=True))
            cells = (beside(peers.get(name, UNFINISHED), ours) for name in PEERS)
            rows.append([f"{workload.name}, {size:,} letters", duration(ours.seconds), *cells])
            # A peer that timed out would only do so again at the next size.
            running = [name for name in running if peers[name].finished]
    yield table(["Workload", "rcsc", *PEERS], rows)


def beside(peer: Measurement, ours: Measurement) -> str:
    time = duration(peer.seconds)
    comparable = peer.finished and ours.finished
    return f"{time} ({ratio(peer.seconds / ours.seconds)})" if comparable else time
