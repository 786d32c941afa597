// Dijkstra's algorithm on one graph of a hierarchy, with scratch space that is reused from search to search.
#pragma once

#include "base/min_heap.hpp"
#include "network/graph.hpp"

namespace gtp {

class Dijkstra {
public:
    explicit Dijkstra(uint32_t vertex_count)
        : costs_(filled(vertex_count, infinity)), parents_(filled(vertex_count, none)) {}

    void reset() {
        for (const uint32_t vertex : reached_) {
            costs_[vertex] = infinity;
        }
        reached_.clear();
        queue_.clear();
    }

    void start_at(uint32_t vertex, double cost) { relax(vertex, cost, none); }

    // Searches on from every vertex below `end`. Stops when `is_done(vertex, cost)` says so of a settled vertex.
    template <class IsDone>
    void run(const Graph& graph, uint32_t end, IsDone is_done) {
        while (!queue_.empty()) {
            check_interrupt();
            const auto [cost, vertex] = queue_.pop();
            if (cost > costs_[vertex]) {
                continue;
            }
            if (is_done(vertex, cost)) {
                return;
            }
            if (vertex < end) {
                for (const Arc& arc : graph.arcs_of(vertex)) {
                    relax(arc.head, cost + arc.cost, vertex);
                }
            }
        }
    }

    double cost(uint32_t vertex) const { return costs_[vertex]; }
    uint32_t parent(uint32_t vertex) const { return parents_[vertex]; } // none where the search started

private:
    void relax(uint32_t vertex, double cost, uint32_t parent) {
        if (cost < costs_[vertex]) {
            if (costs_[vertex] == infinity) {
                reached_.push_back(vertex);
            }
            costs_[vertex] = cost;
            parents_[vertex] = parent;
            queue_.push(cost, vertex);
        }
    }

    Vector<double> costs_;
    Vector<uint32_t> parents_;
    Vector<uint32_t> reached_;
    MinHeap queue_;
};

} // namespace gtp
