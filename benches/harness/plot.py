"""Draws time against size on log-log axes, as SVG."""

import math
from collections.abc import Iterator, Sequence
from html import escape
from typing import NamedTuple

WIDTH, HEIGHT = 720, 440
LEFT, RIGHT, TOP, BOTTOM = 70, 690, 76, 384
INK, GRID = "#24292f", "#e1e4e8"


class Series(NamedTuple):
    name: str
    colour: str
    dashed: bool
    seconds_by_size: dict[int, float]

    def stroke(self) -> str:
        dashes = ' stroke-dasharray="6 4"' if self.dashed else ""
        return f'fill="none" stroke="{self.colour}" stroke-width="2"{dashes}'


class LogAxis(NamedTuple):
    low: float
    high: float
    first_pixel: int
    last_pixel: int

    def pixel(self, value: float) -> float:
        share = math.log(value / self.low) / math.log(self.high / self.low)
        return round(self.first_pixel + share * (self.last_pixel - self.first_pixel), 1)


def log_log_svg(title: str, sizes: Sequence[int], all_series: Sequence[Series]) -> str:
    powers = [math.log10(time) for each in all_series for time in each.seconds_by_size.values()]
    lowest, highest = math.floor(min(powers, default=0)), math.floor(max(powers, default=0)) + 1
    decades = [10.0**power for power in range(lowest, highest + 1)]
    x = LogAxis(min(sizes), max(sizes), LEFT, RIGHT)
    y = LogAxis(decades[0], decades[-1], BOTTOM, TOP)
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" '
        f'width="{WIDTH}" height="{HEIGHT}" font-family="sans-serif" font-size="12" fill="{INK}">',
        f"<title>{escape(title)}</title>",
        # A background of its own keeps the plot legible on a dark page.
        f'<rect width="{WIDTH}" height="{HEIGHT}" fill="white"/>',
        f'<text x="{LEFT}" y="28" font-size="15" font-weight="bold">{escape(title)}</text>',
        *grid(x, y, sizes, decades),
        *legend(all_series),
        *(part for series in all_series for part in curve(x, y, series)),
        "</svg>\n",
    ]
    return "\n".join(parts)


def grid(x: LogAxis, y: LogAxis, sizes: Sequence[int], decades: Sequence[float]) -> Iterator[str]:
    for size in sizes:
        yield f'<path d="M{x.pixel(size)} {TOP}V{BOTTOM}" stroke="{GRID}"/>'
        yield text(x.pixel(size), BOTTOM + 20, f"{size:,}", "middle")
    for time in decades:
        label = f"{time * 1000:g} ms" if time < 1 else f"{time:g} s"
        yield f'<path d="M{LEFT} {y.pixel(time)}H{RIGHT}" stroke="{GRID}"/>'
        yield text(LEFT - 10, y.pixel(time) + 4, label, "end")
    yield text((LEFT + RIGHT) / 2, BOTTOM + 42, "Letters in the pattern", "middle")


def legend(all_series: Sequence[Series]) -> Iterator[str]:
    for index, series in enumerate(all_series):
        left = LEFT + index * (RIGHT - LEFT) // len(all_series)
        yield f'<path d="M{left} 52h26" {series.stroke()}/>'
        yield text(left + 32, 56, series.name, "start")


def curve(x: LogAxis, y: LogAxis, series: Series) -> Iterator[str]:
    points = [(x.pixel(size), y.pixel(time)) for size, time in series.seconds_by_size.items()]
    path = " ".join(f"{across},{down}" for across, down in points)
    yield f'<polyline points="{path}" {series.stroke()}/>'
    for across, down in points:
        yield f'<circle cx="{across}" cy="{down}" r="3" fill="{series.colour}"/>'


def text(x: float, y: float, words: str, anchor: str) -> str:
    return f'<text x="{x:g}" y="{y:g}" text-anchor="{anchor}">{escape(words)}</text>'
