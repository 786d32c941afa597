"""stop_times.txt: each trip's calls in order, with a time at every one."""

from array import array
from collections import defaultdict
from collections.abc import Callable, Container, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ..errors import BadInput
from ..ground import distances_along
from . import values
from .feed import Feed
from .schedule import Schedule, Trip
from .stops import Stop, read_stops

FILE = "stop_times.txt"
DAY = 24 * 3600
MISSING = -1.0
PROGRESS_ROWS = 2_000_000


class Call(NamedTuple):
    stop: Stop
    pickup: bool
    drop_off: bool


class Timing(NamedTuple):
    """Seconds at each call, from the start of the service day."""

    arrivals: Sequence[float]
    departures: Sequence[float]


class _Row(NamedTuple):
    sequence: float
    line: float
    call: float
    arrival: float
    departure: float
    distance: float


def read_stop_times(
    schedule: Schedule, wanted: Container[Trip], say: Callable[[str], None]
) -> Iterator[tuple[Trip, tuple[Call, ...], Timing]]:
    feed = schedule.feed
    packed, known_calls = _collect(schedule, wanted, say)
    backward: list[int] = []
    width = len(_Row._fields)
    for trip, numbers in packed.items():
        rows = sorted(_Row(*numbers[start : start + width]) for start in range(0, len(numbers), width))
        if len(rows) < 2:
            continue
        _check(feed, rows)
        rows = _unwrap_midnight(rows)
        if line := _first_step_back(rows):
            backward.append(line)
            continue
        calls = tuple(known_calls[int(row.call)] for row in rows)
        yield trip, calls, _interpolate(rows, calls)
    # Large real feeds have a few, which should not cost the user all the others.
    if backward:
        say(feed.describe(FILE, min(backward), f"time runs backwards; trips left out for this: {len(backward):,}"))


def _collect(
    schedule: Schedule, wanted: Container[Trip], say: Callable[[str], None]
) -> tuple[dict[Trip, "array[float]"], list[Call]]:
    """Checks every row and keeps those of the wanted trips, packed, because they may be millions in any order."""
    feed = schedule.feed
    stops = read_stops(feed)
    call_numbers: dict[Call, int] = {}

    def parse(
        trip_id: str,
        sequence: str,
        stop_id: str,
        arrival: str,
        departure: str,
        pickup: str,
        drop_off: str,
        distance: str,
        booking_window: str,
    ) -> tuple[Trip, _Row | None]:
        trip = values.look_up("trip_id", trip_id, schedule.trips, "trips.txt")
        if booking_window:  # Service on demand has no timetable.
            return trip, None
        call = Call(
            values.look_up("stop_id", stop_id, stops, "stops.txt"),
            not pickup or values.whole_number("pickup_type", pickup, most=3) != 1,
            not drop_off or values.whole_number("drop_off_type", drop_off, most=3) != 1,
        )
        arrives = values.seconds("arrival_time", arrival) if arrival else MISSING
        departs = values.seconds("departure_time", departure) if departure else arrives
        return trip, _Row(
            values.whole_number("stop_sequence", sequence),
            feed.line,
            call_numbers.setdefault(call, len(call_numbers)),
            arrives if arrival else departs,
            departs,
            values.number("shape_dist_traveled", distance) if distance else MISSING,
        )

    packed: dict[Trip, array[float]] = defaultdict(lambda: array("d"))
    required = "trip_id stop_sequence stop_id arrival_time departure_time"
    optional = "pickup_type drop_off_type shape_dist_traveled start_pickup_drop_off_window"
    count = 0
    for count, (trip, row) in enumerate(feed.read(FILE, required, optional, parse), 1):
        if row and trip in wanted:
            packed[trip].extend(row)
        if count % PROGRESS_ROWS == 0:
            say(f"{feed.path}: {count:,} stop times read")
    if not count:
        raise BadInput(f"{feed.path}: {FILE} has no rows")
    return packed, list(call_numbers)


def _check(feed: Feed, rows: list[_Row]) -> None:
    for before, row in pairwise(rows):
        if row.sequence == before.sequence:
            cause = f"the trip already has stop_sequence {row.sequence:.0f}, on line {before.line:.0f}"
            raise BadInput(feed.describe(FILE, int(row.line), cause))
    for row in (rows[0], rows[-1]):
        if row.arrival == MISSING:
            raise BadInput(feed.describe(FILE, int(row.line), "the first and last stop of a trip need a time"))


def _unwrap_midnight(rows: list[_Row]) -> list[_Row]:
    """Some feeds write 00:10:00 after 23:50:00, where GTFS wants 24:10:00."""
    earliest = rows[0].arrival - DAY / 2

    def unwrap(time: float) -> float:
        return time + DAY if MISSING < time < earliest else time

    return [row._replace(arrival=unwrap(row.arrival), departure=unwrap(row.departure)) for row in rows]


def _first_step_back(rows: list[_Row]) -> int | None:
    latest = 0.0
    for row in rows:
        if row.arrival != MISSING:
            if not latest <= row.arrival <= row.departure:
                return int(row.line)
            latest = row.departure
    return None


def _interpolate(rows: list[_Row], calls: Sequence[Call]) -> Timing:
    arrivals = array("d", (row.arrival for row in rows))
    departures = array("d", (row.departure for row in rows))
    for start, end in pairwise(n for n, row in enumerate(rows) if row.arrival != MISSING):
        if end == start + 1:
            continue
        along = [row.distance for row in rows[start : end + 1]]
        if MISSING in along or along != sorted(along) or along[0] == along[-1]:
            along = distances_along([call.stop.point for call in calls[start : end + 1]])
        for n in range(start + 1, end):
            share = (along[n - start] - along[0]) / (along[-1] - along[0] or 1)
            arrivals[n] = departures[n] = departures[start] + share * (arrivals[end] - departures[start])
    return Timing(arrivals, departures)
