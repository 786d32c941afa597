"""How time and memory grow with ten times the POIs, ten times the members, and many groups in one query."""

import argparse
import copy
import random
from dataclasses import dataclass
from statistics import mean, median

from batch import batch_sql, store_batch
from harness import Bench, Group, print_against_target, run_benchmarks, timed

# POIs at each stop.
SHAPES = {
    "usual": (2000, 150, 1500),
    "dense ends": (10000, 150, 10000),
    "dense middle": (2000, 10000, 1500),
}

# A neighbourhood reaches as far from its centre as this many edges of the median cost.
NEIGHBOURHOOD_EDGES = 15


@dataclass(frozen=True)
class Usage:
    median_seconds: float
    slowest_seconds: float
    peak_bytes: int


def with_random_pois(bench: Bench, counts: list[int]) -> Bench:
    """The same session with other POIs: so many at each stop, on random vertices."""
    table = f"{bench.scratch}.pois_{'_'.join(map(str, counts))}"
    generator = random.Random(table.split(".")[1])
    changed = copy.copy(bench)
    changed.categories = [f"stop {stop}" for stop in range(1, len(counts) + 1)]
    changed.pois_sql = f"SELECT id, category, node FROM {table}"
    categories = [category for category, count in zip(changed.categories, counts) for _ in range(count)]
    query = f"""CREATE TABLE IF NOT EXISTS {table} AS
                SELECT * FROM unnest(%s::text[], %s::int8[]) WITH ORDINALITY AS p (category, node, id)"""
    bench.connection.execute(query.encode(), (categories, generator.choices(bench.vertices, k=len(categories))))
    bench.connection.execute(f"VACUUM ANALYZE {table}".encode())
    return changed


def neighbourhoods(bench: Bench) -> list[list[int]]:
    cost = f"SELECT percentile_disc(0.5) WITHIN GROUP (ORDER BY cost) FROM ({bench.edges_sql}) e WHERE cost > 0"
    radius = NEIGHBOURHOOD_EDGES * bench.row(cost)[0]
    query = "SELECT array_agg(node) FROM pgr_drivingDistance(%s, %s::int8, %s::float8)"
    connected = set(bench.vertices)
    centres = [group.origins[0] for group in bench.groups()]
    return [sorted(connected.intersection(bench.row(query, bench.edges_sql, centre, radius)[0])) for centre in centres]


def usage_of(bench: Bench, counts: list[int], groups: list[Group]) -> Usage:
    """Times are of warm calls. The peak is above that of a new session which has only opened the network."""
    with with_random_pois(bench, counts).new_session() as session:
        session.row("SELECT count(*) FROM gtp_trip(%s, %s, '{any}', %s::int8[], NULL, 0)", *smallest_call(bench))
        before = session.memory("VmRSS")
        times = [session.timed_trip(bench.prepared, query)[0] for query in session.queries(groups)]
        return Usage(median(times), max(times), session.memory("VmHWM") - before)


def smallest_call(bench: Bench) -> tuple[str, str, list[int]]:
    vertex = bench.vertices[0]
    return bench.prepared, f"SELECT 1 AS id, 'any' AS category, {vertex} AS node", [vertex]


def print_growth(name: str, small: Usage, large: Usage) -> None:
    print(
        f"{name}: median {small.median_seconds * 1000:.1f} to {large.median_seconds * 1000:.1f} ms, "
        f"slowest {small.slowest_seconds * 1000:.1f} to {large.slowest_seconds * 1000:.1f} ms, "
        f"{small.peak_bytes / 1e6:.1f} to {large.peak_bytes / 1e6:.1f} MB"
    )
    print_against_target("median time", large.median_seconds / small.median_seconds, at_most=15)
    print_against_target("slowest time", large.slowest_seconds / small.slowest_seconds, at_most=15)
    print_against_target("peak memory", large.peak_bytes / max(small.peak_bytes, 1), at_most=10)


def measure_tenfold(bench: Bench, name: str, shape: tuple[int, ...], areas: list[list[int]]) -> None:
    members = bench.options.members
    tenth = [max(1, round(count * bench.options.poi_scale / 10)) for count in shape]
    counts = [10 * count for count in tenth]
    groups = bench.groups_from(areas)
    full = usage_of(bench, counts, groups)
    print_growth(f"{name}, POIs from {tenth} to {counts}", usage_of(bench, tenth, groups), full)
    crowded = usage_of(bench, counts, bench.groups_from(areas, 10 * members))
    print_growth(f"{name}, members from {members} to {10 * members}", full, crowded)


def measure_lateral_join(bench: Bench) -> None:
    count = bench.options.batch
    queries = store_batch(bench, count)
    warm = mean(bench.timed_trip(bench.prepared, query)[0] for query in queries)
    with bench.new_session() as session:
        session.row(batch_sql(bench, f"id <= {count // 10}"))
        before, peak_before = session.memory("VmRSS"), session.memory("VmHWM")
        join = batch_sql(bench, "true")
        seconds, (trips,) = timed(lambda: session.row(join))
        after, peak = session.memory("VmRSS"), session.memory("VmHWM")
    if trips != count:
        raise SystemExit(f"Only {trips} of {count} groups got a trip.")
    print(
        f"{count:,} groups in one LATERAL join: {seconds / count * 1000:.2f} ms each; one by one {warm * 1000:.2f} ms"
    )
    print_against_target("time for a group, in warm calls", seconds / count / warm, at_most=1)
    print(f"  RSS {before / 1e6:.1f} MB before, {after / 1e6:.1f} MB after")
    print(f"  peak {peak / 1e6:.1f} MB, {peak / peak_before:.2f} times that of a join of {count // 10} groups")


def measure(bench: Bench) -> None:
    bench.prepare()
    everywhere = [bench.vertices] * bench.options.groups
    for name, shape in SHAPES.items():
        measure_tenfold(bench, name, shape, everywhere)
    measure_tenfold(bench, "one neighbourhood", SHAPES["usual"], neighbourhoods(bench))
    measure_lateral_join(bench)


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--poi-scale", type=float, default=1, help="multiplies the numbers of generated POIs")
    parser.add_argument("--batch", type=int, default=1000, help="groups in the LATERAL join")


if __name__ == "__main__":
    run_benchmarks(__doc__, [(add_options, measure)])
