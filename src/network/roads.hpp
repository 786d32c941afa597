// The edges of a network as the user gave them, in an order that does not depend on the order of the rows.
#pragma once

#include <optional>

#include "base/lanes.hpp"
#include "base/memory.hpp"

namespace gtp {

// Indexes are 32 bits wide, and an arc spends one of them on a flag.
constexpr size_t max_edges = size_t{1} << 29;

struct EdgeRow {
    int64_t id;
    int64_t source;
    int64_t target;
    double cost;         // negative or infinite: closed
    double reverse_cost; // likewise
};

struct Edge {
    int64_t id;
    uint32_t source; // an index into Roads::vertex_ids
    uint32_t target;
    double cost; // infinite: closed
    double reverse_cost;

    bool operator==(const Edge&) const = default;
};

// A vertex, or a point strictly inside an edge.
struct Place {
    uint32_t vertex = none;
    uint32_t edge = none;
    double fraction = 0;

    bool on_edge() const { return edge != none; }
    auto operator<=>(const Place&) const = default;
};

// A vertex next to a place, and the cost of the stretch between them.
struct Anchor {
    uint32_t vertex;
    double cost;
};

struct Roads {
    Array<int64_t> vertex_ids; // ascending
    Array<Edge> edges;         // ascending by id
    bool directed = true;

    std::optional<uint32_t> find_vertex(int64_t id) const;
    // Throws if several edges have the id, since a fraction along them would mean nothing.
    std::optional<uint32_t> find_edge(int64_t id) const;

    // The cost of the whole edge: forward is from its source to its target.
    double cost(const Edge& edge, Direction direction) const {
        if (!directed) {
            return std::min(edge.cost, edge.reverse_cost);
        }
        return direction == forward ? edge.cost : edge.reverse_cost;
    }

    // The cost of staying on one edge from one fraction of it to another.
    double cost_along(uint32_t edge, double from, double to) const;

    Place place_on_edge(uint32_t edge, double fraction) const;

    // The ways out of a place (forward) or into it (backward): by its edge's source, then by its target.
    std::array<Anchor, 2> anchors(const Place& place, Direction direction) const;
};

// The order in which `rows` are to be kept.
Vector<uint32_t> canonical_order(std::span<const EdgeRow> rows);

Roads build_roads(std::span<const EdgeRow> rows, std::span<const uint32_t> order, bool directed);

} // namespace gtp
