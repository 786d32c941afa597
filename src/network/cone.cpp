#include "network/cone.hpp"

namespace gtp {

Cone::Cone(const Roads& roads, const Hierarchy& hierarchy, std::span<const Place> places, Direction direction)
    : members_(filled<uint64_t>(hierarchy.vertex_count() / 64 + 1)),
      members_before_(filled<uint32_t>(members_.size())) {
    anchors.reserve(places.size());
    for (const Place& place : places) {
        check_interrupt();
        for (Anchor& anchor : anchors.emplace_back(roads.anchors(place, direction))) {
            anchor.vertex = hierarchy.rank_of_vertex[anchor.vertex];
            include(anchor.vertex);
        }
    }

    const Graph& graph = hierarchy.upward(direction);
    const size_t arc_count = include_all_above(graph, hierarchy.core_begin);
    heads = filled<uint32_t>(arc_count);
    costs = filled<double>(arc_count);
    first_arc.reserve(ranks.size() + 1);
    uint32_t copied = 0;
    for (size_t vertex = 0; vertex < ranks.size() && ranks[vertex] < hierarchy.core_begin; ++vertex) {
        check_interrupt();
        first_arc.push_back(copied);
        for (const Arc& arc : graph.arcs_of(ranks[vertex])) {
            heads[copied] = vertex_of(arc.head);
            costs[copied++] = arc.cost;
        }
    }
    first_arc.push_back(copied);

    for (auto& pair : anchors) {
        check_interrupt();
        for (Anchor& anchor : pair) {
            anchor.vertex = vertex_of(anchor.vertex);
        }
    }
}

// Arcs only climb, so one ascending pass finds every member, already sorted. Returns the number of their arcs.
size_t Cone::include_all_above(const Graph& graph, uint32_t core_begin) {
    size_t arc_count = 0;
    for (size_t word = 0; word < members_.size(); ++word) {
        check_interrupt();
        members_before_[word] = ranks.size();
        for (uint64_t done = 0; members_[word] != done;) {
            const int bit = std::countr_zero(members_[word] & ~done);
            done |= uint64_t{1} << bit;
            const uint32_t rank = word * 64 + bit;
            ranks.push_back(rank);
            if (rank < core_begin) {
                for (const Arc& arc : graph.arcs_of(rank)) {
                    include(arc.head);
                    ++arc_count;
                }
            }
        }
    }
    return arc_count;
}

} // namespace gtp
