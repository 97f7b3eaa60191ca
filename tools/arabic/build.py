"""Inflects the lemma lists into the word tables of `use arabic`.

Run it with no arguments to write them, or with --check to see whether they are up to date.
"""

import argparse
import re
import sys
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

import lemmas
from conjugation import Verb, before_suffix
from declension import CASES, Cases, Stem, dual, feminine, plural

STD = Path(__file__).parents[2] / "specs" / "std"
HUMAN = ("person", "kin")
GENDERS = {"m": "masc", "f": "fem"}

# Only words of this weight have duals, and verb forms for persons other than the usual ones.
COMMON = lemmas.WEIGHTS["3"]
USUAL_PERSONS = ("i", "we", "you_m", "he", "she", "they_m")


class Row(NamedTuple):
    word: str
    name: str
    values: tuple[str, ...]
    weight: int


def declared(start: str) -> list[str]:
    """The alternatives of the statement of the grammar that starts so."""
    text = "".join((STD / name).read_text(encoding="utf-8") for name in ("arabic.rcs", "arabic/features.rcs"))
    statement = re.search(rf"^\s*{start}([^;]*);", text, re.MULTILINE)
    if statement is None:
        sys.exit(f"the grammar has no `{start}`")
    return [alternative.strip().strip('"') for alternative in statement[1].split("|")]


def by_case(name: str, values: tuple[str, ...], cases: Cases, weight: int) -> Iterator[Row]:
    """One row if case makes no difference, and otherwise three."""
    if len(set(cases)) == 1:
        yield Row(cases[0], name, values, weight)
    else:
        yield from (Row(word, name, (*values, case), weight) for case, word in zip(CASES, cases, strict=True))


def noun_rows(name: str, values: tuple[str, ...], states: dict[str, Cases], weight: int) -> Iterator[Row]:
    for state, cases in states.items():
        yield from by_case(name, (*values, state), cases, weight)
    if states:
        # Three lams are never written in a row: ل + ال + لغة is للغة.
        yield Row(states["def"][2].removeprefix("ل"), name, (*values, "lil", "gen"), weight)


def noun(kind: str, stem: Stem, gender: str, weight: int, plurals: list[str]) -> Iterator[Row]:
    yield from noun_rows("Noun", (kind, gender, "sg"), stem.states(), weight)
    for marked in plurals:
        states = plural(stem, marked)
        if kind in HUMAN:
            yield from noun_rows("Noun", (kind, gender, "pl"), states, weight)
        else:
            yield from noun_rows("Plural", (kind,), states, weight)
        yield Row(states["indef"][2], "Counted", (gender,), weight)
        if weight >= COMMON:
            yield from noun_rows("Noun", ("other", gender, "dual"), dual(stem), weight)


def nouns() -> Iterator[Row]:
    for kind, (marked, genders, commonness, *plurals) in lemmas.read("nouns"):
        stem, weight = Stem.parse(marked), lemmas.WEIGHTS[commonness]
        yield from noun(kind, stem, GENDERS[genders[0]], weight, plurals)
        if genders == "mf":
            yield from noun(kind, feminine(stem), "fem", (weight + 1) // 2, ["ات"] if plurals else [])
    for kind, (marked, letter, commonness) in lemmas.read("names"):
        stem, gender, weight = Stem.parse(marked), GENDERS[letter], lemmas.WEIGHTS[commonness]
        if stem.text.startswith("ال"):
            yield from noun_rows("Noun", (kind, gender, "sg"), {"def": Stem(marked[2:]).construct()}, weight)
        else:
            cases = Stem(stem.text, stem.is_diptote or gender == "fem").indefinite()
            yield from by_case("Name", (kind, gender), cases, weight)


def adjectives() -> Iterator[Row]:
    for heading, (marked, commonness, men, *listed) in lemmas.read("adjectives"):
        weight = lemmas.WEIGHTS[commonness]
        kinds = [kind for name in listed for kind in (HUMAN if name == "human" else [name])] or ["other"]
        if heading == "comparative":
            yield from (Row(marked, "Comparative", (kind,), weight) for kind in kinds)
            continue
        first, _, second = marked.partition("/")
        masc = Stem.parse(first)
        fem = Stem(second) if second else feminine(masc)
        forms = [(kind, "masc", "sg", masc.states()) for kind in kinds]
        forms += [(kind, "fem", "sg", fem.states()) for kind in kinds]
        if men != "-":
            for kind in [kind for kind in kinds if kind in HUMAN] or ["other"]:
                forms += [(kind, "masc", "pl", plural(masc, men)), (kind, "fem", "pl", plural(fem, "ات"))]
        if weight >= COMMON:
            forms += [("other", "masc", "dual", dual(masc)), ("other", "fem", "dual", dual(fem))]
        for kind, gender, number, states in forms:
            for state in ("indef", "def") if states else ():
                yield from by_case("Adjective", (kind, gender, number, state), states[state], weight)


def verbs() -> Iterator[Row]:
    features = ("Frame", "Link", "Kind", "Referent")
    frames, links, kinds, referents = (declared(f"feature {name} =") for name in features)
    implied = defaultdict[str, list[str]](list)
    for heading, names in lemmas.read("frames"):
        for name in names:
            implied[name].append(heading)
    for _, (past, present, commonness, *listed) in lemmas.read("verbs"):
        if unknown := set(listed) - {*frames, *links, *kinds, *referents, "copula"}:
            sys.exit(f"{past} has an unknown frame: {', '.join(sorted(unknown))}")
        weight = lemmas.WEIGHTS[commonness]
        uses = {*listed, *(use for name in listed for use in (["alone"] if name in kinds else implied[name]))}
        takes_people = listed[0] not in kinds
        for (tense, person), word in Verb(past, present).forms().items():
            if person not in USUAL_PERSONS and weight < COMMON:
                continue
            if tense == "imperative" and (not takes_people or "involuntary" in implied[listed[0]]):
                continue
            for use in sorted(uses):
                values = (tense, person, use)
                if use in frames and person in USUAL_PERSONS:
                    yield Row(word, "Verb", values, weight)
                elif use in links:
                    yield Row(word, "AnyVerb", values, weight)
                elif use in kinds and person in ("he", "she"):
                    yield Row(word, "Happening", (tense, "masc" if person == "he" else "fem", use), weight)
                elif use in referents:
                    yield Row(before_suffix(word, tense, person), "Stem", values, weight)
                elif use == "copula":
                    yield Row(word, "Copula", (tense, person), weight)


def tables() -> dict[str, list[Row]]:
    # A word that looks like a particle would be printed as one: كنّ "they were" as the suffix "your".
    particles = {*declared("prefix"), *declared("suffix")}
    parts = {"nouns": nouns(), "adjectives": adjectives(), "verbs": verbs()}
    return {name: [row for row in rows if row.word not in particles] for name, rows in parts.items()}


def written(rows: Iterable[Row]) -> str:
    weights = Counter[str]()
    for row in rows:
        weights[f"{row.word}\t{row.name}[{','.join(row.values)}]"] += row.weight
    return "word\tcategory\tweight\n" + "".join(f"{entry}\t{weight}\n" for entry, weight in weights.items())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="write nothing, and fail if a table is stale")
    only_check = parser.parse_args().check
    for name, rows in tables().items():
        path, content = STD / "arabic" / f"{name}.tsv", written(rows).encode()
        if not only_check:
            path.write_bytes(content)
        elif not path.exists() or path.read_bytes() != content:
            sys.exit(f"{path} is stale: run {Path(__file__).name}")


if __name__ == "__main__":
    main()
