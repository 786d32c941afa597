// Finds out which paths through a vertex have a witness, a way round it that is no dearer, and so need no shortcut.
#pragma once

#include "routing/shrinking_graph.hpp"

namespace gtp {

// Takes vertices first in, first out. On balls this small that scans some of them twice, and is still much faster
// than Dijkstra's algorithm, because it needs no heap and no unpredictable branch.
class WitnessSearch {
public:
    explicit WitnessSearch(size_t vertex_count) : costs_(filled(vertex_count, infinity)) {}

    // Searches from `entry.head` for the heads of `exits`, avoiding the vertex between them.
    void run(const ShrinkingGraph& graph, uint32_t avoided, const Arc& entry, std::span<const Arc> exits) {
        for (size_t index = 0; index < queued_; ++index) {
            costs_[queue_[index].vertex] = infinity;
        }
        queued_ = 0;
        make_room(2);
        for (const uint32_t vertex : {avoided, entry.head}) {
            costs_[vertex] = 0; // nothing improves on it, so the avoided vertex is never entered
            queue_[queued_++] = {0, vertex};
        }

        // Exits are sorted dearest first, so the first without a witness says how far is worth searching.
        for (size_t next = 1, scanned = 0; next < queued_ && scanned < max_scanned_arcs; ++next) {
            while (has_witness(entry, exits.front())) {
                exits = exits.subspan(1);
                if (exits.empty()) {
                    return;
                }
            }
            const double limit = entry.cost + exits.front().cost;
            const auto [cost, vertex] = queue_[next];
            if (cost <= std::min(costs_[vertex], limit)) {
                scanned += scan(graph.arcs_of(vertex), cost, limit);
            }
        }
    }

    bool has_witness(const Arc& entry, const Arc& exit) const { return costs_[exit.head] <= entry.cost + exit.cost; }

private:
    // Giving up early costs a needless shortcut, never a wrong one.
    static constexpr size_t max_scanned_arcs = 10'000;

    struct Reached {
        double cost;
        uint32_t vertex;
    };

    void make_room(size_t extra) {
        if (queue_.size() < queued_ + extra) {
            queue_.resize(2 * (queued_ + extra));
        }
    }

    size_t scan(std::span<const Arc> arcs, double cost, double limit) {
        make_room(arcs.size());
        Reached* const queue = queue_.data();
        double* const costs = costs_.data();
        const size_t begin = queued_;
        size_t end = begin;
        for (const Arc& arc : arcs) {
            const double reached = cost + arc.cost;
            queue[end] = {reached, arc.head};
            end += static_cast<size_t>(reached < costs[arc.head]) & static_cast<size_t>(reached <= limit);
        }
        for (size_t index = begin; index < end; ++index) {
            costs[queue[index].vertex] = queue[index].cost;
        }
        queued_ = end;
        return arcs.size();
    }

    Vector<double> costs_;
    Vector<Reached> queue_; // also the list of the costs to clear
    size_t queued_ = 0;
};

} // namespace gtp
