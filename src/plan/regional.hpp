// Method 'exact' on a large POI table: reads only a box around the group, where that provably loses nothing.
//
// Any answer tells in which region a better one would have to lie. So it first scouts: it solves on a sample of the
// POIs around the group. It then solves on all POIs of that answer's region, and is done if the new answer's region
// lies within what it has read. Otherwise the box grows toward that region.
#pragma once

#include "plan/attempt.hpp"

namespace gtp {

// Known before any network is opened.
bool is_worth_a_region(const Request& request, const PoiSource& pois);

// Null if no box can be proved enough, or none that is much smaller than the network.
std::unique_ptr<Attempt> solve_in_region(const Setting& setting);

} // namespace gtp
