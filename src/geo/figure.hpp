// A geometry of any type, reduced to points, straight lines and rings.
#pragma once

#include <optional>

#include "base/memory.hpp"
#include "geo/ground.hpp"

namespace gtp {

struct Figure {
    enum Role : uint8_t { dot, line, shell, hole }; // a polygon is a shell and the holes that follow it

    struct Part {
        Role role;
        size_t begin;
        size_t end;
    };

    Vector<Point> points;
    Vector<Part> parts; // none is empty
    int32_t srid = 0;

    std::span<const Point> points_of(const Part& part) const {
        return std::span(points).subspan(part.begin, part.end - part.begin);
    }

    // Makes a figure that crosses the 180th meridian one piece.
    void unwrap(const Ground& ground);

    // Whether the point is inside one of the polygons.
    bool encloses(const Point& point) const;

    // Lengthens the points by a circular arc from the last of them, in 32 straight pieces a quarter turn.
    void add_arc(const Point& through, const Point& end);
};

// The point that ST_PointOnSurface gives, or nothing if the figure is empty or its coordinates are beyond arithmetic.
// It is worked out here because GEOS, which PostGIS would call, crashes on some geometries and refuses others.
std::optional<Point> inner_point(const Figure& figure);

} // namespace gtp
