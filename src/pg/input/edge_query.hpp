// Reads a pgRouting Edges SQL.
#pragma once

#include "base/fingerprint.hpp"
#include "pg/input/user_query.hpp"
#include "routing/network.hpp"

namespace gtp {

struct EdgeRows {
    Vector<EdgeRow> rows;
    DrawnLines lines;
    NetworkSize size;
    Fingerprint fingerprint; // of the rows with their lines, in any order
};

// Throws out_of_memory, with an estimate of all that a network of this size needs.
[[noreturn]] void refuse_network(const NetworkSize& size);

// Without `with_lines`, or without a column for them, the lines are not even computed.
EdgeRows read_edges(const UserQuery& query, bool with_lines, const Postgis& postgis);

// With lines. If memory runs out it counts the rest, so that the error can say what all of it would take.
EdgeRows read_edges_to_prepare(const UserQuery& query, const Progress& progress);

} // namespace gtp
