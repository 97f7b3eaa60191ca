"""Words figures, tables and targets."""

import math
from collections.abc import Iterable, Sequence

MB = 10**6
GB = 10**9

Row = Sequence[str]


def figure(value: float, unit: str) -> str:
    """Three significant digits, or all of the whole part."""
    if math.isnan(value):
        return "timed out"
    decimals = 0 if value >= 100 else 1 if value >= 10 else 2
    return f"{value:,.{decimals}f}{unit}"


def duration(seconds: float) -> str:
    return figure(seconds * 1000, " ms") if seconds < 1 else figure(seconds, " s")


def memory(size: float) -> str:
    return figure(size / MB, " MB") if size < GB else figure(size / GB, " GB")


def ratio(value: float) -> str:
    return figure(value, "\N{MULTIPLICATION SIGN}")


def table(header: Row, rows: Iterable[Row]) -> str:
    body = list(rows)
    widths = [max(map(len, column)) for column in zip(header, *body, strict=True)]
    rule = ["-" * width for width in widths]
    return "\n".join(f"| {' | '.join(map(str.ljust, row, widths))} |" for row in (header, rule, *body))
