// When the group is at its stops. Times are seconds from the first stop's `from`, and stops count from 0.
#pragma once

#include <cmath>
#include <optional>

#include "base/lanes.hpp"
#include "hours/clock.hpp"

namespace gtp {

// Times are shown to the microsecond, and a limit that is copied from them must hold.
constexpr double same_moment = 1e-6;

// Turns the seconds of a schedule into instants.
struct Epoch {
    Moment instant = 0;
    const Clock* clock = &no_zone;

    // Throws if that is beyond any calendar.
    Moment at(double seconds) const;
    // The same, but it stays within the calendar.
    Moment near(double seconds) const;
    double seconds_to(Moment other) const;
};

// What a request says of one stop.
struct Timing {
    std::optional<double> from = {};
    std::optional<double> until = {};
    std::optional<double> stay = {};
    double max_leg = infinity; // of the leg that leads to it. In free order all are the same
    // False lets the group come too late, to learn whether that is why there is no trip. Fixed times still stand.
    bool is_strict = true;
};

// A stop that is left open-ended ends as it begins.
struct StopTimes {
    double begins = 0;
    double ends = 0;
};

struct TimeRange {
    double earliest = 0;
    double latest = 0;

    bool is_fixed() const { return earliest == latest; }
    bool operator==(const TimeRange&) const = default;
};

// All times at which a stop may begin (forward) and end.
using StopRange = std::array<TimeRange, 2>;

struct Schedule {
    static constexpr double between_starts = 300;

    Vector<Timing> stops = {}; // by position in the trip, or empty
    uint32_t starts = 1;
    Epoch epoch = {};

    bool has_times() const { return !stops.empty() && stops.front().from; }
    // Whether the group could keep its times, if no leg took any.
    bool can_be_kept() const;
    bool has_end(size_t stop) const { return stop + 1 < stops.size() || stops[stop].until || stops[stop].stay; }
    bool leaves_just_in_time(size_t stop) const {
        return stop + 1 < stops.size() && !stops[stop].until && !stops[stop].stay;
    }
    // Whatever the start and the legs are.
    bool has_fixed_times(size_t stop) const {
        return stops[stop].from && (stop > 0 || starts == 1) && !leaves_just_in_time(stop);
    }
    bool may_wait() const;

    // Whether leg_limits() say all about coming too late.
    bool has_rigid_legs() const;

    // Fills in the times of a trip with these legs, and returns how long the group waits between its stops. Nothing if
    // it comes too late for one.
    std::optional<double> follow(uint32_t start, std::span<const double> legs, std::span<StopTimes> times) const;

    Vector<StopRange> ranges() const;

    // By the stop that it leads to, the most that each leg can take. Empty if none has a limit.
    Vector<double> leg_limits() const;

private:
    // The latest that the group may leave each stop, with legs of no length, and still be in time for the others.
    Vector<double> latest_ends() const;
    double latest_arrival(size_t stop, double latest_end) const;
};

} // namespace gtp
