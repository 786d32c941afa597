// The exact method. docs/method.md explains why it is right.
#pragma once

#include "trip/answer.hpp"

namespace gtp {

Answer plan_exact(const Problem& problem, const Wish& wish);

// Every trip that no other beats on both envy and total, fairest first.
Vector<Trip> find_frontier(const Problem& problem, const Wish& wish = {});

} // namespace gtp
