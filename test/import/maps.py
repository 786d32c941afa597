"""How ways become edges, and objects POIs."""

import gzip
import os
from pathlib import Path

from kit import KM, check, imports, node, relation, rows, value, way, write, write_map

ROAD = "highway=residential"
NAME = "O'Neil's \\N \"bar\"\t%s {0}\n); -- Café 🍺"

# Node 99 is outside the extract. Way 3 crosses way 1 at node 3, and way 4 is a loop.
STREETS = [
    *(node(n, n) for n in range(1, 8)),
    *(node(10, 3, 1), node(11, 3, -1), node(12, 4, 1), node(13, 4, 2), node(-5, 8), node(20, 20), node(21, 21)),
    way(1, [1, 2, 2, 3, 4, 99, 5, 6], {"highway": "residential", "name": NAME}),
    way(2, [99, 7, 98], ROAD),
    way(3, [10, 3, 11], ROAD),
    way(4, [10, 12, 13, 10], ROAD),
    way(-1, [6, -5], ROAD),
    way(5, [20, 21, 99], "route=ferry, duration=10:00"),
]


def square(first, x, y, side):
    corners = ((x, y), (x + side, y), (x + side, y + side), (x, y + side))
    return [node(first + n, *corner) for n, corner in enumerate(corners)]


def test_edges():
    expected = [(1, 3), (3, 4), (3, 11), (5, 6), (6, 2**50 + 5), (10, 3), (10, 10), (20, 21)]
    plain = write_map("streets.osm", STREETS)
    files = {
        "plain": plain,
        "unsorted": write_map("unsorted.osm", STREETS[::-1]),
        "zipped": write("streets.osm.gz", gzip.compress(plain.read_bytes())),
    }
    for schema, path in files.items():
        imports(path, schema)
        found = rows(f"SELECT source, target FROM {schema}.walk_edges ORDER BY 1, 2")
        check(f"{schema} XML: edges end at junctions and at the border", found, expected)
    check("a cut ferry has its usual speed", value("SELECT cost::int FROM plain.walk_edges WHERE osm_id = 5"), 240)
    check("a street's name stays text", value("SELECT name FROM plain.car_edges WHERE source = 1"), NAME)


def test_pois():
    bar = node(1, 0, 0, {"amenity": "bar; cafe;bar", "shop": "yes", "name": NAME, "cuisine": "thai"})
    objects = [bar, bar, node(2, 1), way(9, [1, 2], ROAD), node(3, 2, 0, "amenity=pub, disused=yes")]
    objects += [*square(10, 2, 2, 2), way(1, [10, 11, 12, 13, 10], "leisure=park")]
    objects += [*square(20, 10, 0, 6), *square(30, 11, 1, 4), way(2, [20, 21, 22]), way(3, [20, 23, 22])]
    objects += [way(4, [30, 31, 32, 33, 30]), relation(1, "way", [2, 3, 4], "type=multipolygon, tourism=zoo")]
    objects += [relation(2, "node", [2, 99], "type=site, amenity=college"), relation(3, "way", [99], "amenity=gone")]
    objects += [way(5, [10, 12, 11, 13, 10], "amenity=crossed"), way(6, [99, 2, 98], "amenity=cut")]
    imports(write_map("pois.osm", objects), "places")
    expected = [(11, "bar"), (11, "cafe"), (11, "shop"), (12, "park"), (13, "zoo"), (23, "college")]
    expected += [(52, "crossed"), (62, "cut")]
    check("a row for each category", rows("SELECT id, category FROM places.pois ORDER BY 1, 2"), expected)
    found = rows("SELECT DISTINCT name, tags->>'name' FROM places.pois WHERE tags->>'cuisine' = 'thai'")
    check("names and tags stay text", found, [(NAME, NAME)])
    where = f"SELECT round(ST_X(geom) / {KM} * 10), round(ST_Y(geom) / {KM} * 10) FROM places.pois WHERE id = %s"
    check("a park is at its middle", rows(where, 12), [(30, 30)])
    check("a multipolygon is not in its hole", rows(where, 13)[0] in ((105, 30), (155, 30)))
    check("the column has its SRID", value("SELECT Find_SRID('places', 'pois', 'geom')"), 4326)
    indexes = rows(
        "SELECT substring(indexdef, 'USING (.*)') FROM pg_indexes WHERE tablename = 'pois' AND schemaname = 'places'"
    )
    check("POIs are indexed", sorted(indexes), [("btree (category)",), ("btree (id, category)",), ("gist (geom)",)])
    check(
        "POIs are analysed",
        value("SELECT count(*) FROM pg_stats WHERE schemaname = 'places' AND tablename = 'pois'"),
        5,
    )


def test_real_extracts():
    for city in ("helsinki", "monaco", "heidelberg"):
        path = Path(os.environ["SHARED_DATA"], "osm", f"{city}.osm.pbf")
        if not path.is_file():
            print(f"skipped {city}: there is no {path}")
            continue
        imports(path, city)
        error = f"""SELECT max(abs(greatest(cost, reverse_cost) - 0.72 * ST_Length(geom::geography)))
                    FROM {city}.walk_edges WHERE highway = 'residential'"""
        check(f"{city}: walking times agree with PostGIS's lengths", value(error) < 0.01)
        for mode in ("walk", "bike", "car"):
            share = value("SELECT largest_component::float8 / vertices FROM gtp_network_info(%s)", f"{city}.{mode}")
            check(f"{city}: most of {mode} is connected", share > 0.6 or share)
            trip = f"""SELECT count(*) FROM gtp_trip('{city}.{mode}', 'TABLE {city}.pois', ARRAY['park', 'restaurant'],
                       ARRAY(SELECT geom FROM {city}.pois WHERE category = 'parking' ORDER BY id LIMIT 3),
                       NULL, 'infinity')"""
            check(f"{city}: a trip by {mode}", value(trip), 2)
