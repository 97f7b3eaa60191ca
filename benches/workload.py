"""The benchmark's patterns, as text for rcsc and as a row of classes for the peers."""

from typing import NamedTuple

STEP = 9


class Workload(NamedTuple):
    """A Josephus circle between two fixed rows of classes, and the right verdict."""

    name: str
    verdict: str
    before: tuple[str, ...] = ()
    after: tuple[str, ...] = ()

    def pattern(self, size: int, *, looping: bool = False) -> str:
        circle = f"josephus(size: {size}, step: {STEP}, remove: {size // 2}, kept: straight, removed: curved)"
        return " ".join([*self.before, f"({circle})+" if looping else circle, *self.after])

    def classes(self, size: int) -> list[str]:
        circle = ["straight"] * size
        standing = list(range(size))
        turn = 0
        for _ in range(size // 2):
            turn = (turn + STEP - 1) % len(standing)
            circle[standing.pop(turn)] = "curved"
        return [*self.before, *circle, *self.after]


YES = Workload("yes", "sat")
# No sentence ends in a conjunction.
EASY_NO = Workload("easy-no", "unsat", after=("joint",))
# One bracket never closes, though every word has a legal neighbour.
HARD_NO = Workload("hard-no", "unsat", before=("open", "open"), after=("close",))

WORKLOADS = {workload.name: workload for workload in (YES, EASY_NO, HARD_NO)}
