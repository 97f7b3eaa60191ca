"""What the steps that choose categories all consult."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from corpus import Corpus
from inflection import Reading
from wordnet import WordNet


class Entry(NamedTuple):
    word: str
    category: str
    weight: float


class Evidence:
    def __init__(self, frequencies: dict[Reading, float], wordnet: WordNet, corpus: Corpus) -> None:
        self.frequencies = frequencies
        self.wordnet = wordnet
        self.corpus = corpus

    def lemmas(self, part: str) -> Iterator[tuple[str, dict[Reading, float]]]:
        """Each lemma of a part of speech, with the frequencies of its forms."""
        found: dict[str, dict[Reading, float]] = defaultdict(dict)
        for reading, frequency in self.frequencies.items():
            if reading.part == part:
                found[reading.lemma][reading] = frequency
        return iter(found.items())

    def mostly(self, *tags: str) -> set[str]:
        """The forms that have one of these tags in most of their uses."""
        totals: dict[str, float] = defaultdict(float)
        for reading, frequency in self.frequencies.items():
            if reading.tag in tags:
                totals[reading.form] += frequency
        return {form for form, total in totals.items() if total > 0.6 * self.corpus.frequency(form)}
