"""Shares each form's frequency among its readings.

WordNet's tag counts give a first guess. A mixture model then moves it towards the tags whose usual
neighbours are the form's neighbours in the bigrams.
"""

from collections import defaultdict
from collections.abc import Container

import numpy as np

from corpus import Corpus
from inflection import PART_OF_TAG, Reading
from labelling import labelled, records
from spelling import levels
from wordnet import WordNet

TAGS = list(PART_OF_TAG)
SHARE_OF_LEMMA = dict(zip(TAGS, (0.72, 0.28, 0.36, 0.1, 0.2, 0.2, 0.14, 0.95, 0.03, 0.02, 1), strict=True))
NEIGHBOURS = 400
ROUNDS = 25
UNSEEN = 0.03
"""The frequency given to a form that the model lacks."""


def reading_frequencies(readings: list[Reading], wordnet: WordNet, corpus: Corpus) -> dict[Reading, float]:
    """Uses per million words, for the readings that are not obscure."""
    guesses: dict[str, dict[Reading, float]] = defaultdict(dict)
    for reading in readings:
        count = wordnet.count(reading.part, reading.lemma)
        smoothing = 8 / levels().get(reading.lemma, 35)
        guesses[reading.form][reading] = (count + smoothing) * SHARE_OF_LEMMA[reading.tag]
    fitted = fit({form: by_tag(guess) for form, guess in guesses.items() if corpus.frequency(form)}, corpus)

    frequencies = {}
    fixed = records("readings", "fixed")
    for form, guess in guesses.items():
        if form in fixed:
            continue
        total, guessed = sum(guess.values()), by_tag(guess)
        frequency = corpus.frequency(form) or UNSEEN
        for reading, weight in guess.items():
            share = fitted.get(form, guessed)[reading.tag] * weight / total / guessed[reading.tag]
            if share >= least_share(reading, guessed, wordnet):
                frequencies[reading] = share * frequency
    for form, (shares,) in fixed.items():
        for tag, percent in (share.split("=") for share in shares):
            known = {reading: weight for reading, weight in guesses[form].items() if reading.tag == tag}
            reading = max(known, key=lambda reading: known[reading], default=Reading(form, form, tag))
            frequencies[reading] = corpus.frequency(form) * float(percent) / 100
    return with_even_verbs(frequencies)


def with_even_verbs(frequencies: dict[Reading, float]) -> dict[Reading, float]:
    """A verb that is seldom inflected owes its count to a name or a noun, so it loses that."""
    inflected: dict[str, float] = defaultdict(float)
    for (_, lemma, tag), frequency in frequencies.items():
        if tag in ("past", "ppart", "ing"):
            inflected[lemma] += frequency
    limits = {"base": 12, "pres3": 2}
    return {
        reading: min(frequency, limits[reading.tag] * inflected[reading.lemma] + UNSEEN)
        if reading.tag in limits
        else frequency
        for reading, frequency in frequencies.items()
    }


def least_share(reading: Reading, tags: Container[str], wordnet: WordNet) -> float:
    """The share below which a reading is too obscure to keep. `tags` are all those of its form."""
    form, lemma, tag = reading
    if tag == "sg" and any(form in labelled("nouns", kind) for kind in ("mass", "count and mass")):
        return 0
    if lemma in labelled("verbs", "intr") | labelled("verbs", "trans") and reading.part == "verb":
        return 0
    if tag == "sg" and "ing" in tags:
        return 0.12
    if tag == "adj" and ("ing" in tags or "ppart" in tags):
        return 0.15
    tagged = wordnet.count(reading.part, lemma)
    if reading.part == "verb":
        return 0.002 if tagged >= 5 else 0.015 if tagged >= 1 else 0.08
    return 0.015 if tagged >= 5 else 0.05 if tagged >= 1 else 0.1


def by_tag(guess: dict[Reading, float]) -> dict[str, float]:
    shares: dict[str, float] = defaultdict(float)
    for reading, weight in guess.items():
        shares[reading.tag] += weight / sum(guess.values())
    return shares


def fit(guesses: dict[str, dict[str, float]], corpus: Corpus) -> dict[str, dict[str, float]]:
    """Expectation maximisation. A rare form has few bigrams, so it stays near its first guess."""
    forms = sorted(guesses)
    prior = np.array([[guesses[form].get(tag, 0) for tag in TAGS] for form in forms])
    frequency = np.array([[corpus.frequency(form)] for form in forms])
    trust = 0.93 * frequency / (frequency + 0.7)
    sides = corpus.neighbours(forms, NEIGHBOURS)
    # Only forms with a clear first guess say what a tag's neighbours are, so that tags cannot drift.
    examples = (prior > 0.9) * np.minimum(frequency, 30) * (frequency > 2)
    usual = [examples.T @ side + 1e-3 for side in sides]
    usual = [table / table.sum(axis=1, keepdims=True) for table in usual]
    shares = prior
    for _ in range(ROUNDS):
        seen = [
            shares * ((side / (shares @ table)) @ table.T) for side, table in zip(sides, usual, strict=True)
        ]
        shares = trust * (0.65 * seen[0] + 0.35 * seen[1]) + (1 - trust) * prior
    return {form: dict(zip(TAGS, row, strict=True)) for form, row in zip(forms, shares.tolist(), strict=True)}
