// The exact method. docs/method.md explains why it is right.
#pragma once

#include "trip/trip.hpp"

namespace gtp {

struct Answer {
    Vector<Trip> trips; // best first; empty when no trip can be travelled
    double epsilon = 0; // if positive, no trip is feasible, and `trips` are the best at max_envy + epsilon
};

Answer plan_exact(const Problem& problem, double max_envy, size_t trip_count);

// Every trip that no other beats on both envy and total, fairest first.
Vector<Trip> find_frontier(const Problem& problem);

} // namespace gtp
