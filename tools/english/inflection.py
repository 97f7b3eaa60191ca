"""Every reading that a word form could have: its lemma and its tag."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from labelling import labelled, records
from spelling import levels
from wordnet import WordNet

PART_OF_TAG = {
    "sg": "noun",
    "pl": "noun",
    "base": "verb",
    "pres3": "verb",
    "past": "verb",
    "ppart": "verb",
    "ing": "verb",
    "adj": "adj",
    "comparative": "adj",
    "superlative": "adj",
    "adv": "adv",
}
PART_NAMES = {"noun": "noun", "verb": "verb", "adj": "adjective", "adv": "adverb"}


class Reading(NamedTuple):
    form: str
    lemma: str
    tag: str

    @property
    def part(self) -> str:
        return PART_OF_TAG[self.tag]


def candidates(wordnet: WordNet) -> list[Reading]:
    """The readings of all the forms that SCOWL confirms and no list blocks."""
    inflect = {"noun": noun_forms, "verb": verb_forms, "adj": adjective_forms, "adv": adverb_forms}
    blocked = blocked_forms(wordnet)
    readings = set()
    for part, name in PART_NAMES.items():
        added = labelled("readings", f"new {name}")
        lemmas = wordnet.senses[part].keys() | added
        if part == "noun":
            lemmas |= labelled("nouns", "plural only")
        for lemma in lemmas - labelled("readings", f"not {name}") - blocked:
            if lemma in added or is_usable(wordnet, part, lemma):
                readings |= {
                    Reading(form, lemma, tag)
                    for form, tag in inflect[part](wordnet, lemma)
                    if (form in levels() or lemma in added) and form not in blocked
                }
    return sorted(readings)


def is_usable(wordnet: WordNet, part: str, lemma: str) -> bool:
    offensive = wordnet.share(part, lemma, lambda sense: sense.offensive) > 0.3
    return (
        lemma in levels()
        and (len(lemma) > 3 or lemma in labelled("blocked", "short"))
        and (not offensive or lemma in labelled("blocked", "harmless"))
    )


def blocked_forms(wordnet: WordNet) -> set[str]:
    forms = set(labelled("blocked", "function") | labelled("blocked", "obscure"))
    for lemma in labelled("blocked", "offensive"):
        irregular = wordnet.irregular["noun"].get(lemma, []) + wordnet.irregular["verb"].get(lemma, [])
        forms |= {lemma, with_s(lemma), *irregular, *spellings(lemma, "ed", []), *spellings(lemma, "ing", [])}
    return forms - records("readings", "fixed").keys()


def with_s(lemma: str) -> str:
    if re.search("[^aeiou]y$", lemma):
        return lemma[:-1] + "ies"
    hissing = re.search("(s|x|z|sh)$", lemma) or (lemma.endswith("ch") and lemma + "s" not in levels())
    return lemma + ("es" if hissing or (lemma.endswith("o") and lemma + "es" in levels()) else "s")


def with_ending(lemma: str, ending: str) -> str:
    """The regular spelling before `ed`, `ing`, `er` or `est`."""
    if ending == "ing":
        return (
            re.sub("ie$", "y", lemma) + ending
            if re.search("[ieoy]e$", lemma)
            else lemma.removesuffix("e") + ending
        )
    if re.search("[^aeiou]y$", lemma):
        return lemma[:-1] + "i" + ending
    return lemma.removesuffix("e") + ending


def spellings(lemma: str, ending: str, irregular: list[str]) -> list[str]:
    """The forms with this ending. "Hop" has only "hopped", but "travel" has both spellings."""
    listed = [form for form in irregular if form.endswith(ending)]
    regular = with_ending(lemma, ending)
    if re.fullmatch("[^aeiou]*[aeiou][^aeiouwxy]", lemma):
        return listed or [lemma + lemma[-1] + ending]
    if listed and (lemma.endswith("e") or lemma + "e" in levels()):
        return listed
    return [*listed, regular]


def noun_forms(wordnet: WordNet, lemma: str) -> Iterator[tuple[str, str]]:
    if lemma in labelled("nouns", "plural only"):
        yield lemma, "pl"
        return
    if looks_plural(wordnet, lemma):
        return
    yield lemma, "sg"
    irregular = wordnet.irregular["noun"].get(lemma, [])
    if lemma in labelled("nouns", "same in the plural"):
        plurals = [lemma]
    elif lemma in records("nouns", "irregular"):
        plurals = records("nouns", "irregular")[lemma][0]
    elif lemma.endswith("man"):
        plurals = [lemma[:-3] + "men"]
    elif re.search("(fe?|foot|tooth|goose|[lm]ouse)$", lemma) and levels().keys() & irregular:
        plurals = irregular
    else:
        plurals = [*irregular, with_s(lemma)]
    yield from ((plural, "pl") for plural in plurals)


def looks_plural(wordnet: WordNet, lemma: str) -> bool:
    """WordNet has lemmas such as "years" and "teeth", which are no singulars."""
    if lemma in labelled("nouns", "singular") or lemma in labelled("nouns", "mass"):
        return False
    singular = lemma.replace("ee", "oo") if lemma.endswith(("teeth", "feet")) else lemma[:-2] + "an"
    if lemma.endswith(("teeth", "feet", "men")) and singular in wordnet.senses["noun"]:
        return True
    return lemma.endswith("s") and not lemma.endswith(("ss", "us", "is", "ics"))


def verb_forms(wordnet: WordNet, lemma: str) -> Iterator[tuple[str, str]]:
    irregular = [form for form in wordnet.irregular["verb"].get(lemma, []) if form in levels()]
    yield lemma, "base"
    yield next((form for form in irregular if form.endswith("zes")), with_s(lemma)), "pres3"
    yield from ((form, "ing") for form in spellings(lemma, "ing", irregular))
    if lemma in records("verbs", "irregular"):
        pasts, participles = records("verbs", "irregular")[lemma]
    else:
        strong = [form for form in irregular if not form.endswith(("ing", "s", "ed"))]
        weak = spellings(lemma, "ed", irregular)
        pasts = weak + [form for form in strong if not re.search("(en|wn|rn|ne)$", form) or form == "shone"]
        participles = weak + strong
    yield from ((form, "past") for form in pasts)
    yield from ((form, "ppart") for form in participles)


def adjective_forms(wordnet: WordNet, lemma: str) -> Iterator[tuple[str, str]]:
    irregular = wordnet.irregular["adj"]
    if is_graded(wordnet, lemma):
        return
    yield lemma, "adj"
    comparatives = spellings(lemma, "er", irregular.get(lemma, []))
    superlatives = spellings(lemma, "est", irregular.get(lemma, []))
    if levels().keys() & comparatives and levels().keys() & superlatives:
        yield from ((form, "comparative") for form in comparatives)
        yield from ((form, "superlative") for form in superlatives)


def is_graded(wordnet: WordNet, lemma: str) -> bool:
    """WordNet has lemmas such as "bigger", which are forms of another."""
    stem = re.sub("(er|est)$", "", lemma)
    stems = {stem, stem + "e", stem[:-1], stem[:-1] + "y"}
    both = {stem + "er", stem + "est"} <= levels().keys()
    return stem != lemma and both and not stems.isdisjoint(wordnet.senses["adj"])


def adverb_forms(_wordnet: WordNet, lemma: str) -> Iterator[tuple[str, str]]:
    if lemma.endswith("ly"):
        yield lemma, "adv"
