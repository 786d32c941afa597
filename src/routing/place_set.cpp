#include "routing/place_set.hpp"

#include "routing/condensing.hpp"

namespace gtp {
namespace {

using OnEdges = std::span<const PlaceSet::OnEdge>;

// Takes the places of the first edge off the list.
OnEdges take_edge(OnEdges& places) {
    const auto end = std::find_if(places.begin(), places.end(),
                                  [&](const PlaceSet::OnEdge& place) { return place.edge != places.front().edge; });
    const OnEdges taken(places.begin(), end);
    places = places.subspan(taken.size());
    return taken;
}

Vector<PlaceSet::SharedEdge> find_shared_edges(OnEdges sources, OnEdges targets) {
    Vector<PlaceSet::SharedEdge> shared;
    while (!sources.empty() && !targets.empty()) {
        check_interrupt();
        if (sources.front().edge == targets.front().edge) {
            append(shared, {take_edge(sources), take_edge(targets)});
        } else {
            take_edge(sources.front().edge < targets.front().edge ? sources : targets);
        }
    }
    return shared;
}

} // namespace

PlaceSet::PlaceSet(const Network& network, Vector<Place> places) : network_(&network), places_(std::move(places)) {
    for (uint32_t index = 0; index < places_.size(); ++index) {
        check_interrupt();
        append(components_, network.components.of_place(network.roads, places_[index]));
        places_[index].for_each_spot([&](const Spot& spot) { append(on_edges_, {spot.edge, spot.fraction, index}); });
    }
    sort_items(on_edges_);
}

Selection select_places(const Network& network, std::span<const std::optional<Place>> places) {
    Vector<std::pair<Place, uint32_t>> sorted;
    for (uint32_t item = 0; item < places.size(); ++item) {
        if (const std::optional<Place>& place = places[item]) {
            append(sorted, {*place, item});
        }
    }
    sort_items(sorted);
    auto indexes = filled(places.size(), none); // at first, of the first item at the same place
    for (size_t rank = 0; rank < sorted.size(); ++rank) {
        const bool repeats = rank > 0 && sorted[rank].first == sorted[rank - 1].first;
        indexes[sorted[rank].second] = repeats ? indexes[sorted[rank - 1].second] : sorted[rank].second;
    }
    Vector<Place> distinct;
    for (uint32_t item = 0; item < places.size(); ++item) {
        check_interrupt();
        if (indexes[item] == item) {
            indexes[item] = distinct.size();
            append(distinct, places[item].value_or(Place()));
        } else if (indexes[item] != none) {
            indexes[item] = indexes[indexes[item]];
        }
    }
    return {std::make_shared<PlaceSet>(network, std::move(distinct)), std::move(indexes)};
}

std::shared_ptr<const Cone> PlaceSet::cone(Direction direction) const {
    const Hierarchy& hierarchy = network_->hierarchy;
    std::shared_ptr<const Cone>& cone = cones_[hierarchy.symmetric ? forward : direction];
    const auto build = [&](auto builder) {
        cone = std::make_shared<Cone>(builder(network_->roads, hierarchy, places_, direction));
    };
    if (sweeps_to_go_ > 0) {
        --sweeps_to_go_;
    } else if (hierarchy.core_begin > 0 && !(cone && cone->is_condensed)) {
        crossings_.clear();
        // It only saves time, so it must not be what fails a call.
        sweeps_to_go_ = fits_in_memory([&] { build(condensed_cone); }) ? 0 : SIZE_MAX;
    }
    if (!cone) {
        build(plain_cone);
    }
    return cone;
}

const PlaceSet::Crossing& PlaceSet::crossing(const Cone& from, const PlaceSet& target, const Cone& to) const {
    constexpr size_t most_kept = 16; // eight stops in free order, both ways
    const std::pair key(to.serial, from.serial);
    if (const auto known = crossings_.find(key); known != crossings_.end()) {
        return known->second;
    }
    if (crossings_.size() == most_kept) {
        crossings_.erase(crossings_.begin());
    }
    Crossing found = {find_bridges(from, to), find_shared_edges(on_edges_, target.on_edges_)};
    return crossings_.emplace(key, std::move(found)).first->second;
}

} // namespace gtp
