// Where POIs or members are, as the user said it.
#pragma once

#include "place/shapes.hpp"

namespace gtp {

struct Location {
    enum Kind : uint32_t { nowhere, vertex, edge, geometry };

    int64_t id;            // of the POI, or the member's number
    int64_t reference = 0; // the id of the vertex or edge
    double fraction = 0;
    uint32_t shape = none; // kept whatever the kind, since gtp_trip returns it
    Kind kind = nowhere;
};

struct Locations {
    Vector<Location> rows;
    Shapes shapes;

    // Copies a row of another.
    void add(const Locations& from, size_t index) {
        Location row = from.rows[index];
        row.shape = row.shape == none ? none : shapes.add(from.shapes.bytes(row.shape));
        append(rows, row);
    }

    bool has_shapes() const {
        return std::ranges::any_of(rows, [](const Location& row) { return row.shape != none; });
    }

    bool uses_geometry() const {
        return std::any_of(rows.begin(), rows.end(),
                           [](const Location& row) { return row.kind == Location::geometry; });
    }
};

} // namespace gtp
