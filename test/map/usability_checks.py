"""Links, restarts, undoing, the keyboard and a phone."""

import itertools
import math
import re

import psycopg
from browser import Page, phone_screen, serve
from expectations import (
    EVENING,
    FRIDAY,
    MODES,
    START,
    TIMED,
    UNTIMED,
    database,
    demo_homes,
    expect,
    expect_evening,
    expect_trip,
    plan_request,
    plan_rows,
    round_up,
    sql,
)
from selenium.webdriver import ActionChains
from selenium.webdriver.common.keys import Keys


def friends_in(page):
    return re.findall(r"friend=([^&]*)", page.address())


def check_a_link_and_an_open_page_outlive_a_restart(page):
    with serve("town") as port:
        page = Page(page.driver, port, TIMED)
        page.enter("#start", "16:30")
        address, itinerary = page.address(), page.itinerary(3)
    page.all("#max-envy")[0].send_keys(Keys.RIGHT)
    page.wait_for("document.querySelector('#outage strong')")
    expect(page.texts("#alerts strong"), ["gtp-map does not answer."])
    with serve("town", port):
        page.settle()
        expect(page.texts("#alerts p"), [])
        expect_evening(page, start=f"{FRIDAY} 16:30", max_envy=START["max_envy"] + 6)
        expect(page.reopen(address).itinerary(3), itinerary)


def check_it_outlives_a_restart_of_the_database(page):
    end = "SELECT pg_terminate_backend(pid, 10000) FROM pg_stat_activity WHERE application_name = 'envyfree_gtp map'"
    assert sql(end)
    page.press_on_slider(Keys.RIGHT)
    expect_trip(page, max_envy=START["max_envy"] + 6)
    with psycopg.connect(dbname="template1", autocommit=True) as other:
        other.execute(f"ALTER DATABASE {database.info.dbname} ALLOW_CONNECTIONS false")
        try:
            sql(end)
            page.all("#max-envy")[0].send_keys(Keys.LEFT)
            page.wait_for("document.querySelector('#outage strong')")
            expect(page.texts("#alerts strong"), ["The database does not answer."])
        finally:
            other.execute(f"ALTER DATABASE {database.info.dbname} ALLOW_CONNECTIONS true")
    page.settle()
    expect(page.texts("#alerts p"), [])
    expect_trip(page)


def check_only_the_bad_home_of_a_link_is_replaced(page):
    usual = friends_in(page)
    for bad in "2.35,48.85,bike", "x,500,bike":
        page = page.reopen(UNTIMED + "".join(f"&friend={friend}" for friend in [usual[0], bad, *usual[2:]]))
        first, second, *others = friends_in(page)
        expect([first, *others], [usual[0], *usual[2:]])
        assert second.endswith(",bike,2") and page.texts("#stops .name")[0], second
        assert "link" in page.texts("#messages strong")[0]


def check_a_bad_number_gets_a_message(page):
    page = page.reopen(TIMED)
    for field, name in ("#max-leg", "The longest walk"), (".stay", "The stay at stop A"), ("#parking", "park"):
        page.all(field)[0].send_keys(Keys.CONTROL, "a", Keys.NULL, "-3", Keys.TAB)
        assert name in page.texts("#messages strong")[0]
    expect_evening(page)


def check_friends_keep_their_own_spots_and_colours_and_back_undoes(page):
    page.choose_rule("longest")
    for _ in range(4):
        page.click("#add-friend")
    for a, b in itertools.combinations(page.boxes(".leaflet-marker-draggable"), 2):
        assert math.dist((a["x"], a["y"]), (b["x"], b["y"])) > 30, (a, b)
    eight, costs = friends_in(page), page.texts(".cost")
    ActionChains(page.driver).double_click(page.all("#friends li > .remove")[1]).perform()
    page.settle()
    expect(friends_in(page), eight[:1] + eight[2:])
    expect([row.get_attribute("class") for row in page.all("#friends li")], [f"friend-{n}" for n in "1345678"])
    expect((len(page.all("path.route.friend-2")), len(page.all("path.route.friend-8"))), (0, 2))
    page.go(-1)
    expect((friends_in(page), page.texts(".cost")), (eight, costs))
    page.go(1)
    expect(len(page.all("#friends li")), 7)


def check_the_keyboard_alone_is_enough(page):
    page.record_questions()
    page.home(2).send_keys(Keys.RIGHT, Keys.UP)
    page.settle()
    homes = page.last_question()["homes"]
    assert all(now > before for now, before in zip(homes[1], demo_homes()[1])), homes
    expect_trip(page, homes=homes)
    expect(page.focused(), page.home(2))
    page.all("#max-envy")[0].send_keys(Keys.TAB)
    fairest = page.texts("#frontier circle")[0]
    page.press(Keys.ENTER)
    expect((page.texts("#verdict strong"), page.focused()), ([fairest], page.all("#frontier circle")[0]))
    for rows in "#friends", "#stops":
        page.all(f"{rows} li > .remove")[1].send_keys(Keys.ENTER)
        page.settle()
        expect(page.focused(), page.all(f"{rows} li > select")[1])


def check_the_verdict_names_an_alternative_that_keeps_the_limit(page):
    for lon, lat in sql("SELECT ST_X(geom), ST_Y(geom) FROM nodes ORDER BY id"):
        homes = [[lon, lat], *demo_homes()[1:]]
        envies = {row["trip"]: row["envy"] for row in plan_rows(plan_request(homes, start=None, max_envy=0, trips=2))}
        if round_up(envies[2]) < envies[1]:
            break
    friends = "".join(f"&friend={lon},{lat},{mode}" for (lon, lat), mode in zip(homes, MODES))
    page = page.reopen(f"{UNTIMED}{friends}&max_envy={round_up(envies[2])}")
    assert "Plan 1 is over the limitPlan 2 keeps the limit" in page.texts("#verdict")[0], page.texts("#verdict")


def check_on_a_phone_the_verdict_a_message_and_its_field_are_in_sight(page):
    with phone_screen(page.driver):
        page = page.reopen(TIMED)
        page.all("#max-leg")[0].send_keys("0.1", Keys.ENTER)
        page.settle()
        boxes = [page.boxes(part)[0] for part in ("#map", "#legend", "#verdict", "#max-leg", "#messages p")]
        assert all(a["bottom"] <= b["top"] + 1 for a, b in zip(boxes, [*boxes[1:], {"top": 760}])), boxes
        assert all(0 <= box["top"] and box["bottom"] <= boxes[0]["bottom"] for box in page.boxes("#map .badge"))
        expect(page.script("const panel = document.querySelector('aside'); return panel.scrollWidth <= 390"), True)
        expect(page.all("#legend")[0].value_of_css_property("font-size"), "12px")


def check_on_a_small_phone_a_notice_can_be_dismissed_and_nothing_is_covered(page):
    database.execute("UPDATE pois SET name = name || ' at the Sign of the Very Long Name'")
    try:
        for width, height in (320, 568), (667, 375):
            with phone_screen(page.driver, width, height):
                page = page.reopen(f"{TIMED}&within=soon")
                page.itinerary(3)
                before = page.boxes("aside")[0]["height"]
                page.click(".dismiss")
                assert 140 < before < page.boxes("aside")[0]["height"] and not page.texts("#messages p"), before
                view, credit = page.boxes("#map, #credit")
                assert view["bottom"] <= credit["top"]
                for box in page.boxes("#map .badge, .leaflet-tooltip:not([style*='opacity: 0;'])"):
                    assert all(view[side] - 1 <= box[side] for side in ("left", "top")), box
                    assert all(box[side] <= view[side] + 1 for side in ("right", "bottom")), box
    finally:
        database.execute("UPDATE pois SET name = split_part(name, ' at the Sign', 1)")


def check_the_map_and_the_homes_show_the_keyboards_focus(page):
    page.all("#map")[0].send_keys(Keys.SHIFT, Keys.TAB)
    page.press(Keys.TAB)
    ring = "return getComputedStyle(document.activeElement, '::after').borderTopWidth"
    expect((page.focused().get_attribute("id"), page.script(ring)), ("map", "3px"))
    page.press(Keys.TAB)
    page.press(Keys.RIGHT)
    expect((page.focused(), page.focused().value_of_css_property("outline-style")), (page.home(1), "solid"))


def check_a_street_shows_its_name(page):
    database.execute("ALTER TABLE walk_edges ADD name text DEFAULT '<b>Long</b> Lane'")
    try:
        with serve("town") as port:
            page = Page(page.driver, port, TIMED)
    finally:
        database.execute("ALTER TABLE walk_edges DROP name")
    x, y = page.script(
        """const path = document.querySelector('path.route.to.friend-2');
           const point = path.getPointAtLength(path.getTotalLength() / 3).matrixTransform(path.getScreenCTM());
           return [point.x, point.y];"""
    )
    for spot, names in ({"x": x, "y": y}, ["<b>Long</b> Lane"]), ({"x": 1000, "y": 20}, []):
        page.driver.execute_cdp_cmd("Input.dispatchMouseEvent", {"type": "mouseMoved", **spot})
        expect(page.texts(".street:not([style*='opacity: 0;'])"), names)


def check_it_says_why_it_opens_with_fewer_stops_or_without_times(page):
    database.execute("CREATE TEMP TABLE saved AS SELECT id, tags FROM pois")
    try:
        for closed, outcome, stops in (["cinema"], "Left out: cinema.", 2), (EVENING, "Times are off", 3):
            database.execute(
                """UPDATE pois SET tags = '{"opening_hours": "08:00-09:00"}' WHERE category = ANY (%s)""", [closed]
            )
            page = page.reopen("")
            (message,) = page.texts("#messages p")
            assert outcome in message, message
            expect((len(page.all("#stops li")), len(page.all("#verdict.feasible"))), (stops, 1))
    finally:
        database.execute("UPDATE pois SET tags = saved.tags FROM saved WHERE pois.id = saved.id")
