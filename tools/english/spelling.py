"""Which words SCOWL knows, and which of them begin with a vowel sound."""

import re
from functools import cache
from pathlib import Path

SCOWL = Path("/usr/share/dict/scowl")
PRONUNCIATIONS = Path("/usr/share/pocketsphinx/model/en-us/cmudict-en-us.dict")
LEVELS = (10, 20, 35, 40, 50)
VOWEL_SOUND = re.compile(r"(?!eu|ewe|uni[^nmd]|u[bkrstv][aeiou]|once|one)[aeiou]|hour|hono|hones|heir|x-")


@cache
def levels() -> dict[str, int]:
    """SCOWL's level for each plain lower-case word, American or British. The commonest have 10."""
    found = {}
    for level in reversed(LEVELS):
        for dialect in ("english", "american", "british"):
            for word in (SCOWL / f"{dialect}-words.{level}").read_text().split():
                if re.fullmatch("[a-z]+", word):
                    found[word] = level
    return found


@cache
def first_sounds() -> dict[str, str]:
    return {word: sound for word, sound, *_ in map(str.split, PRONUNCIATIONS.read_text().splitlines())}


def onset(word: str) -> str:
    """`vow` if the word takes "an", and otherwise `cons`."""
    word = word.lower()
    sound = first_sounds().get(word)
    vowel = sound[0] in "AEIOU" if sound else VOWEL_SOUND.match(word)
    return "vow" if vowel else "cons"
