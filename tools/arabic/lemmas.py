"""Reads the lemma lists."""

from collections.abc import Iterator
from pathlib import Path

FOLDER = Path(__file__).parent / "lemmas"

# The weight of each degree of commonness.
WEIGHTS = {"1": 1, "2": 2, "3": 5, "4": 12, "5": 30}


def read(name: str) -> Iterator[tuple[str, list[str]]]:
    """Each line's columns, with the heading that it stands under."""
    heading = ""
    for line in (FOLDER / f"{name}.txt").read_text(encoding="utf-8").splitlines():
        if line.startswith("["):
            heading = line.strip("[]")
        elif line and not line.startswith("#"):
            yield heading, line.split()
