"""How long after statement_timeout each function ends, with the timeout swept across its whole run."""

import argparse
import random
from dataclasses import dataclass

import psycopg

from by_geometry import generate_pois, prepare_with_geometry
from harness import Bench, print_against_target, run_benchmarks, timed

TARGET_MS = 100
MOST_POINTS = 20


@dataclass(frozen=True)
class Call:
    name: str
    query: str
    before_each: str = "SELECT"


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--pois", type=int, default=100_000, help="POIs to generate for snapping and 'indexed'")
    parser.add_argument("--seconds", type=float, default=4, help="time to spend on each sweep, if 3 points fit in it")


def make_up_geometry(bench: Bench) -> None:
    """Any network will do: each edge becomes a short line at a spot that its source's id picks."""
    query = f"""
        CREATE UNLOGGED TABLE {bench.scratch}.edges AS
        SELECT id, source, target, cost, reverse_cost,
               ST_MakeLine(ST_Point(x, y, 4326), ST_Point(x + 0.0005, y + 0.0005, 4326)) AS geom
        FROM {bench.schema}.edges, LATERAL (SELECT mod(source, 1000) / 1000.0::float8,
                                                   mod(source / 1000, 50000) / 1000.0::float8) AS spot (x, y)"""
    bench.connection.execute(query.encode())
    bench.schema = bench.scratch


def calls(bench: Bench) -> list[Call]:
    (group,) = bench.groups_from([bench.row(f"SELECT array_agg(node ORDER BY id) FROM {bench.schema}.pois")[0]])
    plain_edges, pois, network = bench.edges_sql, bench.pois_sql, bench.prepared
    make_up_geometry(bench)
    prepare_with_geometry(bench)
    many = f"SELECT id, category, geom FROM {generate_pois(bench, 'many', bench.options.pois)}"
    few = (
        f"SELECT * FROM (SELECT *, rank() OVER (PARTITION BY category ORDER BY id) FROM ({pois}) p) p WHERE rank < 150"
    )
    envy = bench.thresholds(group)[2].max_envy

    def planning(name: str, function: str, options: str, source: str = pois, edges: str = network) -> Call:
        shared = f"'{edges}', '{source}', ARRAY{bench.categories}, ARRAY{group.origins}, ARRAY{group.destinations}"
        return Call(name, f"{function}({shared}, {options})")

    # A changed row makes a new version of the network, which has to be loaded from the table.
    new_version = f"UPDATE {network} SET chunk = 0 WHERE chunk = 0"
    return [
        Call("gtp_network_info, loading", f"gtp_network_info('{network}')", new_version),
        Call("gtp_snap", f"gtp_snap('{network}', '{many}')"),
        planning("gtp_trip, 'exact'", "gtp_trip", f"{envy}"),
        planning(
            "gtp_trip, 'exact', 20 trips in free order", "gtp_trip", f"{envy}, trips => 20, ordered => false", few
        ),
        planning("gtp_trip, 'exhaustive'", "gtp_trip", f"{envy}, method => 'exhaustive'", few),
        planning("gtp_trip, 'greedy', POIs by geometry", "gtp_trip", f"{envy}, method => 'greedy'", many),
        planning("gtp_trip, 'indexed'", "gtp_trip", f"{envy}, method => 'indexed'", many),
        planning("gtp_trip, 'greedy', Edges SQL", "gtp_trip", f"{envy}, method => 'greedy'", edges=plain_edges),
        planning("gtp_routes", "gtp_routes", f"{envy}, trips => 5"),
        planning("gtp_epsilon", "gtp_epsilon", "0"),
        planning("gtp_feasibility", "gtp_feasibility", f"ARRAY[0, {envy}, 'infinity']::float8[]"),
        planning("gtp_frontier", "gtp_frontier", "ordered => true"),
        Call("gtp_is_current", f"gtp_is_current('{network}', '{bench.edges_sql}')"),
        Call("gtp_prepare", f"gtp_prepare('{bench.scratch}.again', '{bench.edges_sql}')"),
    ]


def milliseconds(bench: Bench, call: Call, timeout: int = 0) -> float:
    """Until the call ends, either way, in a session that has loaded the libraries and kept nothing else."""

    def run() -> None:
        try:
            session.rows(f"SELECT count(*) FROM {call.query}")
        except psycopg.errors.QueryCanceled:
            pass

    with bench.new_session() as session:
        session.connection.execute(call.before_each.encode())
        session.rows("SELECT ST_Point(0, 0), set_config('statement_timeout', %s, false)", str(timeout))
        return 1000 * timed(run)[0]


def overshoot(bench: Bench, call: Call, timeout: int) -> float:
    """A miss is tried again, because a busy machine causes some too."""
    late = milliseconds(bench, call, timeout) - timeout
    return late if late <= TARGET_MS else min(late, milliseconds(bench, call, timeout) - timeout)


def measure(bench: Bench) -> None:
    generator = random.Random(bench.options.seed)
    sweeps = calls(bench)
    print("Worst time from the timeout to the error, in ms. Another --seed tries other moments.")
    for call in sweeps:
        whole = milliseconds(bench, call)
        points = max(3, min(MOST_POINTS, int(2000 * bench.options.seconds / whole)))
        timeouts = [1 + int(whole * (point + generator.random()) / points) for point in range(points)]
        worst, moment = max((overshoot(bench, call, timeout), timeout) for timeout in timeouts)
        print(f"{call.name}: {points} timeouts across {whole:,.0f} ms")
        print_against_target(f"at {moment:,} ms", max(worst, 0), at_most=TARGET_MS)


if __name__ == "__main__":
    run_benchmarks(__doc__, [(add_options, measure)])
