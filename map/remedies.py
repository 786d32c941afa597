"""Measures by how much a refused question must change. Each remedy has been tried."""

from collections.abc import Callable
from datetime import datetime, timedelta
from http import HTTPStatus

from database import Database, Json
from question import Call
from town import PLAN

TRIP_QUERY = f"SELECT FROM {PLAN} WHERE kind = 'stop'"
LONGEST_MINUTES = 512
# In minutes, the smallest first. Opening hours come and go, so there is no one edge to search for.
SHIFTS = [sign * minutes for minutes in (15, 30, 60, 120, 180, 300) for sign in (-1, 1)]


def later(moment: str, minutes: int) -> datetime:
    return datetime.fromisoformat(moment) + timedelta(minutes=minutes)


def least_minutes(is_enough: Callable[[int], bool]) -> int | None:
    too_few, enough = 0, 8
    while not is_enough(enough):
        if enough >= LONGEST_MINUTES:
            return None
        too_few, enough = enough, 2 * enough
    while enough - too_few > 1:
        middle = (too_few + enough) // 2
        too_few, enough = (too_few, middle) if is_enough(middle) else (middle, enough)
    return enough


def measure(database: Database, call: Call, refusal: Json) -> Json | None:
    """A limit's least value, or how far to move a time. For one member's home_by, gtp_plan gives missed_by itself."""

    def has_trip(**changes: object) -> bool:
        status, answer = database.ask({"stops": TRIP_QUERY}, call.values(routes=False, **changes))
        return status == HTTPStatus.OK and bool(answer["stops"])

    def changed(key: str, number: int, change: Json) -> Json:
        return {key: [entry | change if n == number else entry for n, entry in enumerate(call.request[key], 1)]}

    def moved(stop: int, minutes: int) -> datetime:
        return later(call.request["stops"][stop - 1]["from"], minutes)

    def can_be_home(minutes: int) -> bool:
        return has_trip(
            members=[
                own | {"home_by": later(own["home_by"], minutes).isoformat()} if "home_by" in own else own
                for own in call.request["members"]
            ]
        )

    def can_move(stop: int, minutes: int) -> bool:
        return has_trip(**changed("stops", stop, {"from": moved(stop, minutes).isoformat()}))

    reason, stop, member = refusal["details"]["reason"], refusal["stop"], refusal["member"]
    if reason == "closed":
        same_day = [shift for shift in SHIFTS if moved(1, shift).date() == moved(1, 0).date()]
        key, minutes = "start", next((shift for shift in same_day if can_move(1, shift)), None)
    elif reason == "member_times" and "missed_by" not in refusal["details"]:
        key, minutes = "home_by", least_minutes(can_be_home)
    elif reason == "max_walk":
        key, minutes = reason, least_minutes(lambda n: has_trip(**changed("members", member, {"max_walk": 60 * n})))
    elif reason == "max_leg" and "max_leg" in refusal["details"]["message"]:
        key, minutes = reason, least_minutes(lambda n: has_trip(max_leg=60 * n))
    elif reason == "max_leg" and stop and "from" in call.request["stops"][stop - 1]:
        key, minutes = "begins", least_minutes(lambda n: can_move(stop, n))
    else:
        return None
    return {"key": key, "seconds": minutes and 60 * minutes}


def without(entry: Json, *keys: str) -> Json:
    return {key: value for key, value in entry.items() if key not in keys}


def lift_other_limits(call: Call, refusal: Json) -> Call:
    """Lifts the limits that gtp_plan would blame only once this one is met."""
    members, stops = call.request["members"], call.request["stops"]
    blamed_member, blamed_stop = refusal["member"] or 0, refusal["stop"] or len(stops)
    kept = [without(member, "home_by") for member in members[:blamed_member]]
    changes: Json = {"members": kept + [without(member, "home_by", "max_walk") for member in members[blamed_member:]]}
    if not blamed_member:
        changes["stops"] = stops[:blamed_stop] + [without(stop, "from") for stop in stops[blamed_stop:]]
        changes["max_leg"] = 60 * LONGEST_MINUTES
    return Call(call.network, call.request | changes)


def find_remedy(database: Database, call: Call, refusal: Json) -> Json | None:
    """A change that gives a trip. Where no change of one limit does, it is a partial one that settles that limit."""
    remedy = measure(database, call, refusal)
    if not remedy or remedy["seconds"] or remedy["key"] == "home_by":
        return remedy
    partial = measure(database, lift_other_limits(call, refusal), refusal)
    return partial | {"is_partial": True} if partial and partial["seconds"] else remedy
