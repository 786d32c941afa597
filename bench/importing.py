"""gtp-import, for three modes, against examples/demo/import-osm, for cars alone. Run it in a throwaway server:

scripts/with-server /usr/bin/python3 -B bench/importing.py malta.osm.pbf
"""

import argparse
import os
import subprocess
import time
from pathlib import Path
from statistics import median
from typing import Any

import psycopg
from harness import print_against_target, timed

ROOT = Path(__file__).resolve().parents[1]

# Linux's account of the importer's server process, with the shared buffers that it touched. It takes a superuser.
SERVER_PEAK = r"""
    SELECT 1024 * substring(pg_read_file('/proc/' || pid || '/status', 0, 9999, true), 'VmHWM:\s*(\d+)')::int8
    FROM pg_stat_activity WHERE application_name = 'gtp-import'"""


def run(connection: psycopg.Connection[Any], *command: str | Path) -> tuple[int, int]:
    """The peak bytes of the command and of its server process. The second is sampled."""
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    server = 0
    while not (ended := os.wait4(process.pid, os.WNOHANG))[0]:
        server = max([server, *(peak or 0 for (peak,) in connection.execute(SERVER_PEAK))])
        time.sleep(0.05)
    if ended[1]:
        raise SystemExit(f"This failed: {' '.join(map(str, command))}")
    return 1024 * ended[2].ru_maxrss, server


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("extract", type=Path)
    parser.add_argument("--runs", type=int, default=3, help="of each importer, in turn")
    options = parser.parse_args()
    schema = f"gtp_bench_{os.getpid()}"
    commands = {
        "gtp-import": ((ROOT / "importer/gtp-import", options.extract, "--schema", schema), ("walk_", "bike_", "car_")),
        "import-osm": ((ROOT / "examples/demo/import-osm", options.extract, schema), ("",)),
    }
    times: dict[str, list[float]] = {name: [] for name in commands}
    with psycopg.connect(autocommit=True) as connection:
        for _ in range(options.runs):
            for name, (command, modes) in commands.items():
                try:
                    seconds, (client, server) = timed(lambda: run(connection, *command))
                    edges = sum(connection.execute(f"SELECT FROM {schema}.{mode}edges").rowcount for mode in modes)
                finally:
                    connection.execute(f"DROP SCHEMA IF EXISTS {schema} CASCADE")
                times[name].append(seconds)
                print(f"{name}: {edges:,} edges in {seconds:.1f} s, {1e6 * seconds / edges:.0f} µs an edge")
                for where, peak in (("client", client), ("server", server)):
                    if peak:
                        print(f"  peak in the {where}: {peak / 1e6:.0f} MB, {peak / edges:,.0f} bytes an edge")
    ratio = median(times["gtp-import"]) / median(times["import-osm"])
    print_against_target("median time, against import-osm", ratio, at_most=1)


if __name__ == "__main__":
    main()
