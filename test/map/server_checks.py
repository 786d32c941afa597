"""The server's routes, refusals and start."""

import importlib
import json
import math
import socket
import subprocess
import sys
from types import SimpleNamespace

from browser import MAP, Page, map_server, send, serve
from expectations import FRIDAY, START, TIMED, database, expect, expect_evening


def question(**changes):
    return json.dumps({**START, "rule": "efficient", **changes})


def check_the_server_answers_only_to_its_own_name_and_for_its_own_files(page):
    expect(send(page, "/", Host=f"localhost:{page.port}")[0], 200)
    for host in "other.invalid", "localhost.other.invalid", "":
        expect(send(page, "/town", Host=host)[0], 403)
    for path in "/server.py", "/../server.py", "/%2e%2e/run", "/types.d.ts":
        expect(send(page, path)[0], 404)


def check_the_server_refuses_bad_questions(page):
    expect(send(page, "/evening", question())[0], 200)
    expect(send(page, "/evening", question(), **{"Content-Type": "text/plain"})[0], 415)
    expect(send(page, "/evening", "{}", **{"Content-Length": "1000000"})[0], 413)
    changes = [{"homes": homes} for homes in ([], [[1]], [["a", 2]], [[10, 500]], None)]
    changes += [{"categories": categories} for categories in ([], "cafe", [1], ["\0"], ["\ud800"])]
    changes += [{"max_envy": max_envy} for max_envy in (-1, math.nan, 10**400)]
    changes += [{"rule": rule} for rule in ("fastest", None, [])]
    changes += [{"modes": modes} for modes in (["walk"], ["TABLE edges"] * 4, "walk", None)]
    changes += [{key: bad} for key in ("first_stops", "last_stops", "weights") for bad in ([0] * 4, [1], ["a"] * 4, 5)]
    changes += [{"wheelchairs": [True] * 4}, {"max_walks": [-1] * 4}, {"max_envie": 60}]
    status, answer = send(page, "/evening", question(together="car"))
    expect((status, "together" in answer), (400, True))
    expect(send(page, "/evening", question(together="walk"))[0], 200)
    for body in "{", "[]", "{}", *(question(**change) for change in changes):
        expect((send(page, "/evening", body)[0], body), (400, body))

    evening = {"day": FRIDAY, "start": "17:00", "stays": [3600, 7200, 5400]}
    changes += [{"day": day} for day in ("Friday", 5, "2026-02-30")]
    changes += [{"start": start} for start in (None, 1, "late", "17:00+01:00")]
    changes += [{"stays": stays} for stays in (None, [60], [-1] * 3, ["long"] * 3)]
    changes += [{"home_by": home_by} for home_by in (["late"] * 4, ["23:00"], 5)]
    changes += [{"max_leg": -1}, {"max_leg": "far"}, {"day": "9999-12-31", "home_by": ["01:00"] * 4}]
    changes += [{"hours": "some"}, {"parking": -1}, {"within": -1}, {"within": 10**6}, {"begins": ["", "x", ""]}]
    for path in "/evening", "/tradeoff":
        expect(send(page, path, question(**evening))[0], 200)
        for change in changes:
            expect((send(page, path, question(**{**evening, **change}))[0], change), (400, change))
    for day in None, 5, "Friday", "2026-02-30":
        expect(send(page, "/day", json.dumps({"day": day}))[0], 400)


def check_the_server_describes_the_town(page):
    town = json.loads(send(page, "/town")[1])
    expect(
        list(town), ["opening", "paths", "roads", "tracks", "water", "places", "modes", "messages", "has_wheelchair"]
    )
    expect(town["opening"], [START])
    expect(START["credit"], "A generated town")
    expect(list(town["places"][0]), ["name", "category", "point"])


def check_the_server_takes_an_empty_timetable_or_estimate_as_absent(_):
    def answers():
        with serve("town") as port:
            server = SimpleNamespace(port=port)
            riding = question(day=FRIDAY, start="17:00", stays=[3600] * 3)
            requests = ("/town",), ("/timetable",), ("/evening", question()), ("/evening", riding)
            return [send(server, *request) for request in requests]

    for table, statuses in ("transit", [200, 200, 400, 200]), ("timetable", [200, 200, 200, 400]):
        database.execute(f"ALTER TABLE {table} RENAME TO hidden")
        try:
            absent = answers()
            database.execute(f"CREATE TABLE {table} (LIKE hidden)")
            empty = answers()
        finally:
            database.execute(f"DROP TABLE IF EXISTS {table}; ALTER TABLE hidden RENAME TO {table}")
        expect([status for status, _ in empty], statuses)
        expect([index for index in range(4) if empty[index] != absent[index]], [])


def check_no_state_is_left_in_the_session(_):
    sys.path.append(str(MAP))
    server_side = importlib.import_module("database").Database("town")
    with server_side.connection as connection:
        for _ in range(8):
            expect(server_side.ask({"places": "SELECT count(*) FROM (:places) AS place"}, {})[0], 200)
        expect(connection.info.transaction_status.name, "IDLE")
        left = """SELECT name FROM pg_settings WHERE source = 'session' AND name NOT LIKE 'transaction%'
                  UNION ALL SELECT name FROM pg_prepared_statements"""
        expect(connection.execute(left).fetchall(), [])


def check_missing_grants_are_named_at_the_start(page):
    command = "env", "PGUSER=guest", MAP / "server.py", "--schema", "town", "--port", "0"
    database.execute("CREATE ROLE guest LOGIN; GRANT SELECT ON pois TO guest")
    database.execute("REVOKE EXECUTE ON FUNCTION gtp_plan FROM PUBLIC")
    try:
        run = subprocess.run(command, capture_output=True, text=True, timeout=60)
        grants = run.stderr.splitlines()[1:]
        expect((run.returncode, [grant.split()[1] for grant in grants]), (1, ["USAGE", "SELECT", "EXECUTE"]))
        assert "town.venues" in grants[1] and "town.pois" not in grants[1], grants
        database.execute("".join(grants))
        with map_server(*command) as port:
            expect_evening(Page(page.driver, port, TIMED))
    finally:
        database.execute("GRANT EXECUTE ON FUNCTION gtp_plan TO PUBLIC; DROP OWNED BY guest; DROP ROLE guest")


def check_a_schema_that_was_not_imported_is_explained(_):
    run = subprocess.run([MAP / "server.py", "--schema", "nowhere"], capture_output=True, text=True, timeout=60)
    assert run.returncode == 1 and '"nowhere"' in run.stderr and "gtp-import" in run.stderr, run.stderr


def check_the_port_is_8000_or_else_a_free_one(_):
    command = MAP / "server.py", "--schema", "town"
    try:
        socket.create_server(("127.0.0.1", 8000)).close()
        is_free = True
    except OSError:
        is_free = False
    with map_server(*command) as first, map_server(*command) as second:
        expect((first == 8000, second == 8000), (is_free, False))
