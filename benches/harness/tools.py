"""Finds, builds and names the programs under test."""

import json
import platform
import shutil
import subprocess
from importlib.metadata import version
from pathlib import Path

from harness.bench import ROOT
from harness.errors import BenchError


def require(program: str, remedy: str) -> None:
    if not shutil.which(program):
        raise BenchError(f"cannot run {program}: {remedy}")


def build_rcsc() -> Path:
    require("cargo", "install Rust, or pass --rcsc PATH")
    build = subprocess.run(
        ["cargo", "build", "--release", "--bin=rcsc", "--message-format=json-render-diagnostics"],
        cwd=ROOT,
        stdout=subprocess.PIPE,
        text=True,
    )
    if build.returncode != 0:
        raise BenchError("cargo could not build rcsc")
    # Cargo says where the binary is, as its settings can move the target folder.
    executables = (json.loads(line).get("executable") for line in build.stdout.splitlines())
    return Path(next(filter(None, executables)))


def version_of(program: str | Path) -> str:
    return subprocess.run([program, "--version"], capture_output=True, text=True).stdout.strip()


def versions(binary: Path) -> str:
    packages = ("python-graphblas", "suitesparse-graphblas", "clingo")
    names = [version_of(binary), f"Python {platform.python_version()}"]
    names += [f"{package} {version(package)}" for package in packages]
    if shutil.which("swipl"):
        names.append(version_of("swipl"))
    return ", ".join(names)
