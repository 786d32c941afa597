"""Lengths on the ground, and geometries in the hexadecimal form that PostGIS reads."""

import math
import struct
from itertools import chain, pairwise

# Longitude and latitude.
Point = tuple[float, float]

POINT, LINE, MULTIPOINT, MULTILINE = 1, 2, 4, 5
HAS_SRID = 0x20000000

# WGS 84.
RADIUS = 6378137.0
ECCENTRICITY_SQUARED = 0.00669437999014


def metres(line: list[Point]) -> float:
    """Takes the ellipsoid as flat along each segment, which is right to 0.01% for one of 100 km."""
    total = 0.0
    for (x1, y1), (x2, y2) in pairwise(line):
        latitude = math.radians(y1 + y2) / 2
        squeeze = 1 - ECCENTRICITY_SQUARED * math.sin(latitude) ** 2
        east = math.remainder(x2 - x1, 360) * math.cos(latitude)
        north = (y2 - y1) * (1 - ECCENTRICITY_SQUARED) / squeeze
        total += math.hypot(east, north) / math.sqrt(squeeze)
    return math.radians(total) * RADIUS


def point_hex(point: Point) -> str:
    return struct.pack("<BII2d", 1, POINT | HAS_SRID, 4326, *point).hex()


def line_hex(line: list[Point]) -> str:
    return struct.pack(f"<BIII{2 * len(line)}d", 1, LINE | HAS_SRID, 4326, len(line), *chain(*line)).hex()


def collection_hex(kind: int, parts: list[str]) -> str:
    return struct.pack("<BIII", 1, kind | HAS_SRID, 4326, len(parts)).hex() + "".join(parts)
