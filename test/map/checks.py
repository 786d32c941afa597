"""Prints "passed NAME" or "failed NAME" for each check of the map, for test/suites/75-map."""

import http.client
import itertools
import json
import math
import os
import sys
import traceback

import psycopg
from browser import Page, chromium, map_server
from selenium.webdriver.common.keys import Keys

EVENING = ["cafe", "cinema", "restaurant"]
RULES = {
    "efficient": "efficient => true",
    "paper": "efficient => false",
    "longest": "minimize => 'longest'",
    "meeting": "homeward => false",
}
database = psycopg.connect(autocommit=True, options="-c search_path=town,public")


def sql(query, *values):
    return database.execute(query, values).fetchall()


def demo_homes():
    corners = "SELECT ST_X(geom), ST_Y(geom) FROM nodes WHERE id = %s"
    return [list(sql(corners, node)[0]) for node in (275, 205, 135, 270)]


def metres(cost):
    return f"{math.floor(cost + 0.5):,} m"


def expect(got, wanted):
    assert got == wanted, f"got {got!r}, wanted {wanted!r}"


def expect_trip(page, homes=None, categories=EVENING, max_envy=500, rule="efficient"):
    """Compares the page with the exhaustive method on the unprepared edges. Returns epsilon."""
    homes = homes or demo_homes()
    group = "'TABLE edges', 'TABLE pois', %s, %s::text[], NULL"
    values = categories, [f"SRID=4326;POINT({lon} {lat})" for lon, lat in homes]
    stops = sql(
        f"""SELECT name, member_costs, total_cost, envy, epsilon
            FROM gtp_trip({group}, %s, method => 'exhaustive', {RULES[rule]})
            JOIN pois ON id = poi_id ORDER BY stop""",
        *values,
        max_envy,
    )
    names = [stop[0] for stop in stops]
    _, costs, total, envy, epsilon = stops[0]
    expect(page.texts("#stops .name"), names)
    # Leaflet lets the labels of the trip before fade out.
    expect(page.texts(".leaflet-tooltip:not([style*='opacity: 0;'])"), names)
    expect(page.texts("#friends .cost"), [metres(cost) for cost in costs])
    for bar, cost in zip(page.all("#friends .bar"), costs, strict=True):
        drawn = page.script("return [...arguments[0].children].map(e => e.getBoundingClientRect().width)", bar)
        assert abs(sum(drawn) - bar.rect["width"] * cost / max(costs)) < 1.5, drawn
    homeward = len(homes) if rule != "meeting" else 0
    for part, count in ("out", len(homes)), ("together", len(categories) - 1), ("back", homeward):
        expect(len(page.all(f"path.route.{part}")), count)
    summary = f"Envy {metres(envy)}, total {metres(total)}"
    threshold = rule in ("efficient", "paper")
    expect([control.is_displayed() for control in page.all("#max-envy, #frontier")], [threshold] * 2)
    if threshold:
        frontier = sql(f"SELECT envy, total_cost FROM gtp_frontier({group}, {RULES[rule]}) ORDER BY trip", *values)
        expect(page.texts("#frontier circle"), [f"Envy {metres(e)}, total {metres(t)}" for e, t in frontier])
        expect(page.texts("#frontier .chosen"), [summary])
    refusal = "No efficient trip is this fair" if rule == "efficient" else "No trip is this fair"
    expect(page.texts("#verdict strong"), [refusal if epsilon else summary])
    expect(page.texts("#verdict button"), [f"Allow {metres(math.ceil(epsilon))} more"] if epsilon else [])
    expect(page.texts("#messages p"), [])
    return epsilon


def send(page, path, body=None, **headers):
    connection = http.client.HTTPConnection("127.0.0.1", page.port, timeout=60)
    connection.request("POST" if body else "GET", path, body, {"Content-Type": "application/json", **headers})
    with connection.getresponse() as response:
        return response.status, response.read().decode()


def question(**changes):
    return json.dumps({"homes": demo_homes(), "categories": EVENING, "max_envy": 500, "rule": "efficient", **changes})


def check_it_opens_on_the_evening_of_the_demo(page):
    expect(expect_trip(page), 0)
    expect(page.driver.get_log("browser"), [])
    if "SCREENSHOT" in os.environ:
        page.driver.save_screenshot(os.environ["SCREENSHOT"])


def check_roads_are_drawn_and_nothing_comes_from_elsewhere(page):
    painted = page.script(
        """const canvas = document.querySelector('#map canvas');
           const pixels = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data;
           return new Uint32Array(pixels.buffer).filter(pixel => pixel === 0xffbfcacf).length;"""
    )
    assert painted > 1000, painted
    origins = page.script("return performance.getEntriesByType('resource').map(entry => new URL(entry.name).origin)")
    expect(set(origins), {f"http://127.0.0.1:{page.port}"})


def check_each_route_runs_from_its_home_to_the_first_stop(page):
    gaps = page.script(
        """const gap = (path, length, selector) => {
             const point = path.getPointAtLength(length).matrixTransform(path.getScreenCTM());
             const box = document.querySelector(selector).getBoundingClientRect();
             return Math.hypot(point.x - box.x - box.width / 2, point.y - box.y - box.height / 2);
           };
           return [...document.querySelectorAll('path.out')].flatMap((path, index) =>
             [gap(path, 0, `#map .badge.friend-${index + 1}`), gap(path, path.getTotalLength(), '#map .stop')]);"""
    )
    assert len(gaps) == 8 and max(gaps) < 3, gaps


def check_dragging_a_home_plans_anew(page):
    page.record_questions()
    costs, before = page.texts(".cost"), demo_homes()
    page.drag(page.home(4), -220, 120)
    homes = page.last_question()["homes"]
    assert homes[3][0] < before[3][0] and homes[3][1] < before[3][1] and page.texts(".cost") != costs
    expect_trip(page, before[:3] + homes[3:])


def check_stops_can_be_changed_added_and_removed(page):
    page.choose(2, "park")
    expect_trip(page, categories=["cafe", "park", "restaurant"])
    page.click("#add-stop")
    expect_trip(page, categories=["cafe", "park", "restaurant", "bar"])
    page.click("#stops .remove")
    expect_trip(page, categories=["park", "restaurant", "bar"])


def check_friends_can_be_added_and_removed(page):
    page.record_questions()
    page.click("#friends .remove", 1)
    homes = demo_homes()
    del homes[1]
    expect_trip(page, homes)
    page.click("#add-friend")
    expect_trip(page, homes + page.last_question()["homes"][3:4])


def check_the_slider_and_the_frontier_set_the_threshold(page):
    page.drag(page.all("#max-envy")[0], 60, 0)
    assert page.max_envy() > 500
    expect_trip(page, max_envy=page.max_envy())
    page.press_on_slider(Keys.END)
    expect_trip(page, max_envy=math.inf)
    third = page.texts("#frontier circle")[2]
    page.click("#frontier circle", 2)
    expect(page.texts("#verdict strong"), [third])


def check_it_says_how_much_more_to_allow(page):
    page.press_on_slider(Keys.HOME + Keys.RIGHT * 3)
    epsilon = expect_trip(page, max_envy=3)
    assert epsilon > 0
    page.click("#verdict button")
    expect(page.max_envy(), 3 + math.ceil(epsilon))
    expect(expect_trip(page, max_envy=page.max_envy()), 0)
    page.press_on_slider(Keys.LEFT)
    expect(page.texts("#verdict button"), ["Allow 1 m more"])


def check_each_rule_gives_its_own_trip(page):
    page.press_on_slider(Keys.HOME)
    costs = {}
    for rule in "paper", "longest", "meeting", "efficient":
        page.choose_rule(rule)
        expect_trip(page, max_envy=math.inf if rule in ("longest", "meeting") else 0, rule=rule)
        costs[rule] = page.texts(".cost")
    assert costs["paper"] != costs["efficient"] != costs["meeting"], costs


def check_stops_that_coincide_hide_no_marker(page):
    def expect_apart():
        boxes = page.script("return [...document.querySelectorAll('#map .badge')].map(e => e.getBoundingClientRect())")
        expect(len(boxes), 7)
        for a, b in itertools.combinations(boxes, 2):
            assert max(abs(a["x"] - b["x"]), abs(a["y"] - b["y"])) >= 26, (a, b)

    # All three stops are at the second friend's door.
    database.execute(
        """INSERT INTO pois SELECT 900 + n, 'Mall ' || category, category, id, geom
           FROM nodes, unnest(%s::text[]) WITH ORDINALITY AS c (category, n) WHERE id = 205""",
        (EVENING,),
    )
    try:
        page.choose_rule("meeting")
        expect(page.texts("#stops .name"), [f"Mall {category}" for category in EVENING])
        expect_apart()
        page.zoom_out()
        expect_apart()
    finally:
        database.execute("DELETE FROM pois WHERE id > 900")


def check_a_slow_answer_does_not_replace_a_newer_one(page):
    page.record_questions(first_delay_ms=700)
    page.press_on_slider(Keys.HOME + Keys.END)
    expect(page.last_question()["max_envy"], page.max_envy())
    expect(page.script("return window.questions[0].max_envy"), 0)
    expect_trip(page, max_envy=math.inf)


def check_a_warning_is_shown_once_and_then_cleared(page):
    database.execute("UPDATE pois SET category = 'closed' WHERE category = 'park'")
    try:
        page.choose(1, "park")
    finally:
        database.execute("UPDATE pois SET category = 'park' WHERE category = 'closed'")
    (warning,) = page.texts("#messages .warning")
    assert '"park"' in warning, warning
    expect(page.all("path.route, #frontier circle, .bar span"), [])
    page.choose(1, "cafe")
    expect_trip(page)


def check_a_home_far_from_any_road_shows_the_error(page):
    page.zoom_out()
    page.drag(page.home(4), 190, -250)
    (error,) = page.texts("#messages .error")
    assert "member 4" in error, error
    expect(page.all("path.route"), [])


def check_names_from_the_data_stay_text(page):
    name, category = "<img src=x onerror=\"document.title='run'\">", '<b>it\'s {a}, "b"</b> %s'
    database.execute("INSERT INTO pois SELECT 999, %s, %s, id, geom FROM nodes WHERE id = 200", (name, category))
    try:
        page = Page(page.driver, page.port)
        page.choose(1, category)
        expect_trip(page, categories=[category, *EVENING[1:]])
        expect(page.texts("#stops .name")[0], name)
        page.script(
            "document.querySelectorAll('.place').forEach(e => e.dispatchEvent(new MouseEvent(...arguments)))",
            "mouseover",
            {"bubbles": True},
        )
        assert f"{name} ({category})" in page.texts(".leaflet-tooltip")
        page.choose(2, category)
        assert "<b>it's" in page.texts("#messages .warning")[0]
        expect(page.all("img, b"), [])
    finally:
        database.execute("DELETE FROM pois WHERE id = 999")


def check_it_recovers_from_a_lost_database_connection(page):
    ended = "SELECT pg_terminate_backend(pid, 10000) FROM pg_stat_activity WHERE application_name = 'envyfree_gtp map'"
    expect(sql(ended), [(True,)])
    page.press_on_slider(Keys.RIGHT)
    assert page.all("#messages .error")
    page.press_on_slider(Keys.LEFT)
    expect_trip(page)


def check_the_server_answers_only_to_its_own_name_and_for_its_own_files(page):
    expect(send(page, "/", Host=f"localhost:{page.port}")[0], 200)
    for host in "other.invalid", "localhost.other.invalid", "":
        expect(send(page, "/town", Host=host)[0], 403)
    for path in "/server.py", "/../server.py", "/%2e%2e/run", "/types.d.ts":
        expect(send(page, path)[0], 404)


def check_the_server_refuses_bad_questions(page):
    expect(send(page, "/plan", question())[0], 200)
    expect(send(page, "/plan", question(), **{"Content-Type": "text/plain"})[0], 415)
    expect(send(page, "/plan", "{}", **{"Content-Length": "1000000"})[0], 413)
    changes = [{"homes": homes} for homes in ([], [[1]], [["a", 2]], [[10, 500]], None)]
    changes += [{"categories": categories} for categories in ([], "cafe", [1], ["\0"], ["\ud800"])]
    changes += [{"max_envy": max_envy} for max_envy in (-1, math.nan, None, 10**400)]
    changes += [{"rule": rule} for rule in ("fastest", None, [])]
    for body in "{", "[]", "{}", *(question(**change) for change in changes):
        expect((send(page, "/plan", body)[0], body), (400, body))


def opens_on_an_extract(page):
    database.execute("SET search_path = city, public")
    ((homes, categories, max_envy),) = sql("SELECT homes, categories, max_envy FROM opening")
    expect(expect_trip(page, homes, categories, max_envy), 0)
    assert "© OpenStreetMap contributors" in page.all(".leaflet-control-attribution")[0].text


def report(name, check, driver, port):
    try:
        check(Page(driver, port))
        print("passed", name, flush=True)
    except Exception:
        traceback.print_exc()
        print("failed", name, flush=True)


def main(extract):
    checks = {name: check for name, check in globals().items() if name.startswith("check_")}
    with chromium() as driver:
        with map_server() as port:
            for name, check in checks.items():
                report(name.removeprefix("check_").replace("_", " "), check, driver, port)
        if not os.path.isfile(extract):
            print("skipped the map of a real city: there is no", extract)
            return
        with map_server(extract) as port:
            report("it opens on a real city and credits OpenStreetMap", opens_on_an_extract, driver, port)


if __name__ == "__main__":
    main(sys.argv[1])
