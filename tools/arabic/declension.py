"""The written forms of nouns and adjectives."""

from dataclasses import dataclass

DAMMA = "\u064f"
KASRATAN = "\u064d"
CASES = ("nom", "acc", "gen")

# A form's spelling in each of CASES.
Cases = tuple[str, str, str]

# The nouns whose case ending is a long vowel when they are annexed.
LONG_ENDINGS = ("أب", "أخ")
AFTER_ARTICLE = {"امرأة": "مرأة"}


@dataclass(frozen=True)
class Stem:
    """A singular or a plural whose case endings are vowels, and so mostly unwritten."""

    text: str
    is_diptote: bool = False
    is_defective: bool = False

    @staticmethod
    def parse(marked: str) -> "Stem":
        text = marked.removesuffix(DAMMA).replace(KASRATAN, "ي")
        return Stem(text, marked.endswith(DAMMA), marked.endswith(KASRATAN))

    def plus(self, ending: str) -> str:
        """The stem before an ending that starts with a vowel."""
        if self.text.endswith("يء"):
            return self.text[:-1] + "ئ" + ending
        if self.text.endswith("ى"):
            return self.text[:-1] + "ي" + ending
        return self.text + ending

    def indefinite(self) -> Cases:
        short = self.text[:-1] if self.is_defective else self.text
        has_alif = not self.is_diptote and not self.text.endswith(("ة", "ى", "ا", "أ", "اء"))
        return short, self.plus("ا") if has_alif else self.text, short

    def construct(self) -> Cases:
        text = self.text
        return (text + "و", text + "ا", text + "ي") if text in LONG_ENDINGS else alike(text)

    def suffixed(self) -> Cases:
        """Before a pronoun, where a last letter is no longer last."""
        body, last = self.text[:-1], self.text[-1]
        if self.text.endswith("يء"):
            return alike(body + "ئ")
        if last in "ءأ":
            return body + "ؤ", self.text, body + "ئ"
        if last in "ةى":
            return alike(body + ("ت" if last == "ة" else "ا"))
        return self.construct()

    def states(self) -> dict[str, Cases]:
        states = {
            "indef": self.indefinite(),
            "def": alike(AFTER_ARTICLE.get(self.text, self.text)),
            "construct": self.construct(),
            "suffixed": self.suffixed(),
        }
        # A last ي merges with the ي of "my".
        if not self.text.endswith("ي") or self.text.endswith("أي"):
            states["my"] = alike(self.text if self.text in LONG_ENDINGS else self.suffixed()[2])
        return states


def alike(text: str) -> Cases:
    return text, text, text


def with_nun(nominative: str, oblique: str) -> dict[str, Cases]:
    """The states of a dual or a sound masculine plural, which loses its ن when annexed."""
    free = (nominative + "ن", oblique + "ن", oblique + "ن")
    annexed = (nominative, oblique, oblique)
    return {"indef": free, "def": free, "construct": annexed, "suffixed": annexed}


def dual(stem: Stem) -> dict[str, Cases]:
    """Empty where writers disagree on the spelling."""
    if stem.text.endswith(("ء", "أ", "ا")):
        return {}
    if stem.text in LONG_ENDINGS:
        body = stem.text + "و"
    else:
        body = stem.text[:-1] + "ت" if stem.text.endswith("ة") else stem.plus("")
    states = with_nun(body + "ا", body + "ي")
    if stem.text in AFTER_ARTICLE:
        states["def"] = dual(Stem(AFTER_ARTICLE[stem.text]))["def"]
    return states


def feminine(stem: Stem) -> Stem:
    return Stem(stem.plus("ة"))


def plural(singular: Stem, marked: str) -> dict[str, Cases]:
    if marked == "ون":
        body = singular.text[:-1] if singular.is_defective else singular.plus("")
        return with_nun(body + "و", body + "ي")
    if marked == "ات":
        marked = Stem(singular.text.removesuffix("ة")).plus("ات")
    stem = Stem.parse(marked)
    text = stem.text
    # أوقات only looks like a sound plural: its ت belongs to the root.
    is_sound = text.endswith("ات") and text != f"أ{singular.text[:2]}ات"
    is_like_masajid = len(text) >= 5 and text[2] == "ا"
    return Stem(text, stem.is_diptote or is_sound or is_like_masajid, stem.is_defective).states()
