"""Reads the part of the .rcs language that bench.rcs uses."""

import re
from pathlib import Path
from typing import NamedTuple


class Rule(NamedTuple):
    head: str
    body: tuple[str, ...]


class Spec(NamedTuple):
    classes: dict[str, str]
    lexicon: Path
    rules: list[Rule]


def read_spec(path: Path) -> Spec:
    source = re.sub(r"#.*", "", path.read_text())
    blocks = dict(re.findall(r"(\w+)\s*\{(.*?)\}", source, re.DOTALL))
    classes = dict(re.findall(r'(\w+)\s*=\s*"(.*?)"', blocks["alphabet"]))
    (lexicon,) = re.findall(r'file\("(.*?)"\)', blocks["dictionary"])
    rules = [
        Rule(head, tuple(body.split()))
        for head, bodies in re.findall(r"(\w+)\s*->(.*?);", blocks["grammar"], re.DOTALL)
        for body in bodies.split("|")
    ]
    for rule in rules:
        if not rule.body or not all(name.isidentifier() for name in rule.body):
            raise SystemExit(f"{path}: the peers take only rows of names, unlike {rule}")
    return Spec(classes, path.parent / lexicon, rules)
