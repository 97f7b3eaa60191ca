#!/usr/bin/env python3
"""Writes words.tsv and topics.rcs from Debian's wordnet-base, scowl and pocketsphinx-en-us."""

import argparse
import re
import subprocess
from collections import defaultdict
from itertools import chain
from pathlib import Path

from corpus import Corpus
from evidence import Entry, Evidence
from inflection import PART_NAMES, Reading, candidates
from labelling import labelled
from modifiers import adjectives, adverbs, small_classes
from nouns import Nouns
from pairs import paired_verbs
from rare import rare_entries
from spelling import levels
from sphinx import read_model
from tagging import reading_frequencies
from topics import Topics
from verbs import Verbs
from wordnet import read_wordnet

FOLDER = Path(__file__).resolve().parents[2] / "specs/std/english"

LEAST_WEIGHT = 0.01
LEAST_LEMMA_FREQUENCY = {10: 0, 20: 0.03, 35: 0.25, 40: 0.4, 50: 1}
"""By SCOWL level: the rarer SCOWL finds a lemma, the more often the corpus must have it."""


def common(frequencies: dict[Reading, float], corpus: Corpus) -> dict[Reading, float]:
    """Whole paradigms of common lemmas, and the attested forms of rarer ones."""
    totals: dict[tuple[str, str], float] = defaultdict(float)
    for reading, frequency in frequencies.items():
        totals[reading.part, reading.lemma] += frequency
    kept = {}
    for reading, frequency in frequencies.items():
        added = reading.lemma in labelled("readings", f"new {PART_NAMES[reading.part]}")
        total, level = totals[reading.part, reading.lemma], 10 if added else levels().get(reading.lemma, 10)
        attested = (
            corpus.frequency(reading.form)
            or reading.form == reading.lemma
            or total > 1
            or (level <= 35 and total > 0.3)
        )
        # An adverb is as easy to understand as its adjective.
        if reading.tag == "adv":
            total += 0.1 * totals.get(("adj", re.sub("ly$", "", re.sub("ily$", "y", reading.form))), 0)
        if total >= LEAST_LEMMA_FREQUENCY[level] and attested:
            kept[reading] = frequency
    return kept


def lightness(evidence: Evidence) -> dict[str, float]:
    """What the weights of the forms that should seldom be chosen are multiplied by."""
    factors = {}
    for form, lemma, tag in evidence.frequencies:
        if lemma in labelled("blocked", "grim"):
            factors[form] = 1e-5
        elif tag == "ing" and lemma in labelled("verbs", "stative"):
            factors[form] = 1e-2
    return factors


def build() -> tuple[list[Entry], str]:
    """The table's entries, and the grammar of topics."""
    wordnet, corpus = read_wordnet(), Corpus(read_model())
    frequencies = reading_frequencies(candidates(wordnet), wordnet, corpus)
    evidence = Evidence(common(frequencies, corpus), wordnet, corpus)
    weights: dict[tuple[str, str], float] = defaultdict(float)
    for word, category, weight in chain(
        Nouns(evidence).entries(),
        Verbs(evidence).entries(),
        adjectives(evidence),
        adverbs(evidence),
        paired_verbs(evidence),
        small_classes(evidence),
    ):
        if weight > 0:
            weights[word, category] += weight
    entries = [Entry(*key, weight) for key, weight in weights.items()]
    topics = Topics(evidence, entries)
    factors = lightness(evidence)
    table = [
        Entry(word, category, max(weight, LEAST_WEIGHT) * factors.get(word, 1))
        for word, category, weight in entries + topics.verbs + topics.nouns
    ]
    return sorted(table + rare_entries(wordnet, table)), topics.grammar()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, nargs="?", default=FOLDER)
    parser.add_argument("--rcsc", default="rcsc", help="the program that formats topics.rcs")
    arguments = parser.parse_args()
    folder = arguments.folder
    entries, topics = build()
    (folder / "topics.rcs").write_text(topics)
    subprocess.run([arguments.rcsc, "fmt", folder / "topics.rcs"], check=True)
    # Two significant digits are all that the estimates deserve.
    rows = (f"{word}\t{category}\t{float(f'{weight:.2g}'):g}\n" for word, category, weight in entries)
    (folder / "words.tsv").write_text("word\tcategory\tweight\n" + "".join(rows))
    print(f"{len({entry.word for entry in entries})} words in {len(entries)} entries")


if __name__ == "__main__":
    main()
