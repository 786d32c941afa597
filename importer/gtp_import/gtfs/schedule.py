"""A feed's trips with their lines, days and frequencies: all but the stop times."""

from collections import Counter
from dataclasses import dataclass, field
from datetime import date
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from . import values
from .days import Days, read_days
from .feed import BadValue, Feed


@dataclass(eq=False, slots=True)
class Trip:
    line: str
    days: Days
    # From frequencies.txt: the times at which it leaves its first stop. Without any, it runs once.
    repeats: list[range] = field(default_factory=list)


class Schedule:
    def __init__(self, feed: Feed) -> None:
        self.feed = feed
        self.zone = _read_zone(feed)
        self.trips = _read_trips(feed)
        _read_frequencies(feed, self.trips)
        self._trips_of = Counter(trip.days for trip in self.trips.values())
        ends = [day for days in self._trips_of for day in days.ends()]
        self.span = (min(ends), max(ends)) if ends else None

    def trips_on(self, day: date) -> int:
        return sum(count for days, count in self._trips_of.items() if day in days)

    def coverage(self) -> str:
        if self.span is None:
            return f"{self.feed.path} has no trip on any day"
        return f"{self.feed.path} covers {self.span[0]} to {self.span[1]}"


def _read_zone(feed: Feed) -> ZoneInfo | None:
    def parse(name: str) -> ZoneInfo:
        try:
            return ZoneInfo(name)
        except (ZoneInfoNotFoundError, ValueError, OSError):
            raise BadValue(f"agency_timezone is {name!r}, not a time zone such as Europe/Berlin") from None

    zones = list(feed.read("agency.txt", "agency_timezone", "", parse)) if feed.has("agency.txt") else []
    return zones[0] if zones else None


def _read_trips(feed: Feed) -> dict[str, Trip]:
    services = read_days(feed)
    lines: dict[str, str] = {}
    trips: dict[str, Trip] = {}

    def parse_route(route_id: str, short_name: str, long_name: str) -> tuple[str, str]:
        return values.new_id("route_id", route_id, lines), short_name or long_name or route_id

    def parse_trip(trip_id: str, route_id: str, service_id: str) -> tuple[str, Trip]:
        line = values.look_up("route_id", route_id, lines, "routes.txt")
        days = values.look_up("service_id", service_id, services, "calendar.txt or calendar_dates.txt")
        return values.new_id("trip_id", trip_id, trips), Trip(line, days)

    for route_id, line in feed.read("routes.txt", "route_id", "route_short_name route_long_name", parse_route):
        lines[route_id] = line
    for trip_id, trip in feed.read("trips.txt", "trip_id route_id service_id", "", parse_trip):
        trips[trip_id] = trip
    return trips


def _read_frequencies(feed: Feed, trips: dict[str, Trip]) -> None:
    def parse(trip_id: str, start: str, end: str, headway: str) -> tuple[Trip, range]:
        first, limit = values.seconds("start_time", start), values.seconds("end_time", end)
        if limit < first:
            raise BadValue(f"end_time {end} is before start_time {start}; after midnight, write 24:00:00 and on")
        step = values.whole_number("headway_secs", headway, least=1)
        return values.look_up("trip_id", trip_id, trips, "trips.txt"), range(first, limit, step)

    if feed.has("frequencies.txt"):
        for trip, starts in feed.read("frequencies.txt", "trip_id start_time end_time headway_secs", "", parse):
            trip.repeats.append(starts)
