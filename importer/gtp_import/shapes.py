"""Geometries in the hexadecimal form that PostGIS reads."""

import struct
from itertools import chain

from .ground import Point


POINT, LINE, MULTIPOINT, MULTILINE = 1, 2, 4, 5
HAS_SRID = 0x20000000


def point_hex(point: Point) -> str:
    return struct.pack("<BII2d", 1, POINT | HAS_SRID, 4326, *point).hex()


def line_hex(line: list[Point]) -> str:
    return struct.pack(f"<BIII{2 * len(line)}d", 1, LINE | HAS_SRID, 4326, len(line), *chain(*line)).hex()


def collection_hex(kind: int, parts: list[str]) -> str:
    return struct.pack("<BIII", 1, kind | HAS_SRID, 4326, len(parts)).hex() + "".join(parts)
