"""Repeats commands in turn, so that a change in the machine's load falls on all alike."""

import math
import statistics
from collections.abc import Sequence
from typing import NamedTuple

from harness.process import Command, seconds_and_peak_bytes, wall_seconds

# A command is not repeated once its runs add up to this.
BUDGET_SECONDS = 15


class Measurement(NamedTuple):
    seconds: float
    peak_bytes: float

    @property
    def finished(self) -> bool:
        return not math.isnan(self.seconds)


# NaN carries through every ratio, so no target is judged on a run that was cut short.
UNFINISHED = Measurement(math.nan, math.nan)


class Trial:
    """The runs of one command. The first warms the caches and gives the peak memory."""

    def __init__(self, command: Command, limit: float) -> None:
        self.command = command
        self.limit = limit
        self.times: list[float] = []
        self.peak_bytes = 0
        self.timed_out = False

    def run(self) -> None:
        if self.timed_out or sum(self.times) > BUDGET_SECONDS:
            return
        try:
            if self.times:
                seconds = wall_seconds(self.command, self.limit)
            else:
                seconds, self.peak_bytes = seconds_and_peak_bytes(self.command, self.limit)
            self.times.append(seconds)
        except TimeoutError:
            self.timed_out = True

    def result(self) -> Measurement:
        if self.timed_out:
            return UNFINISHED
        # A first run that spends the whole budget is too long for cold caches to matter.
        return Measurement(statistics.median(self.times[1:] or self.times), self.peak_bytes)


def interleave(commands: Sequence[Command], repeats: int, limit: float) -> list[Measurement]:
    trials = [Trial(command, limit) for command in commands]
    for _ in range(1 + repeats):
        for trial in trials:
            trial.run()
    return [trial.result() for trial in trials]


def fastest(measurements: Sequence[Measurement]) -> Measurement:
    return min((each for each in measurements if each.finished), default=UNFINISHED)
