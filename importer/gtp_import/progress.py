"""Tells the user what is going on."""

import sys
import time

SECONDS_BETWEEN_COUNTS = 3


def say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


class Tally:
    """Counts the items of a step, and gives the count now and then if the step is long."""

    def __init__(self, what: str) -> None:
        self.what = what
        self.count = 0
        self.said_at = time.monotonic()

    def tick(self) -> None:
        self.count += 1
        if self.count % 4096 == 0 and time.monotonic() - self.said_at > SECONDS_BETWEEN_COUNTS:
            self.said_at = time.monotonic()
            say(f"  {self.count:,} {self.what}")
