"""Reads the model-labelled lists in labels/: a `[heading]`, then words."""

from functools import cache
from pathlib import Path

FOLDER = Path(__file__).with_name("labels")


@cache
def sections(file: str) -> dict[str, frozenset[str]]:
    found: dict[str, set[str]] = {}
    words: set[str] = set()
    for line in (FOLDER / f"{file}.txt").read_text().splitlines():
        if line.startswith("["):
            words = found.setdefault(line.strip("[]"), set())
        elif not line.startswith("#"):
            words.update(line.split())
    return {heading: frozenset(words) for heading, words in found.items()}


def labelled(file: str, heading: str) -> frozenset[str]:
    return sections(file).get(heading, frozenset())


@cache
def records(file: str, heading: str) -> dict[str, list[list[str]]]:
    """Items such as `lie:lay,lied:lain,lied`, by their first field."""
    items = (item.split(":") for item in sections(file)[heading])
    return {key: [field.split(",") for field in fields] for key, *fields in items}
