"""Counts of words and pairs per million words, recovered from the trigram model."""

from collections.abc import Iterable, Iterator

import numpy as np

from sphinx import Model, Reals

MILLION = 1e6
LIKELIER = 2


class Corpus:
    def __init__(self, model: Model) -> None:
        self.model = model
        self.words = model.words
        self.number = {word: number for number, word in enumerate(model.words)}
        self.frequencies = MILLION * 10**model.unigrams
        self.frequencies[self.number["<s>"]] = self.frequencies[self.number["</s>"]]
        self.firsts, self.seconds = model.bigrams.words.T
        self.counts = self.frequencies[self.firsts] * 10**model.bigrams.probabilities

    def frequency(self, word: str) -> float:
        return float(self.frequencies[self.number[word]]) if word in self.number else 0.0

    def followed_by(self, words: Iterable[str]) -> dict[str, float]:
        """How often each word comes just before one of these."""
        counts = self.counts * self.mask(words)[self.seconds]
        return self.by_word(np.bincount(self.firsts, counts, len(self.words)).tolist())

    def preceded_by(self, words: Iterable[str]) -> dict[str, float]:
        """How often each word comes just after one of these."""
        counts = self.counts * self.mask(words)[self.firsts]
        return self.by_word(np.bincount(self.seconds, counts, len(self.words)).tolist())

    def around(
        self, firsts: Iterable[str], middles: Iterable[str], lasts: Iterable[str]
    ) -> Iterator[tuple[str, str, float]]:
        """The ends of the trigrams made from these words, where the first makes the last likelier."""
        first, middle, last = self.model.trigrams.words.T
        is_first, is_middle, is_last = self.mask(firsts), self.mask(middles), self.mask(lasts)
        wanted = (
            is_first[self.firsts] * is_middle[self.seconds] + is_middle[self.firsts] * is_last[self.seconds]
        )
        pairs = {(self.firsts[row], self.seconds[row]): self.counts[row] for row in np.flatnonzero(wanted)}
        for row in np.flatnonzero(is_first[first] * is_middle[middle] * is_last[last]):
            probability = 10 ** self.model.trigrams.probabilities[row]
            usual = pairs[middle[row], last[row]] / self.frequencies[middle[row]]
            if probability > LIKELIER * usual:
                count = pairs[first[row], middle[row]] * (probability - usual)
                yield self.words[first[row]], self.words[last[row]], float(count)

    def neighbours(self, words: list[str], size: int) -> list[Reals]:
        """For the left and the right, each word's share of neighbours among the `size` commonest.

        One more column holds the rest, so that every row sums to 1.
        """
        row = np.full(len(self.words), -1)
        row[[self.number[word] for word in words]] = np.arange(len(words))
        column = np.full(len(self.words), -1)
        column[np.argsort(-self.frequencies, kind="stable")[:size]] = np.arange(size)
        totals = np.array([self.frequency(word) for word in words])
        tables = []
        for own, other in ((self.seconds, self.firsts), (self.firsts, self.seconds)):
            kept = (row[own] >= 0) & (column[other] >= 0)
            table = np.zeros((len(words), size + 1))
            table[row[own[kept]], column[other[kept]]] = self.counts[kept]
            table[:, size] = np.maximum(totals - table.sum(axis=1), 0)
            tables.append(table / table.sum(axis=1, keepdims=True))
        return tables

    def mask(self, words: Iterable[str]) -> Reals:
        mask = np.zeros(len(self.words))
        mask[[self.number[word] for word in words if word in self.number]] = 1
        return mask

    def by_word(self, counts: list[float]) -> dict[str, float]:
        return {word: count for word, count in zip(self.words, counts, strict=True) if count}
