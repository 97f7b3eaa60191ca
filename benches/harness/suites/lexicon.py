from collections.abc import Iterator
from itertools import product
from pathlib import Path

from harness.bench import FOLDER, Bench
from harness.errors import BenchError
from harness.markdown import duration, memory, ratio, table
from harness.process import Command
from harness.target import at_most, target_table
from make_lexicon import CONTENT, Entry, english_entries, write_spec
from workload import HARD_NO, YES

# Prefixes change a word's shape, so the groups of like words multiply too.
PREFIXES = ("un", "re", "in", "co", "pre", "mis", "non", "sub", "out", "over", "anti", "semi")
CASES = ((YES, 30), (YES, 1000), (HARD_NO, 1000))


def run(bench: Bench) -> Iterator[str]:
    """A lexicon ten times as large, and loading against just reading the file."""
    entries = english_entries()
    larger = enlarge(entries, 10 * len(entries))
    specs = {len(entries): bench.spec, len(larger): write_spec(FOLDER / "tenfold", larger)}
    yield from scaling(bench, specs)
    yield "Loading is at most the time of yes at 30 letters, which has next to nothing to search."
    yield loading(bench, specs)


def enlarge(entries: set[Entry], count: int) -> set[Entry]:
    """Adds prefixed content words until there are `count` distinct entries."""
    larger = set(entries)
    for prefix, (word, category) in product(PREFIXES, sorted(entries)):
        if category in CONTENT:
            larger.add((prefix + word, category))
            if len(larger) == count:
                return larger
    raise BenchError(f"too few prefixes to make {count:,} entries")


def scaling(bench: Bench, specs: dict[int, Path]) -> Iterator[str]:
    rows, targets = [], []
    for workload, size in CASES:
        name, pattern = f"{workload.name}, {size:,} letters", workload.pattern(size)
        small, large = bench.measure(
            *(bench.check(spec, pattern, workload.verdict) for spec in specs.values())
        )
        cells = (f"{duration(each.seconds)}, {memory(each.peak_bytes)}" for each in (small, large))
        rows.append([name, *cells])
        targets += [
            at_most(f"{name}: growth in time", large.seconds / small.seconds, 11),
            at_most(f"{name}: growth in memory", large.peak_bytes / small.peak_bytes, 11),
        ]
    yield table(["Workload", *(f"{count:,} entries" for count in specs)], rows)
    yield target_table(targets)


def loading(bench: Bench, specs: dict[int, Path]) -> str:
    rows = []
    for count, spec in specs.items():
        lexicon = spec.with_name("lexicon.tsv")
        starting, loaded, read = bench.measure(
            Command([str(bench.binary), "--version"]),
            bench.check(spec, YES.pattern(30), YES.verdict),
            Command(["wc", "-l", str(lexicon)]),
        )
        times = [duration(each.seconds) for each in (starting, loaded, read)]
        size = memory(lexicon.stat().st_size)
        rows.append([f"{count:,}", size, *times, ratio(loaded.seconds / read.seconds)])
    header = ["Entries", "File", "`rcsc --version`", "Loading", "`wc -l`", "Loading over `wc -l`"]
    return table(header, rows)
