// Method 'indexed': picks the POIs worth solving on, by nearest-neighbour probes of the POI table's own index.
//
// Fair places are often far from the group's middle, so the first probes are spread over the network, and go to where
// the stops would be if there were a POI on every road. Later probes go round the best stops found so far.
#pragma once

#include "place/placed_category.hpp"
#include "plan/request.hpp"
#include "plan/sources.hpp"

namespace gtp {

// Empty if the probes find no trip at all, which does not prove that there is none.
PlacedCategories find_shortlist(const Request& request, const PoiSource& query, const Placers& placers,
                                const Group& group);

} // namespace gtp
