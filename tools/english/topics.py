"""Learns which verbs go with which objects, so that "read a letter" outweighs "read a bedroom".

Verbs and nouns are clustered together from trigrams such as "read the letter", by a latent class
model: a topic picks a verb and a noun independently.
"""

import re
from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from evidence import Entry, Evidence
from labelling import labelled
from sphinx import Integers, Reals
from wordnet import WordNet

TOPICS = 64
ROUNDS = 60
DETERMINERS = "the a an my your his her their our some any these those"
LEAST_PAIRS = 5
LEAST_SHARE = {"verb": 0.07, "noun": 0.2}
LEAST_WEIGHT = {"verb": 0.5, "noun": 0.8}
"""Per million words. Rarer entries are not worth their room."""

HEADER = "# Verbs with their typical objects. Written by tools/english/build_words.py.\n"
HAVE = {"base": "have", "pres3": "has", "past": "had", "ppart": "had", "ing": "having"}
NO_OBJECT = labelled("verbs", "not trans") | labelled("verbs", "no topic")

Shares = dict[str, dict[int, float]]


class Topics:
    def __init__(self, evidence: Evidence, entries: list[Entry]) -> None:
        self.evidence = evidence
        verbs, nouns = cluster(self.pairs(), evidence.wordnet)
        self.verbs = list(self.verb_entries(entries, verbs))
        self.nouns = list(self.noun_entries(entries, nouns))

    def lemma_of(self, part: str) -> dict[str, str]:
        """The lemma of each form that is usually this part of speech."""
        totals: dict[tuple[str, str], float] = defaultdict(float)
        for reading, frequency in self.evidence.frequencies.items():
            if reading.part == part:
                totals[reading.form, reading.lemma] += frequency
        corpus = self.evidence.corpus
        return {
            form: lemma for (form, lemma), total in totals.items() if total > 0.5 * corpus.frequency(form)
        }

    def pairs(self) -> dict[tuple[str, str], float]:
        """How often each verb has each noun as its object."""
        verbs = self.lemma_of("verb") | dict.fromkeys(HAVE.values(), "have")
        nouns = self.lemma_of("noun")
        counts: dict[tuple[str, str], float] = defaultdict(float)
        for verb, noun, count in self.evidence.corpus.around(verbs, DETERMINERS.split(), nouns):
            if verbs[verb] not in NO_OBJECT and nouns[noun] not in labelled("nouns", "no topic"):
                counts[verbs[verb], nouns[noun]] += count
        return counts

    def verb_entries(self, entries: list[Entry], shares: Shares) -> Iterator[Entry]:
        lemmas = {(form, tag): lemma for form, lemma, tag in self.evidence.frequencies}
        uses = [(form, tag, "have", 0.2 * self.evidence.corpus.frequency(form)) for tag, form in HAVE.items()]
        for word, category, weight in entries:
            if match := re.fullmatch(r"Verb\[(\w+),trans,anim\]", category):
                uses.append((word, match[1], lemmas[word, match[1]], weight))
        for word, tag, lemma, weight in uses:
            for topic, share in shares.get(lemma, {}).items():
                if weight * share >= LEAST_WEIGHT["verb"]:
                    yield Entry(word, f"TopicVerb[{tag},topic{topic}]", weight * share)

    def noun_entries(self, entries: list[Entry], shares: Shares) -> Iterator[Entry]:
        lemmas = {form: lemma for form, lemma, tag in self.evidence.frequencies if tag in ("sg", "pl")}
        for word, category, weight in entries:
            if match := re.fullmatch(r"Noun\[(\w+),inan,(\w+)\]", category):
                for topic, share in shares.get(lemmas.get(word, ""), {}).items():
                    if weight * share >= LEAST_WEIGHT["noun"]:
                        yield Entry(word, f"TopicNoun[{match[1]},{match[2]},topic{topic}]", weight * share)

    def grammar(self) -> str:
        """The rules that join the two, each weighing what its words do."""
        verbs, nouns = by_topic(self.verbs), by_topic(self.nouns)
        names = [f"topic{number}" for number in range(TOPICS)]
        rules = (topic_rules(name, verbs[name], nouns[name]) for name in names if verbs[name] and nouns[name])
        return "\n".join([HEADER, f"feature Topic = {' | '.join(names)};\n", "grammar {", *rules, "}\n"])


def topic_rules(topic: str, verbs: list[Entry], nouns: list[Entry]) -> str:
    kinds: dict[str, float] = defaultdict(float)
    for _, category, weight in nouns:
        kinds[", ".join(re.findall(r"\w+", category)[1:3])] += weight
    objects = "\n| ".join(
        f"Prenominal[{kind}] TopicNoun[{kind}, {topic}] @ {weight:.0f}"
        for kind, weight in sorted(kinds.items())
    )
    total = sum(verb.weight for verb in verbs)
    return (
        f"# {examples([verb for verb in verbs if '[base' in verb.category])}: {examples(nouns)}\n"
        f"TypicalAction[VerbForm] -> TopicVerb[VerbForm, {topic}] TopicObject[{topic}] @ {total:.0f};\n"
        f"TopicObject[{topic}] -> {objects};\n"
    )


def by_topic(entries: list[Entry]) -> dict[str, list[Entry]]:
    found = defaultdict(list)
    for entry in entries:
        found[re.findall(r"\w+", entry.category)[-1]].append(entry)
    return found


def examples(entries: list[Entry]) -> str:
    heaviest = sorted(entries, key=lambda entry: (-entry.weight, entry.word))
    return ", ".join(list(dict.fromkeys(entry.word for entry in heaviest))[:4])


def cluster(objects: dict[tuple[str, str], float], wordnet: WordNet) -> tuple[Shares, Shares]:
    """Each verb's and each noun's shares of the topics, by expectation maximisation."""
    # Damping keeps a few idioms from taking a topic each.
    counts = {pair: count**0.3 for pair, count in objects.items()}
    # The trigrams are too few alone, so each of a noun's kinds in WordNet acts as one more verb.
    seen: dict[str, float] = defaultdict(float)
    for (_, noun), count in counts.items():
        seen[noun] += count
    for noun, count in seen.items():
        for sense in wordnet.senses["noun"].get(noun, [])[:1]:
            for kind in (str(sense.field), *sense.kinds[4:8]):
                counts[kind, noun] = 0.3 * count**0.7
    pairs = sorted(counts)
    verbs, verb_of = np.unique([verb for verb, _ in pairs], return_inverse=True)
    nouns, noun_of = np.unique([noun for _, noun in pairs], return_inverse=True)
    weights = np.array([[counts[pair]] for pair in pairs])
    belonging = first_guess(nouns.tolist(), seen, wordnet)[noun_of]
    for _ in range(ROUNDS):
        by_verb, by_noun = (totals(rows, weights * belonging) for rows in (verb_of, noun_of))
        belonging = by_verb[verb_of] * (by_noun / by_noun.sum(axis=0))[noun_of] + 1e-30
        belonging /= belonging.sum(axis=1, keepdims=True)
    return (
        main_shares(verbs.tolist(), np.bincount(verb_of).tolist(), by_verb, LEAST_SHARE["verb"]),
        main_shares(nouns.tolist(), np.bincount(noun_of).tolist(), by_noun, LEAST_SHARE["noun"]),
    )


def first_guess(nouns: list[str], weights: dict[str, float], wordnet: WordNet) -> Reals:
    """Sorts the nouns as WordNet's tree does, and cuts that list into topics of equal weight."""
    places = [
        next(((sense.field, sense.kinds) for sense in wordnet.senses["noun"].get(noun, [])), (0, ()))
        for noun in nouns
    ]
    order = sorted(range(len(nouns)), key=places.__getitem__)
    passed = np.cumsum([weights[nouns[number]] for number in order])
    guess = np.full((len(nouns), TOPICS), 0.5 / TOPICS)
    guess[order, (TOPICS * passed / (passed[-1] + 1)).astype(int)] += 0.5
    return guess


def totals(rows: Integers, values: Reals) -> Reals:
    return np.column_stack([np.bincount(rows, column) for column in values.T])


def main_shares(words: list[str], partners: list[int], table: Reals, least: float) -> Shares:
    shares = table / table.sum(axis=1, keepdims=True)
    return {
        word: {topic: share for topic, share in enumerate(row) if share >= min(least, 10 / count)}
        for word, count, row in zip(words, partners, shares.tolist(), strict=True)
        if count >= LEAST_PAIRS
    }
