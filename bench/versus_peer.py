"""Times gtp_trip beside the same query in pgRouting and SQL (peer.sql), and compares the answers."""

import argparse
from pathlib import Path
from statistics import median

from harness import GENERATED, Answer, Bench, Group, Query, ninetieth, print_against_target, run_benchmarks, timed
from plots import Panel, draw

Runs = list[tuple[float, Answer]]

PREPARED, PREPARED_COLD, PLAIN, PLAIN_COLD = "prepared", "prepared, cold", "Edges SQL, warm", "Edges SQL, cold"

# Times faster than the peer, at the median and at worst.
TARGETS = {PREPARED: (16000, 6000), PLAIN: (150, 30), PLAIN_COLD: (150, 30)}


def run_peer(bench: Bench, group: Group, queries: list[Query]) -> tuple[float, Runs]:
    """The peer is slow, so its cost matrices are timed once, and then its join at each threshold."""
    bench.connection.execute(Path(__file__).with_name("peer.sql").read_bytes())
    call = "CALL pg_temp.peer_matrices(%s::regclass, %s::regclass, %s::text[], %s::int8[], %s::int8[])"
    arguments = (f"{bench.schema}.edges", f"{bench.schema}.pois", bench.categories, group.origins, group.destinations)
    matrices, _ = timed(lambda: bench.connection.execute(call, arguments))
    join = "SELECT * FROM pg_temp.peer_trip(%s::float8)"
    return matrices, [timed(lambda: Answer(*bench.row(join, query.max_envy))) for query in queries]


def count_differences(name: str, queries: list[Query], runs: Runs, expected: list[Answer]) -> int:
    differences = 0
    for query, (_, answer), prepared in zip(queries, runs, expected, strict=True):
        if not answer.agrees_with(prepared):
            print(f"DIFFERENT: {query}\n  prepared: {prepared}\n  {name}: {answer}")
            differences += 1
    return differences


def first_call(bench: Bench, network: str, query: Query) -> tuple[float, Answer]:
    with bench.new_session() as session:
        return session.timed_trip(network, query)


def floor_seconds(bench: Bench) -> float:
    """The time to just read the rows of the POIs, inside the server."""
    query = f"SELECT count(id), count(node) FROM ({bench.pois_sql}) p WHERE category::text = ANY (%s)"
    return median(timed(lambda: bench.row(query, bench.categories))[0] for _ in range(21))


def run_every_way(bench: Bench, queries: list[Query]) -> dict[str, Runs]:
    runs = {PREPARED: [bench.timed_trip(bench.prepared, query) for query in queries]}
    runs[PREPARED_COLD] = [first_call(bench, bench.prepared, query) for query in queries]
    runs[PLAIN_COLD] = [first_call(bench, bench.edges_sql, query) for query in queries]
    # A session builds a hierarchy for Edges SQL once enough searches have run, so the first round is not timed.
    for query in queries:
        bench.trip(bench.edges_sql, query.group, query.max_envy)
    runs[PLAIN] = [bench.timed_trip(bench.edges_sql, query) for query in queries]
    return runs


def print_calls(groups: list[Group], queries: list[Query], runs: dict[str, Runs]) -> None:
    print("\nMilliseconds. A cold call is the first of a new connection.")
    print(f"group  {'max_envy':15}{'total_cost':>12}{'envy':>10}{'epsilon':>10}", *(f"{way:>15}" for way in runs))
    for query, *calls in zip(queries, *runs.values()):
        answer = calls[0][1]
        print(
            f"{groups.index(query.group) + 1:5}  {query.label:15}{answer.total_cost:12.1f}{answer.envy:10.1f}"
            f"{answer.epsilon:10.1f}",
            *(f"{seconds * 1000:15.2f}" for seconds, _ in calls),
        )
    columns = [[seconds * 1000 for seconds, _ in way] for way in runs.values()]
    print(f"{'median':54}", *(f"{median(column):15.2f}" for column in columns))
    print(f"{'90th percentile':54}", *(f"{ninetieth(column):15.2f}" for column in columns))
    print(f"{'slowest':54}", *(f"{max(column):15.2f}" for column in columns))


def print_ratios(peer: list[float], times: dict[str, list[float]]) -> None:
    print("times faster than the peer:")
    for way, seconds in times.items():
        ratios = [theirs / ours for theirs, ours in zip(peer, seconds, strict=True)]
        if way in TARGETS:
            print_against_target(f"{way}, median", median(ratios), at_least=TARGETS[way][0])
            print_against_target(f"{way}, worst", min(ratios), at_least=TARGETS[way][1])
        else:
            print(f"  {way}: {median(ratios):,.0f} at the median, {min(ratios):,.0f} at worst")


def plot(path: Path, title: str, times: dict[str, list[float]]) -> None:
    slowest_first = sorted(times, key=lambda way: -median(times[way]))
    lines = {way: [1000 * seconds for seconds in sorted(times[way])] for way in slowest_first}
    panel = Panel(title, range(1, len(times[PREPARED]) + 1), lines)
    draw(path, [panel], "queries, from the quickest to the slowest", "milliseconds", "log")


def measure(bench: Bench) -> None:
    options = bench.options
    if not options.no_peer and not 2 <= len(set(bench.categories)) == len(bench.categories):
        raise SystemExit("The peer needs two or more categories, all different.")
    bench.prepare()
    title = f"{options.members} members; {', '.join(bench.categories)}"
    print(title)
    groups = bench.groups_of_all_seeds()
    first_ever, _ = first_call(bench, bench.prepared, Query(groups[0], "none", 0))
    print(f"first call of any connection after preparing: {first_ever * 1000:.1f} ms")
    queries = bench.queries(groups)
    runs = run_every_way(bench, queries)
    print_calls(groups, queries, runs)
    answers = [answer for _, answer in runs[PREPARED]]
    differences = sum(count_differences(way, queries, runs[way], answers) for way in runs)
    times = {way: [seconds for seconds, _ in runs[way]] for way in runs}
    floor = floor_seconds(bench)
    print(
        f"\nfloor: {floor * 1000:.2f} ms to read the POI rows; prepared is {median(times[PREPARED]) / floor:.1f}x that"
    )

    if not options.no_peer:
        print("timing the peer on group 1", flush=True)
        peer_queries = queries[:: len(groups)]
        matrices, joins = run_peer(bench, groups[0], peer_queries)
        differences += count_differences("peer", peer_queries, joins, answers[:: len(groups)])
        # Group 1 stands for every group at the same kind of threshold.
        peer = [matrices + join for join, _ in joins for _ in groups]
        print(f"peer: {median(peer):.2f} s at the median, of which {matrices:.2f} s for cost matrices")
        print_ratios(peer, times)
        if bench.schema == GENERATED:
            print("The targets are for a city ten times the size of this grid, where the peer takes minutes.")
        times["pgRouting and SQL"] = peer
    if options.plot:
        plot(options.plot, f"{bench.schema}: {title}", times)
    if differences:
        raise SystemExit(f"{differences} answers differ")
    print("all answers agree")


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--no-peer", action="store_true", help="time gtp_trip only")
    parser.add_argument("--plot", type=Path, help="draws the times in this file, such as docs/img/speed.svg")


if __name__ == "__main__":
    run_benchmarks(__doc__, [(add_options, measure)])
