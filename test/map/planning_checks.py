"""The page shows the trip that its controls ask for."""

import itertools
import math
import os

from expectations import (
    EVENING,
    FRIDAY,
    MODES,
    START,
    STAYS,
    TIMED,
    database,
    demo_homes,
    expect,
    expect_evening,
    expect_trip,
    minutes,
    plan_request,
    plan_rows,
    round_up,
    tradeoff,
)
from selenium.webdriver.common.keys import Keys


def check_it_opens_on_the_evening_of_the_demo(page):
    expect_trip(page)
    page = page.reopen("")
    expect(page.texts("#weekday"), ["Fri"])
    # The first question has only what gtp_plan needs.
    members = [{"origin": home, "network": way} for home, way in zip(demo_homes(), [*MODES[:3], "timetable"])]
    stops = [{"category": category, "stay": stay} for category, stay in zip(EVENING, STAYS)]
    stops[0]["from"] = page.values("#day")[0] + " 17:00"
    costs = plan_rows({"members": members, "stops": stops})[0]["member_costs"]
    expect(page.texts(".cost"), [minutes(cost) for cost in costs])
    assert "no ride" not in page.texts("#friends .when")[3]
    page = page.reopen(TIMED)
    assert expect_evening(page)[0]["feasible"]
    expect(page.driver.get_log("browser"), [])
    if "SCREENSHOT" in os.environ:
        page.driver.set_window_size(1440, 1240)
        page = page.reopen()
        page.itinerary(3)
        page.script("document.querySelector('#outing').scrollTop = 0")
        page.driver.save_screenshot(os.environ["SCREENSHOT"])
        page.driver.set_window_size(1440, 900)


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
           return [...document.querySelectorAll('path.route.to')].flatMap((path, index) =>
             [gap(path, 0, `#map .badge.friend-${index + 1}`), gap(path, path.getTotalLength(), '#map .stop')]);"""
    )
    assert len(gaps) == 8 and max(gaps) < 3, gaps


def check_dragging_a_home_plans_anew(page):
    page.record_questions()
    costs, before = page.texts(".cost"), demo_homes()
    page.drag(page.home(4), -220, 120)
    homes = page.last_question()["homes"]
    assert homes[3][0] < before[3][0] and homes[3][1] < before[3][1] and page.texts(".cost") != costs
    expect_trip(page, homes=before[:3] + homes[3:])


def check_stops_can_be_changed_added_and_removed(page):
    page.choose(2, "park")
    expect_trip(page, categories=["cafe", "park", "restaurant"])
    page.click("#add-stop")
    expect_trip(page, categories=["cafe", "park", "restaurant", "bar"])
    page.click("#stops li > .remove")
    expect_trip(page, categories=["park", "restaurant", "bar"])


def check_friends_can_be_added_and_removed(page):
    page.record_questions()
    page.click("#friends li > .remove", 1)
    homes = demo_homes()
    del homes[1]
    expect_trip(page, homes=homes, modes=["walk", "car", "transit"])
    page.click("#add-friend")
    expect_trip(page, homes=homes + page.last_question()["homes"][3:4], modes=["walk", "car", "transit", "walk"])


def check_the_slider_and_the_frontier_set_the_threshold(page):
    page.drag(page.all("#max-envy")[0], 60, 0)
    assert page.max_envy() > START["max_envy"]
    expect_trip(page, max_envy=page.max_envy())
    page.press_on_slider(Keys.END)
    expect_trip(page, max_envy=None)
    third = page.texts("#frontier circle")[2]
    page.click("#frontier circle", 2)
    expect(page.texts("#verdict strong"), [third])


def check_it_says_how_much_more_to_allow(page):
    page.press_on_slider(Keys.HOME + Keys.RIGHT)
    epsilon = expect_trip(page, max_envy=6)
    assert epsilon > 0
    page.click("#verdict button")
    expect(page.max_envy(), 6 + round_up(epsilon))
    expect(expect_trip(page, max_envy=page.max_envy()), 0)
    page.press_on_slider(Keys.LEFT)
    expect(page.texts("#verdict button"), ["Allow 0.1 min more"])


def check_each_rule_gives_its_own_trip(page):
    page.press_on_slider(Keys.HOME)
    # With these modes the paper's fairest trip is wasteful.
    modes = ["car", *MODES[1:]]
    page.choose_mode("#friends li", "car")
    costs = {}
    for rule in "paper", "longest", "meeting", "efficient":
        page.choose_rule(rule)
        categories = EVENING[:1] if rule == "meeting" else EVENING
        max_envy = None if rule in ("longest", "meeting") else 0
        expect_trip(page, categories=categories, max_envy=max_envy, rule=rule, modes=modes)
        expect(page.all("#add-stop")[0].is_enabled(), rule != "meeting")
        costs[rule] = page.texts(".cost")
    assert costs["paper"] != costs["efficient"] != costs["meeting"], costs


def check_stops_that_coincide_hide_no_marker(page):
    def expect_apart():
        boxes = page.boxes("#map .badge")
        expect(len(boxes), 7)
        for a, b in itertools.combinations(boxes, 2):
            assert max(abs(a["x"] - b["x"]), abs(a["y"] - b["y"])) >= 26, (a, b)

    # All three stops are at the door of the friend who walks.
    database.execute(
        """INSERT INTO pois SELECT 900 + n, 'Mall ' || category, category, id, geom
           FROM nodes, unnest(%s::text[]) WITH ORDINALITY AS c (category, n)
           ORDER BY geom <-> ST_Point(%s, %s, 4326) LIMIT 3""",
        (EVENING, *demo_homes()[0]),
    )
    try:
        page.choose_rule("longest")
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
    expect_trip(page, max_envy=None)


def check_a_stop_without_places_is_explained_and_then_cleared(page):
    database.execute("UPDATE pois SET category = 'closed' WHERE category = 'park'")
    try:
        page.choose(1, "park")
    finally:
        database.execute("UPDATE pois SET category = 'park' WHERE category = 'closed'")
    expect(page.texts("#messages strong"), ["There is no park for stop A."])
    expect((len(page.all(".stale #map .stop")), page.all("#frontier circle")), (3, []))
    page.choose(1, "cafe")
    expect_trip(page)


def check_a_home_dragged_off_the_map_is_put_back(page):
    page.zoom_out()
    before = page.home(4).rect
    page.drag(page.home(4), -100, -280)
    expect(page.texts("#messages strong"), ["That spot is too far from any road for Friend 4."])
    assert math.dist(*((box["x"], box["y"]) for box in (before, page.home(4).rect))) < 2
    expect(page.texts("#messages p:not(.notice)"), [])
    page.choose_rule("paper")
    expect_trip(page, rule="paper")


def check_stops_for_going_out_come_first(page):
    database.execute("INSERT INTO pois SELECT 900 + id, 'Shop', 'antiques', id, geom FROM nodes WHERE id < 60")
    try:
        page = page.reopen(TIMED)
        expect(page.texts("#stops li:first-child option"), ["restaurant", "bar", "cafe", "cinema", "park", "antiques"])
        page.click("#add-stop")
        expect_evening(page, categories=[*EVENING, "bar"])
    finally:
        database.execute("DELETE FROM pois WHERE id > 900")


def check_the_day_and_times_choose_the_places_and_can_be_left_off(page):
    page = page.reopen(TIMED)
    friday = expect_evening(page)
    page.enter("#day", "2026-01-12")
    monday = expect_evening(page, start="2026-01-12 17:00")
    assert [stop["name"] for stop in friday] != [stop["name"] for stop in monday]
    page.click("#timed")
    expect_trip(page)
    expect(set(page.texts(".when")), {"", "estimated"})


def check_an_evening_runs_past_midnight(page):
    page = page.reopen(f"{TIMED}&start=21:00&stop=5400,restaurant&stop=5400,bar&stop=3600,bar")
    expect_evening(page, categories=["restaurant", "bar", "bar"], start=f"{FRIDAY} 21:00", stays=[5400, 5400, 3600])
    assert page.texts("#stops .when")[2].count("Sat ") == 2


def check_the_longest_walk_limits_the_plan_and_its_chart(page):
    page = page.reopen(TIMED)
    unlimited = page.texts("#frontier circle")
    page.all("#max-leg")[0].send_keys("7", Keys.TAB)
    page.settle()
    expect_evening(page, max_leg=420)
    limits = range(0, int(page.all("#max-envy")[0].get_property("max")), 6)
    best = [plan_rows(plan_request(max_leg=420, max_envy=limit, routes=False))[0] for limit in limits]
    dots = list(dict.fromkeys(tradeoff(row["envy"], row["total_cost"]) for row in best))
    expect(page.texts("#frontier circle"), dots)
    assert dots != unlimited


def check_alternatives_can_be_switched(page):
    page = page.reopen(TIMED)
    for trip in 2, 3, 1, 2:
        page.click("#alternatives button", trip - 1)
        stops = expect_evening(page, trip)
        expect(page.texts("#verdict strong"), [tradeoff(stops[0]["envy"], stops[0]["total_cost"])])
    page.press_on_slider(Keys.RIGHT)
    expect_evening(page, 2, max_envy=START["max_envy"] + 6)


def check_a_stop_shows_its_address_and_hours(page):
    page = page.reopen(f"{TIMED}&start=15:30&stop=3600,restaurant&stop=3600,cafe")
    shown = []
    stops = expect_evening(page, categories=["restaurant", "cafe"], start=f"{FRIDAY} 15:30", stays=[3600, 3600])
    for index, stop in enumerate(stops):
        tags = stop["tags"]
        shown.append(f"Hours: {tags['opening_hours']}" if "opening_hours" in tags else "Opening hours unknown")
        for selector in "#map .stop", "#stops .name":
            page.click(selector, index)
            page.wait_for("document.querySelectorAll('.details').length === 1")
            address = f"{tags['addr:street']} {tags['addr:housenumber']}"
            expect(page.texts(".details > *"), [stop["name"], address, shown[-1]])
            page.press(Keys.ESCAPE)
            page.wait_for("!document.querySelector('.details')")
    assert "Opening hours unknown" in shown and len(set(shown)) > 1, shown


def check_each_friend_has_a_mode(page):
    def expect_drawn(modes):
        for friend, mode in enumerate(modes, 1):
            expect(len(page.all(f"path.route.friend-{friend}.{mode}")), 2)
        expect(len(page.all("path.route.together.walk")), 2)

    expect_drawn(MODES)
    expect(len({path.get_attribute("stroke-dasharray") for path in page.all("path.route.to")[:3]}), 3)
    expect(len(page.all("path.ride.friend-4")), 2)
    modes = ["walk", "bike", "car", "car"]
    page.choose_mode("#friends li", "car", 3)
    expect_trip(page, modes=modes)
    expect_drawn(modes)
    expect(page.all("path.ride"), [])
