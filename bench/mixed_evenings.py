"""Random evenings with the default settings on an imported city, in usual calls.

Each has 2 to 8 members of mixed modes, some of whom join late or count double, and 1 to 4 stops with stays. A third may
begin up to 90 minutes later, and a third have a threshold. If the city has a timetable, a second set has riders too,
and all are in its busiest week.

    make bench BENCH=mixed_evenings SCHEMA=city LOAD='importer/gtp-import heidelberg.osm.pbf --gtfs heidelberg.zip'
"""

import argparse
from datetime import date, timedelta
from statistics import median

from harness import Bench, print_against_target, run_benchmarks
from random_requests import City, Json, percentile, print_worst

CATEGORIES = 5  # the commonest, since an extract may have few cafes
STAYS = ["45 min", "1 hour", "75 min", "90 min"]
TARGETS = {False: (3, 15, 100), True: (8, 30, 200)}  # by whether there are riders: median, 90th and 99th percentile


def evening(city: City, day: date, modes: list[str]) -> Json:
    draw = city.random
    query = f"SELECT category FROM {city.pois} GROUP BY 1 ORDER BY count(*) DESC, 1 LIMIT {CATEGORIES}"
    categories = [category for (category,) in city.bench.rows(query)]
    stops: list[Json] = [
        {"category": each, "stay": draw.choice(STAYS)} for each in draw.choices(categories, k=draw.randint(1, 4))
    ]
    stops[0]["from"] = f"{day + timedelta(days=draw.randrange(7))} {draw.randint(16, 18)}:{draw.choice(['00', '30'])}"
    members = city.members(draw.randint(2, 8))
    for number, member in enumerate(members):
        member["network"] = f"{city.bench.schema}.{modes[-1] if number == 0 else draw.choice(modes)}"
        if number > 0 and len(stops) > 1 and draw.random() < 0.15:
            member["first_stop"] = draw.randint(2, len(stops))
        if draw.random() < 0.15:
            member["weight"] = 2
    request: Json = {"members": members, "stops": stops}
    if draw.random() < 1 / 3:
        stops[0]["within"] = "90 min"
    if draw.random() < 1 / 3:
        request["max_envy"] = draw.choice([300, 600, 1200, 1800])
    return request


def measure_set(city: City, day: date, has_riders: bool) -> None:
    modes = ["walk", "bike", "car"] + ["timetable"] * has_riders
    usuals, outcomes = [], []
    for seed in city.bench.seeds:
        city.random.seed(seed)
        for request in [evening(city, day, modes) for _ in range(city.bench.options.evenings)]:
            usuals.append(city.usual())  # in turn, since the machine's speed drifts
            outcomes.append(city.plan(request))
    usual = median(usuals)
    calls = [outcome.seconds / usual for outcome in outcomes]
    trips = sum(outcome.ending == "a trip" for outcome in outcomes)
    print(f"{len(calls)} evenings {'with' if has_riders else 'without'} riders, in usual calls of {1e3 * usual:.1f} ms")
    print(f"  {trips} have a trip; the slowest takes {max(calls):,.0f}")
    for name, share, target in zip(("median", "90th percentile", "99th"), (0.5, 0.9, 0.99), TARGETS[has_riders]):
        print_against_target(name, percentile(calls, share), at_most=target)
    print_worst("the slowest", list(zip(calls, outcomes)))


def city_for_all_modes(bench: Bench) -> City:
    """An extract cuts some roads off from the rest, and nobody could drive from a home on those."""
    city = City(bench)
    points = f"""SELECT id, ST_StartPoint(geom) AS geom FROM {bench.schema}.walk_edges WHERE highway = 'residential'"""
    query = """SELECT DISTINCT ARRAY[ST_X(geom), ST_Y(geom)] FROM gtp_snap(%s, %s, max_snap => 50)
               WHERE geom IS NOT NULL ORDER BY 1"""
    city.homes = [home for (home,) in bench.rows(query, f"{bench.schema}.car", points)]
    return city


def busiest_week(bench: Bench) -> date:
    """Its first day. A timetable that is made of several feeds has days on which only some of them run."""
    query = f"""WITH services AS (SELECT service_id, sum(coalesce(cardinality(starts), 1)) AS runs
                                  FROM {bench.schema}.timetable_trips GROUP BY 1)
                SELECT date FROM {bench.schema}.timetable_service_days JOIN services USING (service_id) GROUP BY date
                ORDER BY sum(sum(runs)) OVER (ORDER BY date RANGE BETWEEN CURRENT ROW AND '6 days' FOLLOWING) DESC, date
                LIMIT 1"""
    day: date = bench.row(query)[0]
    return day


def measure(bench: Bench) -> None:
    city = city_for_all_modes(bench)
    timetable = f"{bench.schema}.timetable"
    has_timetable = bench.row("SELECT to_regclass(%s) IS NOT NULL", timetable)[0]
    day = busiest_week(bench) if has_timetable else date(2026, 6, 15)
    for _ in range(10):
        city.usual()
    for has_riders in [False, True][: 1 + has_timetable]:
        measure_set(city, day, has_riders)


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--evenings", type=int, default=200, help="of each set, for each seed")
    parser.add_argument("--timeout", type=int, default=60, help="seconds that any one of them may take")


if __name__ == "__main__":
    run_benchmarks(__doc__, [(add_options, measure)])
