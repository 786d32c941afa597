"""gtp_feasibility on all POIs, against the time that 'exhaustive' would need, extrapolated from a sample of them."""

import math
from statistics import median

from harness import GENERATED, Bench, Group, argument_parser, connect, timed


def combinations(bench: Bench) -> int:
    query = f"SELECT count(*) FROM ({bench.pois_sql}) p WHERE category::text = %s"
    return math.prod(int(bench.row(query, category)[0]) for category in bench.categories)


def exhaustive_on_sample(bench: Bench, group: Group, max_envy: float, size: int) -> tuple[float, int]:
    """The seconds taken on at most `size` POIs of each category, and their combinations."""
    all_pois, sample = bench.pois_sql, f"{bench.scratch}.sample"
    bench.connection.execute(
        f"""DROP TABLE IF EXISTS {sample};
            CREATE TABLE {sample} AS SELECT id, category, node
            FROM (SELECT *, row_number() OVER (PARTITION BY category ORDER BY md5(id::text)) FROM ({all_pois}) p) n
            WHERE row_number <= {size}""".encode()
    )
    bench.pois_sql = f"SELECT * FROM {sample}"
    try:
        return timed(lambda: bench.trip(bench.prepared, group, max_envy, "exhaustive"))[0], combinations(bench)
    finally:
        bench.pois_sql = all_pois


def compare(bench: Bench, group: Group, total: int) -> float:
    """The count's share of the time of 'exhaustive', at a threshold between the fairest and the cheapest trip."""
    max_envy = bench.thresholds(group)[-1].max_envy
    seconds, [(count, _)] = timed(lambda: bench.feasibility(group, [max_envy]))
    # The slope between two samples leaves out what a call costs whatever the number of combinations.
    small_seconds, small = exhaustive_on_sample(bench, group, max_envy, bench.options.sample // 2)
    large_seconds, large = exhaustive_on_sample(bench, group, max_envy, bench.options.sample)
    if large == small or large_seconds <= small_seconds:
        raise SystemExit("The samples are too alike to extrapolate from: choose another --sample.")
    each = (large_seconds - small_seconds) / (large - small)
    extrapolated = large_seconds + each * (total - large)
    print(
        f"{count:>18,} feasible in {seconds:.3f} s; 'exhaustive' takes {large_seconds:.2f} s for {large:,}, "
        f"{each * 1e9:.1f} ns for each more, so {extrapolated:,.1f} s for all: 1/{extrapolated / seconds:,.0f}"
    )
    return seconds / extrapolated


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("--sample", type=int, default=300, help="POIs of each category for 'exhaustive'")
    if parser.parse_known_args()[0].schema != GENERATED:
        parser.set_defaults(categories="school,park,church")
    with connect(parser.parse_args()) as bench:
        bench.prepare()
        total = combinations(bench)
        print(f"{', '.join(bench.categories)}: {total:,} combinations")
        shares = [compare(bench, group, total) for group in bench.groups()]
    print(f"The count takes 1/{1 / median(shares):,.0f} of the time (median), at worst 1/{1 / max(shares):,.0f}")


if __name__ == "__main__":
    main()
