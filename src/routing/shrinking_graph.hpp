// The graph that contraction works on: arcs come and go.
#pragma once

#include "base/error.hpp"
#include "network/graph.hpp"

namespace gtp {

class ShrinkingGraph {
public:
    // Copies `graph`, with vertex v renamed to number_of[v]; vertex_of is the inverse.
    ShrinkingGraph(const Graph& graph, std::span<const uint32_t> vertex_of, std::span<const uint32_t> number_of)
        : live_arcs_(graph.arcs.size()) {
        lists_.reserve(vertex_of.size());
        pool_.reserve(2 * graph.arcs.size());
        for (const uint32_t vertex : vertex_of) {
            check_interrupt();
            const std::span<const Arc> arcs = graph.arcs_of(vertex);
            const auto size = static_cast<uint32_t>(arcs.size());
            lists_.push_back({static_cast<uint32_t>(pool_.size()), size, size});
            for (const Arc& arc : arcs) {
                pool_.push_back({number_of[arc.head], arc.origin, arc.cost});
            }
        }
    }

    std::span<const Arc> arcs_of(uint32_t vertex) const {
        return {pool_.data() + lists_[vertex].begin, lists_[vertex].size};
    }

    // Counts the arcs of the vertices that have not been retired.
    size_t live_arcs() const { return live_arcs_; }
    void retire(uint32_t vertex) { live_arcs_ -= lists_[vertex].size; }

    void remove(uint32_t tail, uint32_t head) {
        List& list = lists_[tail];
        Arc* const arc = find(list, head);
        *arc = pool_[list.begin + --list.size];
        --live_arcs_;
    }

    // Adds the arc, unless one as cheap joins the same vertices.
    void add(uint32_t tail, const Arc& arc) {
        List& list = lists_[tail];
        if (Arc* const known = find(list, arc.head); known != pool_.data() + list.begin + list.size) {
            *known = arc.cost < known->cost ? arc : *known;
            return;
        }
        if (list.size == list.capacity) {
            move_to_larger_room(list);
        }
        pool_[list.begin + list.size++] = arc;
        ++live_arcs_;
    }

private:
    struct List {
        uint32_t begin;
        uint32_t size;
        uint32_t capacity;
    };

    Arc* find(const List& list, uint32_t head) {
        Arc* const begin = pool_.data() + list.begin;
        return std::find_if(begin, begin + list.size, [head](const Arc& arc) { return arc.head == head; });
    }

    void move_to_larger_room(List& list) {
        const size_t begin = pool_.size();
        list.capacity += list.capacity / 2 + 2;
        if (begin + list.capacity >= none) {
            throw Error(ErrorKind::past_limit, "network has too many edges to contract");
        }
        grow(pool_, list.capacity);
        pool_.resize(begin + list.capacity);
        std::copy_n(pool_.begin() + list.begin, list.size, pool_.begin() + begin);
        list.begin = begin;
    }

    size_t live_arcs_;
    Vector<List> lists_;
    Vector<Arc> pool_;
};

} // namespace gtp
