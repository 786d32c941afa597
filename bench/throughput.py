"""Trips a second under pgbench, and the memory that many connections hold for one prepared network."""

import argparse
import os
import re
import subprocess
from contextlib import ExitStack

from batch import batch_sql, store_batch
from harness import Bench, Query, print_against_target, run_benchmarks

CLIENTS = (1, 2, 16)
GROUPS = 1000
CONNECTIONS = 20


def trips_a_second(bench: Bench, clients: int) -> float:
    """Includes the first call of each connection."""
    script = f"\\set group random(1, {GROUPS})\n{batch_sql(bench, 'id = :group')};\n"
    command = ["pgbench", "--no-vacuum", "--file=-", f"--client={clients}", f"--time={bench.options.seconds}"]
    run = subprocess.run(
        [*command, f"--random-seed={bench.options.seed}"], input=script, text=True, capture_output=True
    )
    rate = re.search(r"^tps = ([\d.]+)", run.stdout, re.MULTILINE)
    if run.returncode != 0 or not rate:
        raise SystemExit(f"pgbench failed: {run.stderr}")
    return float(rate[1])


def network_pss(session: Bench) -> int:
    """The session's proportional share, in bytes, of the network files that it maps."""
    shares = re.findall(r"/pgsql_tmp_envyfree_gtp\..*?\nPss: +(\d+) kB", session.process_file("smaps"), re.DOTALL)
    return 1024 * sum(map(int, shares))


def measure_sharing(bench: Bench, queries: list[Query]) -> None:
    size = bench.row("SELECT bytes FROM gtp_network_info(%s)", bench.prepared)[0]
    with ExitStack() as stack:
        sessions = [stack.enter_context(bench.new_session()) for _ in range(CONNECTIONS - 1)]
        idle = sum(session.memory("RssAnon") for session in sessions)
        for session, query in zip(sessions, queries):
            session.trip(bench.prepared, query.group, query.max_envy)
        private = (sum(session.memory("RssAnon") for session in sessions) - idle) / len(sessions)
        # This session maps the network too, and so holds a share.
        shares = [network_pss(session) for session in (bench, *sessions)]
    print(
        f"{CONNECTIONS} connections on a network of {size / 1e6:.1f} MB, with {private / 1e6:.1f} MB of their own each"
    )
    if all(shares):
        print_against_target("their PSS for the network, against its size", sum(shares) / size, at_most=1.5)
    else:
        print(f"  NOT SHARED: {shares.count(0)} of them hold a private copy")


def measure(bench: Bench) -> None:
    bench.prepare()
    queries = store_batch(bench, GROUPS)
    print(f"pgbench for {bench.options.seconds} s, on a machine with {os.cpu_count()} processors")
    rates = []
    for clients in CLIENTS:
        rates.append(trips_a_second(bench, clients))
        print(f"  {clients:2} clients: {rates[-1]:8,.1f} trips a second, {rates[-1] / rates[0]:.2f} times one client")
    measure_sharing(bench, queries)


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--seconds", type=int, default=15, help="the length of each pgbench run")


if __name__ == "__main__":
    run_benchmarks(__doc__, [(add_options, measure)])
