#include "routing/place_set.hpp"

#include "base/fingerprint.hpp"
#include "base/numbering.hpp"
#include "routing/small_cone.hpp"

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

PlaceSet::PlaceSet(const Network& network, Vector<Place> places, ConeKind kind)
    : network_(&network), places_(std::move(places)), kind_(kind) {
    for (uint32_t index = 0; index < places_.size(); ++index) {
        check_interrupt();
        append(components_, network.components.of_place(network.roads, places_[index]));
        places_[index].for_each_spot([&](const Spot& spot) { append(on_edges_, {spot.edge, spot.fraction, index}); });
    }
    sort_items(on_edges_);
}

Selection select_places(const Network& network, std::span<const std::optional<Place>> places, ConeKind kind) {
    Numbering hashes(places.size());
    Vector<Place> distinct;
    const auto index_of = [&](const Place& place) {
        const uint64_t hash = mix(uint64_t{place.vertex} << 32 | place.edge) ^ std::bit_cast<uint64_t>(place.fraction);
        return hashes.number_by_hash(hash, [&](uint32_t index) {
            if (index == distinct.size()) {
                append(distinct, place);
            }
            return distinct[index] == place;
        });
    };
    auto indexes = filled(places.size(), none);
    for (size_t item = 0; item < places.size(); ++item) {
        check_interrupt();
        const std::optional<Place>& place = places[item];
        indexes[item] = place ? index_of(*place) : none;
    }
    return {std::make_shared<PlaceSet>(network, std::move(distinct), kind), std::move(indexes)};
}

std::shared_ptr<const Cone> PlaceSet::cone(Direction direction) {
    const Roads& roads = network_->roads;
    const Hierarchy& hierarchy = network_->hierarchy;
    std::shared_ptr<const Cone>& cone = cones_[hierarchy.symmetric ? forward : direction];
    if (cone) {
        return cone;
    }
    // A hierarchy that is all core has nothing to condense.
    if (kind_ == ConeKind::plain || hierarchy.core_begin == 0) {
        cone = std::make_shared<Cone>(plain_cone(roads, hierarchy, places_, direction));
    } else if (places_.size() <= most_places_of_small_cone && hierarchy.core_begin == hierarchy.vertex_count()) {
        cone = std::make_shared<Cone>(small_cone(roads, hierarchy, places_, direction));
    } else {
        cone = std::make_shared<Cone>(start_condensing(roads, hierarchy, places_, direction)->go_on(SIZE_MAX).value());
    }
    return cone;
}

void PlaceSet::condense_further(double share) {
    const auto plain = std::ranges::find_if(cones_, [](const auto& cone) { return cone && !cone->is_condensed; });
    if (plain == cones_.end() || !has_room_to_condense_ || network_->hierarchy.core_begin == 0) {
        return;
    }
    const auto direction = static_cast<Direction>(plain - cones_.begin());
    // It only saves time, so it must not be what fails a call.
    has_room_to_condense_ = fits_in_memory([&] {
        // Taken out meanwhile, so that an instalment which is cancelled leaves nothing half done.
        std::unique_ptr<Condensing> work = std::move(condensing_[direction]);
        work = work ? std::move(work) : start_condensing(network_->roads, network_->hierarchy, places_, direction);
        const auto arcs = static_cast<size_t>(share * static_cast<double>((*plain)->heads.size()));
        if (std::optional<Cone> finished = work->go_on(arcs)) {
            *plain = std::make_shared<Cone>(std::move(*finished));
        } else {
            condensing_[direction] = std::move(work);
        }
    });
}

const PlaceSet::Crossing& PlaceSet::crossing(const Cone& from, PlaceSet& target, const Cone& to) {
    constexpr size_t most_kept = 32; // eight stops in free order: to and from each, in both directions
    const std::pair key(to.serial, from.serial);
    auto& kept = (from.serial > to.serial ? *this : target).crossings_;
    if (const auto known = kept.find(key); known != kept.end()) {
        return known->second;
    }
    if (kept.size() == most_kept) {
        kept.erase(kept.begin());
    }
    Crossing found = {find_bridges(from, to), find_shared_edges(on_edges_, target.on_edges_)};
    return kept.emplace(key, std::move(found)).first->second;
}

} // namespace gtp
