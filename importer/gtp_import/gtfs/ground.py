"""Lengths and lines in longitude and latitude."""

import math
from collections.abc import Sequence
from itertools import accumulate, pairwise

Point = tuple[float, float]

EARTH_RADIUS = 6_371_008.8


def metres(a: Point, b: Point) -> float:
    """Near enough for neighbouring stops."""
    east = math.remainder(b[0] - a[0], 360) * math.cos(math.radians(a[1] + b[1]) / 2)
    return math.radians(math.hypot(east, b[1] - a[1])) * EARTH_RADIUS


def distances_along(line: Sequence[Point]) -> list[float]:
    return list(accumulate((metres(a, b) for a, b in pairwise(line)), initial=0.0))


def points_between(line: Sequence[Point], start: float, end: float) -> list[Point]:
    """The line's points that lie strictly between two fractions of its length."""
    along = distances_along(line)
    return [point for point, at in zip(line, along) if start * along[-1] < at < end * along[-1]]
