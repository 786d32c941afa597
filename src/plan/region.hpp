// Where on the map a trip can stop, given what it may cost.
//
// A member who stops somewhere pays at least the network's cost floor for the straight lines there and onward. So a
// limit on costs keeps the stops near the group. All of this is in the coordinates of the networks, which share an
// SRID.
#pragma once

#include "attempt/attempt.hpp"

namespace gtp {

// What is known of every trip that could change an answer. An empty list says nothing.
struct CostLimits {
    double total = infinity;
    double envy = infinity;
    Vector<double> each = {};    // by member: all are within theirs
    Vector<double> someone = {}; // by member: at least one is within theirs
};

// For both, `answer` is that for some of the POIs, and has trips.
Record record_after(const Answer& answer, const Options& options);
CostLimits limits_after(const Answer& answer, const Setting& setting);

class Region {
public:
    // Nothing if the networks or the members' places give no bound.
    static std::optional<Region> of(const Setting& setting);

    const Box& extent() const { return extent_; } // of the roads
    Box around_the_group() const;

    // Holds the place of every stop of every trip within the limits. `snap` is how far a place can be from its POI.
    Box where(const CostLimits& limits, double snap) const;

private:
    bool may_stop_in(const Box& cell, size_t position, const CostLimits& limits, double slack) const;

    CostFloor floor_ = {infinity, infinity, 0}; // of all networks together
    Box extent_;
    Shares shares_;
    Vector<Point> origins_;
    Vector<Point> destinations_; // empty if nobody goes home
    std::array<Vector<uint8_t>, 2>
        rides_;                    // by way and by member. No floor holds for vehicles, so such a leg counts as free
    Vector<double> costs_at_home_; // by member: what they pay in every trip, wherever it stops
    size_t stops_ = 0;
    bool changes_network_ = false;
};

} // namespace gtp
