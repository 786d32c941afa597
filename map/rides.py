"""Adds to the rides of a plan what only the timetable's tables know: places, streets, directions and last rides."""

import json
import math
from datetime import datetime, timedelta
from itertools import zip_longest

from database import Database, Json
from question import Call
from town import STREETS_OF_LEG

# Each query is completed with the name of one of the schema's timetables.
# On a loop a vehicle calls at a stop twice, so the ride is the stretch that takes as long.
RIDE_QUERY = """
    WITH calls AS (SELECT *, ST_AsGeoJSON(geom, 6)::json -> 'coordinates' AS point
                   FROM {timetable}_stop_times JOIN {timetable}_stops USING (stop_id) WHERE trip_id = %(trip_id)s)
    SELECT here.point AS from_point, there.point AS to_point,
           (SELECT stop_name FROM calls ORDER BY stop_sequence DESC LIMIT 1) AS terminus,
           (SELECT count(*) FROM calls WHERE stop_name = there.stop_name
              AND stop_sequence > here.stop_sequence AND stop_sequence < there.stop_sequence) AS namesakes_passed
    FROM calls AS here JOIN calls AS there ON here.stop_sequence < there.stop_sequence
    WHERE here.stop_id = %(from_stop_id)s AND there.stop_id = %(to_stop_id)s
    ORDER BY abs(there.arrival_time - here.departure_time - %(seconds)s) LIMIT 1"""
WALKS_QUERY = f"""
    SELECT {STREETS_OF_LEG}
    FROM json_to_recordset(%(walks)s::json) AS walk (number integer, edges bigint[], shape json),
         LATERAL (SELECT '{{timetable}}', ST_GeomFromGeoJSON(shape)) AS own (leg_network, part)
    ORDER BY number"""
# A stop's other platforms have its name. So may every stop of a long street, but those are farther away.
PLATFORMS_QUERY = """
    SELECT other.stop_id FROM {timetable}_stops AS stop JOIN {timetable}_stops AS other USING (stop_name)
    WHERE stop.stop_id = %(id)s AND ST_DWithin(stop.geom::geography, other.geom::geography, 200)"""
# The departures of any line between two stops, around a day. A service day's times count from 12 hours before its noon.
DEPARTURES_QUERY = """
    SELECT DISTINCT (((date + time '12:00') AT TIME ZONE timezone)
                     + (here.departure_time + shift - 43200) * interval '1 s') AT TIME ZONE local_timezone AS leaves
    FROM {timetable}_stop_times AS here JOIN {timetable}_stop_times AS there USING (trip_id)
    JOIN {timetable}_trips USING (trip_id) JOIN {timetable}_service_days USING (service_id),
         gtp_timetable_info('{timetable}'),
         LATERAL (SELECT start - (SELECT min(departure_time) FROM {timetable}_stop_times WHERE trip_id = here.trip_id)
                  FROM unnest(starts) AS start UNION ALL SELECT 0 WHERE starts IS NULL) AS runs (shift)
    WHERE here.stop_id = ANY (%(here)s) AND here.pickup_type IN (0, 3)
      AND there.stop_id = ANY (%(there)s) AND there.drop_off_type IN (0, 3)
      AND here.stop_sequence < there.stop_sequence AND date BETWEEN %(day)s::date - 2 AND %(day)s::date + 1
    ORDER BY leaves"""
WAY_HOME_QUERY = """
    SELECT details -> 'steps' AS steps
    FROM gtp_plan(%(network)s, $$SELECT 1 AS id, 'here' AS category,
                                        ST_Point(($1 ->> 0)::float8, ($1 ->> 1)::float8, 4326) AS geom$$,
                  %(request)s::jsonb) WHERE kind = 'home'"""
SLACK = timedelta(minutes=2)  # That of gtp_plan.
LONG_WALK_SECONDS = 600
HOURS_BACK = (1, 3, 6)


def rides_in(steps: list[Json]) -> list[Json]:
    return [step for step in steps if step["mode"] == "ride"]


def length(step: Json) -> timedelta:
    return datetime.fromisoformat(step["ends"]) - datetime.fromisoformat(step["starts"])


def cut_into_steps(leg: Json) -> None:
    """Gives each step its part of the leg's line, which passes by the rides' stops in order."""
    steps, line = leg["details"]["steps"], leg["shape"]
    if not line or line["type"] != "LineString" or not all("to_point" in ride for ride in rides_in(steps)):
        return
    points = line["coordinates"]
    for step, following in zip_longest(steps, steps[1:]):
        last = len(points) - 1
        if following:
            distances = [math.dist(point, step.get("to_point") or following["from_point"]) for point in points]
            last = distances.index(min(distances))
        if last > 0:
            step["shape"] = {"type": "LineString", "coordinates": points[: last + 1]}
        points = points[last:]


def is_nights_last(leaves: datetime, following: datetime | None) -> bool:
    """Nothing follows for over an hour, nor before four in the morning."""
    morning = (leaves + timedelta(hours=20)).replace(hour=4, minute=0, second=0, microsecond=0)
    return following is None or (following >= morning and following - leaves > timedelta(hours=1))


class Timetable:
    def __init__(self, database: Database, name: str) -> None:
        self.database, self.name = database, name
        self.known_departures: dict[tuple[str, str, str], list[datetime]] = {}

    def fetch(self, query: str, values: Json) -> list[Json]:
        return self.database.fetch(query.format(timetable=self.name), values)

    def locate(self, rides: list[Json]) -> None:
        for ride in rides:
            for facts in self.fetch(RIDE_QUERY, {**ride, "seconds": length(ride).total_seconds()}):
                ride.update(facts)

    def name_streets(self, legs: list[Json]) -> None:
        steps = [(step, leg["edges"]) for leg in legs for step in leg["details"]["steps"]]
        walks = [(step, edges) for step, edges in steps if step["mode"] == "walk" and "shape" in step]
        listed = [{"number": n, "edges": edges, "shape": walk["shape"]} for n, (walk, edges) in enumerate(walks)]
        for (walk, _), row in zip(walks, self.fetch(WALKS_QUERY, {"walks": json.dumps(listed)}), strict=True):
            walk["streets"] = row["streets"]

    def around(self, ride: Json, moment: datetime) -> tuple[datetime | None, datetime | None]:
        """The last departure between a ride's stops before a moment, and the first from then on."""
        key = ride["from_stop_id"], ride["to_stop_id"], moment.date().isoformat()
        if key not in self.known_departures:
            here, there = ([row["stop_id"] for row in self.fetch(PLATFORMS_QUERY, {"id": stop})] for stop in key[:2])
            rows = self.fetch(DEPARTURES_QUERY, {"here": here, "there": there, "day": key[2]})
            self.known_departures[key] = [row["leaves"] for row in rows]
        times = self.known_departures[key]
        return max((t for t in times if t < moment), default=None), min((t for t in times if t >= moment), default=None)

    def mark_last_rides(self, steps: list[Json]) -> None:
        for ride in rides_in(steps):
            leaves = datetime.fromisoformat(ride["starts"])
            if "every" not in ride and is_nights_last(leaves, self.around(ride, leaves + timedelta(seconds=1))[1]):
                ride["is_last"] = True

    def find_missed_ride(self, leg: Json, steps: list[Json]) -> Json | None:
        """Of the rides in the steps, one whose last run of the night leaves too early for this way home."""
        ready = datetime.fromisoformat(leg["starts"]) + length(steps[0]) + SLACK - timedelta(seconds=1)
        for ride in rides_in(steps):
            last, following = self.around(ride, ready)
            if "every" in ride or not last or ready - last > timedelta(hours=max(HOURS_BACK)):
                continue
            if is_nights_last(last, following) and not (following and following - ready < timedelta(minutes=30)):
                return {"from": ride["from"], "to": ride["to"], "leaves": last.isoformat()}
        return None


def earlier_way_home(database: Database, call: Call, leg: Json, place: list[float]) -> list[Json]:
    """The steps by which one who now walks all the way could have ridden home more quickly, some hours before."""
    member = call.request["members"][leg["member"] - 1]
    # With shorter walks they must ride, even after a wait.
    rider = {"origin": place, "destination": member["origin"], "network": member["network"]}
    rider["max_walk"] = leg["cost"] / 2
    for hours in HOURS_BACK:
        leaves = datetime.fromisoformat(leg["starts"]) - timedelta(hours=hours)
        stop = {"category": "here", "from": leaves.isoformat(), "stay": 0}
        request = {"members": [rider], "stops": [stop], "parameters": place, "routes": False, "max_snap": 1e6}
        for way in database.fetch(WAY_HOME_QUERY, {"network": call.network, "request": json.dumps(request)}):
            steps: list[Json] = way["steps"]
            is_quicker = sum(map(length, steps), SLACK).total_seconds() < leg["cost"]
            if is_quicker and any(ride["starts"] < leg["starts"] for ride in rides_in(steps)):
                return steps
    return []


def describe_rides(database: Database, call: Call, rows: list[Json]) -> None:
    places = {(row["trip"], row["stop"]): row["point"] for row in rows if row["kind"] == "stop"}
    for name in database.schema.timetables:
        timetable = Timetable(database, name)
        legs = [row for row in rows if "steps" in row["details"]]
        legs = [leg for leg in legs if call.request["members"][leg["member"] - 1]["network"] == name]
        if ridden := [leg for leg in legs if rides_in(leg["details"]["steps"])]:
            timetable.locate([ride for leg in ridden for ride in rides_in(leg["details"]["steps"])])
            for leg in ridden:
                cut_into_steps(leg)
            timetable.name_streets(ridden)
        for leg in (leg for leg in legs if leg["kind"] == "home"):
            steps = leg["details"]["steps"]
            timetable.mark_last_rides(steps)
            if not rides_in(steps) and leg["cost"] >= LONG_WALK_SECONDS:
                steps = earlier_way_home(database, call, leg, places[leg["trip"], leg["stop"]])
            if rides_in(steps):
                leg["missed_ride"] = timetable.find_missed_ride(leg, steps)
