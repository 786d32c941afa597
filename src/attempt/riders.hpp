// The members who come or go by a timetable. Each search is kept for the call, since alternatives, the last pricing and
// the journeys all ask again.
#pragma once

#include "attempt/trace.hpp"
#include "transit/rider.hpp"
#include "trip/problem.hpp"

namespace gtp {

// An origin or a destination, with what a leg pays there beside the network's cost.
struct Home {
    Place place;
    uint32_t network = 0;
    double off_road = 0; // metres
    double overhead = 0;
    TimeRange times = {}; // at which the member may join the group from it, or leave for it
    Riding riding = {};

    bool is_at(const Home& other) const { return place == other.place && network == other.network; }
};

// A rider's search for some of the times at which they may join the group, or leave it.
struct RiderAt {
    std::shared_ptr<const Rider> rider;
    TimeRange times;

    // As the rider's window counts.
    double own_time(double time) const {
        return rider->window().way() == forward ? times.latest - time : time - times.earliest;
    }
    double own_due(double due, const Home& home) const {
        return due + same_moment - home.overhead -
               toward_home(rider->window().way(), rider->window().way() == forward ? times.latest : times.earliest);
    }
};

class Riders {
public:
    // `timetables` are by network, and null for one that has only roads.
    Riders(Vector<const OpenTimetable*> timetables, const Epoch& epoch, double horizon, double step_cost, Trace& trace)
        : timetables_(std::move(timetables)), epoch_(epoch), horizon_(horizon), step_cost_(step_cost), trace_(trace) {}

    const OpenTimetable* timetable(uint32_t network) const { return timetables_[network]; }
    bool is_covered(const Home& home) const {
        return timetables_[home.network]->covers_some(epoch_.near(home.times.earliest), epoch_.near(home.times.latest));
    }
    Trace& trace() const { return trace_; }

    // By so much a sum of legs may pass the latest of some times, and still be served by their search.
    static constexpr double leeway = 1e-4;

    // One search serves all of a home's times, unless they are so many that it had better wait to be asked about them.
    static TimeRange times_searched(const Home& home, double time);

    // `max_walk` takes the place of the member's own, which a search for the cause of no trip may lift.
    RiderAt rider(const Home& home, Direction way, double time, double max_walk);

    // When the last ride home from a place leaves, of those in the half day before a time.
    std::optional<double> last_ride(const Home& home, const Place& place, double step, double time, double due) const;

private:
    using WindowKey = std::tuple<uint32_t, Direction, double, double>;

    Vector<const OpenTimetable*> timetables_;
    Epoch epoch_;
    double horizon_;
    double step_cost_;
    Trace& trace_;
    Map<WindowKey, Window> windows_;
    Map<std::tuple<WindowKey, Place, double, Riding>, std::shared_ptr<const Rider>> riders_;
};

} // namespace gtp
