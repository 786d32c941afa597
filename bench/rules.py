"""Compares the trips that each rule of fairness gives to the same groups: how long, how even, and how often wasteful.

    make bench BENCH=rules SCHEMA=malta ARGS='--plot docs/img/rules.png'
"""

import math
import random
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from statistics import mean

from matplotlib.figure import Figure  # type: ignore[import]

from harness import Bench, argument_parser, connect
from plots import STYLES

HOME, ONWARD, MEETING = "Out and back home", "On to other destinations", "Meeting point"
PAPER, EFFICIENT, LONGEST = "the paper's rule", "`efficient`", "`'longest'`, any envy"
ROUNDING = 1e-9


@dataclass(frozen=True)
class Request:
    categories: list[str]
    origins: list[int]
    destinations: list[int] | None = None
    homeward: bool = True
    max_envy: float = math.inf
    efficient: bool = False
    minimize: str = "total"
    max_costs: list[float] | None = None
    measure: str = "cost"


@dataclass(frozen=True)
class Trip:
    total: float
    envy: float
    costs: list[float]


@dataclass(frozen=True)
class Outcome:
    trip: Trip
    cheapest: Trip
    feasible: bool
    wasteful: bool


def plan(bench: Bench, request: Request) -> Trip:
    query = """SELECT total_cost, envy, member_costs
               FROM gtp_trip(%s, %s, %s::text[], %s::int8[], %s::int8[], %s::float8, homeward => %s, efficient => %s,
                             minimize => %s, max_costs => %s::float8[], measure => %s)"""
    shared = (bench.prepared, bench.pois_sql, request.categories, request.origins, request.destinations)
    options = (request.homeward, request.efficient, request.minimize, request.max_costs, request.measure)
    return Trip(*bench.row(query, *shared, request.max_envy, *options))


def is_wasteful(bench: Bench, plain: Request, trip: Trip) -> bool:
    """Whether a cheaper trip costs no member more. It does not ask `efficient`, so it is a check on that too."""
    return plan(bench, replace(plain, max_costs=trip.costs)).total < trip.total * (1 - ROUNDING)


def rules(setting: str, plain: Request, cheapest: Trip, max_envy: float) -> Iterator[tuple[str, Request]]:
    fair = replace(plain, max_envy=max_envy)
    yield "cheapest trip", plain
    yield PAPER, fair
    yield EFFICIENT, replace(fair, efficient=True)
    yield LONGEST, replace(plain, minimize="longest")
    if setting == HOME:
        yield "`'longest'`", replace(fair, minimize="longest")
        # A limit that the cheapest trip meets leaves every group a trip, so all rows are of the same groups.
        yield "`max_costs`", replace(fair, max_costs=[max(cheapest.costs)])
    if setting == ONWARD:
        yield "`'detour'`", replace(fair, measure="detour")
        yield "`'detour'`, `efficient`", replace(fair, measure="detour", efficient=True)


def compare(bench: Bench, setting: str, requests: list[Request]) -> dict[str, list[Outcome]]:
    outcomes: dict[str, list[Outcome]] = {}
    for plain in requests:
        cheapest = plan(bench, plain)
        max_envy = bench.options.envy * mean(cheapest.costs)
        for rule, request in rules(setting, plain, cheapest, max_envy):
            trip = plan(bench, request)
            feasible = trip.envy <= max_envy * (1 + ROUNDING)
            outcomes.setdefault(rule, []).append(Outcome(trip, cheapest, feasible, is_wasteful(bench, plain, trip)))
    return outcomes


def print_rows(setting: str, outcomes: dict[str, list[Outcome]]) -> None:
    print(f"| **{setting}** | | | | | |")
    for rule, runs in outcomes.items():
        total = mean(run.trip.total for run in runs) / 1000
        longest = mean(max(run.trip.costs) for run in runs) / 1000
        envy = mean(run.trip.envy for run in runs) / 1000
        feasible, wasteful = sum(run.feasible for run in runs), sum(run.wasteful for run in runs)
        print(f"| {rule} | {total:.1f} | {longest:.1f} | {envy:.1f} | {feasible} | {wasteful} |", flush=True)


def plot(path: Path, outcomes: dict[str, list[Outcome]], threshold: float) -> None:
    figure = Figure(figsize=(8.5, 3.3), layout="constrained")
    row = figure.subplots(1, 3, sharex=True, sharey=True)
    for axes, rule in zip(row, (PAPER, EFFICIENT, LONGEST)):
        for wasteful, label, (colour, marker) in zip((False, True), ("not wasteful", "wasteful"), STYLES):
            runs = [run for run in outcomes[rule] if run.wasteful == wasteful]
            envies = [run.trip.envy / mean(run.cheapest.costs) for run in runs]
            totals = [run.trip.total / run.cheapest.total for run in runs]
            axes.scatter(envies, totals, s=12, label=label, color=colour, marker=marker, alpha=0.7, linewidths=0)
        axes.axvline(threshold, color="#555555", linestyle=":", label="threshold")
        axes.set_title(rule.replace("`", ""))
        axes.spines[["top", "right"]].set_visible(False)
    row[0].set_ylabel("total / that of the cheapest trip")
    row[-1].legend(frameon=False)
    figure.supxlabel("envy / mean journey of the cheapest trip", fontsize="medium")
    figure.savefig(path, dpi=90)
    print(f"Wrote {path}")


def main() -> None:
    parser = argument_parser(__doc__)
    parser.set_defaults(categories="cafe,cinema|bar,restaurant", members=4, groups=120)
    parser.add_argument("--envy", type=float, default=0.2, help="max_envy, over the cheapest trip's mean journey")
    parser.add_argument("--plot", type=Path, help="draws the round trips in this file, such as docs/img/rules.png")
    options = parser.parse_args()
    with connect(options) as bench:
        bench.prepare()
        # A stop such as cinema|bar is served by either category.
        stops = bench.categories
        bench.connection.execute(
            f"""CREATE TABLE {bench.scratch}.pois AS SELECT id, stop AS category, node
                FROM {bench.schema}.pois, unnest(%s::text[]) stop
                WHERE category = ANY (string_to_array(stop, '|'))""".encode(),
            [sorted(set(stops))],
        )
        bench.pois_sql = f"TABLE {bench.scratch}.pois"
        counts = bench.rows(f"SELECT category, count(*) FROM {bench.scratch}.pois GROUP BY 1 ORDER BY 1")
        print(f"{options.groups} groups of {options.members};", ", ".join(f"{n:,} of {stop}" for stop, n in counts))

        generator = random.Random(options.seed)
        places = [generator.sample(bench.vertices, 2 * options.members) for _ in range(options.groups)]
        groups = [(vertices[::2], vertices[1::2]) for vertices in places]
        settings = {
            HOME: [Request(stops, origins) for origins, _ in groups],
            ONWARD: [Request(stops, origins, destinations) for origins, destinations in groups],
            MEETING: [Request(stops[-1:], origins, homeward=False) for origins, _ in groups],
        }
        print("Means in thousands of the cost's unit, and counts of groups:")
        print("| Rule | Total | Longest journey | Envy | Feasible | Wasteful |\n" + "| --- " * 6 + "|")
        outcomes = {setting: compare(bench, setting, requests) for setting, requests in settings.items()}
        for setting in settings:
            print_rows(setting, outcomes[setting])
        if options.plot:
            plot(options.plot, outcomes[HOME], options.envy)


if __name__ == "__main__":
    main()
