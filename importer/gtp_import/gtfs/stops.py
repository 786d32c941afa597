"""stops.txt: where vehicles call, and the stations that group those places."""

from dataclasses import dataclass
from typing import NamedTuple

from ..errors import BadInput
from ..ground import Point
from . import values
from .feed import Feed


@dataclass(frozen=True, eq=False)
class Stop:
    """Compared by identity, so that equal ids in two feeds never meet."""

    name: str
    point: Point
    station: "Stop | None"


class _Row(NamedTuple):
    line: int
    name: str
    point: Point | None
    parent: str


def read_stops(feed: Feed) -> dict[str, Stop]:
    rows: dict[str, _Row] = {}

    def parse(stop_id: str, latitude: str, longitude: str, name: str, kind: str, parent: str) -> tuple[str, _Row]:
        values.whole_number("location_type", kind or "0", most=4)
        point = None
        if latitude or longitude or not parent:
            point = values.number("stop_lon", longitude, 180), values.number("stop_lat", latitude, 90)
        return values.new_id("stop_id", stop_id, rows), _Row(feed.line, name, point, parent)

    for stop_id, row in feed.read(
        "stops.txt", "stop_id stop_lat stop_lon", "stop_name location_type parent_station", parse
    ):
        rows[stop_id] = row

    stops: dict[str, Stop] = {}
    # Stations, then platforms, then boarding areas: each takes what it lacks from its parent.
    # Feeds that were cut from larger ones often name parents that they no longer hold.
    for stop_id in sorted(rows, key=lambda stop_id: _depth(rows, stop_id)):
        row = rows[stop_id]
        parent = stops.get(row.parent)
        point = row.point or (parent.point if parent else None)
        if point is None:
            cause = f"the stop has no position, and its parent_station {row.parent!r} gives none"
            raise BadInput(feed.describe("stops.txt", row.line, cause))
        stops[stop_id] = Stop(
            row.name or (parent.name if parent else stop_id), point, parent and (parent.station or parent)
        )
    return stops


def _depth(rows: dict[str, _Row], stop_id: str) -> int:
    parent = rows.get(rows[stop_id].parent)
    return 0 if parent is None else 1 + (parent.parent in rows)
