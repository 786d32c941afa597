"""Itineraries, stays, and what counts toward a friend's time."""

import json
import re
from contextlib import contextmanager

from browser import Page, serve
from expectations import FRIDAY, TIMED, database, expect, expect_evening, plan_request, plan_rows, sql

RIDE = r"Be at (.+?)(?:, and wait .+)?\n(\S+) Take (?:line )?(.+)(?:, signed “| toward )(.+?)”?\n(\S+) Get off at (.+)"
RUN = """
    SELECT FROM timetable_trips JOIN timetable_service_days USING (service_id)
    JOIN (timetable_stop_times JOIN timetable_stops USING (stop_id)) AS here USING (trip_id)
    JOIN (timetable_stop_times JOIN timetable_stops USING (stop_id)) AS there USING (trip_id),
         LATERAL (SELECT min(departure_time) FROM timetable_stop_times WHERE trip_id = here.trip_id) AS trip (begins),
         LATERAL (SELECT stop_name FROM timetable_stop_times JOIN timetable_stops USING (stop_id)
                  WHERE trip_id = here.trip_id ORDER BY stop_sequence DESC LIMIT 1) AS final (terminus),
         unnest(coalesce(starts, ARRAY[begins])) AS start
    WHERE here.stop_sequence < there.stop_sequence
      AND (date, to_char((here.departure_time + start - begins) * interval '1 s', 'HH24:MI'), here.stop_name, line,
           coalesce(to_jsonb(here) ->> 'stop_headsign', trip_headsign, terminus),
           to_char((there.arrival_time + start - begins) * interval '1 s', 'HH24:MI'), there.stop_name)
          = (%s::date, %s, %s, %s, %s, %s, %s)"""


def follow_through_the_feed(page, index):
    """Each ride of the itinerary must be a run in the feed's tables. Returns the lines ridden."""
    lines = page.itinerary(index)
    lines = [line for line in lines if line[0].isdigit()]
    times = [line[:5] for line in lines]
    assert times == sorted(times) and lines[-1][6:] == "Home", lines
    ridden, halts = [], set()
    for here, leaves, line, sign, arrives, there in re.findall(RIDE, "\n".join(lines)):
        assert sql(RUN, page.values("#day")[0], leaves, here, line, sign, arrives, there), lines
        ridden.append(line)
        halts |= {here, there}
    assert ridden, lines
    expect(set(page.texts(".halt-name:not([style*='opacity: 0;'])")), halts)
    expect(len(page.all(f"path.ride.friend-{index + 1}")), len(ridden))
    return ridden


def rider_at(stop):
    ((lon, lat),) = sql("SELECT ST_X(geom), ST_Y(geom) FROM timetable_stops WHERE stop_name = %s", stop)
    return f"friend={lon},{lat},transit"


@contextmanager
def inn_at(stop, name="The Inn", tags={}):
    place = "SELECT (SELECT max(id) + 1 FROM pois), %s, 'inn', 0, geom, %s FROM timetable_stops WHERE stop_name = %s"
    database.execute(f"INSERT INTO pois {place}", [name, json.dumps(tags), stop])
    try:
        yield
    finally:
        database.execute("DELETE FROM pois WHERE name = %s", [name])


def check_a_riders_itinerary_follows_the_feed(page):
    page = page.reopen(TIMED)
    expect(follow_through_the_feed(page, 3), ["Tram 1", "Tram 1"])
    assert not page.all("#estimates")[0].is_displayed()
    with inn_at("North Gate"):
        page = page.reopen(f"{TIMED}&{rider_at('West End')}&stop=3600,inn&start=19:10")
        expect(follow_through_the_feed(page, 0), ["Tram 1", "Bus 2"])


def check_a_rider_who_walks_all_the_way_is_told_so(page):
    with inn_at("Theatre"):
        page = page.reopen(f"{TIMED}&{rider_at('West End')}&stop=1800,inn&start=02:00")
        assert page.texts("#friends .when")[0].endswith("no ride")
        expect(sum("No ride would save" in line for line in page.itinerary(0)), 2)
        expect(page.all("path.ride"), [])


@contextmanager
def town_without(table):
    database.execute(f"ALTER TABLE {table} RENAME TO hidden")
    try:
        with serve("town") as port:
            yield port
    finally:
        database.execute(f"ALTER TABLE hidden RENAME TO {table}")


def check_without_a_timetable_nobody_rides_with_times(page):
    with town_without("timetable") as port:
        page = Page(page.driver, port, TIMED)
        expect((len(page.all("#map .stop")), page.texts("#messages p"), page.all("path.ride")), (3, [], []))
        page = page.reopen(f"{TIMED}&{rider_at('West End')}")
        assert "needs a timetable" in page.texts("#messages strong")[0]
        page.click("#timed")
        assert page.all("#estimates")[0].is_displayed() and page.texts("#friends .when")[0].endswith("estimated")


def check_without_an_estimate_riders_need_times(page):
    with town_without("transit") as port:
        page = Page(page.driver, port, TIMED)
        expect(follow_through_the_feed(page, 3), ["Tram 1", "Tram 1"])
        page.click("#timed")
        assert "needs an estimate" in page.texts("#messages strong")[0]


def check_moving_the_start_moves_the_evening(page):
    page = page.reopen(f"{TIMED}&stop=3600,restaurant&stop=3600,bar&start=18:00")
    page.enter("#start", "20:00")
    page.enter(".stay", "45")
    stops = expect_evening(page, categories=["restaurant", "bar"], start=f"{FRIDAY} 20:00", stays=[2700, 3600])
    expect((f"{stops[0]['ends']:%H:%M}", (stops[1]["ends"] - stops[1]["starts"]).seconds), ("20:45", 3600))


def check_a_home_far_from_any_path_has_its_walk_counted_and_drawn(page):
    far = "SELECT ST_Project(geom::geography, 900, 0)::geometry AS geom FROM nodes ORDER BY ST_Y(geom) DESC LIMIT 1"
    ((lon, lat),) = sql(f"SELECT ST_X(geom), ST_Y(geom) FROM ({far}) AS far")
    page = page.reopen(f"{TIMED}&friend={lon},{lat},walk")
    counted = expect_evening(page, homes=[[lon, lat]], modes=["walk"])[0]["total_cost"]
    free = plan_rows(plan_request([[lon, lat]], ["walk"], step_cost=0))[0]["total_cost"]
    assert abs(counted - free - 2 * 900 * 0.72) < 20, (counted, free)
    assert re.search(r"(89|90)\d m to and from the road", page.itinerary(0)[0])
    expect(len(page.all("path.off-road.friend-1")), 2)


def check_known_hours_can_be_preferred_and_minutes_stay_minutes(page):
    def choices():
        opened = page.reopen(f"{TIMED}&{rider_at('Theatre').replace('transit', 'walk')}&stop=3600,inn")
        names = [opened.texts("#stops .name")]
        for hours in "require", "prefer":
            opened.choose_mode("#hours", hours)
            names.append(opened.texts("#stops .name"))
        return [name for name, in names]

    with inn_at("Theatre", "Unknown", {}):
        with inn_at("West End", "Far", {"opening_hours": "24/7"}):
            expect(choices(), ["Unknown", "Far", "Unknown"])
            # The friend lives at this inn.
            expect(page.texts(".cost, #frontier circle"), ["0.0 min", "Envy 0.0 min, total 0.0 min"])
        with inn_at("Hospital", "Near", {"opening_hours": "24/7"}):
            expect(choices(), ["Unknown", "Near", "Near"])
            assert "Plan 2 is quicker than Plan 1, but the hours of Unknown are unknown." in page.texts("#verdict")[0]
