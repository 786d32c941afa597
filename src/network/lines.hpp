// The geometry of a network's edges.
#pragma once

#include <optional>

#include "geo/ground.hpp"
#include "network/roads.hpp"

namespace gtp {

// The lines of some rows, as they were drawn. A row has none, or two points or more.
struct DrawnLines {
    Vector<uint32_t> first_point = {0}; // one more than there are rows
    Vector<Point> points;
    int32_t srid = 0;
    Ground ground;

    std::span<const Point> of(uint32_t row) const {
        return points.empty() ? std::span<const Point>()
                              : std::span(points).subspan(first_point[row], first_point[row + 1] - first_point[row]);
    }
};

// A fraction of an edge is a share of its length on the ground, so that a stretch is as long as it costs.
struct Lines {
    Array<uint32_t> first_point;     // one more than there are edges, or empty if the network has no geometry
    Array<Point> points;             // each line runs from source to target
    Array<uint32_t> point_of_vertex; // none where no line ends
    int32_t srid = 0;
    Ground ground;

    bool exist() const { return !first_point.empty(); }

    std::span<const Point> of(uint32_t edge) const {
        return points.subspan(first_point[edge], first_point[edge + 1] - first_point[edge]);
    }

    std::optional<Point> position(const Place& place) const;

    // The rest are for edges that have a line.
    double fraction_at(uint32_t edge, size_t segment, double share_of_segment) const;
    Point point_at(uint32_t edge, double fraction) const;

    // Appends the points of an edge from one fraction to another, which may be lower.
    void draw(uint32_t edge, double from, double to, Vector<Point>& drawn) const;
};

// Puts the lines in the order of the edges, and turns round those that were drawn from target to source.
Lines build_lines(const Roads& roads, const DrawnLines& drawn, std::span<const uint32_t> order);

} // namespace gtp
