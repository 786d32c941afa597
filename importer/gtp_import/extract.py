"""Reads an OpenStreetMap file with libosmium: once for each type of object, so that their order does not matter."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import osmium

from . import shapes, travel
from .errors import BadInput
from .ground import Point
from .pois import NODE, WAY, Pois
from .progress import Tally, say
from .roads import Roads, Run
from .rules import Rules
from .spelling import Tags
from .spool import Spool

# Its classes and their type hints differ between versions 3 and 4.
library: Any = osmium

# Beyond this an id is no real one, and could meet the ids that are made up for vertices.
LARGEST_ID = 1 << 49


@dataclass(frozen=True)
class Extract:
    edges: dict[str, Spool]
    pois: Spool


def open_reader(path: Path, objects: str) -> Any:
    # The path is absolute because libosmium would download a name that looks like a URL.
    return library.io.Reader(bytes(path.absolute()), getattr(library.osm.osm_entity_bits, objects))


def tags_of(item: Any) -> Tags:
    if abs(item.id) > LARGEST_ID:
        raise ValueError(f"the id {item.id} is too large")
    return {tag.k: tag.v for tag in item.tags}


class Reader:
    def __init__(self, path: Path, rules: Rules) -> None:
        self.path = path
        self.roads = Roads(rules)
        self.pois = Pois(rules.poi_keys)
        self.keys = ("highway", "route", "railway", *rules.poi_keys)
        self.tally = Tally("")
        self.cut_ways = 0
        # libosmium's index holds positive ids only.
        self.unsaved_nodes: dict[int, Point] = {}

    def read(self) -> None:
        index = library.index.create_map("flex_mem")
        locations = library.NodeLocationsForWays(index)
        locations.ignore_errors()
        self.read_all("relation")
        self.read_all("node", locations)
        self.read_all("way", locations)
        self.pois.add_relations()

    def read_all(self, kind: str, *before: Any) -> None:
        self.tally = Tally(f"{kind}s read")
        handler = type("Handler", (library.SimpleHandler,), {kind: staticmethod(getattr(self, kind))})()
        reader = open_reader(self.path, kind.upper())
        try:
            library.apply(reader, *before, handler)
        finally:
            reader.close()

    def relation(self, relation: Any) -> None:
        self.tally.tick()
        if relation.visible and self.pois.categories(tags := tags_of(relation)):
            nodes = [member.ref for member in relation.members if member.type == "n"]
            ways = [member.ref for member in relation.members if member.type == "w"]
            self.pois.expect_relation(relation.id, tags, nodes, ways)

    def node(self, node: Any) -> None:
        self.tally.tick()
        number = node.id
        if not (len(node.tags) or not 0 < number <= LARGEST_ID or number in self.pois.member_points):
            return
        location = node.location
        if not node.visible or not location.valid():
            return
        point, tags = (location.lon, location.lat), tags_of(node)
        if number < 0:
            self.unsaved_nodes[number] = point
        if number in self.pois.member_points:
            self.pois.member_points[number] = point
        if "barrier" in tags:
            self.roads.add_barrier(number, tags)
        self.pois.add(NODE, number, tags, shapes.point_hex(point))

    def way(self, way: Any) -> None:
        self.tally.tick()
        is_member = way.id in self.pois.member_lines
        tag_list = way.tags
        if not (is_member or any(key in tag_list for key in self.keys)) or not way.visible:
            return
        tags = tags_of(way)
        runs, whole = self.runs_of(way)
        lines = [run for run in runs if len(run[0]) > 1]
        if travel.kind_of(tags):
            self.cut_ways += not whole
            self.roads.add_way(way.id, tags, lines, whole)
        if is_member or self.pois.categories(tags):
            shape = [shapes.line_hex(points) for _, points in lines]
            if is_member:
                self.pois.member_lines[way.id] = shape
            if shape:
                self.pois.add_lines(WAY, way.id, tags, shape)
            elif runs:
                self.pois.add(WAY, way.id, tags, shapes.point_hex(runs[0][1][0]))

    def runs_of(self, way: Any) -> tuple[list[Run], bool]:
        """A missing node ends a run: joining its neighbours would invent a road. Also says if none is missing."""
        runs: list[Run] = []
        nodes: list[int] = []
        points: list[Point] = []
        whole = True
        for reference in way.nodes:
            node, location = reference.ref, reference.location
            point = (location.lon, location.lat) if location.valid() else self.unsaved_nodes.get(node)
            if point is None:
                nodes, points, whole = [], [], False
            elif not nodes or node != nodes[-1]:
                if not nodes:
                    runs.append((nodes, points))
                nodes.append(node)
                points.append(point)
        return runs, whole


def unreadable(path: Path, error: Exception) -> BadInput:
    if "detect file format" in str(error):
        return BadInput(f"{path}: the name must end in .osm.pbf, .osm, .osm.gz or .osm.bz2, which tells the format.")
    return BadInput(f"{path}: cannot be read as OpenStreetMap data: {error}")


def check_extract(path: Path) -> None:
    """Finds what can be found without reading it all."""
    if not path.is_file():
        raise BadInput(f"{path}: {'not a regular file' if path.exists() else 'there is no such file'}.")
    if path.stat().st_size == 0:
        raise BadInput(f"{path}: the file is empty.")
    try:
        reader = open_reader(path, "NOTHING")
        has_history = reader.header().has_multiple_object_versions
        reader.close()
    except (RuntimeError, ValueError, IndexError) as error:
        raise unreadable(path, error) from error
    if has_history:
        raise BadInput(f"{path}: holds changes or history, not a map. osmium time-filter makes a map of a history.")


def read_extract(path: Path, rules: Rules) -> Extract:
    say(f"Reading {path}")
    reader = Reader(path, rules)
    try:
        reader.read()
    except (RuntimeError, ValueError, IndexError, library.InvalidLocationError) as error:
        raise unreadable(path, error) from error
    if reader.cut_ways:
        say(f"  {reader.cut_ways:,} ways leave the extract, and are kept as far as it has their nodes")
    if not reader.roads.way_count:
        raise BadInput(f"{path}: holds no roads or paths that can be travelled, or lacks their nodes.")
    return Extract(reader.roads.edges(), reader.pois.spool)
