"""Method 'indexed' against 'exact': its trips on the schema's POIs, or with --sizes its time on generated ones."""

import math
from statistics import median

from by_geometry import generate_pois, prepare_with_geometry, trip
from harness import Bench, argument_parser, connect, timed


def rows_read(bench: Bench) -> int:
    """From the POI table and its indexes, by the server's statistics."""
    query = """SELECT sum(pg_stat_get_xact_tuples_returned(oid)) FROM pg_class
               WHERE oid = %s::regclass OR oid IN (SELECT indexrelid FROM pg_index WHERE indrelid = %s::regclass)"""
    return int(bench.row(query, *[f"{bench.schema}.pois"] * 2)[0])


def compare_trips(bench: Bench) -> None:
    """At a threshold halfway between the least envy and that of the cheapest trip."""
    pois = f"SELECT id, category, geom FROM {bench.schema}.pois"
    groups = bench.groups()
    excesses = []
    reads = []
    for group in groups:
        max_envy = (trip(bench, pois, group, 0).envy + trip(bench, pois, group, math.inf).envy) / 2
        exact = trip(bench, pois, group, max_envy)
        with bench.connection.transaction():
            before = rows_read(bench)
            seconds, indexed = timed(lambda: trip(bench, pois, group, max_envy, "indexed"))
            reads.append(rows_read(bench) - before)
        excess = indexed.total_cost / exact.total_cost - 1
        print(f"max_envy {max_envy:12,.0f}: total {excess:+7.2%}, epsilon {indexed.epsilon:9,.0f}, {seconds:.3f} s")
        # A trip that breaks the limit must not count as a cheap one.
        excesses.append(excess if indexed.epsilon == 0 else math.inf)
    feasible = list(filter(math.isfinite, excesses))
    print(
        f"Feasible for {len(feasible)} of {len(groups)} groups; above the exact total by {median(excesses):.2%} "
        f"at the median, at most {max(feasible, default=math.nan):.2%} where feasible"
    )
    print(f"'indexed' reads {median(reads):,.0f} rows at the median, and at most {max(reads):,}")


def compare_times(bench: Bench, sizes: list[int]) -> None:
    # Thresholds come from the schema's own POIs, so that no timed call has seen the generated ones.
    queries = [bench.thresholds(group)[-1] for group in bench.groups()]
    medians = []
    for size in sizes:
        pois = f"SELECT id, category, geom FROM {generate_pois(bench, f'pois_{size}', size)}"
        times = [timed(lambda: trip(bench, pois, query.group, query.max_envy, "indexed"))[0] for query in queries]
        medians.append(median(times))
        print(f"{size:,} POIs: 'indexed' {medians[-1]:.3f} s at the median of {len(times)}", flush=True)
        exact, _ = timed(lambda: trip(bench, pois, queries[0].group, queries[0].max_envy))
        print(f"  first group: 'indexed' {times[0]:.3f} s, 'exact' {exact:.2f} s, {exact / times[0]:.1f} times as long")
    print(f"'indexed' takes {medians[-1] / medians[0]:.2f} times as long with {sizes[-1]:,} POIs as with {sizes[0]:,}")


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("--sizes", type=int, nargs="+", help="numbers of POIs to generate, such as 100000 1000000")
    parser.set_defaults(members=6, groups=20)
    with connect(parser.parse_args()) as bench:
        prepare_with_geometry(bench)
        if bench.options.sizes:
            compare_times(bench, bench.options.sizes)
        else:
            compare_trips(bench)


if __name__ == "__main__":
    main()
