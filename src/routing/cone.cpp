#include "routing/cone.hpp"

#include <numeric>
#include <tuple>

#include "base/numbering.hpp"
#include "base/radix_sort.hpp"

namespace gtp {
namespace {

// The arcs of places and vertices in the order that they were met. Heads are numbers of vertices, in that order too.
struct Climb {
    Numbering ranks;
    Vector<uint32_t> first_arc = {0};
    Vector<uint32_t> heads = {};
    Vector<double> costs = {};

    void add_arc(uint32_t rank, double cost) {
        append(heads, ranks.number(rank));
        append(costs, cost);
    }

    void end_node() {
        check_interrupt();
        require_at_most(heads.size(), none / 2, "arcs above the POIs");
        append<uint32_t>(first_arc, heads.size());
    }
};

Climb climb_from(const Roads& roads, const Hierarchy& hierarchy, std::span<const Place> places, Direction direction) {
    Climb climb = {Numbering(1024 + 4 * places.size())};
    for (const Place& place : places) {
        for (const Anchor& anchor : roads.anchors(place, direction)) {
            if (anchor.cost < infinity) {
                climb.add_arc(hierarchy.rank_of_vertex[anchor.vertex], anchor.cost);
            }
        }
        climb.end_node();
    }
    const Graph& graph = hierarchy.upward(direction);
    for (size_t number = 0; number < climb.ranks.keys().size(); ++number) {
        // The vertices lie all over the hierarchy, and waiting for each in turn would be most of the time.
        const std::span<const int64_t> waiting = climb.ranks.keys().subspan(number);
        __builtin_prefetch(&graph.first_arc[waiting[std::min<size_t>(16, waiting.size() - 1)]]);
        __builtin_prefetch(graph.arcs.data() + graph.first_arc[waiting[std::min<size_t>(8, waiting.size() - 1)]]);
        if (const uint32_t rank = waiting.front(); rank < hierarchy.core_begin) {
            for (const Arc& arc : graph.arcs_of(rank)) {
                climb.add_arc(arc.head, arc.cost);
            }
        }
        climb.end_node();
    }
    return climb;
}

template <class Visit>
void for_each_link(const Cone& cone, size_t vertex, Visit visit) {
    if (!cone.is_condensed) {
        return visit(Link{static_cast<uint32_t>(cone.core_begin() - cone.ranks.size() + vertex), 0});
    }
    std::for_each(cone.links.begin() + cone.first_link[vertex], cone.links.begin() + cone.first_link[vertex + 1],
                  visit);
}

// The first position from `begin` on with at least this rank. It takes longer strides the further that is.
size_t skip_to(std::span<const uint32_t> ranks, size_t begin, uint32_t rank) {
    size_t stride = 1;
    for (; begin + stride < ranks.size() && ranks[begin + stride] < rank; stride *= 2) {
        begin += stride;
    }
    return std::lower_bound(ranks.begin() + begin, ranks.begin() + std::min(begin + stride, ranks.size()), rank) -
           ranks.begin();
}

void keep_cheapest(Vector<Bridge>& bridges) {
    sort_items(bridges, [](const Bridge& a, const Bridge& b) {
        return std::tie(a.from, a.to, a.cost) < std::tie(b.from, b.to, b.cost);
    });
    const auto same_nodes = [](const Bridge& a, const Bridge& b) { return a.from == b.from && a.to == b.to; };
    bridges.erase(std::unique(bridges.begin(), bridges.end(), same_nodes), bridges.end());
}

} // namespace

Vector<Bridge> find_bridges(const Cone& source, const Cone& target) {
    Vector<Bridge> bridges;
    for (size_t mine = 0, theirs = 0; mine < source.ranks.size() && theirs < target.ranks.size();) {
        check_interrupt();
        if (source.ranks[mine] < target.ranks[theirs]) {
            mine = skip_to(source.ranks, mine + 1, target.ranks[theirs]);
        } else if (source.ranks[mine] > target.ranks[theirs]) {
            theirs = skip_to(target.ranks, theirs + 1, source.ranks[mine]);
        } else {
            for_each_link(source, mine, [&](const Link& from) {
                for_each_link(target, theirs, [&](const Link& to) {
                    append(bridges, {from.node, to.node, from.cost + to.cost});
                });
            });
            ++mine;
            ++theirs;
        }
    }
    if (source.is_condensed && target.is_condensed) {
        keep_cheapest(bridges);
    }
    return bridges;
}

Cone plain_cone(const Roads& roads, const Hierarchy& hierarchy, std::span<const Place> places, Direction direction) {
    const Climb climb = climb_from(roads, hierarchy, places, direction);
    const std::span<const int64_t> ranks = climb.ranks.keys();
    const Vector<uint32_t> by_rank = ascending_order(ranks);
    auto node_of = filled<uint32_t>(ranks.size());
    for (uint32_t position = 0; position < by_rank.size(); ++position) {
        node_of[by_rank[position]] = places.size() + position;
    }

    Cone cone;
    cone.first_arc.reserve(climb.first_arc.size());
    cone.first_arc.push_back(0);
    cone.heads = filled<uint32_t>(climb.heads.size());
    cone.costs = filled<double>(climb.heads.size());
    const auto copy_arcs = [&](size_t met) {
        check_interrupt();
        uint32_t end = cone.first_arc.back();
        for (uint32_t arc = climb.first_arc[met]; arc < climb.first_arc[met + 1]; ++arc, ++end) {
            cone.heads[end] = node_of[climb.heads[arc]];
            cone.costs[end] = climb.costs[arc];
        }
        cone.first_arc.push_back(end);
    };
    for (size_t place = 0; place < places.size(); ++place) {
        copy_arcs(place);
    }
    cone.ranks.reserve(ranks.size());
    for (const uint32_t number : by_rank) {
        if (const uint32_t rank = ranks[number]; rank < hierarchy.core_begin) {
            cone.ranks.push_back(rank);
            copy_arcs(places.size() + number);
        } else {
            append(cone.core_ranks, rank);
        }
    }
    return cone;
}

} // namespace gtp
