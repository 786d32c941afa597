"""The time, size and peak memory of gtp_prepare, on edges without geometry."""

import argparse
from statistics import median

from harness import Bench, print_against_target, run_benchmarks, timed


def dijkstra_seconds(bench: Bench) -> float:
    """The median of warm calls between random vertices."""
    group = bench.groups(count=1, members=6)[0]
    query = "SELECT count(*) FROM pgr_dijkstra(%s, %s::int8, %s::int8)"
    pairs = zip(group.origins, group.destinations)
    return median([timed(lambda: bench.row(query, bench.edges_sql, *pair))[0] for pair in pairs][1:])


def prepare_in_new_session(bench: Bench) -> tuple[float, int, int, int]:
    """Seconds, edges, bytes stored and peak bytes. The peak includes the shared buffers that the session touches."""
    with bench.new_session() as session:
        before = session.memory("VmRSS")
        query = "SELECT edges, bytes FROM gtp_prepare(%s, %s)"
        seconds, (edges, size) = timed(lambda: session.row(query, bench.prepared, bench.edges_sql))
        peak = session.memory("VmHWM") - before
        session.connection.execute(f"DROP TABLE {bench.prepared}".encode())
    return seconds, edges, size, peak


def measure_schema(bench: Bench) -> float:
    times, edges, sizes, peaks = zip(*(prepare_in_new_session(bench) for _ in range(bench.options.preparations)))
    seconds: float = median(times)
    print(f"{bench.schema}: {edges[0]:,} edges prepared in {seconds:.2f} s, the median of {len(times)}")
    print_against_target("bytes stored for an edge", max(sizes) / edges[0], at_most=200)
    print_against_target("bytes of peak memory for an edge", max(peaks) / edges[0], at_most=1000)
    return seconds


def measure(bench: Bench) -> None:
    dijkstra = dijkstra_seconds(bench)
    seconds = measure_schema(bench)
    print_against_target(f"time, in warm pgr_dijkstra calls of {dijkstra:.3f} s", seconds / dijkstra, at_most=8)
    if bench.options.larger:
        options = argparse.Namespace(**{**vars(bench.options), "schema": bench.options.larger})
        larger = measure_schema(Bench(bench.connection, options, bench.scratch))
        print_against_target(f"time, against {bench.schema}", larger / seconds, at_most=6)


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--larger", help="a second schema to prepare, with about four times the edges")
    parser.add_argument("--preparations", type=int, default=3, help="times that each network is prepared")


if __name__ == "__main__":
    run_benchmarks(__doc__, [(add_options, measure)])
