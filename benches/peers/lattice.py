"""Finds the spans of the pattern that a word of each category can fill."""

from collections import defaultdict

from peers.spec import Spec

Lattice = dict[str, list[tuple[int, int]]]


def build_lattice(spec: Spec, pattern: list[str]) -> Lattice:
    """Looks each span up by its shape, so the cost per state does not grow with the lexicon."""
    codes = {name: chr(ord("0") + index) for index, name in enumerate(spec.classes)}
    groups = categories_by_shape(spec, codes)
    longest = max(map(len, groups))
    row = "".join(codes[name] for name in pattern)
    lattice = defaultdict(list)
    for start in range(len(row)):
        for end in range(start + 1, min(start + longest, len(row)) + 1):
            for category in groups.get(row[start:end], ()):
                lattice[category].append((start, end))
    return lattice


def categories_by_shape(spec: Spec, codes: dict[str, str]) -> dict[str, list[str]]:
    code_of_letter = {
        ord(letter): codes[name] for name, letters in spec.classes.items() for letter in letters.lower()
    }
    cells = spec.lexicon.read_text().split()[2:]
    # One translation of the whole column is much faster than one for each word.
    shapes = " ".join(cells[::2]).lower().translate(code_of_letter).split()
    groups = defaultdict(list)
    for shape, category in sorted(set(zip(shapes, cells[1::2], strict=True))):
        groups[shape].append(category)
    return groups
