// Places that searches start from or end at together, with what a sweep needs to know about them.
#pragma once

#include <optional>

#include "network/cone.hpp"
#include "network/network.hpp"

namespace gtp {

class PlaceSet {
public:
    struct OnEdge {
        uint32_t edge;
        double fraction;
        uint32_t place;

        auto operator<=>(const OnEdge&) const = default;
    };

    PlaceSet(const Network& network, Vector<Place> places) : network_(&network), places_(std::move(places)) {
        for (uint32_t index = 0; index < places_.size(); ++index) {
            if (places_[index].on_edge()) {
                append(on_edges_, {places_[index].edge, places_[index].fraction, index});
            }
        }
        sort_items(on_edges_);
    }

    std::span<const Place> places() const { return places_; }
    std::span<const OnEdge> on_edges() const { return on_edges_; }

    // What a search from these places climbs. Made on first use: many sets are only ever left or only ever reached.
    const Cone& cone(Direction direction) const {
        std::optional<Cone>& cone = cones_[network_->hierarchy.symmetric ? forward : direction];
        if (!cone) {
            cone = build_cone(network_->roads, network_->hierarchy, places_, direction);
        }
        return *cone;
    }

    // From this set's cone to that of `target`. Valid until the next call.
    std::span<const Bridge> bridges_to(const PlaceSet& target, Direction direction) const {
        constexpr size_t most_kept = 16;
        const std::pair key(target.serial_, direction);
        if (const auto known = bridges_.find(key); known != bridges_.end()) {
            return known->second;
        }
        if (bridges_.size() == most_kept) {
            bridges_.erase(bridges_.begin());
        }
        return bridges_.emplace(key, find_bridges(cone(direction), target.cone(opposite(direction)))).first->second;
    }

private:
    static inline uint64_t sets_made = 0;

    uint64_t serial_ = ++sets_made; // unlike an address, never used again
    const Network* network_;
    Vector<Place> places_;
    Vector<OnEdge> on_edges_; // sorted
    mutable std::array<std::optional<Cone>, 2> cones_;
    mutable Map<std::pair<uint64_t, Direction>, Vector<Bridge>> bridges_;
};

} // namespace gtp
