// Where method 'indexed' looks for POIs. Points are in the SRID of the group's network, so that must have geometry.
#pragma once

#include "plan/members.hpp"

namespace gtp {

// Spread over the network, and at the group's middle.
Vector<Point> wide_probe_points(const Placers& placers, const Group& group);

// Where the best trips would stop if there were a POI of every category on a sample of all roads.
Vector<Point> ideal_probe_points(const Placers& placers, const Group& group, size_t stop_count, Wish wish);

// At the stops of some trips, and halfway between their ends.
Vector<Point> probe_points_along(const Placers& placers, std::span<const PoiLayer* const> layers,
                                 std::span<const Trip> trips);

// Where a place of one network is on the map of the group's, if it has a line.
std::optional<Point> position_of(const Placers& placers, uint32_t network, const Place& place);

} // namespace gtp
