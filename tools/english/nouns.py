"""Sorts nouns into count and mass, animate and inanimate; and finds modifiers and possessives."""

from collections.abc import Iterator

from evidence import Entry, Evidence
from labelling import labelled
from spelling import onset

# WordNet's lexicographer files.
ANIMAL, ARTIFACT, BODY, LOCATION, OBJECT, PERSON, PLANT = 5, 6, 8, 15, 17, 18, 20
ATTRIBUTE, FEELING, FOOD, PHENOMENON, PROCESS, STATE, SUBSTANCE = 7, 12, 13, 19, 22, 26, 27
MASS_FIELDS = {ATTRIBUTE, FEELING, FOOD, PHENOMENON, PROCESS, STATE, SUBSTANCE}
CONCRETE = {ARTIFACT, BODY, FOOD, LOCATION, OBJECT, PLANT, SUBSTANCE}
MASS_LABELLED = labelled("nouns", "mass") | labelled("nouns", "count and mass")


class Nouns:
    def __init__(self, evidence: Evidence) -> None:
        self.evidence = evidence
        corpus = evidence.corpus
        self.counted = corpus.preceded_by(["a", "an", "another", "every", "each"])
        self.bare = corpus.preceded_by(["of", "for", "with", "in", "about", "without", "on", "from"])
        self.measured = corpus.preceded_by(["much", "more", "some", "less", "enough"])
        self.seldom_nouns = evidence.mostly("base", "past", "ppart", "ing", "adj")
        self.modifying = corpus.followed_by(evidence.mostly("sg", "pl"))

    def entries(self) -> Iterator[Entry]:
        for lemma, forms in self.evidence.lemmas("noun"):
            plural = sum(frequency for reading, frequency in forms.items() if reading.tag == "pl")
            animate = self.animate_share(lemma)
            mass = self.mass_share(lemma, plural, animate)
            if mass and lemma in self.seldom_nouns and lemma not in MASS_LABELLED:
                # "For pay" and "of white" look like mass nouns, and would stand in for the verb or adjective.
                if plural < 0.05 * sum(forms.values()):
                    continue
                mass = 0
            for (form, _, tag), frequency in forms.items():
                numbers = {"sg": 1 - mass, "mass": mass} if tag == "sg" else {"pl": float(mass < 1)}
                for number, share in numbers.items():
                    living = 0 if number == "mass" else animate
                    for animacy, part in (("anim", living), ("inan", 1 - living)):
                        yield Entry(form, f"Noun[{number},{animacy},{onset(form)}]", frequency * share * part)
                if tag == "sg":
                    yield from self.modifier(form, frequency, animate)
                possessive = form + ("'" if tag == "pl" and form.endswith("s") else "'s")
                if animate and mass < 1 and possessive[-1] == "'":
                    yield Entry(form, "AnimatePlural", frequency * animate)
                if (animate or form in labelled("nouns", "owner")) and (tag == "sg" or possessive[-1] == "s"):
                    name = f"PossessiveNoun[{tag},{onset(form)}]"
                    yield Entry(possessive, name, self.evidence.corpus.frequency(possessive))

    def modifier(self, form: str, frequency: float, animate: float) -> Iterator[Entry]:
        seen = self.modifying.get(form, 0) * frequency / (self.evidence.corpus.frequency(form) or 1)
        concrete = self.evidence.wordnet.share("noun", form, lambda sense: sense.field in CONCRETE) > 0.5
        barred = form in labelled("nouns", "not modifier") or (
            form in self.seldom_nouns and form not in MASS_LABELLED
        )
        if not barred and (
            seen > max(0.1, 0.025 * frequency) or (concrete and frequency > 1.2 and not animate)
        ):
            yield Entry(form, f"NounModifier[{onset(form)}]", seen + 0.01 * frequency)

    def animate_share(self, lemma: str) -> float:
        for heading, share in (("animate", 1), ("animate and inanimate", 0.4), ("inanimate", 0)):
            if lemma in labelled("nouns", heading):
                return share
        found = self.evidence.wordnet.share("noun", lemma, lambda sense: sense.field in (ANIMAL, PERSON))
        return 0 if found < 0.3 else 1 if found > 0.65 else found

    def mass_share(self, lemma: str, plural: float, animate: float) -> float:
        """How many of the singular's uses take no article."""
        if lemma in labelled("nouns", "mass"):
            return 1
        bare = self.bare.get(lemma, 0) + 3 * self.measured.get(lemma, 0)
        counted = self.counted.get(lemma, 0) + 0.4 * plural
        guess = self.evidence.wordnet.share("noun", lemma, lambda sense: sense.field in MASS_FIELDS)
        if lemma.endswith(("ing", "ness", "ism", "ics", "ity", "ology", "tion", "ence", "ance")):
            guess = max(guess, 0.8)
        share = (bare + 0.05 * guess) / (bare + counted + 0.05)
        if lemma in labelled("nouns", "count and mass"):
            return min(max(share, 0.25), 0.85)
        if lemma in labelled("nouns", "count") or animate == 1:
            return 0
        # The counts of a rare noun prove little, so it may have both readings.
        rare = self.evidence.corpus.frequency(lemma) < 12
        if share < (0.3 if rare else 0.55):
            stuff = self.evidence.wordnet.share("noun", lemma, lambda sense: sense.field in (FOOD, SUBSTANCE))
            return 0.1 if stuff > 0.3 and plural < 0.25 * self.evidence.corpus.frequency(lemma) else 0
        return 1 if share > 0.93 and not (rare and plural > 0.05) else min(share, 0.93)
