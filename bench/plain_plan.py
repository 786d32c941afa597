"""gtp_plan against gtp_routes on the same question, and with a limit on legs against the usual call."""

import argparse
import json

import applications
from applications import CATEGORIES, Requests
from by_geometry import has_geometry, prepare_with_geometry
from harness import Bench, run_benchmarks, timed

PLAN = "SELECT count(geom) FROM gtp_plan(%s, %s, %s::jsonb)"
ROUTES = "SELECT count(geom) FROM gtp_routes(%s, %s, %s::text[], %s::int8[], NULL, %s::float8)"


def plan_seconds(requests: Requests, group: list[int], **keys: object) -> float:
    """The rule is that of the usual call."""
    bench = requests.bench
    request = {
        "members": [{"origin": vertex} for vertex in group],
        "stops": [{"category": category} for category in CATEGORIES],
        "max_envy": bench.options.max_envy,
        "efficient": False,
        "minimize": "total",
    }
    return timed(lambda: bench.row(PLAN, bench.prepared, requests.pois, json.dumps(request | keys)))[0]


def measure(bench: Bench) -> None:
    if not has_geometry(bench):
        print(f"{bench.schema} has no geometry, so gtp_plan is not measured.")
        return
    prepare_with_geometry(bench)
    requests = Requests(bench)
    for _ in range(10):
        requests.usual()

    def routes() -> float:
        arguments = bench.prepared, requests.pois, CATEGORIES, requests.group(), bench.options.max_envy
        return timed(lambda: bench.row(ROUTES, *arguments))[0]

    requests.compare("gtp_plan against gtp_routes", 1.3, lambda: plan_seconds(requests, requests.group()), routes)
    for max_leg in (500, 2000, 10000):
        requests.compare(
            f"max_leg {max_leg:,}",
            5,
            lambda: plan_seconds(requests, requests.group(), max_leg=max_leg, routes=False),
            tail_target=15,
        )


def add_options(_parser: argparse.ArgumentParser) -> None:
    """It shares those of the applications."""


if __name__ == "__main__":
    run_benchmarks(__doc__, [(applications.add_options, measure)])
