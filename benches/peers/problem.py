"""The reachability question that every peer answers, and their common command line."""

import sys
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from peers.lattice import Lattice, build_lattice
from peers.spec import Rule, read_spec
from workload import WORKLOADS


class Problem(NamedTuple):
    """Does `start` derive a path of the lattice from state 0 to state `end`?"""

    start: str
    rules: list[Rule]
    lattice: Lattice
    end: int

    def symbols(self) -> list[str]:
        names = {name for rule in self.rules for name in (rule.head, *rule.body)}
        return sorted(names | self.lattice.keys())


def binarise(rules: list[Rule]) -> list[Rule]:
    """Leaves at most two symbols in a body. Rules that begin alike share their helpers."""
    binary = []
    for head, (first, *rest) in rules:
        prefix = first
        for symbol in rest[:-1]:
            helper = f"{prefix}__{symbol}"
            binary.append(Rule(helper, (prefix, symbol)))
            prefix = helper
        binary.append(Rule(head, (prefix, *rest[-1:])))
    return list(dict.fromkeys(binary))


def answer(solve: Callable[[Problem], bool]) -> None:
    """Prints the verdict of `solve` on the problem that the command line names."""
    match sys.argv[1:]:
        case [path, workload, size] if workload in WORKLOADS and size.isdigit():
            spec = read_spec(Path(path))
            pattern = WORKLOADS[workload].classes(int(size))
        case _:
            raise SystemExit(f"usage: {sys.argv[0]} SPEC {'|'.join(WORKLOADS)} SIZE")
    lattice = build_lattice(spec, pattern)
    problem = Problem(spec.rules[0].head, binarise(spec.rules), lattice, len(pattern))
    print("sat" if solve(problem) else "unsat")
