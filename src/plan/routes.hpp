// The edges and lines along which each member travels a trip.
#pragma once

#include "plan/planner.hpp"
#include "routing/path.hpp"

namespace gtp {

struct Leg {
    double cost = 0;
    Vector<int64_t> edges;
    Vector<Point> line; // empty if some edge has none
    int32_t srid = 0;
};

class RouteFinder {
public:
    explicit RouteFinder(const Planner& planner) : planner_(planner), paths_(planner.placers().size()) {}

    // Shows `visit` each member's number, from 0, and legs.
    void for_each_route(std::span<const Stop> stops, const std::function<void(size_t, std::span<const Leg>)>& visit);

private:
    Leg find_leg(uint32_t on, const Place& from, const Place& to);

    const Planner& planner_;
    Vector<std::optional<PathFinder>> paths_; // by network, made on first use
};

} // namespace gtp
