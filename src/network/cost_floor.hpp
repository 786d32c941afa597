// The least that it can cost to get from one point of a network to another, known from their coordinates alone.
#pragma once

#include "network/lines.hpp"

namespace gtp {

// No path costs less than straight_cost() of the step between its ends, less `slack`. The slack pays for the few edges
// that are nearly free, and for gaps between lines that meet at a vertex. Where a network's lines mislead it is huge.
struct CostFloor {
    double x_cost;
    double y_cost;
    double slack;

    double straight_cost(double dx, double dy) const {
        return std::sqrt(x_cost * dx * x_cost * dx + y_cost * dy * y_cost * dy);
    }
};

// One item, or none if the lines give no bound.
Vector<CostFloor> find_cost_floor(const Roads& roads, const Lines& lines);

} // namespace gtp
