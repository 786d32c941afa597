// Reads a pgRouting Edges SQL.
#pragma once

#include "pg/input/user_query.hpp"
#include "routing/network.hpp"

namespace gtp {

struct EdgeRows {
    Vector<EdgeRow> rows;
    DrawnLines lines;

    bool operator==(const EdgeRows& other) const {
        return std::ranges::equal(rows, other.rows, interruptible(std::equal_to<>())) &&
               lines.srid == other.lines.srid && lines.ground == other.lines.ground &&
               same_bytes(lines.first_point, other.lines.first_point) && same_bytes(lines.points, other.lines.points);
    }
};

// Without `with_lines`, or without a column for them, the lines are not even computed.
EdgeRows read_edges(const UserQuery& query, bool with_lines, const Postgis& postgis,
                    const Progress& progress = ignore_progress);

} // namespace gtp
