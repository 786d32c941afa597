#include "routing/sweeper.hpp"

#include <cmath>

namespace gtp {
namespace {

// Vector code cannot throw, so it runs on slices with a poll between them.
template <class Kernel>
void in_slices(size_t count, Kernel kernel) {
    constexpr size_t slice = 1 << 13;
    for (size_t begin = 0; begin < count; begin += slice) {
        check_interrupt();
        kernel(begin, std::min(count, begin + slice));
    }
}

GTP_VECTORIZED void board(const uint32_t* places, const Lanes* departures, Lanes* labels, uint32_t begin,
                          uint32_t end) noexcept {
    for (uint32_t item = begin; item < end; ++item) {
        if (places[item] != none) {
            labels[places[item]].relax(departures[item], 0);
        }
    }
}

GTP_VECTORIZED void climb(const Cone& cone, Lanes* labels, uint32_t begin, uint32_t end) noexcept {
    const uint32_t* const heads = cone.heads.data();
    const double* const costs = cone.costs.data();
    for (uint32_t node = begin; node < end; ++node) {
        if (labels[node].any_finite()) {
            const Lanes label = labels[node];
            for (uint32_t arc = cone.first_arc[node], last = cone.first_arc[node + 1]; arc < last; ++arc) {
                labels[heads[arc]].relax(label, costs[arc]);
            }
        }
    }
}

GTP_VECTORIZED void cross(std::span<const Bridge> bridges, const Lanes* climbed, Lanes* descended) noexcept {
    for (const Bridge& bridge : bridges) {
        descended[bridge.to].relax(climbed[bridge.from], bridge.cost);
    }
}

[[gnu::always_inline]] inline Lanes pulled_down(const Cone& cone, const Lanes* labels, uint32_t node) {
    const uint32_t* const heads = cone.heads.data();
    const double* const costs = cone.costs.data();
    Lanes label = labels[node];
    for (uint32_t arc = cone.first_arc[node], last = cone.first_arc[node + 1]; arc < last; ++arc) {
        label.relax(labels[heads[arc]], costs[arc]);
    }
    return label;
}

// `begin` and `end` count from the top.
GTP_VECTORIZED void descend(const Cone& cone, Lanes* labels, uint32_t begin, uint32_t end) noexcept {
    for (uint32_t node = cone.core_begin() - begin, bottom = cone.core_begin() - end; node-- > bottom;) {
        labels[node] = pulled_down(cone, labels, node);
    }
}

// Without `wanted`, it serves every item.
GTP_VECTORIZED void alight(const Cone& cone, const Lanes* labels, const uint32_t* places, const uint32_t* wanted,
                           Lanes* arrivals, uint32_t begin, uint32_t end) noexcept {
    for (uint32_t index = begin; index < end; ++index) {
        const uint32_t item = wanted == nullptr ? index : wanted[index];
        if (places[item] != none) {
            arrivals[item].relax(pulled_down(cone, labels, places[item]), 0);
        }
    }
}

// Passes once along an edge, picking up departures and setting down arrivals in the order that they lie on it.
template <class Iterator>
void ride_edge(Iterator source, Iterator sources_end, Iterator target, Iterator targets_end, double sign,
               double edge_cost, std::span<const Lanes> departures, std::span<Lanes> arrivals) {
    Lanes riding = unreached;
    double position = 0;
    const auto riding_at = [&](double fraction) {
        Lanes moved = unreached;
        moved.relax(riding, fraction == position ? 0 : edge_cost * std::abs(fraction - position));
        return moved;
    };
    for (; target != targets_end; ++target) {
        for (; source != sources_end && sign * source->fraction <= sign * target->fraction; ++source) {
            riding = riding_at(source->fraction);
            riding.relax(departures[source->place], 0);
            position = source->fraction;
        }
        arrivals[target->place].relax(riding_at(target->fraction), 0);
    }
}

} // namespace

void Sweeper::depart(const Selection& from, std::span<const Lanes> departures, Direction direction) {
    from_ = from.set.get();
    direction_ = direction;
    const Cone& cone = from_->cone(direction);
    reset_labels(climbed_, cone.size());
    in_slices(departures.size(), [&](uint32_t begin, uint32_t end) {
        board(from.indexes.data(), departures.data(), climbed_.data(), begin, end);
    });
    in_slices(cone.core_begin(), [&](uint32_t begin, uint32_t end) { climb(cone, climbed_.data(), begin, end); });
}

void Sweeper::arrive(const Selection& to, std::span<Lanes> arrivals, std::span<const uint32_t> wanted) {
    const Cone& source = from_->cone(direction_);
    const Cone& target = to.set->cone(opposite(direction_));
    reset_labels(descended_, target.size());
    const PlaceSet::Crossing& crossing = from_->crossing_to(*to.set, direction_);
    const std::span<const Bridge> bridges = crossing.bridges;
    in_slices(bridges.size(), [&](size_t begin, size_t end) {
        cross(bridges.subspan(begin, end - begin), climbed_.data(), descended_.data());
    });
    cross_core(source, target);
    stay_on_edges(crossing.shared_edges);
    in_slices(target.core_begin() - to.set->places().size(),
              [&](uint32_t begin, uint32_t end) { descend(target, descended_.data(), begin, end); });
    in_slices(wanted.empty() ? arrivals.size() : wanted.size(), [&](uint32_t begin, uint32_t end) {
        alight(target, descended_.data(), to.indexes.data(), wanted.empty() ? nullptr : wanted.data(), arrivals.data(),
               begin, end);
    });
}

void Sweeper::cross_core(const Cone& source, const Cone& target) {
    if (source.core_ranks.empty() || target.core_ranks.empty()) {
        return;
    }
    const Hierarchy& hierarchy = network_.hierarchy;
    Dijkstra& search = core_search_ ? *core_search_ : core_search_.emplace(hierarchy.vertex_count());
    for (size_t lane = 0; lane < lane_count; ++lane) {
        search.reset();
        for (size_t index = 0; index < source.core_ranks.size(); ++index) {
            check_interrupt();
            search.start_at(source.core_ranks[index], climbed_[source.core_begin() + index][lane]);
        }
        // It may stop once no target is dearer than the vertex just settled.
        std::span<const uint32_t> open = target.core_ranks;
        search.run(hierarchy.upward(direction_), hierarchy.vertex_count(), [&](uint32_t, double cost) {
            while (!open.empty() && search.cost(open.front()) <= cost) {
                open = open.subspan(1);
            }
            return open.empty();
        });
        for (size_t index = 0; index < target.core_ranks.size(); ++index) {
            descended_[target.core_begin() + index][lane] = search.cost(target.core_ranks[index]);
        }
    }
}

// Two places on one edge may be closest without passing either of its vertices.
void Sweeper::stay_on_edges(std::span<const PlaceSet::SharedEdge> shared) {
    const Roads& roads = network_.roads;
    for (const auto& [sources, targets] : shared) {
        check_interrupt();
        const Edge& edge = roads.edges[sources.front().edge];
        ride_edge(sources.begin(), sources.end(), targets.begin(), targets.end(), 1, roads.cost(edge, direction_),
                  climbed_, descended_);
        ride_edge(sources.rbegin(), sources.rend(), targets.rbegin(), targets.rend(), -1,
                  roads.cost(edge, opposite(direction_)), climbed_, descended_);
    }
}

} // namespace gtp
