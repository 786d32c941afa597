"""Picks the time to import when the user names none."""

from collections.abc import Sequence
from datetime import date, datetime, time
from statistics import median_high

from ..errors import BadInput
from .schedule import Schedule

EVENING = time(18)
TUESDAY_TO_THURSDAY = range(1, 4)


def ordinary_evening(schedules: Sequence[Schedule], today: date) -> datetime:
    """Of the midweek days that most feeds serve, the one nearest to today that has the median number of trips.

    The median passes over holidays and festivals alike.
    """
    trips = {day: [schedule.trips_on(day) for schedule in schedules] for day in _days_near(schedules, today)}

    def merit(day: date) -> tuple[bool, int, bool]:
        feeds = sum(count > 0 for count in trips[day])
        return feeds > 0 and day.weekday() < 5, feeds, day.weekday() in TUESDAY_TO_THURSDAY

    if not trips:
        raise BadInput("; ".join(schedule.coverage() for schedule in schedules))
    best = max(map(merit, trips))
    totals = {day: sum(trips[day]) for day in trips if merit(day) == best}
    usual = median_high(totals.values())
    day = min((day for day in totals if totals[day] == usual), key=lambda day: (abs(day - today), day))
    return datetime.combine(day, EVENING)


def _days_near(schedules: Sequence[Schedule], today: date) -> set[date]:
    """Up to two years of each feed, since some claim to run for ever."""
    ordinals: set[int] = set()
    for schedule in schedules:
        if schedule.span:
            first, last = (day.toordinal() for day in schedule.span)
            middle = min(max(today.toordinal(), first), last)
            ordinals.update(range(max(first, middle - 366), min(last, middle + 366) + 1), (first, last))
    return set(map(date.fromordinal, ordinals))
