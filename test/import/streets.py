"""Turn restrictions, ways without through traffic, and conditional tags."""

import itertools
import random
from datetime import date

from kit import check, database, imports, node, refuses, rows, tags_xml, value, way, write_map

ROAD = "highway=residential"
LOCAL = ROAD + ", vehicle=destination"
YEAR = date.today().year


def restriction(number, members, tags):
    """Members are text such as 'from w1, via n2, to w3'."""
    parts = (member.split() for member in members.split(", "))
    kinds = {"n": "node", "w": "way"}
    listed = "".join(f'<member type="{kinds[ref[0]]}" ref="{ref[1:]}" role="{role}"/>' for role, ref in parts)
    return f'<relation id="{number}">{listed}{tags_xml("type=restriction, " * ("type=" not in tags) + tags)}</relation>'


def route(network, start, end):
    """Its cost and edges, between two vertices. None if there is none."""
    query = (
        """SELECT cost, edges FROM gtp_routes(%s, %s, '{x}', ARRAY[%s::int8], NULL, 'infinity', homeward => false)"""
    )
    found = rows(query, network, f"SELECT 1 AS id, 'x' AS category, {end}::int8 AS node", start)
    return found[0] if found else None


def ways_of(network, start, end):
    found = route(network, start, end)
    return found and [edge // 10_000 for edge in found[1]]


# Of a crossroads, arm 1 is west, 2 north, 3 east and 4 south. Way 5 goes on from the east arm.
# Each case has its members and tags, and the paths of arms that are forbidden to a car and to a bike.
LEFT, OTHERS = "from w1, via n0, to w2", ["11", "13", "14"]
TURNS = [
    (LEFT, "restriction=no_left_turn", ["12"], ["12"]),
    (LEFT, "restriction=only_left_turn", OTHERS, OTHERS),
    (LEFT, "restriction=no_left_turn, except=psv;bicycle", ["12"], []),
    (LEFT, "restriction=no_left_turn, except=motorcar", [], ["12"]),
    (LEFT, "restriction:hgv=no_left_turn", [], []),
    (LEFT, "restriction:bicycle=no_left_turn", [], ["12"]),
    (LEFT, "restriction=no_left_turn, restriction:bicycle=give_way", ["12"], []),
    (LEFT, "type=restriction:motorcar, restriction=no_left_turn", ["12"], []),
    (LEFT, "restriction=no_right_turn_on_red", [], []),
    (LEFT, "restriction:conditional=no_left_turn @ (Mo-Fr 07:00-09:00)", ["12"], ["12"]),
    (LEFT, "restriction:conditional=no_left_turn @ (2016 Jan 1-2016 Feb 1)", [], []),
    (LEFT, "restriction=no_left_turn, restriction:conditional=none @ Su", ["12"], ["12"]),
    ("from w1, via n0, to w1", "restriction=no_u_turn", ["11"], ["11"]),
    ("from w1, from w4, via n0, to w2", "restriction=no_entry", ["12", "42"], ["12", "42"]),
    ("from w1, via w3, to w5", "restriction=no_straight_on", ["135"], ["135"]),
    ("from w5, via w3, to w2", "restriction=only_right_turn", *[["531", "533", "534", "55"]] * 2),
    # These four are broken.
    ("from w1, via n0, to w5", "restriction=no_left_turn", [], []),
    ("from w1, via n0, to w9", "restriction=only_left_turn", [], []),
    ("from w1, to w2", "restriction=no_left_turn", [], []),
    ("from w1, via w5, to w2", "restriction=no_left_turn", [], []),
]


def test_turns():
    objects = []
    for n, (members, tags, *_) in enumerate(TURNS, 1):
        places = ((0, 0), (-1, 0), (0, 1), (1, 0), (0, -1), (2, 0))
        objects += [node(10 * n + arm, x, y + 3 * n) for arm, (x, y) in enumerate(places)]
        objects += [way(10 * n + arm, [10 * n, 10 * n + arm], ROAD) for arm in range(1, 5)]
        objects += [way(10 * n + 5, [10 * n + 5, 10 * n + 3], ROAD)]
        objects += [restriction(n, members.replace(" w", f" w{n}").replace(" n", f" n{n}"), tags)]
    said = imports(write_map("turns.osm", objects), "turns")
    check("broken restrictions are counted", "13 read, 4 broken" in said or said)
    for n, (members, tags, *expected) in enumerate(TURNS, 1):
        query = "SELECT path FROM turns.{}_restrictions WHERE osm_id = %s AND cost = 'infinity'"
        found = [
            sorted("".join(str(edge // 10_000 % 10) for edge in path) for (path,) in rows(query.format(mode), n))
            for mode in ("car", "bike")
        ]
        check(f"{members} with {tags}", found, expected)


def test_u_turn():
    """The way north is forbidden from the west. There is a vertex 20 m, or 2.88 s, past the junction."""
    nodes = [node(1, -1), node(2, 0), node(3, 0, 1), node(4, 0.02), node(5, 1)]
    streets = [*nodes, way(1, [1, 2], ROAD), way(2, [2, 3], ROAD), way(3, [2, 4], ROAD), way(4, [4, 5], ROAD)]
    imports(write_map("free.osm", streets), "dodge")
    direct, _ = route("dodge.car", 1, 3)
    path = write_map("dodge.osm", [*streets, restriction(1, "from w1, via n2, to w2", "restriction=no_left_turn")])
    database.execute("SELECT gtp_prepare('dodge.mine', 'TABLE dodge.bike_edges', true, 'dodge.bike_restrictions')")
    check(
        "new restrictions outdate a user's network", "dodge.mine is out of date" in imports(path, "dodge", "--replace")
    )
    check("turning round costs 30 s", round(route("dodge.car", 1, 3)[0] - direct, 1), 35.8)
    check("the other direction is free", ways_of("dodge.car", 3, 1), [2, 1])
    check(
        "a bike obeys, and a walker need not",
        [ways_of(f"dodge.{m}", 1, 3) for m in ("bike", "walk")],
        [[1, 3, 3, 2], [1, 2]],
    )
    database.execute("SELECT gtp_prepare('dodge.mine', 'TABLE dodge.car_edges', true, 'dodge.car_restrictions')")
    check("the same restrictions do not", "out of date" in imports(path, "dodge", "--replace"), False)
    database.execute("DELETE FROM dodge.car_restrictions WHERE osm_id = 1")
    refuses("an edited restriction", ["dodge.car_restrictions was edited"], path, "--schema", "dodge", "--replace")


def test_long_restriction():
    objects = [node(n, n / 100) for n in range(1, 152)] + [
        way(n, [n, n + 1], ROAD + ", oneway=yes") for n in range(1, 151)
    ]
    members = "from w1, " + "".join(f"via w{n}, " for n in range(149, 1, -1)) + "to w150"
    imports(write_map("long.osm", [*objects, restriction(1, members, "restriction=no_straight_on")]), "long")
    check(
        "a path of 150 edges is forbidden", (route("long.car", 1, 151), len(ways_of("long.car", 1, 150))), (None, 149)
    )


def test_through_traffic():
    """A ring of ways 1 to 4, with a short cut 5. Way 7 lies behind 6, and 8 leads only into 9, by a forced turn."""
    places = [(0, 0), (0, 2), (1, 2), (1, 0), (2, 0), (3, 0), (-1, 2), (-1, 3), (-2, 3)]
    objects = [node(n, *place) for n, place in enumerate(places, 1)]
    objects += [way(1, [1, 2], ROAD), way(2, [2, 3], ROAD), way(3, [3, 4], ROAD), way(4, [2, 8, 3], ROAD)]
    objects += [way(5, [1, 4], ROAD + ", motor_vehicle=destination"), way(6, [4, 5], ROAD + ", access=customers")]
    objects += [way(7, [5, 6], ROAD), way(8, [1, 7], ROAD + ", oneway=yes"), way(9, [7, 8], LOCAL)]
    objects += [way(10, [7, 2], ROAD), way(11, [8, 9], ROAD), node(10, -1), way(12, [10, 1], ROAD)]
    objects += [node(11, 1, -1), way(13, [4, 11], ROAD)]
    objects += [restriction(1, "from w8, via n7, to w9", "restriction=only_straight_on, except=bicycle")]
    imports(write_map("local.osm", objects), "near")
    query = "SELECT array_agg(DISTINCT osm_id) FROM near.{}_edges WHERE NOT through_traffic"
    found = [value(query.format(mode)) for mode in ("car", "bike", "walk")]
    check("ways without through traffic", found, [[5, 6, 7, 8, 9], [6, 7, 9], None])
    check("a car goes round", ways_of("near.car", 10, 11), [12, 1, 2, 3, 13])
    check("but gets to what lies behind", ways_of("near.car", 10, 6), [12, 5, 6, 7])


def test_nothing_is_cut_off():
    generator, objects, towns = random.Random(1), [], []
    for town in range(100, 1300, 100):
        streets = {town + n: generator.sample(range(town, town + 8), 2) for n in range(10 + town % 7)}
        objects += [node(town + n, generator.random(), town / 50 + generator.random()) for n in range(8)]
        for number, ends in streets.items():
            tags = generator.choice([ROAD, ROAD, ROAD, LOCAL]) + generator.choice(["", ", oneway=yes"])
            objects.append(way(number, ends, tags))
        towns.append({end for ends in streets.values() for end in ends})
    imports(write_map("towns.osm", objects), "towns")
    database.execute(
        "SELECT gtp_prepare('towns.free', 'SELECT id, source, target, cost, reverse_cost FROM towns.car_edges')"
    )
    pairs = [pair for town in towns for pair in itertools.permutations(town, 2)]
    found = [(route("towns.free", *pair), route("towns.car", *pair)) for pair in pairs]
    check("random towns lose no route", sum(bool(free) != bool(legal) for free, legal in found), 0)
    check("though some get longer", any(free and legal[0] > free[0] + 1 for free, legal in found))


# The tags of a street, and the modes that can go along it.
CONDITIONS = {
    "access:conditional=no @ (20:00-08:00)": "",
    "access:conditional=no @ (20:00-08:00), foot=yes": "walk",
    "motor_vehicle:conditional=destination @ (Sa 10:00-12:00; Su); no @ Mo; Tu": "walk bike",
    "motor_vehicle=no, motor_vehicle:conditional=yes @ (06:00-11:00)": "walk bike",
    "access=no, motorcar:conditional=destination @ Mo, bicycle:conditional=dismount @ Mo": "",
    "vehicle:conditional=no @ (7:30-19:00 AND weight>7.5)": "walk bike car",
    "vehicle:conditional=no @ (width > 1.5)": "walk bike",
    "vehicle:conditional=no @ winter": "walk",
    "vehicle:conditional=no @ (2016 Apr 25 - 2016 Sep 26)": "walk bike car",
    "vehicle:conditional=no @ (2016-04-25 - 2016-09-26)": "walk bike car",
    "vehicle:conditional=no @ (2016 Nov 1-Mar 3 07:00-19:00)": "walk bike car",
    "vehicle:conditional=no @ (2016 Apr 25+)": "walk",
    "vehicle:conditional=no @ (2016 Apr 25; Su)": "walk",
    f"vehicle:conditional=no @ (2016 Apr 25-{YEAR + 1} Jan 5)": "walk",
    f"vehicle:conditional=no @ ({YEAR + 1} May)": "walk",
    "oneway:conditional=-1 @ (07:00-09:00)": "walk bike",
    "oneway:conditional=yes @ (07:00-09:00)": "walk bike car",
    "oneway=-1, oneway:conditional=no @ Su": "walk bike",
    "opening_hours=Sa 08:00-13:00, amenity=marketplace": "walk bike car",
}


def test_conditions():
    objects = [node(1, 0), node(2, 1, 0, "barrier=gate, foot=yes, foot:conditional=no @ (20:00-08:00)"), node(3, 2)]
    objects += [way(1, [1, 2, 3], ROAD), node(4, 3), way(2, [3, 4], ROAD + ", motorcar:conditional=destination @ Su")]
    for n, tags in enumerate(CONDITIONS, 10):
        objects += [node(2 * n, 0, n), node(2 * n + 1, 1, n), way(n, [2 * n, 2 * n + 1], f"{ROAD}, {tags}")]
    imports(write_map("conditions.osm", objects), "hours")
    for n, (tags, modes) in enumerate(CONDITIONS.items(), 10):
        query = "SELECT FROM hours.{}_edges WHERE osm_id = %s AND cost > 0"
        check(tags, [mode for mode in ("walk", "bike", "car") if rows(query.format(mode), n)], modes.split())
    check("a gate that shuts at night", (route("hours.walk", 1, 3), ways_of("hours.car", 1, 3)), (None, [1, 1]))
    check("no through traffic on Sundays", rows("SELECT osm_id FROM hours.car_edges WHERE NOT through_traffic"), [(2,)])


def test_opening_hours():
    ways = {"": True, "24/7": True, "Mo-Su 00:00-24:00": True, "07:00-20:00": False, "sunrise-sunset": False}
    nodes = {"barrier=gate": False, "highway=elevator": False, "highway=crossing": True, "shop=kiosk": True}
    cases = [("", f", opening_hours={hours}" * bool(hours), is_open) for hours, is_open in ways.items()]
    cases += [(f"{tags}, opening_hours=07:00-20:00", "", is_open) for tags, is_open in nodes.items()]
    objects = [node(1, 0, -1), node(2, 2, -1), way(1, [1, 2], ROAD)]
    for n, (at_node, on_way, _) in enumerate(cases, 2):
        objects += [node(3 * n, 0, n), node(3 * n + 1, 1, n, at_node), node(3 * n + 2, 2, n)]
        objects += [way(n, [3 * n, 3 * n + 1, 3 * n + 2], "highway=footway" + on_way)]
    imports(write_map("opening_hours.osm", objects), "passages")
    passable = {osm_id for osm_id, in rows("SELECT osm_id FROM passages.walk_edges WHERE target - source = 2")}
    for n, (at_node, on_way, is_open) in enumerate(cases, 2):
        check(f"a footway{on_way} through {at_node or 'a plain node'}", n in passable, is_open)
