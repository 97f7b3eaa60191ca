import json
from collections.abc import Iterator
from pathlib import Path

from harness.bench import FOLDER, Bench
from harness.markdown import duration
from harness.nltk import spec_using
from harness.process import Command
from harness.target import Target, at_most, target_table

SIZE = 1_000_000
STEPS = (2, 999_983, 2**64 - 1)


def run(bench: Bench) -> Iterator[str]:
    """Counting out a million positions, and verifying the ATIS sentences."""
    targets = [circle(bench, step) for step in STEPS]
    sentences = bench.atis.with_name("atis_sentences.txt") if bench.atis else None
    if bench.atis and sentences and sentences.exists():
        targets.append(verify(bench, bench.atis, sentences))
    else:
        yield "**ATIS skipped.** Pass `--atis PATH/atis.cfg`, with `atis_sentences.txt` beside it."
    yield target_table(targets)


def circle(bench: Bench, step: int) -> Target:
    survivor = 0
    for size in range(1, SIZE + 1):
        survivor = (survivor + step) % size
    options = ["--size", str(SIZE), "--step", str(step), "--format", "json"]
    (ours,) = bench.measure(Command([str(bench.binary), "circle", *options], str(survivor + 1), last_kept))
    return at_most(f"`circle`, step {step:,}: time", ours.seconds, 1, duration)


def last_kept(status: int, output: str) -> str | None:
    return str(json.loads(output)["kept"][0]) if status == 0 else None


def verify(bench: Bench, grammar: Path, sentences: Path) -> Target:
    lines = sentences.read_text(encoding="latin-1").splitlines()
    rows = [line.split(" : ", 1) for line in lines if line[:1].isdigit()]
    spec, texts = FOLDER / "atis.rcs", FOLDER / "atis.txt"
    spec.write_text(spec_using(grammar), encoding="utf-8")
    texts.write_text("".join(f"{text}\n" for _, text in rows), encoding="utf-8")
    arguments = [str(bench.binary), "verify", str(spec), "--from", str(texts), "--format", "json"]
    (ours,) = bench.measure(Command(arguments, " ".join(count for count, _ in rows), parses))
    return at_most(f"`verify`, {len(rows)} ATIS sentences: time", ours.seconds, 2, duration)


def parses(status: int, output: str) -> str | None:
    answers = map(json.loads, output.splitlines())
    return " ".join(answer["parses"] for answer in answers) if status in (0, 1) else None
