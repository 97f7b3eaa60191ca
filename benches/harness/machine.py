"""Describes the hardware that the figures come from."""

import os
import platform
import re
from pathlib import Path


def cores() -> int:
    return len(os.sched_getaffinity(0))


def describe() -> str:
    cpuinfo = Path("/proc/cpuinfo").read_text()
    model = re.search(r"^model name\s*: (.*)", cpuinfo, re.MULTILINE)
    vectors = [flag for flag in ("avx2", "avx512f", "asimd") if flag in cpuinfo.split()]
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
    return (
        f"{model[1] if model else 'Unnamed processor'} "
        f"({', '.join([platform.machine(), *vectors])}), "
        f"{cores()} cores, {memory / 2**30:.0f} GiB, {platform.system()}"
    )
