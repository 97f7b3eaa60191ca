"""What every suite is given: the settings, the commands, and a way to measure them."""

import sys
from dataclasses import dataclass
from pathlib import Path

from harness.machine import cores
from harness.measurement import Measurement, interleave
from harness.process import Command, rcsc_verdict
from workload import Workload

ROOT = Path(__file__).resolve().parents[2]
FOLDER = ROOT / "target" / "bench"
THREAD_COUNTS = sorted({1, cores()})


@dataclass(frozen=True)
class Bench:
    binary: Path
    spec: Path
    repeats: int
    time_limit: float
    atis: Path | None
    plot: Path | None

    def measure(self, *commands: Command) -> list[Measurement]:
        return interleave(commands, self.repeats, self.time_limit)

    def check(self, spec: Path, pattern: str, verdict: str) -> Command:
        options = ["--no-explain", "--format", "json", "--pattern", pattern]
        return Command([str(self.binary), "check", str(spec), *options], verdict, rcsc_verdict)

    def rcsc(self, workload: Workload, size: int, *, looping: bool = False) -> Command:
        return self.check(self.spec, workload.pattern(size, looping=looping), workload.verdict)

    def peer(self, module: str, workload: Workload, size: int, threads: int = 1) -> Command:
        problem = [str(self.spec), workload.name, str(size)]
        # No peer calls BLAS, so its thread pool would only slow numpy's import.
        environment = {"OMP_NUM_THREADS": str(threads), "OPENBLAS_NUM_THREADS": "1"}
        arguments = [sys.executable, "-P", "-m", f"peers.{module}", *problem]
        return Command(arguments, workload.verdict, environment=environment)

    def graphblas(self, workload: Workload, size: int) -> list[Command]:
        """One command for each of `THREAD_COUNTS`."""
        return [self.peer("with_graphblas", workload, size, count) for count in THREAD_COUNTS]
