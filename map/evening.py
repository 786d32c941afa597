"""POST /evening and POST /tradeoff: the page's question, put to gtp_plan."""

import re
from http import HTTPStatus
from itertools import groupby
from operator import itemgetter

from database import Answer, Database, Json
from day import find_clock_change
from question import attends, read_question
from remedies import find_remedy
from rides import describe_rides
from town import CROSSINGS_OF_LEG, PLAN, POINT, RIDES_OF_LEG, STREETS_OF_LEG

ALTERNATIVES = 3
EVENING_QUERY = f"""
    SELECT trip, kind, stop, member, cost, to_json(starts) AS starts, to_json(ends) AS ends, details,
           total_cost, envy, epsilon, feasible, member_costs, name, plan.category, tags, {POINT},
           CASE WHEN details ? 'steps' THEN edges END AS edges, {CROSSINGS_OF_LEG},
           CASE WHEN kind <> 'stop' THEN ST_AsGeoJSON(plan.geom, 6)::json END AS shape, {RIDES_OF_LEG}, {STREETS_OF_LEG}
    FROM {PLAN} LEFT JOIN (:places) AS place ON kind = 'stop' AND (id, place.category) = (poi_id, plan.category),
         LATERAL (SELECT CASE WHEN kind IN ('together', 'fetch') THEN %(network)s
                              ELSE %(request)s::jsonb -> 'members' -> (member - 1) ->> 'network' END,
                         NULL::geometry) AS own (leg_network, part)
    ORDER BY trip, seq"""
TRADEOFF_QUERY = f"SELECT trip, kind, stop, cost, envy, feasible, member_costs FROM {PLAN} WHERE kind = 'stop'"
# The extension names the member only in the text of its error.
STRAY_HOME = re.compile(r"\w+ of member (\d+) (is further than max_snap|has coordinates that are not)")


def leave_out_penalties(rows: list[Json], members: list[Json]) -> None:
    """A penalty steers the choice, but nobody travels it. The envy that max_envy limits is kept as judged_envy."""
    for trip in (list(group) for _, group in groupby(rows, itemgetter("trip"))):
        stops = [row for row in trip if row["kind"] == "stop"]
        costs = [
            cost - sum(stop["cost"] for stop in stops if attends(member, stop["stop"]))
            for member, cost in zip(members, trip[0]["member_costs"])
        ]
        burdens = [member.get("weight", 1) * cost for member, cost in zip(members, costs)]
        envy = max(burdens) - min(burdens)
        for row in trip:
            row.update(member_costs=costs, total_cost=sum(costs), envy=envy, judged_envy=row["envy"])


def evening(database: Database, question: Json) -> Answer:
    """The rows of gtp_plan, with what an itinerary needs besides, or with a change that would allow a trip."""
    call = read_question(question, database.schema)
    status, answer = database.ask({"rows": EVENING_QUERY}, call.values(trips=ALTERNATIVES, explain=True))
    if status != HTTPStatus.OK:
        stray = STRAY_HOME.match(answer["messages"][0]["text"])
        return status, {**answer, "stray_home": int(stray[1])} if stray else answer
    rows, members = answer["rows"], call.request["members"]
    assumed = rows[0]["details"].pop("explain")["assumed"]
    if rows[0]["kind"] == "no_trip":
        return status, {**answer, "remedy": find_remedy(database, call, rows[0])}
    leave_out_penalties(rows, members)
    for row in rows:
        if row["kind"] in ("to", "home"):
            row["parking"] = (assumed["members"][row["member"] - 1] | members[row["member"] - 1]).get("overhead", 0)
    describe_rides(database, call, rows)
    return status, {**answer, "clock_change": find_clock_change(database, rows, assumed.get("timezone"))}


def tradeoff(database: Database, question: Json) -> Answer:
    """Only the envy and total of the best trip: one dot of the chart."""
    call = read_question(question, database.schema)
    stops = database.fetch(TRADEOFF_QUERY, call.values(routes=False))
    leave_out_penalties(stops, call.request["members"])
    figures = ("envy", "judged_envy", "total_cost", "feasible")
    return HTTPStatus.OK, {"tradeoffs": [{name: stop[name] for name in figures} for stop in stops[:1]], "messages": []}
