"""Reads rules.toml, and a user's changes to it."""

import math
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from .errors import BadInput
from .patterns import Patterns, choices

DEFAULTS = Path(__file__).with_name("rules.toml")
MODES = ("walk", "bike", "car")
# The modes that have turn restrictions, and ways without through traffic.
RESTRICTED_MODES = ("bike", "car")
WHEELCHAIR = "wheelchair"

# These tables hold numbers, under any names.
OPEN_TABLES = ("limits", "speeds", "if_allowed", "pushed", "surfaces", "size")

# These rules are lists of patterns.
PATTERN_LISTS = (
    *("kinds", "unsnappable", "raised", "low", "doors", "beside", "part_time", "full_time"),
    *("members_only", "private", "closed", "canteen", "no_seats", "other"),
    *("buildings", "entrances", "no_way_in", "obstacles", "off_ground", "gates"),
    *("closed_by", "restricted_by", "blocked_by", "cleared_by"),
)


@dataclass(frozen=True)
class Mode:
    """One mode's section of rules.toml, which explains the fields."""

    name: str
    access: list[str]
    opened_by: list[str]
    oneway: list[str]
    stopped_by: list[str]
    closed_by: Patterns
    restricted_by: Patterns
    motorroads: bool
    share_of_limit: float
    speeds: dict[str, float]
    if_allowed: dict[str, float]
    size: dict[str, float]
    pushed: dict[str, float] = field(default_factory=dict)
    surfaces: dict[str, float] = field(default_factory=dict)
    blocked_by: Patterns = Patterns([])
    cleared_by: Patterns = Patterns([])
    overhead: float = 0
    fetch: bool = False
    vehicles: list[str] = field(default_factory=list)
    no_through_traffic: list[str] = field(default_factory=list)
    u_turn: float = 0


@dataclass(frozen=True)
class Rules:
    modes: list[Mode]
    kinds: Patterns
    unsnappable: Patterns
    raised: Patterns
    low: Patterns
    doors: Patterns
    beside: Patterns
    poi_keys: list[str]
    # By reason.
    no_venues: dict[str, Patterns]
    buildings: Patterns
    entrances: Patterns
    no_way_in: Patterns
    obstacles: Patterns
    off_ground: Patterns
    gates: Patterns
    access: dict[str, bool]
    part_time: Patterns
    full_time: Patterns
    limits: dict[str, float]
    # Words of the user's rules that ours lack, in lower case, and how to name each if the map lacks it too.
    new_words: dict[str, str]

    @property
    def walk(self) -> Mode:
        return self.modes[0]

    @property
    def car(self) -> Mode:
        return self.modes[MODES.index("car")]

    @property
    def wheelchair(self) -> bool:
        return self.modes[-1].name == WHEELCHAIR


def is_pattern(value: object) -> bool:
    return isinstance(value, dict) and bool(value) and all(isinstance(text, str) and text for text in value.values())


def check_value(name: str, value: object, like: object) -> None:
    if name.rpartition(".")[2] in PATTERN_LISTS and isinstance(like, list):
        fits, wanted = isinstance(value, list) and all(map(is_pattern, value)), 'a list such as [{ access = "no" }]'
    elif isinstance(like, bool):
        fits, wanted = isinstance(value, bool), "true or false"
    elif isinstance(like, list):
        fits, wanted = isinstance(value, list) and all(isinstance(word, str) for word in value), "a list of strings"
    else:
        fits = isinstance(value, int | float) and not isinstance(value, bool) and 0 <= value < math.inf
        wanted = "a number, 0 or more"
    if not fits:
        raise ValueError(f"{name} must be {wanted}")


def change(table: dict[str, Any], changes: dict[str, Any], path: tuple[str, ...] = ()) -> None:
    for key, value in changes.items():
        name = ".".join((*path, key))
        if key not in table and not (path and path[-1] in OPEN_TABLES):
            raise ValueError(f"there is no rule {name}")
        if not isinstance(table.get(key), dict):
            check_value(name, value, table.get(key))
            table[key] = value
        elif isinstance(value, dict):
            change(table[key], value, (*path, key))
        else:
            raise ValueError(f"{name} must be a table")


def words_of(rule: object, name: str = "") -> Iterator[tuple[str, str]]:
    """The keys and values of tags that a rule names, each with the rule's name."""
    if isinstance(rule, str):
        yield from ((word, name) for word in choices(rule) if "*" not in word)
    elif isinstance(rule, list):
        for item in rule:
            yield from words_of(item, name)
    elif isinstance(rule, dict):
        for key, value in rule.items():
            yield key, name
            yield from words_of(value, name if isinstance(value, str) else f"{name}.{key}".lstrip("."))


def read_rules(path: Path | None, wheelchair: bool) -> Rules:
    table = tomllib.loads(DEFAULTS.read_text("utf-8"))
    usual_words = {word.lower() for word, _ in words_of(table)}
    if path:
        try:
            change(table, tomllib.loads(path.read_text("utf-8-sig")))
        except UnicodeError as error:
            raise BadInput(f"{path}: its encoding is not one that TOML allows. Save it again as UTF-8.") from error
        except OSError as error:
            raise BadInput(f"{path}: {error.strerror}") from error
        except ValueError as error:
            raise BadInput(f"{path}: {error}") from error
    new_words = {word.lower(): f'{path}: "{word}" in {name}' for word, name in words_of(table)}
    for section in table.values():
        section.update({key: Patterns(section[key]) for key in PATTERN_LISTS if isinstance(section.get(key), list)})
    return Rules(
        modes=[Mode(name, **table[name]) for name in ((*MODES, WHEELCHAIR) if wheelchair else MODES)],
        kinds=table["ways"]["kinds"],
        unsnappable=table["ways"]["unsnappable"],
        raised=table["ways"]["raised"],
        low=table["ways"]["low"],
        doors=table["nodes"]["doors"],
        beside=table["nodes"]["beside"],
        poi_keys=table["pois"]["keys"],
        no_venues=table["non_venues"],
        **table["placing"],
        access=dict.fromkeys(table["access"]["allowed"], True) | dict.fromkeys(table["access"]["forbidden"], False),
        part_time=table["access"]["part_time"],
        full_time=table["access"]["full_time"],
        limits={word.lower(): limit for word, limit in table["limits"].items()},
        new_words={word: mention for word, mention in new_words.items() if word not in usual_words},
    )
