// The cone of a set of places is every vertex that can be reached from them by climbing the hierarchy. It is wide at
// the places and narrow at the top, and every least-cost path from them starts by climbing within it.
//
// A cone is condensed so that sweeping it is quick. Its nodes are the places, in their order, and then those vertices
// that many nodes climb to, by rank. Any other vertex is bypassed by arcs, and keeps only links: which nodes reach it
// and at what cost, in case another cone meets this one there.
#pragma once

#include "routing/hierarchy.hpp"

namespace gtp {

struct Link {
    uint32_t node;
    double cost;
};

struct Cone {
    // The arcs that climb from each node below the core. Those in the core are only entrances to it.
    Vector<uint32_t> first_arc;
    Vector<uint32_t> heads;
    Vector<double> costs;
    Vector<uint32_t> core_ranks; // of the nodes from core_begin() on

    // The vertices below the core, as a bit for each rank, and for each of them the nodes that it is reached from.
    Vector<uint64_t> vertices;
    Vector<uint32_t> vertices_before; // by word
    Vector<uint32_t> first_link;
    Vector<Link> links;

    uint32_t core_begin() const { return first_arc.size() - 1; }
    uint32_t size() const { return core_begin() + core_ranks.size(); }
};

// A bridge is a way from a node of one cone to a node of another, over a vertex that both have. There a path stops
// climbing and starts to descend.
struct Bridge {
    uint32_t from;
    uint32_t to;
    double cost;
};

Vector<Bridge> find_bridges(const Cone& source, const Cone& target);

Cone build_cone(const Roads& roads, const Hierarchy& hierarchy, std::span<const Place> places, Direction direction);

} // namespace gtp
