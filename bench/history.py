"""What is kept or skipped never hurts: the slowest call after a history, and regions against reading everything."""

import argparse
import random
from collections.abc import Callable, Iterator
from functools import partial
from statistics import median

from by_geometry import has_geometry, prepare_with_geometry
from harness import Bench, print_against_target, run_benchmarks, timed

TRIP = "SELECT total_cost FROM gtp_trip(%s, %s, %s::text[], %s::int8[], NULL, %s::float8, ordered => %s)"


def seconds(session: Bench, pois: str, stops: int, group: list[int], max_envy: float, ordered: bool = True) -> float:
    categories = [str(stop) for stop in range(stops)]
    return timed(lambda: session.rows(TRIP, session.prepared, pois, categories, group, max_envy, ordered))[0]


def replayed(bench: Bench, ratios_of: Callable[[Bench, random.Random], Iterator[float]]) -> list[float]:
    """Each call's median over five sessions that make the same calls. A single timing can be off by half."""
    replays = []
    for _ in range(5):
        with bench.new_session() as session:
            replays.append(list(ratios_of(session, random.Random(bench.options.seed))))
    return [median(ratios) for ratios in zip(*replays, strict=True)]


def history_ratios(stops: int, ordered: bool, session: Bench, generator: random.Random) -> Iterator[float]:
    """Each call follows calls on the same POIs, on twice as many or on far more, so that some of them condense."""
    for one_in in (1, 2, 2) + (1,) * 10 + (2, 40, 2, 1, 3, 3, 3, 3, 2, 40):
        pois = f"SELECT id, id % {stops} AS category, node FROM {session.schema}.pois WHERE id / 8 % {one_in} = 0"
        call = pois, stops, generator.choices(session.vertices, k=4), float("inf"), ordered
        with session.new_session() as new:
            alone = seconds(new, *call)
        yield seconds(session, *call) / alone


def region_ratios(spread: int, max_envy: float, session: Bench, generator: random.Random) -> Iterator[float]:
    """Reading everything is at its best: all POIs are kept and condensed."""
    some, everything = f"TABLE {session.scratch}.many", f"SELECT *, NULL::int AS node FROM {session.scratch}.many"
    for _ in range(20):
        seconds(session, everything, 2, generator.choices(session.vertices, k=4), float("inf"))
    for _ in range(15):
        first = generator.randrange(len(session.vertices))
        group = generator.choices(session.vertices[first : first + spread] or session.vertices, k=4)
        yield seconds(session, some, 2, group, max_envy) / seconds(session, everything, 2, group, max_envy)


def measure_histories(bench: Bench) -> None:
    ratios = []
    for stops, ordered in ((1, True), (3, True), (5, False)):
        ratios += replayed(bench, partial(history_ratios, stops, ordered))
    print(f"{len(ratios)} calls after a history, each against a new connection: median ratio {median(ratios):.2f}")
    print_against_target("worst ratio", max(ratios), at_most=2)


def measure_regions(bench: Bench) -> None:
    """At max_envy 1, scouting comes to nothing."""
    table = f"{bench.scratch}.many"
    starts = f"SELECT id, (id % 3)::text AS category, ST_StartPoint(geom) AS geom FROM {bench.schema}.edges"
    for statement in (f"CREATE TABLE {table} AS {starts}", f"CREATE INDEX ON {table} USING gist (geom)"):
        bench.connection.execute(statement.encode())
    bench.connection.execute(f"VACUUM ANALYZE {table}".encode())
    for name, spread, max_envy in (("neighbours", 300, 5000), ("far apart", 0, 30000), ("no fair trip", 300, 1)):
        ratios = replayed(bench, partial(region_ratios, spread, max_envy))
        print(f"'exact' against reading everything, {name}: median ratio {median(ratios):.2f}")
        print_against_target("worst ratio", max(ratios), at_most=1.5)


def measure(bench: Bench) -> None:
    (prepare_with_geometry if has_geometry(bench) else Bench.prepare)(bench)
    measure_histories(bench)
    if has_geometry(bench):
        measure_regions(bench)


def add_options(_parser: argparse.ArgumentParser) -> None:
    """It has none of its own."""


if __name__ == "__main__":
    run_benchmarks(__doc__, [(add_options, measure)])
