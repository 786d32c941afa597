// Placing POIs and building their cones is most of a first call's work, so a session keeps both.
//
// A place is kept by the location that it was found for, so any rows in any order can use it. A set of places, with its
// cones, serves every later call most of whose places it holds. A call only ever selects those of the rows that it has
// read.
#pragma once

#include "place/placement.hpp"
#include "routing/place_set.hpp"

namespace gtp {

// A shortlist or a sample may use a kept set, but is not worth one of its own: another group's would differ.
enum class Keep : bool { places, places_and_set };

// The place of each row.
Selection place_and_keep(const Placer& placer, const Locations& rows, Keep keep);

} // namespace gtp
