"""Times rcsc beside its peers, checks every verdict, and prints Markdown tables."""

import argparse
import signal
import sys
from collections.abc import Iterator
from pathlib import Path

from harness import machine, tools
from harness.bench import FOLDER, Bench
from harness.errors import BenchError
from harness.measurement import BUDGET_SECONDS
from harness.process import GNU_TIME
from harness.suites import SUITES
from make_lexicon import english_entries, write_spec

RESULTS = FOLDER / "results.md"


def parse_arguments() -> argparse.Namespace:
    suites = "\n".join(f"  {name:9} {suite.__doc__}" for name, suite in SUITES.items())
    parser = argparse.ArgumentParser(
        prog="benches/run",
        description=__doc__,
        epilog=f"suites:\n{suites}\n\nA wrong verdict fails the run; a missed target does not.",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add("suites", nargs="*", metavar="SUITE", default=list(SUITES), help="default: all")
    add("--rcsc", type=Path, metavar="PATH", help="use this binary instead of building one")
    add("--atis", type=Path, metavar="PATH", help="NLTK's atis.cfg, for the atis suite")
    add("--plot", type=Path, metavar="FILE", help="write the growth suite's plot, as SVG")
    add("--repeats", type=int, default=7, metavar="N", help="timed runs (default: %(default)s)")
    add("--time-limit", type=float, default=60, metavar="S", help="for a run (default: 60 s)")
    arguments = parser.parse_args()
    for name in arguments.suites:
        if name not in SUITES:
            parser.error(f"no suite is called {name}; choose from {', '.join(SUITES)}")
    if arguments.repeats < 1 or arguments.time_limit <= 0:
        parser.error("--repeats and --time-limit must be positive")
    if arguments.plot and "growth" not in arguments.suites:
        parser.error("--plot needs the growth suite")
    if arguments.atis and not arguments.atis.is_file():
        parser.error(f"{arguments.atis} is not a file")
    return arguments


def prepare(arguments: argparse.Namespace) -> Bench:
    """Asks for whatever is missing before any time is spent measuring."""
    tools.require(GNU_TIME, "apt-get install time")
    if "others" in arguments.suites:
        tools.require("swipl", "apt-get install swi-prolog-nox, or leave out the `others` suite")
    spec = write_spec(FOLDER / "english", english_entries())
    binary = arguments.rcsc.resolve() if arguments.rcsc else tools.build_rcsc()
    tools.require(str(binary), "it is not an executable file")
    return Bench(binary, spec, arguments.repeats, arguments.time_limit, arguments.atis, arguments.plot)


def report(bench: Bench, suites: list[str]) -> Iterator[str]:
    yield "# Benchmarks"
    yield (
        f"- Hardware: {machine.describe()}.\n"
        f"- Software: {tools.versions(bench.binary)}.\n"
        f"- Times: whole process, the median of {bench.repeats} interleaved runs after a warm-up; "
        f"fewer once a command has used {BUDGET_SECONDS} s. "
        f"A run times out at {bench.time_limit:g} s.\n"
        "- Memory: peak resident size, by GNU time."
    )
    for name in suites:
        yield f"## {name}\n\n{SUITES[name].__doc__}"
        yield from SUITES[name](bench)
    yield "Every run that finished gave the expected verdict."


def main() -> None:
    arguments = parse_arguments()
    # Unwind as Ctrl-C does, which stops the process being timed.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        bench = prepare(arguments)
        blocks = []
        for block in report(bench, arguments.suites):
            print(block, end="\n\n", flush=True)
            blocks.append(block)
        RESULTS.write_text("\n\n".join(blocks) + "\n")
        print(f"Saved as {RESULTS}", file=sys.stderr)
    except (BenchError, OSError) as error:
        raise SystemExit(f"error: {error}") from None
    except KeyboardInterrupt:
        raise SystemExit(130) from None


if __name__ == "__main__":
    main()
