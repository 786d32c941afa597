"""Turns the page's question into the arguments of gtp_plan. What the user has not chosen is left to its defaults."""

import json
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from typing import Any

from database import Json
from schema import Schema

RULES: dict[str, Json] = {
    "longest": {},
    "efficient": {"minimize": "total"},
    "paper": {"minimize": "total", "efficient": False},
    "meeting": {"minimize": "total", "homeward": False},
}
RULES_WITH_THRESHOLD = ("efficient", "paper")
# A place with known hours is worth ten more minutes to each friend.
HOURS: dict[str, Json] = {"any": {}, "prefer": {"unknown_hours_penalty": 600}, "require": {"known_hours": True}}
# The question's lists that go to each member as they are.
MEMBER_KEYS = {"first_stops": "first_stop", "last_stops": "last_stop", "weights": "weight", "max_walks": "max_walk"}
KEYS = {"homes", "modes", "home_by", "wheelchairs", *MEMBER_KEYS, "categories", "stays", "begins"}
KEYS |= {"day", "start", "within", "hours", "max_leg", "parking", "together", "rule", "max_envy"}
KEYS |= {"credit"}  # The first question, from GET /town, has it.


class BadQuestion(Exception):
    """A question has an unknown key, or needs a network that cannot be had. The text says what to change."""


@dataclass
class Call:
    network: str
    request: Json

    def values(self, **changes: Any) -> Json:
        return {"network": self.network, "request": json.dumps({**self.request, **changes}, allow_nan=False)}


def attends(member: Json, stop: int) -> bool:
    return bool(member.get("first_stop", stop) <= stop <= member.get("last_stop", stop))


def listed(question: Json, key: str, like: str) -> list[Any]:
    """An optional list, with an entry for each of the list that it is like."""
    entries = question.get(key) or [None] * len(question[like])
    if not isinstance(entries, list) or len(entries) != len(question[like]):
        raise ValueError
    return entries


def first_after(moment: str, clock_time: str) -> str:
    """A time that is earlier on the clock lies after midnight."""
    earliest = datetime.fromisoformat(moment)
    same_day = datetime.combine(earliest, time.fromisoformat(clock_time))
    return (same_day if same_day >= earliest else same_day + timedelta(days=1)).isoformat()


def network_of(mode: str, has_wheelchair: bool, is_timed: bool, schema: Schema) -> str:
    """With times, riders go by the timetable. Without them, they go by the estimate."""
    if mode not in schema.modes:
        raise ValueError
    if has_wheelchair and not schema.has_wheelchair:
        raise BadQuestion("A wheelchair needs its own network. Import again with --wheelchair.")
    if has_wheelchair and mode == "bike":
        raise BadQuestion("Nobody can wheel a bike along in a wheelchair. Choose another mode.")
    if mode != "transit":
        return "wheelchair" if has_wheelchair and mode == "walk" else mode
    if is_timed:
        timetable = "wheelchair_timetable" if has_wheelchair else "timetable"
        if timetable not in schema.timetables:
            raise BadQuestion("Transit with times needs a timetable. Turn the times off, or import with --gtfs.")
        return timetable
    if has_wheelchair:
        raise BadQuestion("Transit with a wheelchair needs times. Tick Set times.")
    if not schema.has_estimate:
        raise BadQuestion("Transit without times needs an estimate. Tick Set times, or import again with --at.")
    return mode


def read_stops(question: Json) -> list[Json]:
    categories = question["categories"]
    if not isinstance(categories, list) or not categories:
        raise ValueError
    stops: list[Json] = [{"category": name.encode().decode()} for name in categories]  # Refuses half a surrogate pair.
    if day := question.get("day"):
        moment = date.fromisoformat(day).isoformat()
        times = [question["start"] or "no time", *listed(question, "begins", "categories")[1:]]
        for stop, stay, begins in zip(stops, question["stays"], times, strict=True):
            stop["stay"] = float(stay)
            if begins:
                stop["from"] = moment = first_after(moment, begins)
        if question.get("within"):
            stops[0]["within"] = float(question["within"])
    return stops


def read_member(question: Json, index: int, start: str | None, schema: Schema) -> Json:
    def own(key: str) -> Any:
        return listed(question, key, "homes")[index]

    lon, lat = own("homes")
    network = network_of(own("modes"), bool(own("wheelchairs")), start is not None, schema)
    member: Json = {"origin": [float(lon), float(lat)], "network": network}
    member |= {name: own(key) for key, name in MEMBER_KEYS.items() if own(key) is not None}
    if network == "car" and question.get("parking") is not None:
        member["overhead"] = float(question["parking"])
    if start and own("home_by") and question.get("rule") != "meeting":
        member["home_by"] = first_after(start, own("home_by"))
    return member


def read_question(question: Json, schema: Schema) -> Call:
    """Checks the shape of a question, and its modes. The extension judges the other values."""
    if unknown := question.keys() - KEYS:
        raise BadQuestion(f"A question has no key {json.dumps(min(unknown))}. Leave it out.")
    if question.get("together", "walk") != "walk":
        raise BadQuestion('The group has no vehicle for everyone, so "together" can only be "walk".')
    stops = read_stops(question)
    members = [read_member(question, index, stops[0].get("from"), schema) for index in range(len(question["homes"]))]
    # The group keeps together, so with a wheelchair among them all take its way, and to places that it can enter.
    network = "walk"
    for member, has_wheelchair in zip(members, listed(question, "wheelchairs", "homes")):
        visited = [stop for number, stop in enumerate(stops, 1) if has_wheelchair and attends(member, number)]
        for stop in visited:
            stop["without_tags"] = {"wheelchair": "no"}
        if len(visited) > 1:
            network = "wheelchair"
    rule = question.get("rule", "longest")
    limits = ["max_leg", "max_envy"] if rule in RULES_WITH_THRESHOLD else ["max_leg"]
    options = {name: float(question[name]) for name in limits if question.get(name) is not None}
    options |= RULES[rule] | HOURS[question.get("hours", "any")]
    return Call(network, {"members": members, "stops": stops, **options})
