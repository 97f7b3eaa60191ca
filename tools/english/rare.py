"""The words and readings of labels/rare.txt, which fill holes in the table and leave its weights alone."""

from collections.abc import Iterable, Iterator

from evidence import Entry
from inflection import verb_forms, with_s
from labelling import labelled
from spelling import onset
from wordnet import WordNet

WEIGHT = 1e-5
TENS = ("twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety")
UNITS = ("one", "two", "three", "four", "five", "six", "seven", "eight", "nine")

# The category of each list whose words are not inflected. The word's first sound goes in the braces.
UNINFLECTED = {
    "noun": "Noun[sg,inan,{}]",
    "singular": "Noun[sg,inan,{}]",
    "animate noun": "Noun[sg,anim,{}]",
    "animate singular": "Noun[sg,anim,{}]",
    "plural": "Noun[pl,inan,{}]",
    "animate plural": "Noun[pl,anim,{}]",
    "mass": "Noun[mass,inan,{}]",
    "adjective": "Adjective[{}]",
    "attributive": "Adjective[attr,{}]",
    "Adverb": "Adverb",
    "Name": "Name",
    "Place": "Place",
    "Landmark": "Landmark",
}
FRAMES = {"intransitive": "intr", "transitive": "trans"}


def rare_entries(wordnet: WordNet, table: Iterable[Entry]) -> list[Entry]:
    known = {(entry.word, entry.category) for entry in table}
    return [Entry(word, category, WEIGHT) for word, category in set(readings(wordnet)) - known]


def readings(wordnet: WordNet) -> Iterator[tuple[str, str]]:
    for heading, category in UNINFLECTED.items():
        yield from ((word, category.format(onset(word))) for word in labelled("rare", heading))
    for heading, animacy in (("noun", "inan"), ("animate noun", "anim")):
        yield from ((with_s(word), f"Noun[pl,{animacy},{onset(word)}]") for word in labelled("rare", heading))
    for heading, frame in FRAMES.items():
        for lemma in labelled("rare", heading):
            yield from ((form, f"Verb[{tag},{frame},anim]") for form, tag in verb_forms(wordnet, lemma))
    yield from ((f"{tens}-{unit}", "HyphenatedNumber") for tens in TENS for unit in UNITS)
