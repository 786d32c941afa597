// Finds the nearest road: a packed R-tree over the edges that a point may be placed on.
#pragma once

#include "network/components.hpp"
#include "network/lines.hpp"

namespace gtp {

struct Snap {
    uint32_t edge;
    double fraction;
    double distance;
};

struct Box {
    Point low = {infinity, infinity};
    Point high = {-infinity, -infinity};

    void include(const Point& point) {
        low = {std::min(low.x, point.x), std::min(low.y, point.y)};
        high = {std::max(high.x, point.x), std::max(high.y, point.y)};
    }
};

struct RoadIndex {
    static constexpr size_t fanout = 8;

    // The boxes of a node's children, rounded outward. An unused one is inside out.
    struct Node {
        std::array<float, fanout> low_x, low_y, high_x, high_y;

        Box bounds() const;
    };

    Array<uint32_t> edges; // along a Hilbert curve, so that evenly spaced ones are spread over the network
    Array<Node> nodes;     // level by level from the leaves up; the root is last

    static size_t node_count(size_t edge_count);

    // `metric` is that at the point. Of roads equally near, the one with the lowest id wins.
    std::optional<Snap> nearest(const Lines& lines, const Point& point, const Metric& metric,
                                double max_distance) const;
};

// Takes the open edges within the largest component or a large one: a point on any other could be stranded there.
RoadIndex build_road_index(const Roads& roads, const Components& components, const Lines& lines);

} // namespace gtp
