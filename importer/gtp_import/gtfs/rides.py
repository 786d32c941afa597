"""Turns the timetable into edges for waiting and riding.

A bundle is a set of lines at one stop, of which a passenger takes whichever comes first. It has a vertex, which
means being on board as the vehicle leaves. Boarding costs the mean wait for the bundle's first vehicle. From there
the passenger rides to the next stop and gets off, or stays on for as long as all its lines keep together. So at a
stop where lines 1 and 2 leave together and part later, there are three bundles: {1, 2} has the short wait but ends
where they part, and {1} and {2} go all the way. No edge leads from one bundle to other lines but through a stop,
where the wait is paid again.
"""

from collections import defaultdict
from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass
from statistics import fmean

from ..ground import Point
from .edges import Edge, Vertices
from .service import HORIZON, WINDOW, Pattern
from .stops import Stop


@dataclass(eq=False)
class Hop:
    """A pattern's ride from one stop on the map to the next, passing any that are off it."""

    line: str
    origin: Stop
    destination: Stop
    path: list[Point]
    pickup: bool
    drop_off: bool
    departures: list[float]
    ride: float  # Mean seconds until it arrives,
    dwell: float  # and until it then leaves again.
    onward: "Hop | None"


Bundle = tuple[Hop, ...]


def mean_wait(departures: Iterable[float]) -> float | None:
    """For someone who comes at any moment of the window; None if nothing leaves in it."""
    times = sorted(time for time in departures if time >= 0)
    if not times or times[0] >= WINDOW:
        return None
    total = since = 0.0
    # After the last vehicle the wait has no end, so it is cut off at the horizon.
    for time in (*times, HORIZON):
        until = min(time, WINDOW)
        total += (until - since) * (min(time, HORIZON) - (since + until) / 2)
        since = until
    return total / WINDOW


def ride_edges(patterns: Sequence[Pattern], on_map: Container[Stop], vertices: Vertices) -> Iterator[Edge]:
    leaving: dict[Stop, list[Hop]] = defaultdict(list)
    for pattern in patterns:
        for hop in _hops(pattern, on_map):
            if hop.pickup:
                leaving[hop.origin].append(hop)
    done: set[Bundle] = set()
    for stop, hops in leaving.items():
        for bundle in _bundles(hops):
            wait = mean_wait(time for hop in bundle for time in hop.departures)
            if wait is not None:
                yield Edge(vertices[stop], vertices[bundle], wait, -1, "wait", stop.name, [stop.point] * 2)
                yield from _ride(bundle, vertices, done)


def _hops(pattern: Pattern, on_map: Container[Stop]) -> Iterator[Hop]:
    calls, runs = pattern.calls, pattern.runs
    places = [n for n, call in enumerate(calls) if call.stop in on_map and (call.pickup or call.drop_off)]
    hop = None
    for start, end in reversed(list(zip(places, places[1:]))):
        hop = Hop(
            line=pattern.line,
            origin=calls[start].stop,
            destination=calls[end].stop,
            path=[call.stop.point for call in calls[start : end + 1]],
            pickup=calls[start].pickup,
            drop_off=calls[end].drop_off,
            departures=[timing.departures[start] + shift for timing, shift in runs],
            ride=fmean(timing.arrivals[end] - timing.departures[start] for timing, _ in runs),
            dwell=fmean(timing.departures[end] - timing.arrivals[end] for timing, _ in runs),
            onward=hop,
        )
        yield hop


def _bundles(hops: Sequence[Hop]) -> list[Bundle]:
    """For every stretch that begins at the hops' stop, the hops whose vehicles run it and let people off at its end."""
    found: list[Bundle] = []
    # Each pair is a hop at the stop, and the hop that the same vehicles have got to.
    pending = [[(hop, hop) for hop in hops]]
    while pending:
        by_destination: dict[Stop, list[tuple[Hop, Hop]]] = defaultdict(list)
        for first, current in pending.pop():
            by_destination[current.destination].append((first, current))
        for together in by_destination.values():
            found.append(tuple(first for first, current in together if current.drop_off))
            if len(together) > 1:
                pending.append([(first, current.onward) for first, current in together if current.onward])
    # Each alone as well, so that a slow line never makes a fast one worse.
    return [bundle for bundle in dict.fromkeys([*found, *((hop,) for hop in hops)]) if bundle]


def _ride(bundle: Bundle, vertices: Vertices, done: set[Bundle]) -> Iterator[Edge]:
    while bundle not in done:
        done.add(bundle)
        path, destination = bundle[0].path, bundle[0].destination
        name = ", ".join(sorted({hop.line for hop in bundle}))
        weights = [len(hop.departures) for hop in bundle]
        ride = fmean([hop.ride for hop in bundle], weights)
        if all(hop.drop_off for hop in bundle):
            yield Edge(vertices[bundle], vertices[destination], ride, -1, "ride", name, path)
        onward = tuple(hop.onward for hop in bundle if hop.onward)
        if len(onward) < len(bundle) or any(hop.destination is not onward[0].destination for hop in onward):
            return
        dwell = fmean([hop.dwell for hop in bundle], weights)
        yield Edge(vertices[bundle], vertices[onward], ride + dwell, -1, "ride", name, path)
        bundle = onward
