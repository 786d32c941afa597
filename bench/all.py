"""The benchmarks of speed and scale, in one run."""

import applications
import corners
import fairness
import growth
import history
import plain_plan
import prepare
import random_requests
import request_keys
import throughput
import time_limit
import timetable
import versus_peer
from harness import run_benchmarks

if __name__ == "__main__":
    run_benchmarks(
        __doc__,
        [
            (versus_peer.add_options, versus_peer.measure),
            (fairness.add_options, fairness.measure),
            (prepare.add_options, prepare.measure),
            (growth.add_options, growth.measure),
            (applications.add_options, applications.measure),
            (plain_plan.add_options, plain_plan.measure),
            (request_keys.add_options, request_keys.measure),
            (random_requests.add_options, random_requests.measure),
            (time_limit.add_options, time_limit.measure),
            (corners.add_options, corners.measure),
            (history.add_options, history.measure),
            (throughput.add_options, throughput.measure),
            (timetable.add_options, timetable.measure),
        ],
    )
