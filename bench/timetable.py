"""Plans by New York's subway timetable: against the usual call, against raptor-journey-planner, and ten times as dense.

The data is not part of this repository: SHARED_DATA names its directory. Whatever the schema of the other benchmarks,
this one reads the schemas new_york and subway, and loads them if the server is a throwaway one.

A home is any vertex within 800 m of a platform, all equally likely. A meeting starts at any minute from 17:00 to 20:00
on any day of four weeks in September, and lasts about four hours.
"""

import argparse
import copy
import json
import os
import shutil
import subprocess
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta
from pathlib import Path
from statistics import median
from typing import Any

import applications
from applications import CATEGORIES, MEMBERS, Requests
from by_geometry import prepare_with_geometry
from harness import Bench, print_against_target, run_benchmarks, spread_of, timed

ROOT = Path(__file__).resolve().parent.parent
DATA = Path(os.environ.get("SHARED_DATA", ROOT.parent / "shared/data"))
FEED = DATA / "gtfs/new_york_subway.zip"
PEER = "raptor-journey-planner@5.0.1"
STAYS = ["45 min", "2 hours", "1 hour"]
HOME_REACH = 800
PEER_RANGE = 7200
PEER_WARM_UP = 30


class Riders:
    """Every call has new homes and a new time."""

    def __init__(self, requests: Requests) -> None:
        self.bench, self.random, self.pois = requests.bench, requests.random, requests.pois
        self.walk = f"{self.bench.scratch}.walk"
        query = """SELECT DISTINCT n.id FROM subway.stops s JOIN nodes n ON n.geom && ST_Expand(s.geom, 0.02)
                   WHERE ST_DistanceSphere(n.geom, s.geom) <= %s ORDER BY 1"""
        self.bench.connection.execute("CREATE TEMP TABLE nodes AS TABLE new_york.nodes")
        self.bench.connection.execute("CREATE INDEX ON nodes USING gist (geom); ANALYZE nodes")
        self.homes = [vertex for (vertex,) in self.bench.rows(query, HOME_REACH)]

    def start(self) -> datetime:
        return datetime(2026, 9, 1, 17) + timedelta(self.random.randrange(28), minutes=self.random.randrange(180))

    def request(self, timetable: str, members: int, categories: list[str], start: datetime) -> dict[str, Any]:
        stops = [{"category": category, "stay": stay} for category, stay in zip(categories, STAYS)]
        stops[0]["from"] = start.isoformat()
        homes = self.random.choices(self.homes, k=members)
        return {"members": [{"origin": home, "network": timetable} for home in homes], "stops": stops}

    def plan(self, request: dict[str, Any], session: Bench | None = None) -> tuple[float, Any]:
        """The seconds, and the details of the first row."""
        query = "SELECT kind, details FROM gtp_plan(%s, %s, %s::jsonb) ORDER BY seq LIMIT 1"
        arguments = self.walk, self.pois, json.dumps(request)
        seconds, (kind, details) = timed(lambda: (session or self.bench).row(query, *arguments))
        if kind == "no_trip":
            raise SystemExit(f"No trip for {request}: {details}")
        return seconds, details

    def evening(self, timetable: str, session: Bench | None = None) -> float:
        return self.plan(self.request(timetable, MEMBERS, CATEGORIES, self.start()), session)[0]

    def prepare(self, name: str, trips: str, stop_times: str) -> dict[str, float]:
        query = """SELECT stop_times, bytes FROM gtp_prepare_timetable(
                       %s, %s, 'subway.stops', %s, %s, 'subway.service_days', 'America/New_York', 'subway.transfers')"""
        with self.bench.new_session() as session:
            seconds, (rows, size) = timed(lambda: session.row(query, name, self.walk, trips, stop_times))
            peak = session.memory("VmHWM")
        print(f"{rows:,} stop times: prepared in {seconds:.2f} s, {size / 1e6:.1f} MB, peak memory {peak / 1e6:.0f} MB")
        return {"time to prepare": seconds, "peak memory of preparing": peak, "stored size": size}


@contextmanager
def peer() -> Iterator[Callable[..., tuple[float, int]]]:
    """Gives a function that puts one question to bench/raptor.cjs."""
    folder = ROOT / os.environ.get("BUILD", "build") / "raptor"
    folder.mkdir(parents=True, exist_ok=True)
    flags = ["--silent", "--no-audit", "--no-fund", "--ignore-scripts"]
    subprocess.run(["npm", "install", *flags, "--prefix", str(folder), PEER], check=True)
    command = ["node", str(ROOT / "bench/raptor.cjs"), str(FEED)]
    environment = os.environ | {"NODE_PATH": str(folder / "node_modules")}
    with subprocess.Popen(command, env=environment, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as node:

        def ask(*question: object) -> tuple[float, int]:
            assert node.stdin and node.stdout
            print(json.dumps(question), file=node.stdin, flush=True)
            seconds, journeys = json.loads(node.stdout.readline())
            return seconds, journeys

        yield ask


def measure_one_rider(riders: Riders, timetable: str) -> None:
    """Ours is gtp_plan for one member's way to one stop, without routes.

    Its phase "timetables" finds the day's runs, walks from the home to every stop, searches the timetable, and walks
    from the stops to every candidate. The phase "searching" adds the walks all the way, and picks the best. The whole
    call also reads and places the POIs, and is timed by the client. The peer is timed inside its own process.
    """
    if not shutil.which("npm"):
        print(f"There is no npm, so {PEER} is not measured.")
        return
    stations = [
        stop for (stop,) in riders.bench.rows("SELECT stop_id FROM subway.gtfs_stops WHERE location_type = '1'")
    ]
    with peer() as ask:

        def peer_seconds(end: datetime) -> float:
            last = 3600 * end.hour + 60 * end.minute
            while True:  # Staten Island's railway joins no other line.
                seconds, journeys = ask(*riders.random.sample(stations, 2), str(end.date()), last - PEER_RANGE, last)
                if journeys:
                    return seconds

        for _ in range(PEER_WARM_UP):
            peer_seconds(riders.start())
        for category in (CATEGORIES[0], CATEGORIES[-1]):
            theirs = []
            ours: dict[str, list[float]] = {"timetables": [], "timetables and searching": [], "the whole call": []}
            for _ in range(riders.bench.options.calls):
                start = riders.start()
                theirs.append(peer_seconds(start))
                keys = {"homeward": False, "routes": False, "explain": True}
                seconds, details = riders.plan(riders.request(timetable, 1, [category], start) | keys)
                explain = details["explain"]
                if explain["read"] != "all rows":
                    raise SystemExit(f"Not every {category} was priced: {explain}")
                phases = explain["milliseconds"]
                ours["timetables"].append(phases["timetables"] / 1000)
                ours["timetables and searching"].append((phases["timetables"] + phases["searching"]) / 1000)
                ours["the whole call"].append(seconds)
            print(f"{PEER}, two hours between two stations: {spread_of(theirs)}")
            for name, times in ours.items():
                print(f"one rider to {explain['candidates'][0]:,} of {category}, {name}: {spread_of(times)}")
                print_against_target("ratio of medians", median(times) / median(theirs), at_most=0.33)


def measure_growth(riders: Riders) -> None:
    """Each trip runs ten times, 23 seconds apart, as ten trips. Both sizes are read from tables."""
    bench = riders.bench
    figures = []
    for copies in (1, 10):
        name = f"{bench.scratch}.times_{copies}"
        series = f"generate_series(0, {copies - 1}) AS copy"
        bench.connection.execute(
            f"""CREATE UNLOGGED TABLE {name}_trips AS
                SELECT trip_id || copy AS trip_id, service_id, line, trip_headsign FROM subway.trips, {series};
                CREATE UNLOGGED TABLE {name}_stop_times AS
                WITH rows AS MATERIALIZED (TABLE subway.stop_times)
                SELECT trip_id || copy AS trip_id, stop_sequence, stop_id,
                       arrival_time + copy * interval '23 s' AS arrival_time,
                       departure_time + copy * interval '23 s' AS departure_time
                FROM rows, {series}""".encode()
        )
        figures.append(riders.prepare(name, f"{name}_trips", f"{name}_stop_times"))

    with bench.new_session() as plain, bench.new_session() as dense:
        sessions = {f"{bench.scratch}.times_1": plain, f"{bench.scratch}.times_10": dense}
        times: dict[str, list[float]] = {name: [] for name in sessions}
        for seed in range(bench.options.calls):
            for name, session in sessions.items():
                riders.random.seed(seed)
                times[name].append(riders.evening(name, session))
        for found, (name, session) in zip(figures, sessions.items()):
            found |= {"median call": median(times[name]), "peak memory of calls": session.memory("VmHWM")}
            print(f"four riders: {spread_of(times[name])}; peak memory {session.memory('VmHWM') / 1e6:.0f} MB")
    for name, value in figures[1].items():
        print_against_target(f"ten times the stop times: {name}", value / figures[0][name], at_most=10)


def has_subway(bench: Bench) -> bool:
    if not FEED.exists():
        print(f"There is no {FEED}, so timetables are not measured.")
        return False
    for table, command in (("new_york.edges", ["load", "new_york"]), ("subway.stops", ["load-subway"])):
        if bench.row("SELECT to_regclass(%s) IS NULL", table)[0]:
            if "GTP_STAGE" not in os.environ:
                print(f"Timetables are not measured until you run {DATA}/{' '.join(command)}.")
                return False
            subprocess.run([str(DATA / command[0]), *command[1:]], check=True)
    return True


def measure(bench: Bench) -> None:
    if not has_subway(bench):
        return
    options = copy.copy(bench.options)
    options.schema = "new_york"
    bench = Bench(bench.connection, options, bench.scratch)
    print("The walks are new_york's roads at 5 km/h, and its POIs are not real.")
    prepare_with_geometry(bench)
    requests = Requests(bench)
    riders = Riders(requests)
    timetable = f"{bench.scratch}.subway"
    bench.row("SELECT edges FROM gtp_prepare(%s, 'TABLE subway.walk_edges')", riders.walk)
    seconds = riders.prepare(timetable, "subway.trips", "subway.stop_times")["time to prepare"]
    print_against_target("seconds to prepare, from views on the feed's text", seconds, at_most=10)

    for _ in range(5):
        requests.usual()
        riders.evening(timetable)
    name = f"four riders there and home, from {len(riders.homes):,} homes"
    requests.compare(name, 4, lambda: riders.evening(timetable), tail_target=8)
    measure_one_rider(riders, timetable)
    if not options.no_growth:
        measure_growth(riders)


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--no-growth", action="store_true", help="leaves out the timetable ten times as dense")


if __name__ == "__main__":
    run_benchmarks(__doc__, [(applications.add_options, lambda _: None), (add_options, measure)])
