"""The written forms of verbs."""

from dataclasses import dataclass

SHADDA = "\u0651"

# Each person's ending in the past, and its prefix and ending in the present.
PERSONS = {
    "i": ("ت", "أ", ""),
    "we": ("نا", "ن", ""),
    "you_m": ("ت", "ت", ""),
    "you_f": ("ت", "ت", "ين"),
    "you_dual": ("تما", "ت", "ان"),
    "you_pl_m": ("تم", "ت", "ون"),
    "you_pl_f": ("تن", "ت", "ن"),
    "he": ("", "ي", ""),
    "she": ("ت", "ت", ""),
    "they_dual_m": ("ا", "ي", "ان"),
    "they_dual_f": ("تا", "ت", "ان"),
    "they_m": ("وا", "ي", "ون"),
    "they_f": ("ن", "ي", "ن"),
}

# In the past, these endings start with a vowel, so the stem keeps its shape.
LONG_PAST = ("he", "she", "they_dual_m", "they_dual_f", "they_m")
WITHOUT_NUN = {"ين": "ي", "ان": "ا", "ون": "وا"}
COMMANDED = ("you_m", "you_f", "you_dual", "you_pl_m")
NO_IMPERATIVE = ("رأى", "أتى", "جاء")


def before_vowel(stem: str, ending: str) -> str:
    """Joins them, and seats a last hamza on the vowel that follows it."""
    body, vowel = stem[:-1], ending[:1]
    if stem.endswith("أ") and vowel == "ا":
        return body + "آ" + ending[1:]
    if stem.endswith(("أ", "اء")) and vowel == "و":
        return body + "ؤ" + ending
    if (stem.endswith("أ") and vowel == "ي") or (stem.endswith("يء") and ending):
        return body + "ئ" + ending
    return stem + ending


def before_consonant(stem: str, ending: str) -> str:
    """Joins them, and writes a doubled letter once."""
    return stem + ending.removeprefix(stem[-1])


@dataclass(frozen=True)
class Verb:
    """Known by its past and present for "he". The past has its shadda."""

    marked_past: str
    present: str

    @property
    def past(self) -> str:
        return self.marked_past.replace(SHADDA, "")

    @property
    def is_doubled(self) -> bool:
        return self.marked_past.endswith(SHADDA)

    @property
    def is_hollow(self) -> bool:
        return self.past[-2] == "ا"

    @property
    def is_defective(self) -> bool:
        return self.past[-1] in "اىي"

    def closed(self, stem: str) -> str:
        """The stem when no vowel follows: قال gives قل, and مرّ gives مرر."""
        if self.is_hollow:
            return stem[:-2] + stem[-1].replace("ء", "ئ")
        return stem + stem[-1] if self.is_doubled else stem

    def perfect(self, person: str) -> str:
        past, ending = self.past, PERSONS[person][0]
        if self.is_defective and ending:
            drops = person == "they_m" or (person in ("she", "they_dual_f") and past[-1] != "ي")
            return past[:-1] + ("" if drops else "و" if past[-1] == "ا" else "ي") + ending
        if person in LONG_PAST:
            return before_vowel(past, ending)
        return before_consonant(self.closed(past), ending)

    def imperfect_stem(self, tense: str, person: str) -> str:
        """A present, subjunctive or jussive without its prefix."""
        stem, ending = self.present[1:], PERSONS[person][2]
        if tense != "present":
            ending = WITHOUT_NUN.get(ending, ending)
        if not ending:
            if tense != "jussive" or self.is_doubled:
                return stem
            return stem[:-1] if self.is_defective else self.closed(stem)
        if self.is_defective:
            return stem[:-1] + ("" if ending[0] in "وي" else stem[-1].replace("ى", "ي")) + ending
        return before_consonant(self.closed(stem), ending) if ending == "ن" else before_vowel(stem, ending)

    def imperative(self, person: str) -> str:
        past, stem = self.past, self.imperfect_stem("jussive", person)
        if stem[0] == "أ":
            return stem[1:]
        if stem[0] == "ؤ":
            return past[0] + stem[1:]
        if past[0] == "أ":
            return past[:2] + stem[1:]
        is_form_one = len(self.marked_past) == 3
        starts_with_vowel = self.is_hollow or self.is_doubled or past[0] == "و"
        return "ا" + stem if past[0] == "ا" or (is_form_one and not starts_with_vowel) else stem

    def forms(self) -> dict[tuple[str, str], str]:
        """By tense and person."""
        forms = {("past", person): self.perfect(person) for person in PERSONS}
        for tense in ("present", "subjunctive", "jussive"):
            for person, (_, prefix, _) in PERSONS.items():
                forms[tense, person] = (prefix + self.imperfect_stem(tense, person)).replace("أأ", "آ")
        if self.past not in NO_IMPERATIVE:
            forms |= {("imperative", person): self.imperative(person) for person in COMMANDED}
        return forms


def before_suffix(form: str, tense: str, person: str) -> str:
    """The form before an object pronoun."""
    if person in ("they_m", "you_pl_m"):
        return form + "و" if form.endswith("تم") else form.removesuffix("ا")
    if form.endswith("ى"):
        return before_vowel(form[:-1], "ا")
    if form.endswith("أ") and tense == "present":
        return form[:-1] + "ؤ"
    return form
