"""Prints "passed NAME" or "failed NAME" for each check of the map, for test/suites/75-map."""

import os
import re
import subprocess
import sys
import tempfile
import traceback
from pathlib import Path

import choice_checks
import itinerary_checks
import link_checks
import planning_checks
import rider_checks
import server_checks
import usability_checks
import village
from browser import MAP, Page, chromium, map_server, send, serve
from expectations import MODES, START, UNTIMED, database, expect, minutes, opening, plan_request, plan_rows, sql
from rider_checks import follow_through_the_feed

ROOT = MAP.parent


def opens_on_an_extract(page):
    """Without times and without an estimate, nobody rides."""
    start, _ = opening()
    modes = ["walk", "bike", "car", "bike"]
    page = page.reopen(UNTIMED + "".join(f"&friend={x},{y},{mode}" for (x, y), mode in zip(start["homes"], modes)))
    expect(start["modes"], modes)
    request = plan_request(start["homes"], modes, start["categories"], None, max_envy=start["max_envy"])
    expect(page.texts("#friends .cost"), [minutes(cost) for cost in plan_rows(request)[0]["member_costs"]])
    expect(page.texts("#messages p"), [])
    assert "© OpenStreetMap contributors" in page.all("#credit")[0].text
    # A first visit has a trip even where the usual times allow none.
    page = page.reopen("")
    expect((len(page.all("#verdict.feasible")), page.all(".wheelchair")), (1, []))
    is_usual = page.all("#timed")[0].is_selected() and len(page.all("#stops li")) == len(start["categories"])
    expect(len(page.texts("#messages p")), 0 if is_usual else 1)
    return page


def opens_on_a_real_city(page):
    page = opens_on_an_extract(page)
    expect(len(page.texts("#friends li:first-child > select option")), len(MODES))
    ((first, last),) = sql("SELECT first_day::text, last_day::text FROM gtp_timetable_info('timetable')")
    assert first <= page.values("#day")[0] <= last
    follow_through_the_feed(page, 3)


def opens_without_transit(page):
    opens_on_an_extract(page)
    expect(len(page.texts("#friends li:first-child > select option")), 3)
    expect(send(page, "/evening", server_checks.question())[0], 400)


def report(name, check, driver, port, address=UNTIMED):
    if not re.search(os.environ.get("ONLY", ""), name):
        return
    try:
        check(Page(driver, port, address))
        print("passed", name, flush=True)
    except Exception:
        traceback.print_exc()
        print("failed", name, flush=True)


def report_all(modules, *where):
    for module in modules:
        for name, check in vars(module).items():
            if name.startswith("check_"):
                report(name.removeprefix("check_").replace("_", " "), check, *where)


def main(data):
    with chromium() as driver:
        with map_server(ROOT / "examples/map/run", "--in-server") as port:
            START.update(opening()[0])
            report_all([planning_checks, link_checks, rider_checks, usability_checks, server_checks], driver, port)

        village.load("lane")
        with serve("lane") as port:
            report_all([itinerary_checks, choice_checks], driver, port, None)

        with tempfile.NamedTemporaryFile(suffix=".osm") as osm:
            subprocess.run([ROOT / "test/fixtures/village"], stdout=osm, check=True)
            subprocess.run([ROOT / "importer/gtp-import", osm.name, "--schema", "village"], check=True)
        database.execute("SET search_path = village, public")
        with serve("village") as port:
            report("it opens on a schema imported before, without transit", opens_without_transit, driver, port)

        extract, feed = data / "osm/heidelberg.osm.pbf", data / "gtfs/heidelberg.zip"
        if not extract.is_file():
            print("skipped the map of a real city: there is no", extract)
            return
        database.execute("SET search_path = city, public")
        with map_server(ROOT / "examples/map/run", "--in-server", extract, "--gtfs", feed) as port:
            report("it opens on a real city with four modes", opens_on_a_real_city, driver, port)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
