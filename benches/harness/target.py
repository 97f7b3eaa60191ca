"""A bound that a figure should keep, and whether it did."""

import math
from collections.abc import Callable, Iterable
from typing import NamedTuple

from harness.markdown import Row, ratio, table


class Target(NamedTuple):
    subject: str
    measured: float
    bound: float
    show: Callable[[float], str]
    is_minimum: bool

    def outcome(self) -> str:
        if math.isnan(self.measured):
            return "**not shown**"
        met = self.measured >= self.bound if self.is_minimum else self.measured <= self.bound
        return "met" if met else "**missed**"

    def row(self) -> Row:
        wanted = f"at {'least' if self.is_minimum else 'most'} {self.show(self.bound)}"
        return [self.subject, wanted, self.show(self.measured), self.outcome()]


def at_least(subject: str, measured: float, bound: float) -> Target:
    return Target(subject, measured, bound, ratio, is_minimum=True)


def at_most(subject: str, measured: float, bound: float, show: Callable[[float], str] = ratio) -> Target:
    return Target(subject, measured, bound, show, is_minimum=False)


def target_table(targets: Iterable[Target]) -> str:
    return table(["Figure", "Target", "Measured", "Outcome"], (each.row() for each in targets))
