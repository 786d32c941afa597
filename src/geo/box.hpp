// A rectangle of coordinates. It starts out empty.
#pragma once

#include "base/lanes.hpp"
#include "geo/ground.hpp"

namespace gtp {

struct Box {
    Point low = {infinity, infinity};
    Point high = {-infinity, -infinity};

    void include(const Point& point) {
        low = {std::min(low.x, point.x), std::min(low.y, point.y)};
        high = {std::max(high.x, point.x), std::max(high.y, point.y)};
    }

    bool is_empty() const { return !(low.x <= high.x && low.y <= high.y); }
    double width() const { return high.x - low.x; }
    double height() const { return high.y - low.y; }
    double area() const { return is_empty() ? 0 : width() * height(); }
    Box widened(double dx, double dy) const { return {{low.x - dx, low.y - dy}, {high.x + dx, high.y + dy}}; }

    Box within(const Box& other) const {
        return {{std::max(low.x, other.low.x), std::max(low.y, other.low.y)},
                {std::min(high.x, other.high.x), std::min(high.y, other.high.y)}};
    }

    bool holds(const Box& other) const {
        return other.is_empty() ||
               (low.x <= other.low.x && low.y <= other.low.y && other.high.x <= high.x && other.high.y <= high.y);
    }

    // The point at these shares of the width and the height.
    Point at(double across, double up) const {
        return {std::lerp(low.x, high.x, across), std::lerp(low.y, high.y, up)};
    }
};

} // namespace gtp
