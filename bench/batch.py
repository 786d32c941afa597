"""A table of random groups, for the benchmarks that plan many trips from SQL."""

from statistics import median

from harness import Bench, Query


def store_batch(bench: Bench, count: int) -> list[Query]:
    """Fills the table groups, with ids from 1. The groups take turns at the median of each kind of threshold."""
    kinds = list(zip(*map(bench.thresholds, bench.groups())))
    limits = [(kind[0].label, median(query.max_envy for query in kind)) for kind in kinds]
    # Two at a time, so that each threshold meets groups that go back home and groups that do not.
    queries = [Query(group, *limits[number // 2 % len(limits)]) for number, group in enumerate(bench.groups(count))]
    table = f"{bench.scratch}.groups"
    columns = "id int PRIMARY KEY, origins int8[], destinations int8[], max_envy float8"
    bench.connection.execute(f"CREATE TABLE {table} ({columns})".encode())
    with bench.connection.cursor().copy(f"COPY {table} FROM STDIN".encode()) as copy:
        for number, query in enumerate(queries, start=1):
            copy.write_row((number, query.group.origins, query.group.destinations, query.max_envy))
    bench.connection.execute(f"ANALYZE {table}".encode())
    return queries


def batch_sql(bench: Bench, condition: str) -> str:
    """Plans for the stored groups that meet the condition, and counts those that got a trip."""
    quote = "SELECT concat_ws(', ', quote_literal(%s::text), quote_literal(%s::text), quote_literal(%s::text[]))"
    arguments = bench.row(quote, bench.prepared, bench.pois_sql, bench.categories)[0]
    return f"""SELECT count(*) FILTER (WHERE stop = 1)
               FROM {bench.scratch}.groups, LATERAL gtp_trip({arguments}, origins, destinations, max_envy)
               WHERE {condition}"""
