// Placing POIs and building their cones is most of a first call's work, so a session keeps both.
#pragma once

#include "place/placement.hpp"
#include "routing/place_set.hpp"

namespace gtp {

// The place of each row.
Selection place_and_keep(const Placer& placer, const Locations& rows);

} // namespace gtp
