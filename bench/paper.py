"""The three experiments of Singhal and Banerjee: feasible trips, epsilon, and the time and cost of each method.

--schema takes several schemas with commas between them. Trips visit the first 2, 3, ... of --categories.
"""

import argparse
import math
import os
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from statistics import mean, median

from harness import GENERATED, Answer, Bench, Group, argument_parser, connect, timed
from plots import Panel, draw

METHODS = ("exhaustive", "exact", "greedy")
# Thresholds are multiples of the group's least envy with two categories, so they are alike for every number of stops.
FACTORS = (0.7, 0.8, 0.9, 1.0, 1.1, 1.2, 1.3, 1.4, 1.5)
OLDENBURG_THRESHOLDS = (4400, 4800, 5200, 5600, 6000)
POIS_IN_A_GENERATED_CATEGORY = 26
REPEATS = 3


@dataclass(frozen=True)
class Point:
    """One group and number of stops at one threshold."""

    max_envy: float
    feasible_trips: int
    epsilon: float
    greedy_is_feasible: bool


@dataclass(frozen=True)
class Trial:
    """One group and number of stops. Times and the extra cost are for no limit on envy."""

    sweep: list[Point]
    oldenburg_sweep: list[Point]
    seconds: dict[str, float]
    extra_cost: float


# By the number of stops; the lists hold the same groups in the same order.
Trials = dict[int, list[Trial]]


def sweep(bench: Bench, group: Group, stops: int, thresholds: Sequence[float]) -> list[Point]:
    counts = bench.feasibility(group, thresholds, stops)
    return [
        Point(limit, count, epsilon, bench.trip(bench.prepared, group, limit, "greedy", stops).epsilon == 0)
        for limit, (count, epsilon) in zip(thresholds, counts)
    ]


def best_run(bench: Bench, group: Group, stops: int, method: str) -> tuple[float, Answer]:
    runs = [timed(lambda: bench.trip(bench.prepared, group, math.inf, method, stops)) for _ in range(REPEATS)]
    return min(runs, key=lambda run: run[0])


def run_trial(bench: Bench, group: Group, stops: int) -> Trial:
    least_envy = bench.trip(bench.prepared, group, 0, stops=2).envy
    runs = {method: best_run(bench, group, stops, method) for method in METHODS}
    exact, exhaustive, greedy = (runs[method][1] for method in ("exact", "exhaustive", "greedy"))
    if not exact.agrees_with(exhaustive):
        raise SystemExit(f"'exact' gives {exact} and 'exhaustive' {exhaustive} for {group}")
    return Trial(
        sweep(bench, group, stops, [factor * least_envy for factor in FACTORS]),
        sweep(bench, group, stops, OLDENBURG_THRESHOLDS) if bench.schema == "oldenburg" else [],
        {method: seconds for method, (seconds, _) in runs.items()},
        greedy.total_cost / exact.total_cost - 1,
    )


def deal_generated_pois(bench: Bench) -> None:
    """The generated network's own categories are too few and too large for 'exhaustive'."""
    print("No SCHEMA given: this is a generated grid, not the paper's networks. See docs/experiments.md for those.")
    count = len(bench.categories)
    names = bench.row("SELECT quote_literal(%s::text[])", bench.categories)[0]
    bench.pois_sql = f"""SELECT id, ({names}::text[])[1 + mod(id, {count})] AS category, node FROM {bench.schema}.pois
                         WHERE id <= {count * POIS_IN_A_GENERATED_CATEGORY}"""


def run_trials(options: argparse.Namespace, schema: str) -> Trials:
    with connect(argparse.Namespace(**{**vars(options), "schema": schema})) as bench:
        if schema == GENERATED:
            deal_generated_pois(bench)
        bench.prepare()
        groups = bench.groups()
        return {k: [run_trial(bench, group, k) for group in groups] for k in range(2, len(bench.categories) + 1)}


def share(outcomes: Iterable[bool]) -> str:
    listed = list(outcomes)
    return f"{sum(listed)} of {len(listed)}" + (f" ({sum(listed) / len(listed):.0%})" if listed else "")


def report_sweeps(sweeps: dict[int, list[list[Point]]]) -> None:
    every = [points for same_stops in sweeps.values() for points in same_stops]
    rising = (all(a.feasible_trips <= b.feasible_trips for a, b in pairwise(points)) for points in every)
    print(f"  count never falls as the threshold rises: {share(rising)}")
    growing = (
        b.feasible_trips > a.feasible_trips
        for fewer, more in pairwise(sweeps.values())
        for before, after in zip(fewer, more)
        for a, b in zip(before, after)
        if a.feasible_trips or b.feasible_trips
    )
    print(f"  count grows with one more category: {share(growing)}")
    sums = ([p.max_envy + p.epsilon for p in points if not p.feasible_trips] for points in every)
    print(f"  threshold + epsilon is constant: {share(math.isclose(min(s), max(s)) for s in sums if len(s) > 1)}")
    misses = (not p.greedy_is_feasible for points in every for p in points if p.feasible_trips)
    print(f"  greedy misses a feasible trip: {share(misses)}")


def report(schema: str, trials: Trials) -> None:
    print(f"\n{schema}, thresholds around the least envy")
    report_sweeps({stops: [trial.sweep for trial in same] for stops, same in trials.items()})
    for stops, same in trials.items():
        times = ", ".join(f"{method} {milliseconds(same, method):.2f} ms" for method in METHODS)
        extra = [trial.extra_cost for trial in same]
        print(f"  {stops} categories: {times}; greedy costs {mean(extra):.1%} more, at most {max(extra):.1%}")
    if trials[2][0].oldenburg_sweep:
        print(f"{schema}, thresholds {OLDENBURG_THRESHOLDS}")
        report_sweeps({stops: [trial.oldenburg_sweep for trial in same] for stops, same in trials.items()})


def milliseconds(trials: list[Trial], method: str) -> float:
    return 1000 * median(trial.seconds[method] for trial in trials)


def mean_lines(
    trials: Trials, points: Callable[[Trial], list[Point]], value: Callable[[Point], float]
) -> dict[str, list[float]]:
    """A line for each number of stops: the mean over the groups at each threshold."""
    return {
        f"{stops} categories": [mean(map(value, column)) for column in zip(*map(points, same))]
        for stops, same in trials.items()
    }


def draw_all(directory: Path, results: dict[str, Trials]) -> None:
    counts, epsilons, times, costs = [], [], [], []
    for schema, trials in results.items():
        counts.append(Panel(schema, FACTORS, mean_lines(trials, lambda t: t.sweep, lambda p: p.feasible_trips)))
        epsilons.append(Panel(schema, FACTORS, mean_lines(trials, lambda t: t.sweep, lambda p: p.epsilon)))
        times.append(Panel(schema, list(trials), {m: [milliseconds(s, m) for s in trials.values()] for m in METHODS}))
        extra = [[100 * trial.extra_cost for trial in same] for same in trials.values()]
        summary = {"mean": [mean(same) for same in extra], "worst": [max(same) for same in extra]}
        costs.append(Panel(schema, list(trials), summary))
    threshold = "max_envy, as a multiple of the group's least envy with 2 categories"
    draw(directory / "paper-counts.png", counts, threshold, "feasible trips (mean)", "symlog")
    draw(directory / "paper-epsilon.png", epsilons, threshold, "epsilon (mean, in edge cost units)")
    draw(directory / "paper-time.png", times, "categories", "ms a call (median)", "log")
    draw(directory / "paper-cost.png", costs, "categories", "extra total cost of greedy (%)")
    if "oldenburg" in results:
        values: dict[str, Callable[[Point], float]] = {
            "feasible trips": lambda p: p.feasible_trips,
            "epsilon": lambda p: p.epsilon,
        }
        lines = {name: mean_lines(results["oldenburg"], lambda t: t.oldenburg_sweep, v) for name, v in values.items()}
        panels = [Panel(f"oldenburg: {name}", OLDENBURG_THRESHOLDS, lines[name]) for name in lines]
        draw(directory / "paper-oldenburg.png", panels, "max_envy", "mean over the groups", "symlog")


def main() -> None:
    parser = argument_parser(__doc__)
    default_directory = Path(os.environ.get("BUILD", "build"), "experiments")
    parser.add_argument("--plots", type=Path, default=default_directory, help="the directory for the plots")
    parser.set_defaults(categories="cafe,cinema,restaurant,bar", groups=10)
    options = parser.parse_args()
    if "," not in options.categories:
        parser.error("--categories needs at least two")
    results = {schema: run_trials(options, schema) for schema in options.schema.split(",")}
    for schema, trials in results.items():
        report(schema, trials)
    draw_all(options.plots, results)


if __name__ == "__main__":
    main()
