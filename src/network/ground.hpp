// Distances on the ground, from coordinates of any kind.
#pragma once

#include <cmath>
#include <cstdint>

namespace gtp {

struct Point {
    double x;
    double y;

    bool is_finite() const { return std::isfinite(x) && std::isfinite(y); }
    bool operator==(const Point&) const = default;
};

enum class Units : uint32_t {
    plain,     // of no known SRID: distances are in the coordinates' own units
    degrees,   // longitude and latitude
    projected, // a map, whose scale may be far from 1 and vary from place to place
};

// Longitudes from 0 to 360 are in use too.
inline bool is_longitude_latitude(const Point& point) { return std::abs(point.x) <= 360 && std::abs(point.y) <= 90; }

// Turns small differences of coordinates, near one place, into metres along two axes at right angles.
struct Metric {
    double x_scale = 1;
    double shear = 0;
    double y_scale = 1;

    Point offset(const Point& from, const Point& to) const {
        return {x_scale * (to.x - from.x) + shear * (to.y - from.y), y_scale * (to.y - from.y)};
    }
};

// For longitude and latitude, on WGS 84. Other ellipsoids differ by less than 1 in 5,000.
Metric metric_at_latitude(double latitude);

// For a map, from the longitude and latitude of a point and of those one unit further in x and in y.
Metric metric_of_map(const Point& at, const Point& after_x, const Point& after_y);

// Between two longitudes and latitudes: good to 1 in 10,000 up to 500 km, and to 0.5% anywhere.
double metres_between(const Point& a, const Point& b);

} // namespace gtp
