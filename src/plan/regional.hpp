// Method 'exact' on a large POI table: reads only a box around the group, where that provably loses nothing.
//
// It solves on the POIs of a box, and works out from the answer the region in which anything better would lie. If the
// box holds that region the answer is the exact one. If not, the box grows toward it.
#pragma once

#include "plan/attempt.hpp"

namespace gtp {

// Known before any network is opened.
bool is_worth_a_region(const Request& request, const PoiSource& pois);

// Null if no box can be proved enough, or none that is much smaller than the network.
std::unique_ptr<Attempt> solve_in_region(const Setting& setting);

} // namespace gtp
