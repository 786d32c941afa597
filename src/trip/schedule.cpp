#include "trip/schedule.hpp"

#include <utility>

namespace gtp {
namespace {

// The server's first and last moments, less a day for the clock of any zone.
constexpr double first_moment = -211'813'401'600e6;
constexpr double last_moment = 9'223'371'244'700e6;

} // namespace

Moment Epoch::at(double seconds) const {
    const double step = std::round(seconds * one_second);
    const double sum = static_cast<double>(instant) + step;
    if (!(sum > first_moment && sum < last_moment && std::abs(step) < last_moment)) {
        throw Error(ErrorKind::bad_value, "a time of the trip is out of range",
                    concat("It lies ", std::abs(seconds), " from the first stop's, and with times a cost is seconds."));
    }
    return instant + static_cast<Moment>(step);
}

Moment Epoch::near(double seconds) const {
    const auto start = static_cast<double>(instant);
    const double step = std::clamp(std::round(seconds * one_second), std::min(0.0, first_moment - start),
                                   std::clamp(last_moment - start, 0.0, last_moment));
    return instant + static_cast<Moment>(std::max(step, -last_moment));
}

// Unsigned, since the calendar's two ends are further apart than a Moment can count.
double Epoch::seconds_to(Moment other) const {
    const auto [earlier, later] = std::minmax(instant, other);
    const double seconds =
        static_cast<double>(static_cast<uint64_t>(later) - static_cast<uint64_t>(earlier)) / one_second;
    return other < instant ? -seconds : seconds;
}

bool Schedule::can_be_kept() const {
    Vector<StopTimes> times(stops.size());
    return !has_times() || follow(0, filled<double>(stops.size()), times);
}

bool Schedule::may_wait() const {
    for (size_t stop = 1; stop < stops.size(); ++stop) {
        if (stops[stop].from && !leaves_just_in_time(stop - 1)) {
            return true;
        }
    }
    return false;
}

bool Schedule::has_rigid_legs() const {
    size_t legs = 0; // since the last fixed time
    for (size_t stop = 1; stop < stops.size(); ++stop) {
        ++legs;
        if ((stops[stop].from || stops[stop].until) && std::exchange(legs, 0) > 1) {
            return false;
        }
    }
    return true;
}

std::optional<double> Schedule::follow(uint32_t start, std::span<const double> legs, std::span<StopTimes> times) const {
    double waiting = 0;
    for (size_t stop = 0; stop < stops.size(); ++stop) {
        const Timing& own = stops[stop];
        auto& [begins, ends] = times[stop];
        const double arrival = stop == 0 ? start * between_starts : times[stop - 1].ends + legs[stop - 1];
        begins = stop > 0 && own.from ? *own.from : std::min(arrival, own.until.value_or(infinity));
        ends = own.stay                    ? begins + *own.stay
               : leaves_just_in_time(stop) ? stops[stop + 1].from.value() - legs[stop]
                                           : own.until.value_or(begins);
        if (own.is_strict && arrival > begins + same_moment) {
            return std::nullopt;
        }
        ends = std::max(begins, ends);
        waiting += stop > 0 && !leaves_just_in_time(stop - 1) ? std::max(0.0, begins - arrival) : 0;
    }
    return waiting;
}

double Schedule::latest_arrival(size_t stop, double latest_end) const {
    const Timing& own = stops[stop];
    const std::optional<double> due = stop > 0 && own.from ? own.from : own.until;
    return due ? own.is_strict ? *due : infinity : latest_end - own.stay.value_or(0);
}

Vector<double> Schedule::latest_ends() const {
    auto ends = filled(stops.size(), infinity);
    for (size_t stop = stops.size(); stop-- > 1;) {
        ends[stop - 1] = latest_arrival(stop, ends[stop]);
    }
    return ends;
}

Vector<StopRange> Schedule::ranges() const {
    Vector<StopRange> found(stops.size());
    const Vector<double> latest = latest_ends();
    const auto range = [](double earliest, double most) { return TimeRange{earliest, std::max(earliest, most)}; };
    for (size_t stop = 0; stop < stops.size() && has_times(); ++stop) {
        const Timing& own = stops[stop];
        auto& [begins, ends] = found[stop];
        const TimeRange arrivals =
            stop == 0 ? TimeRange{0, (starts - 1) * between_starts}
                      : TimeRange{found[stop - 1][backward].earliest, found[stop - 1][backward].latest + own.max_leg};
        begins = stop > 0 && own.from
                     ? TimeRange{*own.from, *own.from}
                     : range(arrivals.earliest, std::min(arrivals.latest, latest_arrival(stop, latest[stop])));
        if (leaves_just_in_time(stop)) {
            const Timing& next = stops[stop + 1];
            ends = range(std::max(begins.earliest, next.from.value() - next.max_leg),
                         std::max(begins.latest, next.from.value()));
        } else if (own.until) {
            begins = {std::min(begins.earliest, *own.until), std::min(begins.latest, *own.until)};
            ends = {*own.until, *own.until};
        } else {
            ends = {begins.earliest + own.stay.value_or(0), begins.latest + own.stay.value_or(0)};
        }
    }
    return found;
}

Vector<double> Schedule::leg_limits() const {
    const Vector<StopRange> times = ranges();
    const Vector<double> latest = latest_ends();
    auto limits = filled(stops.size(), infinity);
    for (size_t stop = 1; stop < stops.size(); ++stop) {
        const double leaves = times[stop - 1][leaves_just_in_time(stop - 1) ? forward : backward].earliest;
        limits[stop] = std::clamp(latest[stop - 1] - leaves + same_moment, 0.0, stops[stop].max_leg);
    }
    return std::ranges::all_of(limits, [](double limit) { return limit == infinity; }) ? Vector<double>() : limits;
}

} // namespace gtp
