"""Reads rules.toml, and a user's changes to it."""

import math
import tomllib
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from .errors import BadInput

DEFAULTS = Path(__file__).with_name("rules.toml")
MODES = ("walk", "bike", "car")

# These tables hold numbers, under any names.
OPEN_TABLES = ("limits", "speeds", "if_allowed", "pushed", "surfaces")


@dataclass(frozen=True)
class Mode:
    """One mode's section of rules.toml, which explains the fields."""

    name: str
    access: list[str]
    opened_by: list[str]
    oneway: list[str]
    stopped_by: list[str]
    motorroads: bool
    share_of_limit: float
    speeds: dict[str, float]
    if_allowed: dict[str, float]
    pushed: dict[str, float] = field(default_factory=dict)
    surfaces: dict[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class Rules:
    modes: list[Mode]
    poi_keys: list[str]
    access: dict[str, bool]
    limits: dict[str, float]

    @property
    def walk(self) -> Mode:
        return self.modes[0]


def check_value(name: str, value: object, like: object) -> None:
    if isinstance(like, bool):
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


def read_rules(changes: Path | None) -> Rules:
    table = tomllib.loads(DEFAULTS.read_text("utf-8"))
    if changes:
        try:
            change(table, tomllib.loads(changes.read_text("utf-8-sig")))
        except OSError as error:
            raise BadInput(f"{changes}: {error.strerror}") from error
        except ValueError as error:
            raise BadInput(f"{changes}: {error}") from error
    return Rules(
        modes=[Mode(name, **table[name]) for name in MODES],
        poi_keys=table["pois"]["keys"],
        access=dict.fromkeys(table["access"]["allowed"], True) | dict.fromkeys(table["access"]["forbidden"], False),
        limits={word.lower(): limit for word, limit in table["limits"].items()},
    )
