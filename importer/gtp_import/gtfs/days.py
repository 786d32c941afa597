"""calendar.txt and calendar_dates.txt: which services run on which days."""

from dataclasses import dataclass, field
from datetime import date, timedelta

from ..errors import BadInput
from . import values
from .feed import BadValue, Feed

WEEKDAYS = "monday tuesday wednesday thursday friday saturday sunday".split()


@dataclass(eq=False)
class Days:
    """The days of one service_id."""

    start: date = date.max
    end: date = date.min
    weekdays: frozenset[int] = frozenset()
    exceptions: dict[date, bool] = field(default_factory=dict)

    def __contains__(self, day: date) -> bool:
        return self.exceptions.get(day, self.start <= day <= self.end and day.weekday() in self.weekdays)

    def ends(self) -> list[date]:
        """Some of its days, with the first and the last among them."""
        found = [day for day, runs in self.exceptions.items() if runs]
        offsets = range((self.end - self.start).days + 1 if self.weekdays else 0)
        for order in (iter(offsets), reversed(offsets)):
            days = (self.start + timedelta(offset) for offset in order)
            if first := next((day for day in days if day in self), None):
                found.append(first)
        return found


def read_days(feed: Feed) -> dict[str, Days]:
    services: dict[str, Days] = {}

    def parse_week(service_id: str, start: str, end: str, *flags: str) -> tuple[str, Days]:
        weekdays = frozenset(n for n, flag in enumerate(flags) if values.whole_number(WEEKDAYS[n], flag, most=1))
        days = Days(values.day("start_date", start), values.day("end_date", end), weekdays)
        if days.end < days.start:
            raise BadValue(f"end_date {end} is before start_date {start}")
        # Some publishers repeat a row, which is harmless.
        if service_id in services and vars(services[service_id]) == vars(days):
            return service_id, days
        return values.new_id("service_id", service_id, services), days

    def parse_exception(service_id: str, day: str, kind: str) -> tuple[str, date, bool]:
        return service_id, values.day("date", day), values.whole_number("exception_type", kind, 1, 2) == 1

    if not feed.has("calendar.txt") and not feed.has("calendar_dates.txt"):
        raise BadInput(f"{feed.path}: there is neither calendar.txt nor calendar_dates.txt")
    if feed.has("calendar.txt"):
        columns = "service_id start_date end_date " + " ".join(WEEKDAYS)
        for service_id, days in feed.read("calendar.txt", columns, "", parse_week):
            services[service_id] = days
    if feed.has("calendar_dates.txt"):
        columns = "service_id date exception_type"
        for service_id, day, runs in feed.read("calendar_dates.txt", columns, "", parse_exception):
            services.setdefault(service_id, Days()).exceptions[day] = runs
    return services
