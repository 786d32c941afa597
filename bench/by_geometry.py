"""What the benchmarks of POIs by geometry share. Their schema's edges and pois need a geom column."""

from harness import Answer, Bench, Group


def has_geometry(bench: Bench) -> bool:
    query = "SELECT count(*) FROM pg_attribute WHERE attrelid = %s::regclass AND attname = 'geom'"
    return bool(bench.row(query, f"{bench.schema}.edges")[0])


def prepare_with_geometry(bench: Bench) -> None:
    if not has_geometry(bench):
        raise SystemExit(f"{bench.schema}.edges has no geom column: name a SCHEMA that has.")
    bench.edges_sql = f"SELECT id, source, target, cost, reverse_cost, geom FROM {bench.schema}.edges"
    bench.prepare()


def generate_pois(bench: Bench, name: str, count: int) -> str:
    """Makes an indexed table of POIs, each beside an edge picked by a hash; node is that edge's source."""
    table = f"{bench.scratch}.{name}"
    query = f"""
        CREATE TABLE {table} AS
        WITH roads AS (SELECT row_number() OVER (ORDER BY id) - 1 AS road, source, geom FROM {bench.schema}.edges),
        draws AS (SELECT id, hashtextextended('{name}', id) & 281474976710655 AS bits
                  FROM generate_series(1, {count}) id)
        SELECT id, (%s::text[])[1 + mod(id, {len(bench.categories)})] AS category, source AS node,
               ST_Translate(ST_LineInterpolatePoint(geom, (bits & 255) / 255.0::float8),
                            ST_Length(geom) * ((bits >> 8 & 15) - 7.5) / 40,
                            ST_Length(geom) * ((bits >> 12 & 15) - 7.5) / 40) AS geom
        FROM draws JOIN roads ON road = mod(bits >> 16, (SELECT count(*) FROM roads))"""
    bench.connection.execute(query.encode(), [bench.categories])
    bench.connection.execute(f"CREATE INDEX ON {table} USING gist (geom)".encode())
    bench.connection.execute(f"VACUUM ANALYZE {table}".encode())
    return table


def trip(bench: Bench, pois: str, group: Group, max_envy: float, method: str = "exact") -> Answer:
    query = """SELECT total_cost, envy, epsilon
               FROM gtp_trip(%s, %s, %s::text[], %s::int8[], %s::int8[], %s::float8, method => %s,
                             max_snap => 'infinity')"""
    arguments = bench.prepared, pois, bench.categories, group.origins, group.destinations, max_envy, method
    return Answer(*bench.row(query, *arguments))
