#!/usr/bin/env python3
"""Writes the benchmark's lexicon.tsv, and a copy of bench.rcs, into a folder."""

import argparse
import re
import shutil
import subprocess
from pathlib import Path

CONTENT = {"N": "noun", "V": "verb", "Adj": "adj", "Adv": "adv"}
FUNCTION = {
    "Det": "a an the this that these those my your his her its our their some any no each every",
    "Pron": "i you he she it we they me him us them",
    "Prep": "of in on at to for with from by about into over under after before between through",
    "Conj": "and or but &",
    "Sub": "if when while because although since",
    "Rel": "who which that",
    "Comp": "that whether",
    "Cop": "is are was were be",
    "Aux": "can could may might must shall should will would do does did",
    "Open": "<",
    "Close": ">",
}

Entry = tuple[str, str]
"""A word and its category."""


def wordnet_files() -> dict[str, Path]:
    try:
        listing = subprocess.check_output(["dpkg", "-L", "wordnet-base"], text=True)
    except (OSError, subprocess.CalledProcessError):
        raise SystemExit("The lexicon needs WordNet: apt-get install wordnet-base") from None
    return {Path(line).name: Path(line) for line in listing.splitlines()}


def english_entries() -> set[Entry]:
    wordnet = wordnet_files()
    entries = {(word, category) for category, words in FUNCTION.items() for word in words.split()}
    for category, name in CONTENT.items():
        index = wordnet[f"index.{name}"].read_text()
        entries |= {(word, category) for word in re.findall(r"^([a-z]+) ", index, re.MULTILINE)}
    return entries


def write_spec(folder: Path, entries: set[Entry]) -> Path:
    """Writes the lexicon with the spec beside it, and returns the spec's path."""
    folder.mkdir(parents=True, exist_ok=True)
    rows = [("word", "category"), *sorted(entries)]
    (folder / "lexicon.tsv").write_text("".join(f"{word}\t{category}\n" for word, category in rows))
    return shutil.copyfile(Path(__file__).with_name("bench.rcs"), folder / "bench.rcs")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder
    entries = english_entries()
    write_spec(folder, entries)
    print(f"{len(entries)} entries")


if __name__ == "__main__":
    main()
