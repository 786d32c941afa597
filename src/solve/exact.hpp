// The exact method. docs/method.md explains why it is right.
#pragma once

#include "trip/answer.hpp"

namespace gtp {

Answer plan_exact(const Problem& problem, double max_envy, size_t trip_count);

// Every trip that no other beats on both envy and total, fairest first.
Vector<Trip> find_frontier(const Problem& problem);

} // namespace gtp
