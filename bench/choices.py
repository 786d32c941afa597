"""Times alternatives, free order, repeated categories and the frontier against a plain gtp_trip."""

from statistics import median

from harness import Bench, Query, argument_parser, connect, timed

SHARED = "%s, %s, %s::text[], %s::int8[], %s::int8[]"


def seconds_of(bench: Bench, query: Query, categories: list[str], trips: int = 1, ordered: bool = True) -> float:
    call = f"SELECT total_cost FROM gtp_trip({SHARED}, %s::float8, trips => %s::int, ordered => %s)"
    shared = (bench.prepared, bench.pois_sql, categories, query.group.origins, query.group.destinations)
    return timed(lambda: bench.row(call, *shared, query.max_envy, trips, ordered))[0]


def print_ratios(name: str, runs: list[float], base: list[float]) -> None:
    worst = max(run / plain for run, plain in zip(runs, base, strict=True))
    print(
        f"{name:34}{median(runs) * 1000:10.1f}{max(runs) * 1000:12.1f}{median(runs) / median(base):10.1f}{worst:12.1f}"
    )


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("--extra", default="bar", help="the category that is added as a fourth stop, and repeated")
    options = parser.parse_args()
    with connect(options) as bench:
        bench.prepare()
        groups = bench.groups()
        queries = bench.queries(groups)
        longer = [*bench.categories, options.extra]
        seconds_of(bench, queries[-1], longer, ordered=False)

        print(f"{'':34}{'median ms':>10}{'slowest ms':>12}{'ratio':>10}{'worst ratio':>12}")
        plain = [seconds_of(bench, query, bench.categories) for query in queries]
        print_ratios("plain", plain, plain)
        print_ratios("10 trips", [seconds_of(bench, query, bench.categories, trips=10) for query in queries], plain)

        frontier = f"SELECT count(*) FROM gtp_frontier({SHARED})"
        runs = [timed(lambda: bench.row(frontier, *bench.shared_arguments(bench.prepared, g, None))) for g in groups]
        print_ratios("frontier", [seconds for seconds, _ in runs], [median(plain)] * len(runs))
        for count in (3, 5):
            repeated = [seconds_of(bench, query, [options.extra] * count) for query in queries]
            print_ratios(f"{options.extra} {count} times", repeated, plain)

        fixed = [seconds_of(bench, query, longer) for query in queries]
        print_ratios(f"{len(longer)} stops in order", fixed, fixed)
        free = [seconds_of(bench, query, longer, ordered=False) for query in queries]
        print_ratios(f"{len(longer)} stops in any order", free, fixed)
        everything = [name for (name,) in bench.rows(f"SELECT DISTINCT category FROM {bench.schema}.pois ORDER BY 1")][
            :5
        ]
        free = [seconds_of(bench, query, everything, ordered=False) for query in queries]
        print_ratios(f"{len(everything)} stops in any order", free, plain)
        largest = bench.row(f"SELECT category FROM {bench.schema}.pois GROUP BY 1 ORDER BY count(*) DESC, 1 LIMIT 1")[0]
        bench.categories = [largest, bench.categories[1], largest]
        dense = [
            timed(lambda: bench.row(frontier, *bench.shared_arguments(bench.prepared, g, None)))[0] for g in groups
        ]
        print_ratios(f"frontier, {largest} at both ends", dense, [median(plain)] * len(dense))
        print("rows of the frontiers:", ", ".join(str(rows) for _, (rows,) in runs))


if __name__ == "__main__":
    main()
