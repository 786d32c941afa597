// The part of a hierarchy that lies above a set of places, copied out so that sweeping it reads memory in order.
#pragma once

#include <bit>

#include "network/hierarchy.hpp"

namespace gtp {

// Inside a cone, vertices are numbered from 0 in the order of their ranks.
class Cone {
public:
    Cone(const Roads& roads, const Hierarchy& hierarchy, std::span<const Place> places, Direction direction);

    uint32_t size() const { return ranks.size(); }
    uint32_t core_begin() const { return first_arc.size() - 1; }

    bool contains(uint32_t rank) const { return (members_[rank / 64] >> (rank % 64) & 1) != 0; }
    uint32_t vertex_of(uint32_t rank) const {
        return members_before_[rank / 64] + std::popcount(members_[rank / 64] & ((uint64_t{1} << (rank % 64)) - 1));
    }

    Vector<uint32_t> ranks;
    Vector<uint32_t> first_arc; // for the vertices below the core; those in it are only entrances to it
    Vector<uint32_t> heads;
    Vector<double> costs;
    Vector<std::array<Anchor, 2>> anchors; // by place

private:
    void include(uint32_t rank) { members_[rank / 64] |= uint64_t{1} << (rank % 64); }
    size_t include_all_above(const Graph& graph, uint32_t core_begin);

    Vector<uint64_t> members_; // a bit for each rank
    Vector<uint32_t> members_before_;
};

} // namespace gtp
