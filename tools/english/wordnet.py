"""Reads WordNet 3.0: each lemma's senses, and its irregular forms."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

FOLDER = Path("/usr/share/wordnet")
PARTS = ("noun", "verb", "adj", "adv")
PART_OF_KEY = {"1": "noun", "2": "verb", "3": "adj", "4": "adv", "5": "adj"}

# The usage domains "disparagement", "ethnic slur" and "obscenity".
OFFENSIVE_DOMAINS = {"06717170", "06718862", "07124340"}


@dataclass(frozen=True)
class Sense:
    """One meaning of a lemma. `count` is how often it was tagged; `weight` is that, smoothed.

    `field` numbers its lexicographer file, such as food, and `kinds` are its hypernyms.
    """

    count: int
    weight: float
    field: int
    kinds: tuple[str, ...]
    frames: frozenset[int]
    position: str
    offensive: bool


@dataclass(frozen=True)
class WordNet:
    """Both tables are by part of speech, then by lemma. Lemmas with capitals are left out."""

    senses: dict[str, dict[str, list[Sense]]]
    irregular: dict[str, dict[str, list[str]]]

    def count(self, part: str, lemma: str) -> int:
        return sum(sense.count for sense in self.senses[part].get(lemma, []))

    def share(self, part: str, lemma: str, test: Callable[[Sense], float]) -> float:
        """The mean of `test` over the lemma's senses, by their weights."""
        senses = self.senses[part].get(lemma, [])
        total = sum(sense.weight for sense in senses)
        return sum(sense.weight * test(sense) for sense in senses) / total if senses else 0.0


def read_wordnet() -> WordNet:
    counts = {}
    for key, number, count in rows("cntlist.rev"):
        lemma, code = key.split("%")
        counts[PART_OF_KEY[code[0]], lemma, int(number)] = int(count)
    return WordNet(
        {part: read_senses(part, counts) for part in PARTS},
        {part: read_irregular(part) for part in PARTS},
    )


def rows(name: str) -> Iterator[list[str]]:
    for line in (FOLDER / name).read_text().splitlines():
        if not line.startswith(" "):
            yield line.partition(" | ")[0].split()


def read_senses(part: str, counts: dict[tuple[str, str, int], int]) -> dict[str, list[Sense]]:
    synsets = {row[0]: row for row in rows(f"data.{part}")}
    senses = defaultdict(list)
    for lemma, _, size, *rest in rows(f"index.{part}"):
        for number, offset in enumerate(rest[-int(size) :], 1):
            count = counts.get((part, lemma, number), 0)
            if sense := read_sense(
                lemma, synsets[offset], tuple(ancestors(offset, synsets)), count, count + 1 / number
            ):
                senses[lemma].append(sense)
    return dict(senses)


def ancestors(offset: str, synsets: dict[str, list[str]]) -> list[str]:
    """The synset's chain of first hypernyms, the most general first."""
    chain = [offset]
    while "@" in (synset := synsets[chain[0]]) and (above := synset[synset.index("@") + 1]) not in chain:
        chain.insert(0, above)
    return chain[:-1]


def read_sense(
    lemma: str, synset: list[str], kinds: tuple[str, ...], count: int, weight: float
) -> Sense | None:
    pointers_at = 4 + 2 * int(synset[3], 16)
    frames_at = pointers_at + 1 + 4 * int(synset[pointers_at])
    members = [re.split(r"[()]", f"{member}(") for member in synset[4:pointers_at:2]]
    names = [member[0] for member in members]
    if lemma not in names:
        return None
    place = names.index(lemma)
    frames = zip(synset[frames_at + 2 :: 3], synset[frames_at + 3 :: 3], strict=True)
    return Sense(
        count,
        weight,
        field=int(synset[1]),
        kinds=kinds,
        frames=frozenset(int(frame) for frame, word in frames if int(word, 16) in (0, place + 1)),
        position=members[place][1],
        offensive=any(
            synset[at] == ";u" and synset[at + 1] in OFFENSIVE_DOMAINS
            for at in range(pointers_at + 1, frames_at, 4)
        ),
    )


def read_irregular(part: str) -> dict[str, list[str]]:
    forms = defaultdict(list)
    for form, *lemmas in rows(f"{part}.exc"):
        for lemma in lemmas:
            if form != lemma:
                forms[lemma].append(form)
    return dict(forms)
