#include "network/sweeper.hpp"

#include <cmath>

namespace gtp {
namespace {

// Vector code cannot throw, so it runs on slices with a poll between them.
template <class Kernel>
void in_slices(uint32_t count, Kernel kernel) {
    constexpr uint32_t slice = 1 << 15;
    for (uint32_t begin = 0; begin < count; begin += slice) {
        check_interrupt();
        kernel(begin, std::min(count, begin + slice));
    }
}

GTP_VECTORIZED void board(const Cone& cone, const Lanes* departures, Lanes* labels, uint8_t* reached, uint32_t begin,
                          uint32_t end) noexcept {
    for (uint32_t place = begin; place < end; ++place) {
        if (departures[place].any_finite()) {
            for (const Anchor& anchor : cone.anchors[place]) {
                labels[anchor.vertex].relax(departures[place], anchor.cost);
                reached[anchor.vertex] = 1;
            }
        }
    }
}

GTP_VECTORIZED void climb(const Cone& cone, Lanes* labels, uint8_t* reached, uint32_t begin, uint32_t end) noexcept {
    const uint32_t* const first_arc = cone.first_arc.data();
    const uint32_t* const heads = cone.heads.data();
    const double* const costs = cone.costs.data();
    for (uint32_t vertex = begin; vertex < end; ++vertex) {
        if (reached[vertex] != 0) {
            const Lanes label = labels[vertex];
            for (uint32_t arc = first_arc[vertex], last = first_arc[vertex + 1]; arc < last; ++arc) {
                const uint32_t head = heads[arc];
                labels[head].relax(label, costs[arc]);
                reached[head] = 1;
            }
        }
    }
}

// `begin` and `end` count from the top.
GTP_VECTORIZED void descend(const Cone& cone, Lanes* labels, uint32_t begin, uint32_t end) noexcept {
    const uint32_t* const first_arc = cone.first_arc.data();
    const uint32_t* const heads = cone.heads.data();
    const double* const costs = cone.costs.data();
    for (uint32_t vertex = cone.core_begin() - begin, bottom = cone.core_begin() - end; vertex-- > bottom;) {
        Lanes label = labels[vertex];
        for (uint32_t arc = first_arc[vertex], last = first_arc[vertex + 1]; arc < last; ++arc) {
            label.relax(labels[heads[arc]], costs[arc]);
        }
        labels[vertex] = label;
    }
}

GTP_VECTORIZED void alight(const Cone& cone, const Lanes* labels, Lanes* arrivals, uint32_t begin,
                           uint32_t end) noexcept {
    for (uint32_t place = begin; place < end; ++place) {
        for (const Anchor& anchor : cone.anchors[place]) {
            arrivals[place].relax(labels[anchor.vertex], anchor.cost);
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

void Sweeper::depart(const PlaceSet& from, std::span<const Lanes> departures, Direction direction) {
    from_ = &from;
    departures_ = departures;
    direction_ = direction;

    const Cone& cone = from.cone(direction);
    refill(climbed_, cone.size(), unreached);
    refill<uint8_t>(reached_, cone.size(), 0);
    in_slices(departures.size(), [&](uint32_t begin, uint32_t end) {
        board(cone, departures.data(), climbed_.data(), reached_.data(), begin, end);
    });
    in_slices(cone.core_begin(),
              [&](uint32_t begin, uint32_t end) { climb(cone, climbed_.data(), reached_.data(), begin, end); });
}

void Sweeper::arrive(const PlaceSet& to, std::span<Lanes> arrivals) {
    const Cone& cone = to.cone(opposite(direction_));
    refill(descended_, cone.size(), unreached);
    meet_below_core(cone);
    cross_core(cone);
    in_slices(cone.core_begin(), [&](uint32_t begin, uint32_t end) { descend(cone, descended_.data(), begin, end); });
    in_slices(arrivals.size(),
              [&](uint32_t begin, uint32_t end) { alight(cone, descended_.data(), arrivals.data(), begin, end); });
    stay_on_edges(to, arrivals);
}

void Sweeper::meet_below_core(const Cone& target) {
    const Cone& source = from_->cone(direction_);
    in_slices(source.core_begin(), [&](uint32_t begin, uint32_t end) {
        for (uint32_t vertex = begin; vertex < end; ++vertex) {
            if (reached_[vertex] != 0 && target.contains(source.ranks[vertex])) {
                descended_[target.vertex_of(source.ranks[vertex])] = climbed_[vertex];
            }
        }
    });
}

void Sweeper::cross_core(const Cone& target) {
    const Cone& source = from_->cone(direction_);
    if (source.core_begin() == source.size() || target.core_begin() == target.size()) {
        return;
    }
    const Hierarchy& hierarchy = network_.hierarchy;
    Dijkstra& search = core_search_ ? *core_search_ : core_search_.emplace(hierarchy.vertex_count());
    for (size_t lane = 0; lane < lane_count; ++lane) {
        search.reset();
        for (uint32_t vertex = source.core_begin(); vertex < source.size(); ++vertex) {
            check_interrupt();
            search.start_at(source.ranks[vertex], climbed_[vertex][lane]);
        }
        uint32_t missing = target.size() - target.core_begin();
        search.run(hierarchy.upward(direction_), hierarchy.vertex_count(), [&](uint32_t rank, double cost) {
            if (target.contains(rank)) {
                descended_[target.vertex_of(rank)][lane] = cost;
                --missing;
            }
            return missing == 0;
        });
    }
}

// Two places on one edge may be closest without passing either of its vertices.
void Sweeper::stay_on_edges(const PlaceSet& to, std::span<Lanes> arrivals) const {
    const std::span<const PlaceSet::OnEdge> sources = from_->on_edges();
    const std::span<const PlaceSet::OnEdge> targets = to.on_edges();
    auto source = sources.begin();
    auto target = targets.begin();
    while (source != sources.end() && target != targets.end()) {
        check_interrupt();
        const uint32_t edge = source->edge;
        if (edge != target->edge) {
            ++(edge < target->edge ? source : target);
            continue;
        }
        const auto elsewhere = [edge](const PlaceSet::OnEdge& place) { return place.edge != edge; };
        const auto sources_end = std::find_if(source, sources.end(), elsewhere);
        const auto targets_end = std::find_if(target, targets.end(), elsewhere);
        const Roads& roads = network_.roads;
        ride_edge(source, sources_end, target, targets_end, 1, roads.cost(roads.edges[edge], direction_), departures_,
                  arrivals);
        ride_edge(std::reverse_iterator(sources_end), std::reverse_iterator(source), std::reverse_iterator(targets_end),
                  std::reverse_iterator(target), -1, roads.cost(roads.edges[edge], opposite(direction_)), departures_,
                  arrivals);
        source = sources_end;
        target = targets_end;
    }
}

} // namespace gtp
