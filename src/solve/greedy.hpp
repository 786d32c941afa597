// The heuristic of Singhal and Banerjee (section 3.2), on network costs: the first stop is the one nearest to the
// origins in sum, each middle stop is nearest to the one before, and the last is nearest to the destinations in sum.
#pragma once

#include "trip/answer.hpp"

namespace gtp {

// Keeps the order given. `max_envy` has no part in the choice: it only sets the answer's epsilon.
Answer plan_greedy(const Problem& problem, double max_envy);

} // namespace gtp
