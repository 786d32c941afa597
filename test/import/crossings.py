"""Bridges, ferries and trains that carry cars."""

from kit import check, imports, node, relation, rows, value, way, write_map
from tags import CLOSED, MODES, STREET, seconds

# Whether a way with these tags, which passes over a street, takes points.
ABOVE = {
    "bridge=yes": False,
    "bridge=viaduct, layer=1": False,
    "layer=2": False,
    "location=overhead": False,
    "bridge=no": True,
    "bridge=boardwalk": True,
    "layer=1": True,
}

FERRY, TRAIN = "type=route, route=ferry, ", "type=route, route=shuttle_train, "

# The tags of a kilometre of way and of its routes, and the seconds to walk, cycle and drive.
ROUTES = [
    ("route=ferry", [FERRY + "duration=00:10"], (600, 600, CLOSED)),
    ("route=ferry", [FERRY + "motorcar=yes, bicycle=no"], (240, CLOSED, 240)),
    ("route=ferry", [FERRY + "access=private"], (CLOSED, CLOSED, CLOSED)),
    ("route=ferry, duration=5, motorcar=no", [FERRY + "duration=10, motorcar=yes"], (300, 300, CLOSED)),
    ("route=ferry, motor_vehicle=no", [FERRY + "motorcar=yes"], (240, 240, CLOSED)),
    ("route=ferry, access=yes", [FERRY + "motorcar=yes"], (240, 240, 240)),
    ("route=ferry, access=private", [FERRY + "foot=yes"], (CLOSED, CLOSED, CLOSED)),
    ("route=ferry", [FERRY + "duration=10", FERRY + "duration=20, motorcar=yes"], (600, 600, 1200)),
    ("route=ferry", [FERRY + "name=Untimed", FERRY + "duration=20"], (1200, 1200, CLOSED)),
    ("route=ferry, opening_hours=08:00-19:50", [], (CLOSED, CLOSED, CLOSED)),
    ("route=ferry, opening_hours=24/7", [FERRY + "opening_hours=08:00-19:50"], (240, 240, CLOSED)),
    ("route=ferry", [FERRY + "opening_hours=24/7; Su off"], (CLOSED, CLOSED, CLOSED)),
    ("route=ferry", [FERRY + "seasonal=summer, duration=5", FERRY + "seasonal=no, duration=10"], (600, 600, CLOSED)),
    ("", [FERRY + "duration=10"], (600, 600, CLOSED)),
    ("railway=rail", [TRAIN + "duration=10"], (CLOSED, CLOSED, 600)),
    ("railway=rail", ["type=route, route=train, service=car_shuttle, bicycle=yes"], (CLOSED, 60, 60)),
    ("railway=rail", ["type=route, route=train"], (CLOSED, CLOSED, CLOSED)),
    (STREET, [FERRY + "duration=10"], (720, 240, 144)),
]


def test_bridges():
    objects = [node(1, 0), node(2, 20), way(99, [1, 2], STREET)]
    for n, tags in enumerate(ABOVE, 1):
        objects += [node(10 * n, n, -0.3), node(10 * n + 1, n, 0.3), way(n, [10 * n, 10 * n + 1], STREET + tags)]
    # Two bridges of 4 km: one leads out to sea, and one has the street below its middle.
    objects += [node(3, 24), way(50, [2, 3], STREET + "bridge=yes")]
    objects += [node(4, 15, -2), node(5, 15, 2), way(51, [4, 5], STREET + "bridge=yes")]
    imports(write_map("bridges.osm", objects), "bridges")
    for mode in MODES:
        found = dict(rows(f"SELECT osm_id, snappable FROM bridges.{mode}_edges"))
        check(f"{mode}: ways above a street", {tags: found[n] for n, tags in enumerate(ABOVE, 1)}, ABOVE)
        check(f"{mode}: a long bridge takes points unless a street is below", (found[50], found[51]), (True, False))


def test_routes():
    objects = []
    for n, (tags, routes, _) in enumerate(ROUTES, 1):
        objects += [node(2 * n, 2 * n), node(2 * n + 1, 2 * n + 1), way(n, [2 * n, 2 * n + 1], tags)]
        objects += [relation(10 * n + place, "way", [n], route) for place, route in enumerate(routes)]
    imports(write_map("routes.osm", objects), "routes")
    for n, (tags, routes, expected) in enumerate(ROUTES, 1):
        check(f"{tags} in {routes}", tuple(seconds("routes", mode, n) for mode in MODES), expected)


def test_routes_of_several_ways():
    objects = [node(n, x) for n, x in enumerate((0, 1, 4, 5, 6, 7, 8), 1)]
    objects += [way(n, [n, n + 1], "route=ferry") for n in (1, 2, 5)]
    objects += [way(3, [3, 4], "route=ferry, duration=2"), way(4, [4, 5], "man_made=pier"), way(6, [6, 7], STREET)]
    objects += [relation(1, "way", [1, 2, 3, 4], FERRY + "duration=42")]
    objects += [relation(2, "way", [5, 99], FERRY + "duration=600")]
    imports(write_map("legs.osm", objects), "legs")
    found = [seconds("legs", "walk", n) for n in (1, 2, 3, 4)]
    check("a route's duration is shared out by length", found, [600, 1800, 120, 720])
    check("a route that leaves the extract has its usual speed", seconds("legs", "walk", 5), 240)


def test_level_crossing():
    objects = [node(1, 0), node(2, 1, 0, "railway=level_crossing"), node(3, 2), node(4, 1, -1), node(5, 1, 1)]
    objects += [way(1, [1, 2, 3], "route=shuttle_train"), way(2, [4, 2, 5], STREET)]
    imports(write_map("level.osm", objects), "level")
    check("nobody boards at a level crossing", value("SELECT count(*) FROM level.car_edges"), 2)
