"""A made-up map and feed, so small that every answer can be worked out by hand. Distances are metres east.

                                                              Terrace (bar) --- 150 ---+
                                                                  | steps              | 150
    home ---- West ------------ Mid ------------ East -- Corner -- Odeon -- Loft ------+---- 6000
     100       500              2500             5000     5200      5550    5600     5700

Corner is a cafe, Odeon a cinema, and Loft a bar that no wheelchair can enter. A metre takes 0.72 s on foot, 0.24 s by
bike, 0.144 s by car and 0.9 s in a wheelchair. Parking takes 5 minutes each way. West of 0 the road is Mill Lane.
From its end at -200, a ferry takes 10 minutes to an island.
"""

import subprocess
import tempfile
from pathlib import Path

from browser import MAP

FRIDAY = "2026-03-06"
HOLIDAY = "2026-04-03"
PLACES = [
    (5200, 0, {"amenity": "cafe", "name": "Corner", "opening_hours": "09:00-23:30; PH off"}),
    (5550, 0, {"amenity": "cinema", "name": "Odeon", "opening_hours": "24/7", "addr:street": "High Street"}),
    (5600, 0, {"amenity": "bar", "name": "Loft", "opening_hours": "24/7", "wheelchair": "no"}),
    (5550, 150, {"amenity": "bar", "name": "Terrace", "opening_hours": "24/7"}),
]
WAYS = [
    ({"highway": "residential"}, [(x, 0) for x in range(0, 6001, 50)]),
    ({"highway": "residential", "name": "Mill Lane"}, [(-200, 0), (0, 0)]),
    ({"route": "ferry", "name": "Swan", "foot": "yes", "duration": "00:10"}, [(-200, 0), (-200, -300)]),
    ({"highway": "footway"}, [(-200, -300), (-100, -300)]),
    ({"highway": "steps"}, [(5550, 0), (5550, 150)]),
    ({"highway": "residential", "name": "Ramp Lane"}, [(5700, 0), (5700, 150)]),
    ({"highway": "residential", "name": "Hill Road"}, [(5700, 150), (5550, 150)]),
]
# Line 1 becomes line 2 at Mid, but at 18:36 all must get off. No wheelchair can use the 17:30. Line 3 has no Sundays.
# Line 5 calls at three stops named Green, and at night leaves from a second East, which is at 1000.
STOPS = {"West": 500, "Mid": 2500, "East": 5000, "East2": 1000, "Green1": 1500, "Green2": 3500, "Green3": 4500}
FEED = {
    "agency": "agency_name,agency_url,agency_timezone Buses,http://example.invalid,Europe/Berlin",
    "routes": "route_id,route_short_name,route_type 1,1,3 2,2,3 3,3,3 4,4,3 5,5,3",
    "calendar": """service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date
        daily,1,1,1,1,1,1,1,20260302,20260430 workdays,1,1,1,1,1,1,0,20260302,20260430""",
    "trips": """route_id,service_id,trip_id,trip_headsign,block_id,wheelchair_accessible
        1,daily,a1,Mid,a,2 2,daily,a2,Sands,a,2 1,daily,b1,Mid,b, 2,daily,b2,Sands,b, 4,daily,often,Sands,,
        3,workdays,dawn,,, 3,workdays,evening,,, 3,workdays,last,,, 5,daily,greens,,, 5,daily,owl,,,""",
    "stop_times": """trip_id,stop_sequence,stop_id,departure_time,stop_headsign,drop_off_type
        a1,1,West,17:30:00,Church, a1,2,Mid,17:36:00,, a2,1,Mid,17:40:00,, a2,2,East,17:46:00,,
        b1,1,West,18:30:00,, b1,2,Mid,18:36:00,, b2,1,Mid,18:40:00,, b2,2,East,18:46:00,,3
        often,1,West,09:00:00,, often,2,East,09:12:00,, dawn,1,East,04:30:00,, dawn,2,West,04:42:00,,
        evening,1,East,21:00:00,, evening,2,West,21:12:00,, last,1,East,23:00:00,, last,2,West,23:12:00,,
        greens,1,West,07:00:00,, greens,2,Green1,07:03:00,, greens,3,Green2,07:06:00,, greens,4,Green3,07:09:00,,
        owl,1,East2,23:30:00,, owl,2,West,23:32:00,,""",
    "frequencies": "trip_id,start_time,end_time,headway_secs often,09:00:00,12:00:00,600",
    "transfers": "from_stop_id,to_stop_id,transfer_type,from_trip_id,to_trip_id Mid,Mid,5,b1,b2",
}


def point(east, north=0):
    """At 50° north, a degree is 71,696 m wide and 111,229 m high."""
    return round(10 + east / 71696, 7), round(50 + north / 111229, 7)


def friend(mode, east=100, options=""):
    return "&friend={},{},{},{}".format(*point(east), mode, options)


def evening(start, *stops, day=FRIDAY):
    """An address. The stops are a category and its minutes in turn."""
    return f"#day={day}&start={start}" + "".join(f"&stop={60 * n},{kind}" for kind, n in zip(stops[::2], stops[1::2]))


def draw_map():
    def listed(tags):
        return "".join(f'<tag k="{key}" v="{value}"/>' for key, value in tags.items())

    def node(number, east, north, tags):
        return '<node id="{}" lon="{}" lat="{}">{}</node>'.format(number, *point(east, north), listed(tags))

    ids = {spot: number for number, spot in enumerate(sorted({spot for _, way in WAYS for spot in way}), 1)}
    parts = [node(number, *spot, {}) for spot, number in ids.items()]
    parts += [node(number, *place) for number, place in enumerate(PLACES, 1000)]
    for number, (tags, way) in enumerate(WAYS, 1):
        nodes = "".join(f'<nd ref="{ids[spot]}"/>' for spot in way)
        parts.append(f'<way id="{number}">{nodes}{listed(tags)}</way>')
    return f'<osm version="0.6">{"".join(parts)}</osm>'


def load(schema):
    stops = ["{},{},{},{}".format(stop, stop.rstrip("123"), *point(east)) for stop, east in STOPS.items()]
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        for name, rows in {**FEED, "stops": " ".join(["stop_id,stop_name,stop_lon,stop_lat", *stops])}.items():
            (folder / f"{name}.txt").write_text("\n".join(rows.split()))
        (folder / "map.osm").write_text(draw_map())
        (folder / "holidays").write_text(HOLIDAY)
        options = "--gtfs", folder, "--holidays", folder / "holidays", "--wheelchair", "--schema", schema
        subprocess.run([MAP.parent / "importer/gtp-import", folder / "map.osm", *options], check=True)
