from collections.abc import Iterator

from harness.bench import FOLDER, Bench
from harness.markdown import duration
from harness.nltk import spec_using
from harness.target import at_most, target_table

PATTERN = "word(.{2,6}){20}"


def run(bench: Bench) -> Iterator[str]:
    """A large grammar: ATIS, with 5,500 rules."""
    if bench.atis is None:
        yield (
            "**Skipped.** ATIS has non-commercial terms, so it is not bundled. "
            "Pass `--atis PATH/atis.cfg`, from NLTK's `large_grammars` package."
        )
        return
    spec = FOLDER / "atis.rcs"
    spec.write_text(spec_using(bench.atis), encoding="utf-8")
    (ours,) = bench.measure(bench.check(spec, PATTERN, "sat"))
    yield target_table([at_most(f"`{PATTERN}`: time", ours.seconds, 0.2, duration)])
