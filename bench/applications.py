"""The requests that applications send, each against the usual call: POIs by geometry, and nothing changed."""

import argparse
import random
from collections.abc import Callable
from contextlib import nullcontext
from itertools import count
from statistics import median

from by_geometry import has_geometry, prepare_with_geometry
from harness import Bench, ninetieth, print_against_target, run_benchmarks, spread_of, timed

CATEGORIES = ["cafe", "cinema", "restaurant"]
MEMBERS = 4


class Requests:
    """Every call has a new group."""

    def __init__(self, bench: Bench) -> None:
        self.bench = bench
        self.session = bench  # that of the calls being measured; the usual call stays on the first
        self.random = random.Random(bench.options.seed)
        self.seed = bench.options.seed
        self.pois = f"SELECT id, category, geom FROM {bench.schema}.pois"

    def group(self, offset: int = 0) -> list[int]:
        return [offset + vertex for vertex in self.random.choices(self.bench.vertices, k=MEMBERS)]

    def seconds(
        self, network: str, pois: str, group: list[int], method: str = "exact", on: Bench | None = None
    ) -> float:
        query = "SELECT total_cost FROM gtp_trip(%s, %s, %s::text[], %s::int8[], NULL, %s::float8, method => %s)"
        arguments = network, pois, CATEGORIES, group, self.bench.options.max_envy, method
        return timed(lambda: (on or self.session).row(query, *arguments))[0]

    def usual(self) -> float:
        return self.seconds(self.bench.prepared, self.pois, self.group(), on=self.bench)

    def filtered(self, pois: str) -> str:
        """Keeps 9 rows in 10, and others each time."""
        return f"{pois} WHERE hashint8(id + {self.random.randrange(1 << 40)}) & 1023 >= 102"

    def compare(
        self,
        name: str,
        target: float,
        call: Callable[[], float],
        base: Callable[[], float] | None = None,
        tail_target: float | None = None,
        worst_target: float | None = None,
        in_new_session: bool = False,
    ) -> None:
        """In turn with the call that it is compared with, since the machine's speed drifts. There is no warm-up."""
        bases, runs = [], []
        for self.seed in self.bench.seeds:
            self.random.seed(self.seed)
            with self.bench.new_session() if in_new_session else nullcontext(self.bench) as self.session:
                for _ in range(self.bench.options.calls):
                    # Only the last is timed: the other call has emptied the processor's caches, and would flatter us.
                    bases.append([(base or self.usual)() for _ in range(1 if base else 3)][-1])
                    runs.append(call())
        self.session = self.bench
        print(f"{name}: {spread_of(runs)}; against a median of {median(bases) * 1000:.1f} ms")
        print_against_target("ratio of medians", median(runs) / median(bases), at_most=target)
        if tail_target:
            print_against_target("90th percentile to that median", ninetieth(runs) / median(bases), at_most=tail_target)
        if worst_target:
            print_against_target("slowest to that median", max(runs) / median(bases), at_most=worst_target)

    def first_call(self) -> float:
        with self.bench.new_session() as session:
            return self.seconds(self.bench.prepared, self.pois, self.group(), on=session)


def shuffled_copies(bench: Bench, name: str, query: str) -> Callable[[], str]:
    """Gives a query for the same rows in another order each time. They are stored so, to leave sorting out."""
    tables = [f"{bench.scratch}.{name}_{copy}" for copy in range(3)]
    for table in tables:
        bench.connection.execute(f"CREATE TABLE {table} AS {query} ORDER BY random()".encode())
        bench.connection.execute(f"VACUUM ANALYZE {table}".encode())

    def next_query() -> str:
        tables.append(tables.pop(0))
        return f"TABLE {tables[0]}"

    return next_query


def measure_city(requests: Requests) -> None:
    bench = requests.bench
    network, pois, seconds, group = bench.prepared, requests.pois, requests.seconds, requests.group
    requests.compare("a new filter", 2, lambda: seconds(network, requests.filtered(pois), group()), in_new_session=True)
    requests.compare("a connection's first call", 15, requests.first_call)
    other_pois = shuffled_copies(bench, "pois", pois)
    requests.compare("POIs in a new order", 1.5, lambda: seconds(network, other_pois(), group()))

    edges = f"SELECT id, source, target, cost, reverse_cost FROM {bench.schema}.edges"
    other_edges = shuffled_copies(bench, "edges", edges)
    fixed = other_edges()
    requests.compare(
        "Edges SQL in a new order",
        1.5,
        lambda: seconds(other_edges(), bench.pois_sql, group()),
        lambda: seconds(fixed, bench.pois_sql, group()),
    )


def prepare_country(bench: Bench, country: str) -> str:
    network = f"{bench.scratch}.country"
    with bench.new_session() as session:
        session.connection.execute("SET envyfree_gtp.memory_limit = '20GB'")
        query = "SELECT vertices, edges, bytes FROM gtp_prepare(%s, %s)"
        seconds, (vertices, edges, size) = timed(lambda: session.row(query, network, f"TABLE {country}.edges"))
        print(f"{country}: {vertices:,} vertices, {edges:,} edges; prepared in {seconds:.0f} s, {size / 1e9:.2f} GB")
        print(f"  peak memory {session.memory('VmHWM') / 1e9:.1f} GB")
    return network


def measure_country(requests: Requests, country: str) -> None:
    bench, seconds = requests.bench, requests.seconds
    network = bench.options.country_network or prepare_country(bench, country)
    pois = f"SELECT id, category, geom FROM {country}.pois"
    tiles = [offset for (offset,) in bench.rows(f"SELECT base FROM {country}.tiles ORDER BY base")]
    turns = count()

    def group() -> list[int]:
        return requests.group(random.Random(requests.seed).sample(tiles, 5)[next(turns) % 5])

    def filtered() -> float:
        return seconds(network, requests.filtered(pois), group())

    print(f"  first use of the network: {timed(lambda: bench.row('SELECT gtp_network_info(%s)', network))[0]:.1f} s")
    requests.compare("the country, a new filter", 5, filtered, tail_target=10, worst_target=60, in_new_session=True)
    requests.compare(
        "the country, 'indexed'", 10, lambda: seconds(network, pois, group(), "indexed"), in_new_session=True
    )

    sample = f"{bench.scratch}.sample"
    ranked = f"SELECT *, row_number() OVER (PARTITION BY category ORDER BY hashint8(id)) AS rank FROM {country}.pois"
    bench.connection.execute(
        f"CREATE TABLE {sample} AS SELECT id, category, geom FROM ({ranked}) p WHERE rank <= 10000".encode()
    )

    def spread() -> list[int]:
        return [requests.random.choice(tiles) + vertex for vertex in requests.group()]

    name = "all over the country, 10,000 POIs a category"
    requests.compare(name, 25, lambda: seconds(network, f"TABLE {sample}", spread()), in_new_session=True)


def measure(bench: Bench) -> None:
    if not has_geometry(bench):
        print(f"{bench.schema} has no geometry, so the requests of applications are not measured.")
        return
    prepare_with_geometry(bench)
    requests = Requests(bench)
    for _ in range(5):
        requests.usual()
    if not bench.options.only_country:
        measure_city(requests)
    if bench.options.country:
        measure_country(requests, bench.row("SELECT quote_ident(%s)", bench.options.country)[0])


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--calls", type=int, default=100, help="calls of each kind, for each seed")
    parser.add_argument("--max-envy", type=float, default=30000, help="of every request")
    parser.add_argument(
        "--country", help="holds edges, pois and tiles (base): copies of the schema, with base added to ids"
    )
    parser.add_argument("--only-country", action="store_true", help="leaves out the requests on the schema itself")
    parser.add_argument("--country-network", help="its prepared network, if it has one already")


if __name__ == "__main__":
    run_benchmarks(__doc__, [(add_options, measure)])
