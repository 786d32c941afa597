"""The vehicles that run in the two hours, gathered from all feeds."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta, timezone, tzinfo
from pathlib import Path
from typing import NamedTuple

from ..errors import BadInput
from .evening import ordinary_evening
from .feed import Feed
from .schedule import Schedule, Trip
from .stop_times import DAY, Call, Timing, read_stop_times

WINDOW = 2 * 3600
# Someone who comes at the end of the window waits for a vehicle after it.
HORIZON = WINDOW + 3600
# A trip may run past 24:00:00, or even 48:00:00, and the window may reach into tomorrow.
SERVICE_DAYS = range(-2, 2)


class Run(NamedTuple):
    """One vehicle's journey. Adding shift to its timing gives seconds from the start of the window."""

    timing: Timing
    shift: float


@dataclass(eq=False)
class Pattern:
    """The runs of one line that make the same calls."""

    line: str
    calls: tuple[Call, ...]
    runs: list[Run]


@dataclass(frozen=True)
class Service:
    at: datetime
    patterns: list[Pattern]


def read_service(feeds: list[Path], at: datetime | None, say: Callable[[str], None]) -> Service:
    schedules = [Schedule(Feed(path)) for path in feeds]
    if at is None:
        at = ordinary_evening(schedules, date.today())
        say(f"Public transport is that of {at:%A %Y-%m-%d} from {at:%H:%M}; choose another time with --at")
    hours = f"in the two hours from {at:%A %Y-%m-%d %H:%M}"
    # The first feed says what local time is: one of long-distance coaches may well count in UTC.
    zone = next((schedule.zone for schedule in schedules if schedule.zone), timezone.utc)
    start = at.replace(tzinfo=at.tzinfo or zone)

    patterns: list[Pattern] = []
    idle: list[str] = []
    for schedule in schedules:
        found, starts = _read_patterns(schedule, _day_shifts(start, schedule.zone or zone), at.date(), say)
        patterns += found
        if runs := sum(_in_window(run) for pattern in found for run in pattern.runs):
            say(f"{schedule.feed.path}: {runs:,} trips {hours}")
        elif starts:
            first, last = _clock(min(starts)), _clock(max(starts))
            idle.append(f"{schedule.coverage()}, and that day its trips start from {first} to {last}")
        else:
            idle.append(schedule.coverage())
    if len(idle) == len(schedules):
        raise BadInput(f"there is no service {hours}: {'; '.join(idle)}. Choose another day or time with --at")
    for coverage in idle:
        say(f"Warning: one feed has no service {hours}: {coverage}")
    return Service(at, patterns)


def _in_window(run: Run) -> bool:
    return run.timing.departures[0] + run.shift < WINDOW and run.timing.departures[-2] + run.shift >= 0


def _day_shifts(start: datetime, zone: tzinfo) -> dict[date, float]:
    """When each service day begins, from the window's start. That is noon less 12 hours, even as the clocks change."""
    try:
        days = [start.astimezone(zone).date() + timedelta(offset) for offset in SERVICE_DAYS]
    except OverflowError:
        return {}
    shifts = {day: datetime.combine(day, time(12), zone).timestamp() - DAY / 2 - start.timestamp() for day in days}
    return {day: shift for day, shift in shifts.items() if shift < HORIZON}


def _clock(seconds: int) -> str:
    return f"{seconds // 3600:02}:{seconds // 60 % 60:02}"


def _read_patterns(
    schedule: Schedule, shifts: dict[date, float], today: date, say: Callable[[str], None]
) -> tuple[list[Pattern], set[int]]:
    """Also gives times at which today's trips start, with the first and last, to explain an empty window."""
    wanted = {trip for trip in schedule.trips.values() if any(day in trip.days for day in shifts)}
    runs: dict[tuple[str, tuple[Call, ...]], list[Run]] = defaultdict(list)
    starts: set[int] = set()
    for trip, calls, timing in read_stop_times(schedule, wanted, say):
        if today in trip.days:
            starts.update(times[end] for times in _starts(trip, timing) if times for end in (0, -1))
        for day, shift in shifts.items():
            if day in trip.days:
                for run in _runs(trip, timing, shift):
                    runs[trip.line, calls].append(run)
    return [Pattern(line, calls, found) for (line, calls), found in runs.items()], starts


def _starts(trip: Trip, timing: Timing) -> list[range]:
    first = int(timing.departures[0])
    return trip.repeats or [range(first, first + 1)]


def _runs(trip: Trip, timing: Timing, day_shift: float) -> Iterator[Run]:
    """Those that leave some stop between the window's start and the horizon."""
    first, last = timing.departures[0], timing.departures[-2]
    for starts in _starts(trip, timing):
        since, until = bisect_left(starts, first - last - day_shift), bisect_left(starts, HORIZON - day_shift)
        for start in starts[since:until]:
            yield Run(timing, day_shift + start - first)
