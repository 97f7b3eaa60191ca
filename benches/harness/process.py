"""Runs one whole process, checks its verdict, and times it."""

import contextlib
import json
import os
import shlex
import signal
import subprocess
import tempfile
import threading
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from harness.errors import BenchError

GNU_TIME = "/usr/bin/time"


def plain_verdict(status: int, output: str) -> str | None:
    return output.strip() if status == 0 else None


def rcsc_verdict(status: int, output: str) -> str | None:
    """The verdict, provided that the exit code and the JSON agree on it."""
    verdict = {0: "sat", 1: "unsat"}.get(status)
    try:
        return verdict if json.loads(output)["verdict"] == verdict else None
    except (ValueError, KeyError, TypeError):
        return None


@dataclass(frozen=True)
class Command:
    """A process and the verdict it must give. With no verdict, it need only succeed."""

    arguments: Sequence[str]
    verdict: str | None = None
    read_verdict: Callable[[int, str], str | None] = plain_verdict
    environment: dict[str, str] = field(default_factory=dict)

    def check(self, status: int, output: str, errors: str) -> None:
        found = self.read_verdict(status, output)
        if found is None or self.verdict not in (None, found):
            raise BenchError(
                f"expected {self.verdict or 'success'} from {shlex.join(self.arguments)}\n"
                f"It exited with {status} and printed:\n{output[:1000]}{errors[-1000:]}"
            )


def wall_seconds(command: Command, limit: float, wrapper: Sequence[str] = ()) -> float:
    """Times one run. Raises `TimeoutError` past the limit."""
    # These pin numpy to slow kernels, which would be unfair to the peer.
    slow_kernels = ("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE")
    inherited = {name: value for name, value in os.environ.items() if name not in slow_kernels}

    def kill_group() -> None:
        if child.returncode is None:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(child.pid, signal.SIGKILL)

    # `communicate(timeout=...)` polls, which would add a millisecond to a run of ten.
    watchdog = threading.Timer(limit, kill_group)
    started = time.perf_counter()
    with subprocess.Popen(
        [*wrapper, *command.arguments],
        env=inherited | command.environment,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        errors="replace",
        process_group=0,
    ) as child:
        try:
            watchdog.start()
            output, errors = child.communicate()
            seconds = time.perf_counter() - started
        finally:
            watchdog.cancel()
            kill_group()
    if seconds >= limit:
        raise TimeoutError
    command.check(child.returncode, output, errors)
    return seconds


def seconds_and_peak_bytes(command: Command, limit: float) -> tuple[float, int]:
    """Runs under GNU time, as a direct child's peak would start from Python's own."""
    with tempfile.TemporaryDirectory() as folder:
        report = Path(folder, "peak")
        wrapper = [GNU_TIME, "--quiet", "--format=%M", f"--output={report}"]
        seconds = wall_seconds(command, limit, wrapper)
        return seconds, int(report.read_text()) * 1024
