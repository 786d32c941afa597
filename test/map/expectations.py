"""What the page should show, asked of the database directly."""

import copy
import math
import runpy
from datetime import datetime, timedelta

import psycopg
from browser import MAP
from psycopg.rows import dict_row
from psycopg.types.json import Jsonb

START = {}  # The opening question, once the town is loaded.
MODES = ["walk", "bike", "car", "transit"]
EVENING = ["cafe", "cinema", "restaurant"]
USUAL_DAY = runpy.run_path(MAP / "schema.py")["USUAL_DAY"]
FRIDAY = "2026-01-09"
# Under this rule the page has its slider and its chart.
UNTIMED = "#rule=efficient&day="
TIMED = UNTIMED + FRIDAY
STAYS = [3600, 7200, 5400]
database = psycopg.connect(autocommit=True, options="-c search_path=town,public")


def sql(query, *values):
    return database.execute(query, values).fetchall()


def opening():
    """Returns the first question, and the query for the places."""
    source = "venues" if sql("SELECT to_regclass('venues')")[0][0] else "pois"
    places = f"SELECT * FROM {source} WHERE name IS NOT NULL"
    query = (MAP / "opening.sql").read_text().replace(":'places'", f"'{places}'").replace(":places", places)
    query = query.replace(":riding_day", USUAL_DAY if sql("SELECT to_regclass('timetable')")[0][0] else "NULL")
    return database.cursor(row_factory=dict_row).execute(query).fetchone(), places


def demo_homes():
    return copy.deepcopy(START["homes"])


def minutes(cost):
    return f"{math.floor(cost / 6 + 0.5) / 10:.1f} min"


def tradeoff(envy, total):
    return f"Envy {minutes(envy)}, total {minutes(total)}"


def round_up(cost):
    return 6 * math.ceil(cost / 6)


def expect(got, wanted):
    assert got == wanted, f"got {got!r}, wanted {wanted!r}"


def plan_request(
    homes=None,
    modes=MODES,
    categories=EVENING,
    start=f"{FRIDAY} 17:00",
    stays=STAYS,
    rule="efficient",
    **options,
):
    """What the page should ask. Without a start there are no times."""
    networks = ["timetable" if start and mode == "transit" else mode for mode in modes]
    members = [{"origin": home, "network": way} for home, way in zip(homes or demo_homes(), networks, strict=True)]
    stops = [{"category": category, "stay": start and stay} for category, stay in zip(categories, [*stays, 5400])]
    stops[0]["from"] = start
    request = {"members": members, "stops": stops, "max_envy": START["max_envy"]}
    request |= {"efficient": rule != "paper", "homeward": rule != "meeting"}
    return {**request, "minimize": "longest" if rule == "longest" else "total", **options}


def plan_rows(request):
    query = """SELECT plan.*, name, tags FROM gtp_plan('walk', 'venues', %s) AS plan
               LEFT JOIN venues ON (id, venues.category) = (poi_id, plan.category) ORDER BY trip, seq"""
    return database.cursor(row_factory=dict_row).execute(query, [Jsonb(request)]).fetchall()


def expect_trip(page, rule="efficient", **changes):
    """Compares the page, its times off, with gtp_plan. Returns epsilon."""
    rows = plan_rows(plan_request(start=None, rule=rule, **changes))
    names = [row["name"] for row in rows if row["kind"] == "stop"]
    costs, total, envy, epsilon = (rows[0][column] for column in ("member_costs", "total_cost", "envy", "epsilon"))
    expect(page.texts("#stops .name"), names)
    # Leaflet lets the labels of the trip before fade out.
    expect(page.texts(".leaflet-tooltip:not([style*='opacity: 0;'])"), names)
    expect(page.texts("#friends .cost"), [minutes(cost) for cost in costs])
    for bar, cost in zip(page.all("#friends .bar"), costs, strict=True):
        drawn = page.script("return [...arguments[0].children].map(e => e.getBoundingClientRect().width)", bar)
        assert abs(sum(drawn) - bar.rect["width"] * cost / max(costs)) < 1.5, drawn
    homeward = len(costs) if rule != "meeting" else 0
    fetches = sum(row["kind"] == "fetch" for row in rows)
    for part, count in ("to", len(costs)), ("together", len(names) - 1), ("fetch", fetches), ("home", homeward):
        expect(len(page.all(f"path.route.{part}")), count)
    summary = tradeoff(envy, total)
    threshold = rule in ("efficient", "paper")
    expect([control.is_displayed() for control in page.all("#max-envy, #frontier")], [threshold] * 2)
    if threshold:
        expect(page.texts("#frontier .chosen"), [summary])
    expect(page.texts("#verdict strong"), ["Plan 1 is over the limit" if epsilon else summary])
    expect(page.texts("#verdict button"), [f"Allow {minutes(round_up(epsilon))} more"] if epsilon else [])
    expect(page.texts("#messages p"), [])
    return epsilon


def expect_evening(page, trip=1, **changes):
    """Compares the page with gtp_plan. Returns the rows of the stops."""
    request = plan_request(trips=3, **changes)
    every_row = plan_rows(request)
    stops, outs, homes, walks = (
        [row for row in every_row if (row["trip"], row["kind"]) == (trip, kind)]
        for kind in ("stop", "to", "home", "together")
    )

    def clock(moment, lead=""):
        same_day = request["stops"][0]["from"].startswith(f"{moment:%F}")
        return lead + moment.strftime("%H:%M" if same_day else "%a %H:%M")

    def up(moment):
        return moment + (datetime.min - moment) % timedelta(minutes=1)

    def stay(stop):
        unknown = "" if stop["details"]["open"] else ", hours unknown"
        return clock(stop["starts"]) + clock(stop["ends"], "–") + unknown

    expect(page.texts("#stops .name"), [stop["name"] for stop in stops])
    expect(page.texts("#stops .when"), [stay(stop) for stop in stops])
    lengths = [walk["ends"].replace(second=0, microsecond=0) - walk["starts"] for walk in walks]
    onward = [f"↓ {max(1, math.ceil(length.total_seconds() / 60))} min on foot" for length in lengths]
    expect(page.texts("#stops .onward")[:-1], onward)
    expect(page.texts("#friends .cost"), [minutes(cost) for cost in stops[0]["member_costs"]])
    journeys = [
        [clock(out["starts"], "leaves at "), clock(up(home["ends"]), "home at ")] for out, home in zip(outs, homes)
    ]
    expect([text.split(", ")[:2] for text in page.texts("#friends .when")], journeys)
    totals = {row["trip"]: f"total {minutes(row['total_cost'])}" for row in every_row}
    expect(page.texts("#alternatives :enabled span:first-of-type"), list(totals.values()))
    expect(page.texts("#alternatives [aria-pressed=true] strong"), [f"Plan {trip}"])
    expect(page.texts("#frontier .chosen"), [tradeoff(stops[0]["envy"], stops[0]["total_cost"])] * (trip == 1))
    return stops
