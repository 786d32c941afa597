// Finds the nearest road: a packed R-tree over the edges that a point may be placed on.
#pragma once

#include "geo/rtree.hpp"
#include "network/components.hpp"
#include "network/lines.hpp"

namespace gtp {

struct Snap {
    uint32_t edge;
    double fraction;
    double distance;
};

// Its items are edges, along a Hilbert curve, so that evenly spaced ones are spread over the network.
struct RoadIndex : RTree {
    // `metric` is that at the point. Of roads equally near, the one with the lowest id wins.
    std::optional<Snap> nearest(const Lines& lines, const Point& point, const Metric& metric,
                                double max_distance) const;
};

// Takes the open edges within the largest component or a large one: a point on any other could be stranded there.
RoadIndex build_road_index(const Roads& roads, const Components& components, const Lines& lines);

} // namespace gtp
