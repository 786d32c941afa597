// Finds out which paths through a vertex have a way round it that is no dearer, and so need no shortcut.
#pragma once

#include "base/min_heap.hpp"
#include "network/shrinking_graph.hpp"

namespace gtp {

class WitnessSearch {
public:
    explicit WitnessSearch(size_t vertex_count) : costs_(filled(vertex_count, infinity)) {}

    // Searches from `entry.head` for the heads of `exits`, avoiding the vertex between them.
    void run(const ShrinkingGraph& graph, uint32_t avoided, const Arc& entry, std::span<const Arc> exits) {
        for (const uint32_t vertex : touched_) {
            costs_[vertex] = infinity;
        }
        touched_.assign({avoided, entry.head});
        costs_[avoided] = 0; // nothing improves on it, so it is never entered
        costs_[entry.head] = 0;
        queue_.clear();
        queue_.push(0, entry.head);

        // Exits are sorted dearest first, so the first without a witness says how far is worth searching.
        for (size_t scanned = 0; !queue_.empty() && scanned < max_scanned_arcs;) {
            const auto [cost, vertex] = queue_.pop();
            while (!exits.empty() && has_witness(entry, exits.front())) {
                exits = exits.subspan(1);
            }
            if (exits.empty() || cost > entry.cost + exits.front().cost) {
                return;
            }
            if (cost == costs_[vertex]) {
                scanned += scan(graph.arcs_of(vertex), cost, entry.cost + exits.front().cost);
            }
        }
    }

    bool has_witness(const Arc& entry, const Arc& exit) const { return costs_[exit.head] <= entry.cost + exit.cost; }

private:
    // Giving up early costs a needless shortcut, never a wrong one.
    static constexpr size_t max_scanned_arcs = 10'000;

    size_t scan(std::span<const Arc> arcs, double cost, double limit) {
        for (const Arc& arc : arcs) {
            const double reached = cost + arc.cost;
            if ((reached < costs_[arc.head]) & (reached <= limit)) {
                touched_.push_back(arc.head);
                costs_[arc.head] = reached;
                queue_.push(reached, arc.head);
            }
        }
        return arcs.size();
    }

    Vector<double> costs_;
    Vector<uint32_t> touched_;
    MinHeap queue_;
};

} // namespace gtp
