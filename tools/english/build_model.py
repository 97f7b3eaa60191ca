"""Writes specs/std/english/trigrams.bin: PocketSphinx's model, cut down to the bundled words.

src/load/model_file/packed.rs describes the format.
"""

import re
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from sphinx import Integers, Model, Ngrams, Reals, read_model

FOLDER = Path(__file__).resolve().parents[2] / "specs" / "std" / "english"
MAGIC = b"rcsc n-grams 1\n"
START, END, UNKNOWN = "<s>", "</s>", "<unk>"

# A word that a user adds is taken to come once in a million.
UNKNOWN_PROBABILITY = -6.0

# Trigrams go wrong where phrases meet, so a sentence of fewer words is likelier to make sense.
WORD_COST = 0.4

# These keep the crate under the registry's limit of 10 MB.
MOST_BIGRAMS = 1_600_000
MOST_TRIGRAMS = 1_500_000


def bundled_words() -> set[str]:
    """The first column of each word table, and every quoted word of the grammar."""
    texts = [line.split("\t")[0] for path in FOLDER.glob("*.tsv") for line in lines(path)]
    for path in FOLDER.glob("*.rcs"):
        texts += re.findall(r'"([^"]*)"', "\n".join(line.split("#")[0] for line in lines(path)))
    return {piece for text in texts for piece in text.lower().split()}


def lines(path: Path) -> list[str]:
    return path.read_text(encoding="utf-8").splitlines()


def restricted(model: Model, wanted: set[str]) -> Model:
    """The model over the wanted words, with the commonest first, which makes for small numbers."""
    order = np.argsort(-model.unigrams, kind="stable")
    wanted = wanted | {START, END}
    kept = [int(old) for old in order if model.words[old] in wanted]
    numbers = np.full(len(model.words), -1)
    numbers[kept] = np.arange(len(kept))

    def renumbered(ngrams: Ngrams) -> Ngrams:
        words = numbers[ngrams.words]
        rows = np.flatnonzero((words >= 0).all(axis=1))
        rows = rows[np.argsort(keys(words[rows]))]
        return Ngrams(words[rows], ngrams.probabilities[rows], ngrams.backoffs[rows])

    return Model(
        [model.words[old] for old in kept] + [UNKNOWN],
        np.append(model.unigrams[kept], UNKNOWN_PROBABILITY),
        np.append(model.backoffs[kept], 0.0),
        renumbered(model.bigrams),
        renumbered(model.trigrams),
    )


def keys(words: Integers) -> Integers:
    """One number for each row, in the rows' own order."""
    combined = np.zeros(len(words), np.int64)
    for column in words.T:
        combined = combined << 20 | column
    return combined


def rows_of(pairs: Integers, bigrams: Ngrams) -> Integers:
    return np.searchsorted(keys(bigrams.words), keys(pairs))


def pruned(model: Model) -> Model:
    """Keeps the n-grams that tell most: frequent ones that backing off would get wrong."""
    bigrams, trigrams = model.bigrams, model.trigrams
    first, second = bigrams.words.T
    # A sentence starts as often as one ends.
    frequencies = model.unigrams.copy()
    frequencies[model.words.index(START)] = model.unigrams[model.words.index(END)]
    joint = frequencies[first] + bigrams.probabilities
    error = bigrams.probabilities - model.backoffs[first] - model.unigrams[second]
    keep_bigram = best(10**joint * np.abs(error), MOST_BIGRAMS)

    context, ending = (rows_of(trigrams.words[:, at : at + 2], bigrams) for at in (0, 1))
    error = trigrams.probabilities - bigrams.backoffs[context] - bigrams.probabilities[ending]
    keep_trigram = best(10 ** (joint[context] + trigrams.probabilities) * np.abs(error), MOST_TRIGRAMS)
    keep_bigram[context[keep_trigram]] = True

    # The back-off weights stay as they are: the score ranks, and need not sum to one.
    kept = [
        Ngrams(ngrams.words[keep], ngrams.probabilities[keep], ngrams.backoffs[keep])
        for ngrams, keep in ((bigrams, keep_bigram), (trigrams, keep_trigram))
    ]
    return Model(model.words, model.unigrams, model.backoffs, *kept)


def with_word_cost(model: Model) -> Model:
    """Charges each word once: in its bigram or trigram, or in backing off past both."""
    longer = [
        Ngrams(ngrams.words, ngrams.probabilities - WORD_COST, ngrams.backoffs)
        for ngrams in (model.bigrams, model.trigrams)
    ]
    return Model(model.words, model.unigrams, model.backoffs - WORD_COST, *longer)


def best(worth: Reals, count: int) -> NDArray[np.bool_]:
    is_kept = np.zeros(len(worth), np.bool_)
    is_kept[np.argsort(-worth, kind="stable")[:count]] = True
    return is_kept


def packed(model: Model) -> bytes:
    vocabulary = "".join(f"{word}\n" for word in model.words).encode()
    count, bigrams, trigrams = len(model.words), model.bigrams, model.trigrams
    contexts = rows_of(trigrams.words[:, :2], bigrams)
    return b"".join(
        [
            MAGIC + leb128(np.array([3, len(vocabulary)])) + vocabulary,
            families(np.zeros(count, np.int64), 1, np.arange(count)),
            tenths(model.unigrams) + tenths(model.backoffs),
            families(bigrams.words[:, 0], count, bigrams.words[:, 1]),
            tenths(bigrams.probabilities) + tenths(bigrams.backoffs),
            families(contexts, len(bigrams.words), trigrams.words[:, 2]),
            tenths(trigrams.probabilities),
        ]
    )


def families(parents: Integers, parent_count: int, words: Integers) -> bytes:
    is_first = np.diff(parents, prepend=-1) != 0
    steps = np.where(is_first, words, np.diff(words, prepend=0))
    return leb128(np.bincount(parents, minlength=parent_count)) + leb128(steps)


def leb128(numbers: Integers) -> bytes:
    shifted = numbers[:, None] >> np.arange(0, 28, 7)
    octets = (shifted & 0x7F) | np.where(shifted > 0x7F, 0x80, 0)
    is_needed = (shifted > 0) | (np.arange(4) == 0)
    return bytes(octets[is_needed].astype(np.uint8).tobytes())


def tenths(logarithms: Reals) -> bytes:
    return bytes(np.clip(np.round(logarithms * 10), -128, 127).astype(np.int8).tobytes())


def main() -> None:
    model = with_word_cost(pruned(restricted(read_model(), bundled_words())))
    (FOLDER / "trigrams.bin").write_bytes(packed(model))
    sizes = len(model.words), len(model.bigrams.words), len(model.trigrams.words)
    print("{:,} words, {:,} bigrams, {:,} trigrams".format(*sizes))


if __name__ == "__main__":
    main()
