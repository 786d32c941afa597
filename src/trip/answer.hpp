// What every method returns.
#pragma once

#include "trip/trip.hpp"

namespace gtp {

struct Answer {
    Vector<Trip> trips; // best first; empty when no trip can be travelled
    double epsilon = 0; // if positive, no trip is feasible, and `trips` are the best at max_envy + epsilon
};

// The answer for trips that were found at `threshold`, which is `max_envy` unless none was feasible.
inline Answer answer_at(double threshold, double max_envy, Vector<Trip> trips) {
    const double epsilon = trips.empty() || threshold == max_envy ? 0 : threshold - max_envy;
    return {std::move(trips), epsilon};
}

} // namespace gtp
