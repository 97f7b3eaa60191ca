"""Reads PocketSphinx's trigram model from its binary trie.

Sphinx's own converter fails on this file, whose header overstates the number of bigrams.
"""

import math
import struct
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

US_ENGLISH = Path("/usr/share/pocketsphinx/model/en-us/en-us.lm.bin")

MAGIC = b"Trie Language Model"
BIN_BITS = 16
TO_LOG10 = math.log10(1.0001)

Integers = NDArray[np.int64]
Reals = NDArray[np.float64]


@dataclass(frozen=True)
class Ngrams:
    """The n-grams of one order: a row of word numbers, and two base-10 logarithms, for each."""

    words: Integers
    probabilities: Reals
    backoffs: Reals


@dataclass(frozen=True)
class Model:
    """A trigram model. `unigrams` and `backoffs` are base-10 logarithms, in the order of `words`."""

    words: list[str]
    unigrams: Reals
    backoffs: Reals
    bigrams: Ngrams
    trigrams: Ngrams


def read_model(path: Path = US_ENGLISH) -> Model:
    data = path.read_bytes()
    order, word_count, bigram_count, trigram_count = struct.unpack_from("<B3I", data, len(MAGIC))
    if not data.startswith(MAGIC) or order != 3:
        raise ValueError(f"{path} is not a Sphinx trigram model")
    at = len(MAGIC) + struct.calcsize("<B4I")

    bins = np.frombuffer(data, "<f4", 3 << BIN_BITS, at).reshape(3, -1)
    bigram_bins, backoff_bins, trigram_bins = bins.astype(np.float64) * TO_LOG10
    at += bins.nbytes
    unigrams = np.frombuffer(
        data, [("value", "<f4"), ("backoff", "<f4"), ("next", "<u4")], word_count + 1, at
    )
    at += unigrams.nbytes

    word_bits = word_count.bit_length()
    widths = [word_bits, BIN_BITS, BIN_BITS, trigram_count.bit_length()]
    (middle, backoff_bin, bigram_bin, first_trigram), at = read_records(data, at, bigram_count, widths)
    (first, trigram_bin), at = read_records(data, at, trigram_count, [word_bits, BIN_BITS])
    words = data[at + 4 :].decode().split("\0")[:word_count]

    # The trie runs backwards, from a word to those before it.
    last = parents(unigrams["next"].astype(np.int64))
    pairs = np.column_stack([middle[: len(last)], last])
    endings = parents(first_trigram[: len(pairs) + 1])
    triples = np.column_stack([first[: len(endings)], pairs[endings]])
    return Model(
        words,
        unigrams["value"][:-1].astype(np.float64) * TO_LOG10,
        unigrams["backoff"][:-1].astype(np.float64) * TO_LOG10,
        Ngrams(pairs, bigram_bins[bigram_bin[: len(pairs)]], backoff_bins[backoff_bin[: len(pairs)]]),
        Ngrams(triples, trigram_bins[trigram_bin[: len(triples)]], np.zeros(len(triples))),
    )


def read_records(data: bytes, at: int, count: int, widths: list[int]) -> tuple[list[Integers], int]:
    """Each field of an array of bit-packed records, and where the array ends."""
    size = ((count + 1) * sum(widths) + 7) // 8 + 8
    octets = np.frombuffer(data, np.uint8, size, at)
    bits = np.arange(count + 1) * sum(widths)
    fields = []
    for width in widths:
        window = np.zeros(count + 1, np.int64)
        for index in range(4):
            window |= octets[bits // 8 + index].astype(np.int64) << (8 * index)
        fields.append((window >> (bits % 8)) & ((1 << width) - 1))
        bits = bits + width
    return fields, at + size


def parents(first_children: Integers) -> Integers:
    return np.repeat(np.arange(len(first_children) - 1), np.diff(first_children))
