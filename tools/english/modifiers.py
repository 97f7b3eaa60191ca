"""Adjectives, adverbs, and the small categories of labels/classes.txt."""

from collections.abc import Iterator

from evidence import Entry, Evidence
from labelling import labelled, sections
from spelling import levels, onset

NAME_FREQUENCY = (1, 20)
"""The corpus has no capitals and much news, so a name's count is kept within these bounds."""

# The small classes whose words can follow "a" or "an".
AFTER_ARTICLES = ("AtPlace", "InPlace", "NounWithTo", "OnPlace")


def adjectives(evidence: Evidence) -> Iterator[Entry]:
    corpus = evidence.corpus
    before_noun = corpus.followed_by(evidence.mostly("sg", "pl"))
    after_article = corpus.preceded_by(["a", "an", "the"])
    after_verb = corpus.preceded_by(
        ["is", "are", "was", "were", "be", "been", "it's", "that's", "i'm", "so", "too"]
    )
    plain = {reading.form for reading in evidence.frequencies if reading.tag in ("adj", "sg")}
    plain |= labelled("readings", "not adjective")
    for (form, _, tag), frequency in evidence.frequencies.items():
        if tag in ("ppart", "ing") and form not in plain:
            # A participle before a noun: "a stolen car".
            if after_article.get(form, 0) > 0.012 * frequency + 0.02:
                yield Entry(form, f"Adjective[attr,{onset(form)}]", after_article[form])
        elif tag == "comparative":
            yield Entry(form, f"Comparative[{onset(form)}]", frequency)
        elif tag == "superlative":
            yield Entry(form, "Superlative", frequency)
        elif tag == "adj" and form not in labelled("adjectives", "not alone"):
            attributive = (before_noun.get(form, 0) + after_article.get(form, 0)) / 2 + 0.06
            predicative = 1.5 * after_verb.get(form, 0) + 0.03
            share = attributive_share(evidence, form, attributive / (attributive + predicative))
            animate = animate_share(form)
            uses = {
                "attr": share,
                "pred_anim": (1 - share) * animate,
                "pred_inan": (1 - share) * (1 - animate),
            }
            for use, part in uses.items():
                yield Entry(form, f"Adjective[{use},{onset(form)}]", frequency * part)


def attributive_share(evidence: Evidence, form: str, seen: float) -> float:
    if form in labelled("adjectives", "attributive"):
        return 1
    if form in labelled("adjectives", "predicative"):
        return 0
    if evidence.wordnet.share("adj", form, lambda sense: sense.position == "p") > 0.9:
        return 0.05
    return min(max(seen, 0.05), 0.98)


def animate_share(form: str) -> float:
    if form in labelled("adjectives", "animate"):
        return 0.99
    return 0.3 if form in labelled("adjectives", "animate and inanimate") else 0


def adverbs(evidence: Evidence) -> Iterator[Entry]:
    elsewhere = labelled("classes", "MidAdverb") | labelled("classes", "DegreeAdverb")
    for (form, _, tag), frequency in evidence.frequencies.items():
        if tag == "adv" and form not in labelled("classes", "not Adverb"):
            yield Entry(form, "Adverb", frequency * (0.3 if form in elsewhere else 1))


def small_classes(evidence: Evidence) -> Iterator[Entry]:
    corpus = evidence.corpus
    for heading, words in sections("classes").items():
        category, *following = heading.split()
        if category[0].isupper():
            pairs = corpus.followed_by(following) if following else {}
            for word in words:
                seen = pairs.get(word, 0) + 0.02 * corpus.frequency(word)
                name = f"{category}[{onset(word)}]" if category in AFTER_ARTICLES else category
                yield Entry(word, name, max(seen if following else frequency_of(evidence, word), 0.1))
    for word in labelled("classes", "nationality"):
        yield Entry(word, f"Adjective[attr,{onset(word)}]", frequency_of(evidence, word))
        yield Entry(word, f"Adjective[pred_anim,{onset(word)}]", frequency_of(evidence, word) / 10)
    for word in labelled("classes", "national"):
        yield Entry(word, f"Noun[sg,anim,{onset(word)}]", frequency_of(evidence, word) / 10)
        yield Entry(word + "s", f"Noun[pl,anim,{onset(word)}]", frequency_of(evidence, word + "s"))
    for word in labelled("classes", "Name"):
        yield Entry(word + "'s", "PossessiveName", corpus.frequency(word.lower() + "'s"))


def frequency_of(evidence: Evidence, word: str) -> float:
    frequency = evidence.corpus.frequency(word.lower())
    if word.islower():
        return frequency
    least, most = NAME_FREQUENCY
    return min(max(frequency / (4 if word.lower() in levels() else 1), least), most)
