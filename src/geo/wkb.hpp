// Geometry in PostGIS's extended well-known binary, the documented way to get at its coordinates.
#pragma once

#include "geo/figure.hpp"

namespace gtp {

struct WkbShape {
    enum Kind : uint8_t {
        empty,
        point,
        line,        // a LineString, or a MultiLineString whose parts join end to end
        broken_line, // a MultiLineString whose parts do not
        other,
    };

    Kind kind;
    int32_t srid;
};

// Appends the coordinates of a point or a line to `points`, without Z and M. Throws if the bytes are no WKB.
WkbShape read_wkb(Bytes bytes, Vector<Point>& points);

// Any geometry, without its empty parts. A PolyhedralSurface has no one place on the map, and counts as empty together
// with whatever holds it.
Figure read_figure(Bytes bytes);

// A Point if there is one point, and otherwise a LineString.
Vector<std::byte> write_wkb(std::span<const Point> points, int32_t srid);

} // namespace gtp
