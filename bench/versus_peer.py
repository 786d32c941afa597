"""Times gtp_trip beside the same query in pgRouting and SQL (peer.sql), and compares the answers."""

from pathlib import Path
from statistics import median

from harness import Answer, Bench, Group, Query, argument_parser, connect, timed

Runs = list[tuple[float, Answer]]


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


def median_seconds(runs: Runs) -> float:
    return median(seconds for seconds, _ in runs)


def print_calls(groups: list[Group], queries: list[Query], prepared: Runs, plain: Runs) -> None:
    print(f"\ngroup  {'max_envy':15}{'total_cost':>13}{'envy':>11}{'epsilon':>11}{'prepared ms':>13}  Edges SQL ms")
    for query, (seconds, answer), (plain_seconds, _) in zip(queries, prepared, plain):
        print(
            f"{groups.index(query.group) + 1:5}  {query.label:15}{answer.total_cost:13.1f}{answer.envy:11.1f}"
            f"{answer.epsilon:11.1f}{seconds * 1000:13.2f}{plain_seconds * 1000:14.1f}"
        )


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("--no-peer", action="store_true", help="time gtp_trip only")
    options = parser.parse_args()
    categories = options.categories.split(",")
    if not options.no_peer and not 2 <= len(set(categories)) == len(categories):
        parser.error("the peer needs two or more categories, all different")

    with connect(options) as bench:
        bench.prepare()
        print(f"{options.members} members; {', '.join(categories)}")
        groups = bench.groups()
        first_call, _ = timed(lambda: bench.trip(bench.prepared, groups[0], 0))
        print(f"first call of the session on the prepared network: {first_call * 1000:.1f} ms")
        queries = bench.queries(groups)
        prepared = [bench.timed_trip(bench.prepared, query) for query in queries]
        plain = [bench.timed_trip(bench.edges_sql, query) for query in queries]
        print_calls(groups, queries, prepared, plain)
        answers = {query.label: answer for query, (_, answer) in zip(queries, prepared) if query.group is groups[0]}
        differences = count_differences("Edges SQL", queries, plain, [answer for _, answer in prepared])
        print(f"\nmedian: prepared {median_seconds(prepared) * 1000:.2f} ms, Edges SQL {median_seconds(plain):.3f} s")

        if not options.no_peer:
            print("timing the peer on group 1", flush=True)
            peer_queries = [query for query in queries if query.group is groups[0]]
            matrices, joins = run_peer(bench, groups[0], peer_queries)
            differences += count_differences("peer", peer_queries, joins, list(answers.values()))
            peer = matrices + median_seconds(joins)
            print(f"peer: {peer:.2f} s ({matrices:.2f} s of cost matrices, {median_seconds(joins):.2f} s median join)")
            for name, runs in (("prepared", prepared), ("Edges SQL", plain)):
                print(f"{name}: {peer / median_seconds(runs):,.1f} times faster than the peer")

    if differences:
        raise SystemExit(f"{differences} answers differ")
    print("all answers agree")


if __name__ == "__main__":
    main()
