#include "routing/place_set.hpp"

#include "base/fingerprint.hpp"
#include "base/numbering.hpp"
#include "routing/condensing.hpp"
#include "routing/small_cone.hpp"

namespace gtp {
namespace {

// Even one place has a plain cone of thousands of arcs, most of them on no least-cost path.
constexpr size_t small_set = 200;
constexpr size_t sweeps_worth_condensing = 150;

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

PlaceSet::PlaceSet(const Network& network, Vector<Place> places)
    : network_(&network), places_(std::move(places)),
      sweeps_to_go_(places_.size() <= small_set ? 0 : sweeps_worth_condensing) {
    for (uint32_t index = 0; index < places_.size(); ++index) {
        check_interrupt();
        append(components_, network.components.of_place(network.roads, places_[index]));
        places_[index].for_each_spot([&](const Spot& spot) { append(on_edges_, {spot.edge, spot.fraction, index}); });
    }
    sort_items(on_edges_);
}

Selection select_places(const Network& network, std::span<const std::optional<Place>> places) {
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
        const bool is_small =
            places_.size() <= most_places_of_small_cone && hierarchy.core_begin == hierarchy.vertex_count();
        // It only saves time, so it must not be what fails a call.
        sweeps_to_go_ = fits_in_memory([&] { build(is_small ? small_cone : condensed_cone); }) ? 0 : SIZE_MAX;
    }
    if (!cone) {
        build(plain_cone);
    }
    return cone;
}

const PlaceSet::Crossing& PlaceSet::crossing(const Cone& from, const PlaceSet& target, const Cone& to) const {
    constexpr size_t most_kept = 32; // eight stops in free order, both ways, in two sets each
    constexpr size_t uses_worth_sorting = 24;
    const std::pair key(to.serial, from.serial);
    auto& kept = (from.serial > to.serial ? *this : target).crossings_;
    if (const auto known = kept.find(key); known != kept.end()) {
        // Only condensed cones have many bridges between the same nodes.
        if (++known->second.uses == uses_worth_sorting && from.is_condensed && to.is_condensed) {
            // On a copy: a sort that is cancelled can lose an item, and later calls would go without it.
            fits_in_memory([&] {
                Vector<Bridge> bridges = known->second.bridges;
                keep_cheapest(bridges);
                known->second.bridges = std::move(bridges);
            });
        }
        return known->second;
    }
    if (kept.size() == most_kept) {
        kept.erase(kept.begin());
    }
    Crossing found = {find_bridges(from, to), find_shared_edges(on_edges_, target.on_edges_)};
    return kept.emplace(key, std::move(found)).first->second;
}

} // namespace gtp
