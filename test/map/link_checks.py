"""What comes from outside: the page's address, and the schema's places."""

import json

from browser import Page, serve
from expectations import EVENING, TIMED, database, expect, expect_evening, expect_trip, sql
from selenium.webdriver.common.keys import Keys


def check_the_address_brings_the_plan_back(page):
    def state(page):
        return page.values("select, input"), page.texts(".outcome, .cost, #verdict, [aria-pressed=true]")

    page = page.reopen(TIMED)
    page.drag(page.home(2), 40, -60)
    page.choose_mode("#friends li", "bike")
    page.click("#add-stop")
    page.enter("#max-leg", "7.5")
    page.choose_rule("paper")
    page.press_on_slider(Keys.LEFT)
    page.click("#alternatives button", 1)
    before = state(page)
    expect(state(page.reopen()), before)
    expect(page.texts("#messages p"), [])


def check_a_mangled_address_falls_back(page):
    for mangled in (
        "stop=25:00,cafe&within=1e9&begins=,25:00&max_leg=-1&rule=constructor&max_envy=NaN&plan=0",
        "stop=60,nothing&stop=-1,cafe&max_envy=1e999&rule=%E0%A4%A&plan=9&start=5&hours=constructor&parking=-1",
    ):
        page = page.reopen(f"{TIMED}&{mangled}")
        expect_evening(page)
        (notice,) = page.texts("#messages p")
        assert "this link" in notice, notice
    expect(page.reopen("#day=2026-02-30").texts("#weekday"), ["Fri"])


def check_only_venues_are_offered_and_without_them_named_pois(page):
    usual = page.texts("#stops .name")
    ((definition,),) = sql("SELECT rtrim(pg_get_viewdef('venues'), ';')")
    try:
        database.execute(f"CREATE OR REPLACE VIEW venues AS {definition} WHERE name <> '{usual[0]}' AND id > 8")
        page = page.reopen()
        assert "bar" not in page.texts("#stops option")
        assert page.texts("#stops .name")[0] not in ("", usual[0])
        # A stored schema may lack both the view and the tags.
        database.execute("DROP VIEW venues; ALTER TABLE pois RENAME tags TO hidden")
        with serve("town") as port:
            page = Page(page.driver, port, TIMED)
            expect(page.texts("#stops .name"), usual)
            page.click("#stops .name")
            expect(page.texts(".details p"), ["Address unknown", "Opening hours unknown"])
    finally:
        if not sql("SELECT to_regclass('venues')")[0][0]:
            database.execute("ALTER TABLE pois RENAME hidden TO tags")
        database.execute(f"CREATE OR REPLACE VIEW venues AS {definition}")


def check_names_from_the_data_stay_text(page):
    name, category = "<img src=x onerror=\"document.title='run'\">", '<b>it\'s {a}, "b"</b> %s'
    tags = json.dumps({"addr:street": name, "opening_hours": name})
    database.execute(
        "INSERT INTO pois SELECT 999, %s, %s, id, geom, %s FROM nodes WHERE id = 200", (name, category, tags)
    )
    try:
        page = page.reopen()
        page.choose(1, category)
        expect_trip(page, categories=[category, *EVENING[1:]])
        expect(page.texts("#stops .name")[0], name)
        page.script(
            "document.querySelectorAll('.place').forEach(e => e.dispatchEvent(new MouseEvent(...arguments)))",
            "mouseover",
            {"bubbles": True},
        )
        assert f"{name} ({category})" in page.texts(".leaflet-tooltip")
        page = page.reopen()
        page.click("#stops .name")
        expect(page.texts(".details > *"), [name, name, f"Hours: {name}"])
        expect(page.all("img, b"), [])
        page.choose(2, category)
        assert "<b>it's" in page.texts("#messages p")[0]
        expect(page.all("img, b"), [])
    finally:
        database.execute("DELETE FROM pois WHERE id = 999")
