"""Verbs with their own preposition or particle, such as "talk about" and "give up"."""

from collections.abc import Iterator

from evidence import Entry, Evidence
from labelling import sections


def paired_verbs(evidence: Evidence) -> Iterator[Entry]:
    corpus = evidence.corpus
    for heading, lemmas in sections("pairs").items():
        partner, complement = heading.split()
        counts = corpus.followed_by([partner])
        for (form, lemma, tag), frequency in evidence.frequencies.items():
            if lemma in lemmas and tag in ("base", "pres3", "past", "ppart", "ing") and form in counts:
                weight = counts[form] * frequency / corpus.frequency(form)
                yield Entry(form, f"PairedVerb[{tag},{partner}_{complement}]", weight)
