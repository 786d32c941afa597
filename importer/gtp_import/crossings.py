"""Ferries, and trains that carry cars. Their duration and access may be on the way, or on its route."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from . import spelling, travel
from .ground import metres
from .roads import Run
from .rules import Rules
from .spelling import Tags
from .versions import LARGEST_ID


class Leg(NamedTuple):
    tags: Tags
    runs: list[Run]
    whole: bool

    @property
    def metres(self) -> float:
        return sum(metres(points) for _, points, _ in self.runs)

    @property
    def seconds(self) -> float:
        return spelling.duration(self.tags.get("duration", "")) or 0


@dataclass(eq=False)
class Route:
    tags: Tags
    ways: list[int]
    # In km/h, on the legs that have no duration of their own. 0 if unknown.
    speed: float = 0


def with_usual_route(tags: Tags) -> Tags:
    """A train that carries cars is mapped in several ways."""
    if tags.get("route") == "train" or tags.get("railway") in ("rail", "narrow_gauge"):
        if "car_shuttle" in spelling.items(tags.get("service", "")):
            return tags | {"route": "shuttle_train"}
    return tags


class Crossings:
    """Legs wait until all ways are read, since a route's duration is shared out by their lengths."""

    def __init__(self, rules: Rules) -> None:
        self.rules = rules
        self.routes_of: dict[int, list[Route]] = {}
        self.legs: dict[int, Leg] = {}
        # Members of a route that are roads in their own right, such as a ramp or a pier.
        self.approaches: set[int] = set()
        self.level_crossings: set[int] = set()

    def add_node(self, node: int, tags: Tags) -> None:
        if tags.get("railway") in ("level_crossing", "crossing"):
            self.level_crossings.add(node)

    def add_relation(self, tags: Tags, members: Iterator[tuple[int, str]]) -> None:
        """Members are its ways, with their roles."""
        tags = with_usual_route(tags)
        if self.rules.kinds.first_match(tags) in travel.CROSSINGS:
            route = Route(tags, [way for way, role in members if not role.startswith(("platform", "stop"))])
            for way in set(route.ways):
                self.routes_of.setdefault(way, []).append(route)

    def add_way(self, way: int, tags: Tags, runs: list[Run], whole: bool) -> bool:
        """False if it is no leg of a crossing."""
        tags = with_usual_route(tags)
        kind = self.rules.kinds.first_match(tags)
        if kind in travel.CROSSINGS or (not kind and way in self.routes_of):
            runs = [(self.without_level_crossings(nodes), points, places) for nodes, points, places in runs]
            self.legs[way] = Leg(tags, runs, whole)
        elif way in self.routes_of:
            self.approaches.add(way)
        return way in self.legs

    def without_level_crossings(self, nodes: list[int]) -> list[int]:
        """Nobody boards where a road crosses the track, so there the track gets a node of its own."""
        return [node + (LARGEST_ID if node > 0 else -LARGEST_ID) * (node in self.level_crossings) for node in nodes]

    def route_speed(self, route: Route) -> float:
        """The duration is of the whole route, so it says nothing about a part of unknown share."""
        ways = [way for way in route.ways if way not in self.approaches]
        if not all(way in self.legs and self.legs[way].whole for way in ways):
            return 0
        legs = [self.legs[way] for way in ways]
        seconds = (spelling.duration(route.tags.get("duration", "")) or 0) - sum(leg.seconds for leg in legs)
        return 3.6 * sum(leg.metres for leg in legs if not leg.seconds) / seconds if seconds > 0 else 0

    def inherited(self, route: Tags, way: Tags) -> Tags:
        """A route's motorcar=yes must not outrank its way's motor_vehicle=no."""
        keys = {"route", "name", "ref", "wheelchair", "opening_hours", "seasonal"}
        for mode in self.rules.modes:
            keys.update(mode.size)
            if travel.permission(self.rules, mode, mode.access, way) is not False:
                keys.update(mode.access, (f"{key}:conditional" for key in mode.access))
        return {key: route[key] for key in keys & route.keys()}

    def ways(self) -> Iterator[tuple[int, Leg, travel.Speeds]]:
        """The way's own tags come before a route's. Each mode takes the fastest route that carries it."""
        for route in {route for routes in self.routes_of.values() for route in routes}:
            route.speed = self.route_speed(route)
        for way, leg in self.legs.items():
            own_speed = 3.6 * leg.metres / leg.seconds if leg.whole and leg.seconds else 0
            routes = self.routes_of.get(way, [Route({}, [])])
            merged = [self.inherited(route.tags, leg.tags) | leg.tags for route in routes]
            best: travel.Speeds = {}
            # A known duration replaces the usual speed, even if that is faster.
            for timed in (False, True):
                found: travel.Speeds = {}
                for route, tags in zip(routes, merged):
                    if bool(known := own_speed or route.speed) == timed:
                        for mode, both in travel.speeds(self.rules, tags).items():
                            offered = (speed and (known or speed) for speed in both)
                            found[mode] = [max(pair) for pair in zip(offered, found.get(mode, [0, 0]))]
                best |= found
            yield way, leg._replace(tags=merged[0]), best
