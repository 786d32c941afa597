// Algorithm 1 of Singhal and Banerjee: every combination in turn. It is the reference for the other methods.
#pragma once

#include "trip/answer.hpp"

namespace gtp {

// How many combinations and orders plan_exhaustive() would try, reachable or not.
double count_combinations(const Problem& problem);

Answer plan_exhaustive(const Problem& problem, const Wish& wish);

} // namespace gtp
