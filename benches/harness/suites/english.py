import json
import math
import random
import statistics
from collections.abc import Iterator
from typing import NamedTuple

from harness.bench import Bench
from harness.markdown import MB, duration, memory, table
from harness.measurement import Measurement
from harness.process import Command, rcsc_verdict, seconds_and_peak_bytes
from harness.target import Target, at_most, target_table

MODEL = "openai-community/gpt2"
COUNT = 10
RANDOM_PATTERNS = 8
SEED = 1
# Enough to download the model.
NEURAL_SECONDS = 900

# Each starts with straight letters, as the paper's sentences for them do.
PAPER = {
    "The ship": (4, 5, 2, 1, 3, 1, 1, 2, 2, 3, 1, 2, 2, 1),
    "Figure 2a": (1, 3, 1, 1, 3, 2, 3, 3, 2, 1, 2, 4, 2, 1, 1),
    "Figure 2b": (1, 1, 2, 2, 1, 2, 2, 1, 3, 3, 1, 1, 3, 3, 2, 3, 1),
    "Figure 2c": (2, 2, 2, 1, 1, 1, 1, 1, 1, 2, 2, 1, 1, 1, 1, 2, 3, 1, 1, 2, 1),
}


class Sentence(NamedTuple):
    text: str
    bits: float


class Listing:
    """A `list` command, and the sentences that it last gave."""

    def __init__(self, bench: Bench, source: str, *flags: str) -> None:
        options = ["-n", str(COUNT), "--format", "json", *flags]
        self.command = Command([str(bench.binary), "list", "-e", source, *options], None, self.read)
        self.sentences: list[Sentence] = []

    def read(self, status: int, output: str) -> str | None:
        if status not in (0, 1):
            return None
        lines = map(json.loads, output.splitlines()) if status == 0 else []
        self.sentences = [Sentence(line["text"], line.get("bits_per_letter", math.nan)) for line in lines]
        return "listed"

    def run_once(self) -> Measurement:
        return Measurement(*seconds_and_peak_bytes(self.command, NEURAL_SECONDS))


class Result(NamedTuple):
    name: str
    pattern: str
    check: Measurement
    listing: Measurement
    reranking: Measurement | None
    plain: list[Sentence]
    reranked: list[Sentence]


def run(bench: Bench) -> Iterator[str]:
    """Ten sentences from `use english`, for the paper's patterns and random ones."""
    is_neural = has_neural_feature(bench)
    patterns = PAPER | {f"Random {n + 1}": runs for n, runs in enumerate(random_patterns())}
    results = [measure(bench, name, runs, is_neural) for name, runs in patterns.items()]
    header = ["Pattern", "Sentences", "`check`", "Memory", f"`list -n {COUNT}`", "Memory"]
    if is_neural:
        header += ["`--rerank`", "Memory", "Bits a letter", "Re-ranked"]
    yield table(header, map(row, results))
    yield target_table(targets(results, is_neural))
    if is_neural:
        yield f"Bits a letter are medians, by `{MODEL}`. `--rerank` is timed once."
    else:
        yield "**Re-ranking skipped.** Pass `--rcsc PATH`, built with `--features neural`."
    for result in results:
        yield from sentences_for_reading(result)


def random_patterns() -> Iterator[tuple[int, ...]]:
    """Of 24 to 40 letters, each in either class at even odds, in runs of five or fewer."""
    chance = random.Random(SEED)
    for _ in range(RANDOM_PATTERNS):
        letters = chance.randint(24, 40)
        runs: list[int] = []
        while sum(runs) < letters:
            [length] = chance.choices(range(1, 6), weights=(16, 8, 4, 2, 1))
            runs.append(min(length, letters - sum(runs)))
        yield tuple(runs)


def has_neural_feature(bench: Bench) -> bool:
    """Also downloads the model, so that no timed run has to."""
    statuses = []

    def read(status: int, output: str) -> str | None:
        statuses.append(status)
        return "answered" if status == 0 or '"code":"usage"' in output else None

    arguments = only(bench, ["a"]).command.arguments
    seconds_and_peak_bytes(Command(arguments, None, read), NEURAL_SECONDS)
    return statuses == [0]


def only(bench: Bench, texts: list[str]) -> Listing:
    """Scores the texts, as the only solutions of a spec."""
    choices = " | ".join(json.dumps(text, ensure_ascii=False) for text in texts)
    return Listing(bench, f"grammar {{ S -> {choices}; }}", "--rerank", MODEL)


def measure(bench: Bench, name: str, runs: tuple[int, ...], is_neural: bool) -> Result:
    pattern = f"runs({','.join(map(str, runs))})"
    source = f"use english; use straight_curved; pattern {pattern};"
    plain = Listing(bench, source)
    arguments = [str(bench.binary), "check", "-e", source, "--format", "json"]
    check, listing = bench.measure(Command(arguments, None, rcsc_verdict), plain.command)
    if not is_neural:
        return Result(name, pattern, check, listing, None, plain.sentences, [])
    reranked = Listing(bench, source, "--rerank", MODEL)
    reranking = reranked.run_once()
    texts = [sentence.text for sentence in plain.sentences]
    judged = only(bench, texts)
    if texts:
        judged.run_once()
    in_order = sorted(judged.sentences, key=lambda sentence: texts.index(sentence.text))
    return Result(name, pattern, check, listing, reranking, in_order, reranked.sentences)


def row(result: Result) -> list[str]:
    cells = [result.name, str(len(result.plain))]
    for measured in filter(None, (result.check, result.listing, result.reranking)):
        cells += [duration(measured.seconds), memory(measured.peak_bytes)]
    if result.reranking:
        cells += [bits(median_bits(result.plain)), bits(median_bits(result.reranked))]
    return cells


def targets(results: list[Result], is_neural: bool) -> Iterator[Target]:
    fewest = min(len(result.plain) for result in results)
    yield Target("The fewest sentences", fewest, COUNT, str, is_minimum=True)
    yield at_most("The slowest `check`", worst([r.check.seconds for r in results]), 1, duration)
    yield at_most("The slowest `list`", worst([r.listing.seconds for r in results]), 2, duration)
    peak = worst([result.listing.peak_bytes for result in results])
    yield at_most("The most memory for `list`", peak, 500 * MB, memory)
    if is_neural:
        for name, group in (("paper's", results[: len(PAPER)]), ("random", results[len(PAPER) :])):
            plain = median_bits([each for result in group for each in result.plain])
            reranked = median_bits([each for result in group for each in result.reranked])
            yield at_most(f"Bits a letter, {name} patterns", plain, 2.15, bits)
            yield at_most(f"Bits a letter, {name} patterns, re-ranked", reranked, 1.85, bits)


def worst(figures: list[float]) -> float:
    return math.nan if any(map(math.isnan, figures)) else max(figures)


def median_bits(sentences: list[Sentence]) -> float:
    return statistics.median([sentence.bits for sentence in sentences] or [math.nan])


def bits(value: float) -> str:
    return "none" if math.isnan(value) else f"{value:.2f}"


def sentences_for_reading(result: Result) -> Iterator[str]:
    yield f"### {result.name}: `{result.pattern}`"
    for title, sentences in (("Plain", result.plain), ("Re-ranked", result.reranked)):
        if sentences and result.reranking:
            yield table([title, "Bits a letter"], ([text, bits(each)] for text, each in sentences))
        elif sentences:
            yield table([title], ([sentence.text] for sentence in sentences))
