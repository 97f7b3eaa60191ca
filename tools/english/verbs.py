"""Gives each verb its frames, and shares its frequency among them by what follows it in the bigrams."""

from collections.abc import Iterator
from functools import partial

from evidence import Entry, Evidence
from inflection import Reading
from labelling import labelled
from wordnet import Sense

# WordNet's frame numbers for the frames that it gives well enough.
WORDNET_FRAMES = {
    "intr": {1, 2, 3, 23},
    "prep": {4, 12, 13, 22, 27},
    "trans": {8, 11, 15, 19, 21, 31},
    "pers": {9, 10, 16, 17, 18, 20, 30},
}
INANIMATE_FRAMES = {1, 3, 4, 10, 11, 12}
INANIMATE_SUBJECT = {
    *(
        "intr",
        "prep",
        "motion",
        "trans",
        "pers",
        "ditr",
        "obj_prep",
        "that_clause",
        "to_inf",
        "obj_to",
        "gerund",
    ),
    *("obj_bare", "link", "link_like", "obj_adj", "part", "obj_part"),
}
PARTICLES = ["up", "out", "off", "down", "away", "back", "over", "around"]

# For each frame, the kinds of next word that point to it, and how much of each it takes.
SIGNS: dict[str, dict[str, float]] = {
    "intr": {"end": 1, "preposition": 0.4},
    "prep": {"preposition": 0.7, "to": 0.3},
    "motion": {"direction": 1, "to": 0.4},
    "trans": {"thing": 1, "that": 0.3},
    "pers": {"person": 1, "thing": 0.08},
    "ditr": {"person": 0.7},
    "obj_prep": {"thing": 0.4, "person": 0.3},
    "that_clause": {"subject": 1, "that": 0.7},
    "obj_that": {"person": 0.3},
    "wh_clause": {"wh": 1},
    "obj_wh": {"person": 0.25},
    "to_inf": {"to": 1},
    "obj_to": {"person": 0.6},
    "gerund": {"ing": 1},
    "obj_ing": {"person": 0.15},
    "obj_bare": {"person": 0.8},
    "bare_inf": {"end": 0.5},
    "link": {"adjective": 1},
    "link_like": {"like": 1},
    "obj_adj": {"person": 0.2, "thing": 0.08},
    "obj_noun": {"person": 0.15},
    "part": {"particle": 0.6},
    "obj_part": {"particle": 0.6},
}
NEXT_WORDS = {
    "end": "</s> and but or because when so now again here there today well too",
    "preposition": "in on at for with from about into of by through after against across",
    "direction": "home back away there here out down up into over through across",
    "thing": "the a an it this my your his their our its some these those any all something anything them",
    "person": "me him us you her them someone people",
    "subject": "i he she we they it's that's i'm there's you're they're",
    "wh": "what how why where who if whether",
    "particle": " ".join(PARTICLES),
    "that": "that",
    "to": "to",
    "like": "like",
}


def has_frame(numbers: set[int], sense: Sense) -> bool:
    return not numbers.isdisjoint(sense.frames)


class Verbs:
    def __init__(self, evidence: Evidence) -> None:
        self.evidence = evidence
        kinds = {kind: set(words.split()) for kind, words in NEXT_WORDS.items()}
        kinds["thing"] |= evidence.mostly("sg", "pl")
        kinds["end"] |= evidence.mostly("adv")
        kinds["ing"] = evidence.mostly("ing")
        kinds["adjective"] = evidence.mostly("adj", "comparative")
        self.followed = {kind: evidence.corpus.followed_by(words) for kind, words in kinds.items()}

    def entries(self) -> Iterator[Entry]:
        for lemma, forms in self.evidence.lemmas("verb"):
            frequency = sum(forms.values())
            inanimate = self.inanimate_share(lemma, frequency)
            for frame, share in self.frame_shares(lemma, forms).items():
                things = inanimate if frame in INANIMATE_SUBJECT and share * frequency > 1 else 0
                for (form, _, tag), uses in forms.items():
                    yield Entry(form, f"Verb[{tag},{frame},anim]", uses * share * (1 - things))
                    yield Entry(form, f"Verb[{tag},{frame},inan]", uses * share * things)

    def frame_shares(self, lemma: str, forms: dict[Reading, float]) -> dict[str, float]:
        seen = dict.fromkeys(self.followed, 0.0)
        for (form, _, tag), uses in forms.items():
            # A form that is often a noun or a passive says little about what follows the verb.
            purity = uses / (self.evidence.corpus.frequency(form) or 1)
            for kind, counts in self.followed.items():
                seen[kind] += counts.get(form, 0) * purity**3 * (tag != "ppart")
        guesses = self.frames(lemma, sum(forms.values()))
        if seen["thing"] > 0.3 * sum(seen.values()) > 0.05 and lemma not in labelled("verbs", "not trans"):
            guesses.setdefault("trans", 0.1)
        smoothing = 0.1 + 0.08 * sum(seen.values())
        weights = {
            frame: smoothing * guess + sum(seen[kind] * part for kind, part in SIGNS[frame].items())
            for frame, guess in guesses.items()
        }
        return {frame: weight / sum(weights.values()) for frame, weight in weights.items()}

    def frames(self, lemma: str, frequency: float) -> dict[str, float]:
        """The verb's frames, each with a first guess at its share."""
        wordnet = self.evidence.wordnet
        found = {}
        for frame, numbers in WORDNET_FRAMES.items():
            share = wordnet.share("verb", lemma, partial(has_frame, numbers))
            if share >= (0.1 if frequency > 30 else 0.04 if frequency > 2 else 0.2):
                found[frame] = share
        if "trans" in found and self.followed["person"].get(lemma, 0) < 0.02 * frequency + 0.02:
            found.pop("pers", None)
        if found.keys() == {"prep"} and frequency < 5:
            found["intr"] = 0.5
        if frequency > 5:
            for particle in PARTICLES:
                for sense in wordnet.senses["verb"].get(f"{lemma}_{particle}", [])[:2]:
                    found["part" if sense.frames & {1, 2, 4, 22} else "obj_part"] = 0.1
        found |= {frame: 0.3 for frame in SIGNS if lemma in labelled("verbs", frame) and frame not in found}
        if (
            "intr" in found
            and frequency < 40
            and lemma not in labelled("verbs", "prep") | labelled("verbs", "not intr")
        ):
            # The grammar lets any prepositional phrase follow these.
            found.pop("prep", None)
        if lemma in labelled("verbs", "not trans") and lemma not in labelled("verbs", "pers"):
            found.pop("pers", None)
        return {
            frame: share for frame, share in found.items() if lemma not in labelled("verbs", f"not {frame}")
        }

    def inanimate_share(self, lemma: str, frequency: float) -> float:
        if lemma in labelled("verbs", "inanimate subject"):
            return 0.75 if lemma in labelled("verbs", "mostly inanimate subject") else 0.25
        share = self.evidence.wordnet.share(
            "verb", lemma, lambda sense: len(sense.frames & INANIMATE_FRAMES) / (len(sense.frames) or 1)
        )
        return 0.8 * share if share >= 0.35 and frequency > 4 else 0
