"""GET /town, /streets and /timetable: the ground that the page draws, and its first question."""

from pathlib import Path

SHAPE = "ST_AsGeoJSON(ST_Simplify(ST_LineMerge(ST_Collect(geom)), 1e-5), 5)::json AS shape"
POINT = "ST_AsGeoJSON(ST_PointOnSurface(place.geom))::json -> 'coordinates' AS point"
PLAN = "gtp_plan(%(network)s, :'places', %(request)s::jsonb) AS plan"
# The lines that a leg rides, in order. It reads the leg's "edges" and "leg_network".
RIDES_OF_LEG = f"""
    (SELECT coalesce(json_agg(ride ORDER BY place), '[]')
     FROM (SELECT line, min(array_position(edges, id)) AS place, {SHAPE} FROM (:rides) AS rides
           WHERE leg_network = 'transit' AND id = ANY (edges) GROUP BY line) AS ride) AS rides"""
# A timetable's edges are those of its walks.
ON_LEG = """id = ANY (edges) AND network = CASE leg_network WHEN 'timetable' THEN 'walk'
                                               WHEN 'wheelchair_timetable' THEN 'wheelchair' ELSE leg_network END"""
# The three streets that a leg follows farthest along its "part", in order.
STREETS_OF_LEG = f"""
    ARRAY(SELECT name FROM (
              SELECT name, min(array_position(edges, id)) AS place FROM (:streets) AS streets
              WHERE {ON_LEG} AND (part IS NULL OR ST_DWithin(geom, part, 2e-6))
              GROUP BY name ORDER BY sum(ST_Length(geom::geography)) DESC, name LIMIT 3) AS longest
          ORDER BY place) AS streets"""
CROSSINGS_OF_LEG = f"ARRAY(SELECT DISTINCT name FROM (:crossings) AS crossings WHERE {ON_LEG} ORDER BY 1) AS crossings"

QUERIES = {
    "opening": Path(__file__).with_name("opening.sql").read_text(encoding="utf-8").replace("%", "%%"),
    "paths": f"SELECT {SHAPE} FROM walk_edges HAVING count(geom) > 0",
    "roads": f"SELECT {SHAPE} FROM car_edges HAVING count(geom) > 0",
    "tracks": f"SELECT {SHAPE} FROM (SELECT DISTINCT geom FROM (:rides) AS rides) AS tracks HAVING count(geom) > 0",
    "water": "SELECT ST_AsGeoJSON(geom, 6)::json AS shape FROM (:water) AS water",
    "places": f"SELECT name, category, {POINT} FROM (:places) AS place ORDER BY id",
}
STREETS_QUERY = f"""
    SELECT name, {SHAPE}
    FROM (SELECT DISTINCT name, geom FROM (:streets) AS streets WHERE network IN ('walk', 'car')) AS streets
    GROUP BY name ORDER BY name"""
TIMETABLE_QUERY = """
    SELECT to_json(first_day) AS first_day, to_json(last_day) AS last_day, to_json(:riding_day) AS usual_day
    FROM gtp_timetable_info('timetable')"""
