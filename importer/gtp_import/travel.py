"""What the tags of a way or a node mean for each mode."""

from .conditions import values_to_come
from .rules import Mode, Rules
from .spelling import Tags, items, length, speed_limit

FORWARD, BACKWARD = "forward", "backward"
SIDES = (FORWARD, BACKWARD)
OPEN_DIRECTIONS: dict[str, tuple[str, ...]] = {
    **dict.fromkeys(("yes", "true", "1"), (FORWARD,)),
    **dict.fromkeys(("-1", "reverse"), (BACKWARD,)),
    **dict.fromkeys(("no", "false", "0", "alternating"), (FORWARD, BACKWARD)),
    # It changes with the hour, so neither direction can be relied on.
    "reversible": (),
}
CROSSINGS = ("ferry", "shuttle_train")
CYCLEWAYS = ("cycleway", "cycleway:left", "cycleway:right", "cycleway:both")
LIMIT_KEYS = ("maxspeed", "maxspeed:type", "zone:maxspeed", "source:maxspeed", "zone:traffic")

# By mode, km/h forward and backward. A mode that cannot use the way is missing.
Speeds = dict[str, list[float]]


def permission(rules: Rules, mode: Mode, keys: list[str], tags: Tags, direction: str = "") -> bool | None:
    """What the first of the keys that says anything says. A list allows if any of its values does.

    A conditional tag can only forbid, and then does so at every hour.
    """
    for key in keys:
        for name in (f"{key}:{direction}", key):
            for value in values_to_come(tags, name, mode.size):
                if rules.access.get(value) is False:
                    return False
            if name in tags:
                verdicts = [rules.access[value] for value in items(tags[name]) if value in rules.access]
                if verdicts:
                    return any(verdicts)
    return None


def shuts_at_times(rules: Rules, tags: Tags) -> bool:
    return rules.part_time.fit(tags) and not rules.full_time.fit(tags)


def has_through_traffic(rules: Rules, mode: Mode, tags: Tags, direction: str) -> bool:
    """Of a way that is open in that direction."""
    for key in mode.access if mode.no_through_traffic else ():
        for name in (f"{key}:{direction}", key):
            if any(value in mode.no_through_traffic for value in values_to_come(tags, name, mode.size)):
                return False
            if name in tags and (allowing := [value for value in items(tags[name]) if rules.access.get(value)]):
                return any(value not in mode.no_through_traffic for value in allowing)
    return True


def must_dismount(mode: Mode, tags: Tags, allowed: bool | None) -> bool:
    """Where the mode is not allowed, a conditional tag does not count, since it would open the way."""
    return bool(mode.pushed) and any(
        tags.get(key) == "dismount" or (allowed is not False and "dismount" in values_to_come(tags, key, mode.size))
        for key in mode.opened_by
    )


def has_cycle_lane(tags: Tags, direction: str) -> bool:
    """Whether a lane leads this way, against the other traffic."""
    return any(
        tags.get(key, "").startswith("opposite")
        or (
            tags.get(key) not in ("no", "separate")
            and direction in OPEN_DIRECTIONS.get(tags.get(f"{key}:oneway", ""), ())
        )
        for key in CYCLEWAYS
    )


def may_head(rules: Rules, mode: Mode, tags: Tags, direction: str) -> bool:
    """Whether one-way rules allow the direction."""
    for key in mode.oneway:
        directions = OPEN_DIRECTIONS.get(tags.get(key, ""))
        for value in values_to_come(tags, key, mode.size):
            if direction not in OPEN_DIRECTIONS.get(value, SIDES):
                directions = ()
        if key != "oneway":
            if directions is not None:
                return direction in directions
            continue
        if directions is None:
            implied = tags.get("highway") == "motorway" or tags.get("junction") in ("roundabout", "circular")
            directions = (FORWARD,) if implied else (FORWARD, BACKWARD)
        return (
            direction in directions
            or bool(permission(rules, mode, [f"{own}:{direction}" for own in mode.opened_by], tags))
            or (mode.name == "bike" and has_cycle_lane(tags, direction))
        )
    # An escalator.
    return tags.get("conveying") not in (FORWARD, BACKWARD) or tags["conveying"] == direction


def limit_on(rules: Rules, tags: Tags, direction: str) -> float | None:
    for key in (f"maxspeed:{direction}", *LIMIT_KEYS):
        if key in tags and (limit := speed_limit(tags[key], rules.limits)):
            return limit
    return None


def is_too_tight(mode: Mode, tags: Tags, direction: str = "") -> bool:
    for key, size in mode.size.items():
        at_times = values_to_come(tags, key, mode.size)
        for limit in (tags.get(f"{key}:{direction}") or tags.get(key), tags.get(f"{key}:physical"), *at_times):
            if limit and (length(limit) or size) < size:
                return True
    return False


def pushing_speed(rules: Rules, mode: Mode, tags: Tags, kind: str, direction: str) -> float:
    return mode.pushed.get(kind, mode.pushed["footway"]) if speed(rules, rules.walk, tags, kind, direction) else 0


def speed(rules: Rules, mode: Mode, tags: Tags, kind: str, direction: str) -> float:
    """In km/h, or 0 if the way is closed in that direction."""
    if kind not in mode.speeds and kind not in mode.if_allowed and kind not in mode.pushed:
        return 0
    if mode.closed_by.fit(tags) or shuts_at_times(rules, tags) or is_too_tight(mode, tags, direction):
        return 0
    if may_head(rules, mode, tags, direction) and (found := speed_with_traffic(rules, mode, tags, kind, direction)):
        return found
    # Who may use the way, only not in this direction, gets off and walks.
    if mode.pushed and kind not in CROSSINGS:
        if any(speed_with_traffic(rules, mode, tags, kind, side) for side in SIDES):
            return pushing_speed(rules, mode, tags, kind, direction)
    return 0


def speed_with_traffic(rules: Rules, mode: Mode, tags: Tags, kind: str, direction: str) -> float:
    """As if no one-way rule held."""
    allowed = permission(rules, mode, mode.access, tags, direction)
    if kind not in CROSSINGS and must_dismount(mode, tags, allowed):
        return pushing_speed(rules, mode, tags, kind, direction)
    if allowed is False or (allowed is None and mode.restricted_by.fit(tags)):
        return 0

    if kind in mode.speeds and (mode.motorroads or tags.get("motorroad") != "yes"):
        usual = mode.speeds[kind]
    elif (kind in mode.speeds or kind in mode.if_allowed) and permission(rules, mode, mode.opened_by, tags, direction):
        usual = mode.speeds.get(kind, mode.if_allowed.get(kind, 0))
    else:
        return pushing_speed(rules, mode, tags, kind, direction) if kind in mode.pushed else 0

    if usual and kind not in CROSSINGS and (limit := limit_on(rules, tags, direction)):
        usual = mode.share_of_limit * limit or min(usual, limit)
    return min(usual, mode.surfaces.get(tags.get("surface", ""), usual))


def speeds(rules: Rules, tags: Tags) -> Speeds:
    kind = rules.kinds.first_match(tags)
    found = {mode.name: [speed(rules, mode, tags, kind, side) for side in SIDES] for mode in rules.modes}
    return {mode: both for mode, both in found.items() if any(both)}


def may_stop(rules: Rules, tags: Tags) -> bool:
    """Whether the tags of a node are about passing it."""
    return bool(tags) and ("barrier" in tags or rules.doors.fit(tags) or not rules.beside.fit(tags))


def is_blocked(mode: Mode, tags: Tags) -> bool:
    """Whether a node is an obstacle, whoever is allowed."""
    return mode.blocked_by.fit(tags) and not mode.cleared_by.fit(tags)


def stops(rules: Rules, mode: Mode, tags: Tags) -> bool:
    """Whether such a node stops the mode."""
    if shuts_at_times(rules, tags):
        return True
    # The width of a bollard or a kerb is not that of the gap.
    is_opening = tags.get("barrier", "").endswith(("gate", "entrance")) or rules.doors.fit(tags)
    if is_blocked(mode, tags) or is_too_tight(mode, tags if is_opening else tags | {"width": ""}):
        return True
    allowed = permission(rules, mode, mode.access, tags)
    if must_dismount(mode, tags, allowed):
        return stops(rules, rules.walk, tags)
    if tags.get("locked") == "yes":
        return not permission(rules, mode, mode.opened_by, tags)
    if "yes" in values_to_come(tags, "locked", mode.size):
        return True
    if allowed is None:
        return any(barrier in mode.stopped_by for barrier in items(tags.get("barrier", "")))
    return not allowed
