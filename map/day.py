"""What sets a day apart: a public holiday, lines that do not run, and a change of the clocks."""

from datetime import date
from http import HTTPStatus

from database import Answer, Database, Json

HOLIDAY_QUERY = """
    SELECT holidays ? to_char(day, 'YYYY-MM-DD') AS is_holiday,
           holidays ? to_char(day + 1, 'YYYY-MM-DD') AS precedes_holiday
    FROM coalesce(gtp_network_defaults('walk') -> 'holidays', '[]') AS holidays, CAST(%(day)s AS date) AS day"""
# The busiest first. Outside the timetable's days there are none, since the refusal then says more.
MISSING_LINES_QUERY = """
    WITH usual AS MATERIALIZED (SELECT :riding_day AS day)
    SELECT line FROM timetable_trips JOIN timetable_service_days USING (service_id), usual
    WHERE date IN (usual.day, %(day)s::date) AND line <> ''
      AND (SELECT %(day)s::date BETWEEN first_day AND last_day FROM gtp_timetable_info('timetable'))
    GROUP BY line HAVING NOT bool_or(date = %(day)s::date) ORDER BY sum(coalesce(cardinality(starts), 1)) DESC, line"""
CLOCK_CHANGE_QUERY = """
    SELECT to_json(before) AS "from", to_json(after) AS "to"
    FROM generate_series(date_trunc('day', %(first)s::timestamp) AT TIME ZONE %(zone)s,
                         (%(last)s::timestamp + interval '3 hours') AT TIME ZONE %(zone)s, '15 min') AS instant,
         LATERAL (SELECT ((instant - interval '1 s') AT TIME ZONE %(zone)s) + interval '1 s',
                         instant AT TIME ZONE %(zone)s) AS clock (before, after)
    WHERE before <> after
      AND greatest(before, after) > %(first)s::timestamp AND least(before, after) <= %(last)s::timestamp"""


def describe_day(database: Database, question: Json) -> Answer:
    """POST /day."""
    values = {"day": date.fromisoformat(question["day"]).isoformat()}
    lines = database.fetch(MISSING_LINES_QUERY, values) if database.schema.has_timetable else []
    (holidays,) = database.fetch(HOLIDAY_QUERY, values)
    return HTTPStatus.OK, {**holidays, "missing_lines": [row["line"] for row in lines], "messages": []}


def find_clock_change(database: Database, rows: list[Json], zone: str | None) -> Json | None:
    """From what time to what time the clocks jump while anyone is out."""
    times = [time for row in rows for time in (row["starts"], row["ends"]) if time]
    if not zone or not times:
        return None
    return next(iter(database.fetch(CLOCK_CHANGE_QUERY, {"first": min(times), "last": max(times), "zone": zone})), None)
