"""Finds out at start-up what a schema has, and whether this role may use it."""

from typing import Any

import psycopg
from psycopg.sql import SQL, Identifier

Connection = psycopg.Connection[dict[str, Any]]

# The networks of gtp-import. The extension would also take SQL for one, so a question may name only these.
MODES = ("walk", "bike", "car", "transit")
NEEDED = ("walk", "bike", "car", "pois", "walk_edges", "car_edges")
TIMETABLES = {
    name: {name + part for part in ("", "_stops", "_trips", "_stop_times", "_service_days")}
    for name in ("timetable", "wheelchair_timetable")
}
OPTIONAL = {"venues", "water", "bike_edges", "transit", "transit_edges", "wheelchair", "wheelchair_edges"}
OPTIONAL = OPTIONAL.union(*TIMETABLES.values())
FUNCTIONS = ("gtp_plan", "gtp_candidates", "gtp_snap", "gtp_frontier", "gtp_network_defaults", "gtp_timetable_info")
PLACE_COLUMNS = {"id", "category", "name", "tags", "geom"}

RELATIONS_QUERY = """
    SELECT relname AS name, ARRAY(SELECT attname::text FROM pg_attribute WHERE attrelid = c.oid) AS columns
    FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace WHERE nspname = %s AND relname = ANY (%s)"""
NEWEST_FUNCTION_QUERY = "SELECT FROM pg_proc WHERE proname = 'gtp_network_defaults'"
GRANTS_QUERY = """
    SELECT format('GRANT %%s %%s TO %%I;', privilege, string_agg(object, ', ' ORDER BY object), current_user) AS sql
    FROM (SELECT 1, 'USAGE ON SCHEMA', quote_ident(nspname) FROM pg_namespace
          WHERE nspname = %(schema)s AND NOT has_schema_privilege(oid, 'USAGE')
          UNION ALL
          SELECT 2, 'SELECT ON', format('%%I.%%I', nspname, relname)
          FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace
          WHERE nspname = %(schema)s AND relname = ANY (%(relations)s) AND NOT has_table_privilege(c.oid, 'SELECT')
          UNION ALL
          SELECT 3, 'EXECUTE ON FUNCTION', oid::regprocedure::text FROM pg_proc
          WHERE proname = ANY (%(functions)s) AND NOT has_function_privilege(oid, 'EXECUTE')
         ) AS missing (position, privilege, object)
    GROUP BY position, privilege ORDER BY position"""

# The day to open on has nearly full service, since a feed often thins out toward its ends. It is not the last, so
# that the evening may pass midnight. A Friday is best, and the next one better than a past one.
USUAL_DAY = """(
    WITH days AS (
        SELECT date, extract(isodow FROM date) = 5 AS is_friday, sum(runs) AS runs
        FROM timetable_service_days
        JOIN (SELECT service_id, sum(coalesce(cardinality(starts), 1)) AS runs FROM timetable_trips GROUP BY 1) AS s
            USING (service_id)
        GROUP BY date)
    SELECT date FROM days
    ORDER BY runs < 0.7 * max(runs) OVER (), date = max(date) OVER (), NOT is_friday, date < current_date,
             abs(date - current_date) LIMIT 1)"""
RIDES = "SELECT id, name AS line, geom FROM transit_edges WHERE kind = 'ride'"
NO_RIDES = "SELECT 0 AS id, '' AS line, NULL::geometry AS geom WHERE false"
NO_STREETS = "SELECT '' AS network, 0 AS id, '' AS name, NULL::geometry AS geom WHERE false"
NO_WATER = "SELECT NULL::geometry AS geom WHERE false"


def check_rights(connection: Connection, schema: str, relations: list[str]) -> None:
    wanted = {"schema": schema, "relations": relations, "functions": list(FUNCTIONS)}
    if grants := [row["sql"] for row in connection.execute(GRANTS_QUERY, wanted)]:
        heading = f'this role lacks rights in database "{connection.info.dbname}". Have the owner run:'
        raise PermissionError("\n".join([heading, *grants]))


def has_rows(connection: Connection, schema: str, table: str) -> bool:
    """gtp-import --replace leaves a network or timetable empty if it makes no new one."""
    return connection.execute(SQL("SELECT FROM {} LIMIT 1").format(Identifier(schema, table))).rowcount > 0


class Schema:
    def __init__(self, connection: Connection, name: str) -> None:
        database = f'database "{connection.info.dbname}"'
        listing = connection.execute(RELATIONS_QUERY, [name, [*NEEDED, *OPTIONAL]])
        columns = {row["name"]: set(row["columns"]) for row in listing}
        if missing := set(NEEDED) - set(columns):
            raise LookupError(
                f'schema "{name}" of {database} has no {", ".join(sorted(missing))}.'
                " Run gtp-import first, or name another with --schema."
            )
        if not connection.execute(NEWEST_FUNCTION_QUERY).rowcount:
            raise LookupError(f"{database} needs envyfree_gtp 0.5.0. Run ALTER EXTENSION envyfree_gtp UPDATE there.")
        # The user may have a table of their own under this name.
        if not PLACE_COLUMNS <= columns.get("venues", set()):
            columns.pop("venues", None)
        check_rights(connection, name, list(columns))

        self.name = name
        self.has_estimate = "transit" in columns and has_rows(connection, name, "transit")
        self.has_wheelchair = "wheelchair" in columns and has_rows(connection, name, "wheelchair")
        self.timetables = [
            table for table, parts in TIMETABLES.items() if parts <= set(columns) and has_rows(connection, name, table)
        ]
        self.has_timetable = "timetable" in self.timetables
        self.modes = [mode for mode in MODES if mode != "transit" or self.has_estimate or self.has_timetable]
        source = "venues" if "venues" in columns else "pois"
        tags = "tags" if "tags" in columns[source] else "NULL::jsonb AS tags"
        places = f"SELECT id, category, name, {tags}, geom FROM {source} WHERE name IS NOT NULL"
        streets = [
            f"SELECT '{network}' AS network, id, name, geom FROM {network}_edges WHERE name <> ''"
            for network in ("walk", "bike", "car", "wheelchair")
            if "name" in columns.get(f"{network}_edges", ())
        ]
        crossings = [
            f"SELECT '{network}' AS network, id, concat_ws(' ', replace(highway, '_', ' '), name) AS name"
            f" FROM {network}_edges WHERE highway IN ('ferry', 'shuttle_train')"
            for network in (*MODES, "wheelchair")
            if {"name", "highway"} <= columns.get(f"{network}_edges", set())
        ]
        # Spelled as psql's variables are, because make demo gives opening.sql to psql.
        self.parts = {
            ":'places'": f"'{places}'",
            ":places": places,
            ":rides": RIDES if self.has_estimate else NO_RIDES,
            ":riding_day": USUAL_DAY if self.has_timetable else "NULL",
            ":streets": " UNION ALL ".join(streets) or NO_STREETS,
            ":crossings": " UNION ALL ".join(crossings) or NO_STREETS,
            ":water": "SELECT geom FROM water" if "water" in columns else NO_WATER,
        }

    def complete(self, query: str) -> str:
        """Fills in the parts of a query that depend on what the schema has. They too are fixed text."""
        for name, part in self.parts.items():
            query = query.replace(name, part)
        return query
