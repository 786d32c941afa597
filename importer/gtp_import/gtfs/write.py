"""Creates transit_edges: the walking network, with stops and rides added."""

from collections import Counter
from collections.abc import Callable, Iterable
from itertools import chain
from typing import Any

import psycopg
from psycopg import sql

from ..errors import BadInput
from .access import MAX_METRES, find_streets, station_edges, street_edges
from .edges import Edge, Vertices
from .rides import ride_edges
from .service import Service

CREATE = """
CREATE TABLE {transit} (
    id bigint NOT NULL, source bigint NOT NULL, target bigint NOT NULL,
    cost float8 NOT NULL, reverse_cost float8 NOT NULL, snappable boolean NOT NULL,
    kind text NOT NULL, name text, highway text, geom geometry(LineString, 4326) NOT NULL);
COMMENT ON TABLE {transit} IS {comment};
INSERT INTO {transit}
SELECT id, source, target, cost, reverse_cost, snappable, 'walk', name, highway, geom
FROM {walk} WHERE id <> ALL ({replaced}::bigint[])
"""
FINISH = "ALTER TABLE {0} ADD PRIMARY KEY (id); CREATE INDEX ON {0} USING gist (geom); ANALYZE {0}"


def write_transit(
    connection: psycopg.Connection[Any], schema: str, service: Service, say: Callable[[str], None]
) -> None:
    stops = list(dict.fromkeys(call.stop for pattern in service.patterns for call in pattern.calls))
    streets = find_streets(connection, schema, stops)
    on_map = dict.fromkeys(stop for street in streets.values() for stop in street.stops)
    transit, walk = sql.Identifier(schema, "transit_edges"), sql.Identifier(schema, "walk_edges")
    comment = f"Walking and public transport in the two hours from {service.at:%Y-%m-%d %H:%M}, in seconds."
    connection.execute(sql.SQL(CREATE).format(transit=transit, walk=walk, replaced=list(streets), comment=comment))

    vertices = Vertices()
    edges = chain(
        *(street_edges(street, vertices) for street in streets.values()),
        station_edges(on_map, vertices),
        ride_edges(service.patterns, on_map, vertices),
    )
    [(last_id,)] = connection.execute(sql.SQL("SELECT coalesce(max(id), 0) FROM {}").format(walk))
    rides = _copy(connection, transit, edges, last_id + 1)["ride"]
    if not rides:
        raise BadInput(
            f"nothing runs between two stops of the extract in the two hours from {service.at:%Y-%m-%d %H:%M}:"
            f" {len(on_map):,} of {len(stops):,} stops are within {MAX_METRES} m of a footway."
            " Are the feeds and the extract of the same place?"
        )
    connection.execute(sql.SQL(FINISH).format(transit))
    say(f"{len(on_map):,} of {len(stops):,} served stops are on the map, with {rides:,} riding edges")


def _copy(
    connection: psycopg.Connection[Any], table: sql.Identifier, edges: Iterable[Edge], first_id: int
) -> Counter[str]:
    kinds: Counter[str] = Counter()
    with connection.cursor() as cursor, cursor.copy(sql.SQL("COPY {} FROM STDIN").format(table)) as copy:
        for edge_id, edge in enumerate(edges, first_id):
            geom = "SRID=4326;LINESTRING(" + ",".join(f"{x!r} {y!r}" for x, y in edge.line) + ")"
            travel = edge.source, edge.target, edge.cost, edge.reverse_cost
            copy.write_row((edge_id, *travel, edge.snappable, edge.kind, edge.name, edge.highway, geom))
            kinds[edge.kind] += 1
    return kinds
