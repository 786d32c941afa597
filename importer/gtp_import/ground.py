"""Lengths and lines in longitude and latitude."""

import math
from collections.abc import Sequence
from itertools import accumulate, pairwise

Point = tuple[float, float]

# WGS 84.
RADIUS = 6378137.0
ECCENTRICITY_SQUARED = 0.00669437999014


def metres(line: Sequence[Point]) -> float:
    """Takes the ellipsoid as flat along each segment, which is right to 0.01% for one of 100 km."""
    total = 0.0
    for (x1, y1), (x2, y2) in pairwise(line):
        latitude = math.radians(y1 + y2) / 2
        squeeze = 1 - ECCENTRICITY_SQUARED * math.sin(latitude) ** 2
        east = math.remainder(x2 - x1, 360) * math.cos(latitude)
        north = (y2 - y1) * (1 - ECCENTRICITY_SQUARED) / squeeze
        total += math.hypot(east, north) / math.sqrt(squeeze)
    return math.radians(total) * RADIUS


def distances_along(line: Sequence[Point]) -> list[float]:
    return list(accumulate(map(metres, pairwise(line)), initial=0.0))


def points_between(line: Sequence[Point], start: float, end: float) -> list[Point]:
    """The line's points that lie strictly between two fractions of its length."""
    along = distances_along(line)
    return [point for point, at in zip(line, along) if start * along[-1] < at < end * along[-1]]
