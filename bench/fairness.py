"""Times each kind of fairness, and member_networks, against a plain gtp_trip; and `efficient` for one stop."""

import argparse
import math
from dataclasses import dataclass
from statistics import mean, median

from harness import Bench, Group, Query, print_against_target, run_benchmarks, timed


@dataclass(frozen=True)
class Call:
    categories: list[str]
    origins: list[int]
    destinations: list[int] | None
    max_envy: float
    option: str = ""
    values: tuple[object, ...] = ()


def member_costs(bench: Bench, call: Call) -> list[float]:
    query = f"SELECT member_costs FROM gtp_trip(%s, %s, %s::text[], %s::int8[], %s::int8[], %s::float8{call.option})"
    shared = (bench.prepared, bench.pois_sql, call.categories, call.origins, call.destinations)
    return list(bench.row(query, *shared, call.max_envy, *call.values)[0])


def seconds_of(bench: Bench, call: Call) -> float:
    return timed(lambda: member_costs(bench, call))[0]


def call_for(bench: Bench, query: Query, option: str = "", *values: object) -> Call:
    # A meeting point has no destinations.
    destinations = None if "homeward" in option else query.group.destinations
    return Call(bench.categories, query.group.origins, destinations, query.max_envy, option and f", {option}", values)


def binding_limit(bench: Bench, query: Query) -> list[float]:
    """Halfway from the least possible longest journey to the plain trip's: where they differ, it rules that out."""
    unlimited = Query(query.group, "infinity", math.inf)
    least = max(member_costs(bench, call_for(bench, unlimited, "minimize => 'longest'")))
    return [(least + max(member_costs(bench, call_for(bench, query)))) / 2]


def allowances(bench: Bench, group: Group) -> list[float]:
    """Half of what each member pays above the mean on the cheapest trip."""
    costs = member_costs(bench, call_for(bench, Query(group, "infinity", math.inf)))
    return [max(0.0, cost - mean(costs)) / 2 for cost in costs]


def three_networks(bench: Bench) -> list[str]:
    """For each member in turn the group's network, or one of two with other costs, and so other hierarchies."""
    names = [bench.prepared, f"{bench.scratch}.second", f"{bench.scratch}.third"]
    for modulus, name in zip((7, 11), names[1:]):
        factor = f"(0.7 + 0.6 * mod(id, {modulus}) / {modulus})"
        edges = f"SELECT id, source, target, cost * {factor} AS cost, reverse_cost * {factor} AS reverse_cost"
        bench.row("SELECT gtp_prepare(%s, %s)", name, f"{edges} FROM {bench.schema}.edges")
    return [names[member % 3] for member in range(bench.options.members)]


def measure_options(bench: Bench) -> None:
    queries = bench.queries(bench.groups())
    plain = [call_for(bench, query) for query in queries]
    limited = [call_for(bench, q, "max_costs => %s::float8[]", binding_limit(bench, q)) for q in queries]
    allowed = [call_for(bench, q, "allowances => %s::float8[]", allowances(bench, q.group)) for q in queries]
    networks = three_networks(bench)
    own = [call_for(bench, q, "member_networks => %s::text[]", networks) for q in queries]
    cases = [
        ("efficient", 5, [call_for(bench, query, "efficient => true") for query in queries]),
        ("'longest'", 3, [call_for(bench, query, "minimize => 'longest'") for query in queries]),
        ("max_costs", 2, limited),
        ("allowances", 2, allowed),
        ("'detour'", 2, [call_for(bench, query, "measure => 'detour'") for query in queries]),
        ("homeward => false", 2, [call_for(bench, query, "homeward => false") for query in queries]),
        ("three networks", 3, own),
    ]
    binding = sum(member_costs(bench, one) != member_costs(bench, other) for one, other in zip(plain, limited))
    print(f"max_costs changes the trip of {binding} of {len(queries)} queries")
    for name, target, calls in cases:
        # The plain calls are timed again beside each option, since the machine's speed drifts.
        rounds = [[seconds_of(bench, call) for call in plain + calls] for _ in range(bench.options.fairness_rounds)]
        times = [median(same_call) for same_call in zip(*rounds)]
        base, runs = times[: len(plain)], times[len(plain) :]
        worst = max(run / seconds for run, seconds in zip(runs, base, strict=True))
        print(
            f"{name}: median {median(runs) * 1000:.1f} ms against {median(base) * 1000:.1f} ms,"
            f" slowest {max(runs) * 1000:.1f} ms, worst ratio {worst:.1f}"
        )
        print_against_target("ratio of medians to the plain call", median(runs) / median(base), at_most=target)


def measure_one_stop(bench: Bench) -> None:
    """With one stop and many members few trips beat another, so the most are left to compare."""
    query = f"SELECT category, count(*) FROM {bench.schema}.pois GROUP BY 1 ORDER BY 2 DESC, 1 LIMIT 1"
    category, count = bench.row(query)
    bench.categories = [category]
    for members in (12, 100):
        queries = bench.queries(bench.groups(members=members))
        runs = [seconds_of(bench, call_for(bench, query, "efficient => true")) for query in queries]
        print(f"efficient, one {category} of {count:,}, {members} members: median {median(runs) * 1000:.1f} ms")
        print_against_target("slowest, in seconds", max(runs), at_most=1)


def measure(bench: Bench) -> None:
    bench.prepare()
    measure_options(bench)
    measure_one_stop(bench)


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--fairness-rounds", type=int, default=3, help="times that each kind of fairness is timed")


if __name__ == "__main__":
    run_benchmarks(__doc__, [(add_options, measure)])
