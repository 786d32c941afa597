#include "network/graph.hpp"

#include <numeric>
#include <utility>

namespace gtp {
namespace {

template <class Visit>
void for_each_arc(const Roads& roads, Direction direction, Visit visit) {
    for (uint32_t index = 0; index < roads.edges.size(); ++index) {
        check_interrupt();
        const Edge& edge = roads.edges[index];
        if (edge.source == edge.target) {
            continue;
        }
        if (const double cost = roads.cost(edge, direction); cost < infinity) {
            visit(edge.source, Arc{edge.target, index, cost});
        }
        if (const double cost = roads.cost(edge, opposite(direction)); cost < infinity) {
            visit(edge.target, Arc{edge.source, index, cost});
        }
    }
}

// Arcs are in edge order, so of equal parallel edges the one with the lowest id stays.
void drop_parallel_arcs(Vector<uint32_t>& first_arc, Vector<Arc>& arcs) {
    auto slot_of_head = filled<uint32_t>(first_arc.size(), none);
    uint32_t kept = 0;
    for (size_t vertex = 0; vertex + 1 < first_arc.size(); ++vertex) {
        check_interrupt();
        const uint32_t begin = std::exchange(first_arc[vertex], kept);
        for (uint32_t index = begin; index < first_arc[vertex + 1]; ++index) {
            const Arc arc = arcs[index];
            uint32_t& slot = slot_of_head[arc.head];
            if (slot == none || slot < first_arc[vertex]) {
                slot = kept++;
                arcs[slot] = arc;
            } else if (arc.cost < arcs[slot].cost) {
                arcs[slot] = arc;
            }
        }
    }
    first_arc.back() = kept;
    arcs.resize(kept);
}

} // namespace

bool is_symmetric(const Roads& roads) {
    return std::all_of(roads.edges.begin(), roads.edges.end(),
                       [&](const Edge& edge) { return roads.cost(edge, forward) == roads.cost(edge, backward); });
}

Graph build_graph(const Roads& roads, Direction direction) {
    auto first_arc = filled<uint32_t>(roads.vertex_ids.size() + 1);
    for_each_arc(roads, direction, [&](uint32_t tail, const Arc&) { ++first_arc[tail + 1]; });
    std::partial_sum(first_arc.begin(), first_arc.end(), first_arc.begin());

    auto arcs = filled<Arc>(first_arc.back());
    Vector<uint32_t> next = first_arc;
    for_each_arc(roads, direction, [&](uint32_t tail, const Arc& arc) { arcs[next[tail]++] = arc; });
    drop_parallel_arcs(first_arc, arcs);
    return {std::move(first_arc), std::move(arcs)};
}

} // namespace gtp
