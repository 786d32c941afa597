// Reads a pgRouting Edges SQL.
#pragma once

#include "network/network.hpp"
#include "pg/shapes.hpp"
#include "pg/user_query.hpp"

namespace gtp {

struct EdgeRows {
    Vector<EdgeRow> rows;

    bool operator==(const EdgeRows& other) const { return same_bytes(rows, other.rows); }
};

EdgeRows read_edges(const UserQuery& query);

} // namespace gtp
