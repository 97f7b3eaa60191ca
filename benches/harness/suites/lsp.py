import statistics
import time
from collections.abc import Iterator

from harness.bench import Bench
from harness.editor import URI, Editor, editor
from harness.errors import BenchError
from harness.markdown import duration, table
from harness.target import at_most, target_table

SPEC = """use english;
use straight_curved;
pattern runs(4, 5, 2, 1, 3, 1, 1, 2, 2, 3, 1, 2, 2, 1, first: straight);
grammar { Sentence -> "ahoy" Sentence; }
"""

# What is mistyped, and how, by the code of its error.
MISTAKES = {
    "syntax": ("->", "-"),
    "undefined-name": ("Sentence;", "Sentense;"),
    "undefined-class": ("first: straight", "first: strait"),
}
BUDGET_SECONDS = 0.1

REQUESTS = ("completion", "definition", "hover")
CURSOR = {"textDocument": {"uri": URI}, "position": {"line": 3, "character": 31}}


def run(bench: Bench) -> Iterator[str]:
    """The language server's delays in a spec that uses `english`, while a solve is running."""
    targets, rows = [], []
    for code in MISTAKES:
        with editor(bench.binary, bench.time_limit) as client:
            times = [until_error(client, code) for _ in range(1 + bench.repeats)][1:]
        subject = f"From an edit to its `{code}` error"
        targets.append(at_most(subject, statistics.median(times), BUDGET_SECONDS, duration))
        rows.append(row(subject, times))
    for method in REQUESTS:
        with editor(bench.binary, bench.time_limit) as client:
            times = [until_reply(client, method) for _ in range(1 + bench.repeats)][1:]
        rows.append(row(f"`{method}` on a rule's name", times))
    yield table(["Delay", "Median", "Longest"], rows)
    yield target_table(targets)


def row(subject: str, times: list[float]) -> list[str]:
    return [subject, duration(statistics.median(times)), duration(max(times))]


def until_error(client: Editor, code: str) -> float:
    client.edit(SPEC)
    started = time.perf_counter()
    found = client.edit(SPEC.replace(*MISTAKES[code]))
    seconds = time.perf_counter() - started
    if code not in found:
        raise BenchError(f"expected a `{code}` error from the language server, not {found}")
    return seconds


def until_reply(client: Editor, method: str) -> float:
    client.edit(SPEC)
    started = time.perf_counter()
    result = client.request(f"textDocument/{method}", CURSOR)
    seconds = time.perf_counter() - started
    if not result:
        raise BenchError(f"the language server had no answer to `{method}`")
    return seconds
