from collections.abc import Iterator
from typing import NamedTuple

from harness.bench import Bench
from harness.markdown import duration, memory, table
from harness.process import Command
from harness.target import at_most, target_table
from workload import YES

MOST_BYTES = 10**9


class Question(NamedTuple):
    words: str
    size: int
    most_seconds: float | None


QUESTIONS = (
    Question("list", 30, 0.3),
    Question("sample -n 100", 30, 0.3),
    Question("sample -n 100 --weighted", 30, None),
    Question("next", 30, 0.3),
    Question("count --parses", 30, 0.3),
    Question("count", 30, 10),
    Question("list", 300, None),
    Question("count --parses", 300, 1),
    Question("count", 300, None),
)


def run(bench: Bench) -> Iterator[str]:
    """The commands that go through all solutions, on the circle J."""
    rows, targets, peaks = [], [], []
    for question in QUESTIONS:
        [measured] = bench.measure(command(bench, question))
        name = f"`{question.words}`, {question.size} letters"
        rows.append([name, duration(measured.seconds), memory(measured.peak_bytes)])
        peaks.append(measured.peak_bytes)
        if question.most_seconds is not None:
            targets.append(at_most(name, measured.seconds, question.most_seconds, duration))
    yield table(["Command", "Time", "Memory"], rows)
    yield target_table([*targets, at_most("The most memory", max(peaks), MOST_BYTES, memory)])


def command(bench: Bench, question: Question) -> Command:
    name, *flags = question.words.split()
    options = [*flags, "--format", "json", "--pattern", YES.pattern(question.size)]
    return Command([str(bench.binary), name, str(bench.spec), *options])
