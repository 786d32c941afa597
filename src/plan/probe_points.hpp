// Where method 'indexed' looks for POIs. Points are in the network's SRID, so it must have geometry.
#pragma once

#include "plan/network_costs.hpp"
#include "trip/trip.hpp"

namespace gtp {

// Spread over the network, and at the group's middle.
Vector<Point> wide_probe_points(const Network& network, const Group& group);

// Where the best trips would stop if there were a POI of every category on a sample of all roads.
Vector<Point> ideal_probe_points(const Network& network, const Group& group, size_t stop_count, Wish wish);

// At the stops of some trips, and halfway between their ends.
Vector<Point> probe_points_along(const Network& network, const NetworkCosts& costs, std::span<const Trip> trips);

} // namespace gtp
